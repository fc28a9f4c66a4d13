package engine_test

import (
	"slices"
	"testing"

	"headcount/engine"
)

const averaging = "init: v[0] = 50%, v[101] = rest\nv[i], v[j] -> v[(i+j)/2], v[(i+j+1)/2]"

func TestARunOfSwapsEndsAtItsLastRealChange(t *testing.T) {
	for _, s := range []engine.Spec{rules(averaging, 1000), stepped(rules(averaging, 1000)), rules(averaging+" @ 0.001", 30)} {
		run := finish(t, s)
		timeline := watch(t, s)
		timeline.GoTo(run.Interactions()-1, far)
		if run.Result().Get("ended").Text() != "converged" || len(run.Readings()) > 2 || slices.Equal(timeline.Run().Readings(), run.Readings()) {
			t.Errorf("it went from %v to %s", timeline.Run().Readings(), run.Result().JSON())
		}
	}
	if run := finish(t, rules("init: A = 50%, B = rest\nA, B -> B, A", 10)); run.Interactions() != 0 {
		t.Errorf("swaps alone gave %s", run.Result().JSON())
	}
}

func TestALeaderThatTerminatesEarlyHasNotConverged(t *testing.T) {
	s := spec("size-leader", 2, nil)
	s.Seed = 209
	if r := finish(t, s).Result(); r.Get("converged").Text() != "false" || r.Get("ended").Text() != "early" {
		t.Errorf("got %s", r.JSON())
	}
}

func TestAMissedStopIsTold(t *testing.T) {
	const doubling = "init: x[0] = rest\nx[i], x[i] -> x[i+1], q\n"
	for text, want := range map[string]bool{doubling: false, doubling + "stop: x[3]": false, doubling + "stop: x[20]": true} {
		run := finish(t, rules(text, 100))
		if run.MissedStop() != want || engine.MissedStop(run.About(), run.Result()) != want {
			t.Errorf("want %t for %s", want, run.Result().JSON())
		}
	}
}
