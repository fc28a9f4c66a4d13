package engine_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"headcount/engine"
	"headcount/internal/stattest"
	"headcount/protocol"
)

func field(fields []protocol.Field, name string) any {
	return fields[slices.IndexFunc(fields, func(f protocol.Field) bool { return f.Name == name })].Value
}

// drawsAt lists the own draws of the As in the given epoch, and the largest gr that they hold.
func drawsAt(timeline *engine.Timeline, n int, epoch int32) (draws []int32, largestGr int32) {
	for i := range n {
		if fields := timeline.Fields(i); field(fields, "role") == "A" && field(fields, "epoch") == epoch {
			draws, largestGr = append(draws, timeline.KindOf(i).Draw), max(largestGr, field(fields, "gr").(int32))
		}
	}
	return draws, largestGr
}

func TestOwnDrawsAreGeometricAndTheirLargestIsThePeak(t *testing.T) {
	const n = 2000
	timeline, counts := watch(t, spec("size", n, values{"k": 1})), map[int32]int{}
	var moments []int64
	var seen [][]int32
	for epoch := int32(1); epoch <= 8; epoch++ {
		for timeline.Reached().Period < epoch {
			timeline.Advance(far, far)
		}
		timeline.GoTo(timeline.Run().Interactions()+60*n, far)
		draws, largestGr := drawsAt(timeline, n, epoch)
		peaks := timeline.Peaks()
		if last := peaks[len(peaks)-1]; slices.Max(draws) != largestGr || last.Period != epoch || last.Values[0] != largestGr {
			t.Errorf("epoch %d: the largest draw is %d, the largest gr %d and the peak %v", epoch, slices.Max(draws), largestGr, last)
		}
		for _, draw := range draws {
			counts[draw]++
		}
		moments, seen = append(moments, timeline.Run().Interactions()), append(seen, draws)
	}
	law := map[int32]float64{}
	for flips := range int32(64) {
		law[flips+1] = math.Ldexp(0.5, -int(flips))
	}
	stattest.Law(t, "own draws", counts, law)

	for i, moment := range slices.Backward(moments) {
		timeline.GoTo(moment, far)
		draws, _ := drawsAt(timeline, n, int32(i+1))
		if peaks := timeline.Peaks(); !slices.Equal(draws, seen[i]) || peaks[len(peaks)-1].Period != int32(i+1) {
			t.Errorf("a rewind to epoch %d does not restore the draws and the peaks", i+1)
		}
	}
}

func TestKindsAddUpTheAgents(t *testing.T) {
	const n = 3000
	timeline := watch(t, spec("size", n, nil))
	for _, moment := range []int64{0, 3 * n, 40 * n} {
		timeline.GoTo(moment, far)
		for choice := range 4 {
			byTimer, byDraw := choice&1 != 0, choice&2 != 0
			got, want := map[engine.Kind]int{}, map[engine.Kind]int{}
			for _, kind := range timeline.Kinds(byTimer, byDraw, nil) {
				got[engine.Kind{Agent: kind.Agent, Draw: kind.Draw}] = kind.Count
			}
			for i := range n {
				kind := timeline.KindOf(i)
				kind.Count = 0
				if !byTimer {
					kind.Agent.Timer = 0
				}
				if !byDraw {
					kind.Draw = 0
				}
				want[kind]++
			}
			if !maps.Equal(got, want) {
				t.Errorf("at %d, by timer %t and draw %t: got %d kinds, want %d", moment, byTimer, byDraw, len(got), len(want))
			}
		}
	}
}

func TestStoppingAtMomentsLeavesTheRunAsItWas(t *testing.T) {
	for _, s := range append(varied(), variedByCounts()...) {
		want := finish(t, s)
		run, _ := engine.Start(s)
		for moment := int64(0); !run.Over(); moment += 1 + want.Interactions()/50 {
			for !run.AdvanceTo(moment, 1000) {
			}
			if run.Interactions() > moment {
				t.Fatalf("asked for %d, it went to %d", moment, run.Interactions())
			}
		}
		if got, want := fmt.Sprint(run.Result()), fmt.Sprint(want.Result()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
