package staged

import (
	"fmt"
	"math/bits"

	"headcount/internal/machine"
	"headcount/internal/present"
)

// knockoutScene stacks those who are out by the stage that they left in. Each
// stack is about half the last, which shows why log n stages are needed.
func knockoutScene(c machine.Census[contender], at progress) (present.Scene, machine.Placer[contender]) {
	const standing, fallen = 0, 1
	left := candidates(c)
	scene := present.Scene{
		Name: "rounds", Title: fmt.Sprintf("Stage %d", at.number), ByDraw: true, Pace: knockoutPace(c, at),
		Caption: "In each stage about half of the candidates drop out, and never all. So it takes about log₂ n stages to leave one.",
		Groups: []present.Group{
			standing: {Label: "candidates", Peak: 1},
			fallen:   {Label: "stage in which it dropped out", Peak: 0.6, Axis: &present.Axis{To: bits.Len(uint(c.N)) + 1}},
		},
	}
	switch {
	case at.number == 0:
		scene.Name, scene.Hold = "first", 2
		scene.Caption = "Everyone is a candidate, and flips a coin. One with tails drops out on hearing that someone has heads."
		if at.restarting && at.stages > 0 {
			scene.Caption = "Everyone flips a coin, and tails drop out on hearing of a head. Those who hear a larger guess at log n, which times the stages, start again."
		}
	case left == 1:
		scene.Name, scene.Title, scene.Hold, scene.Pace = "decided", "One is left", 2, at.idlePace()
		scene.Caption = "One candidate is left. No agent can know that, so they go through the rest of the stages."
	}
	return scene, func(a contender, leftIn int) present.Place {
		switch {
		case a.out:
			return present.Place{Group: fallen, Value: max(leftIn-1, 0), Tone: present.Strong}
		case a.heads && left > 1:
			return present.Place{Group: standing, Tone: present.Strong, Text: "H"}
		}
		return present.Place{Group: standing, Tone: present.Strong, Cue: cueOfWinner(left)}
	}
}

func cueOfWinner(left int) present.Cue {
	if left == 1 {
		return present.Ringed
	}
	return present.NoCue
}

// knockoutPace is slow while some candidate has yet to hear that it has lost.
func knockoutPace(c machine.Census[contender], at progress) float64 {
	heads := c.Count(func(a contender) bool { return a.heads })
	switch {
	case at.restarting || at.number == 0 && heads > 0 && heads < candidates(c):
		return at.epidemicTime / 6
	case at.arriving || heads > 0 && heads < candidates(c):
		return at.epidemicTime / 0.8
	}
	return at.stageTime / 0.5
}
