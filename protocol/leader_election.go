package protocol

import (
	"fmt"

	"headcount/internal/human"
)

// contender flips a coin in each stage. About half the candidates drop out each
// time, and never all of them, so about log n stages leave one.
type contender struct{ out, heads, heardHeads bool }

func enterElection(a *contender, at stage, env *Env) {
	a.heads = false
	if !a.out && !at.last {
		env.fired("Flip", "A candidate flips a coin for this stage.")
		a.heads = env.Bits.Chance(0.5)
	}
	a.heardHeads = a.heads
}

func meetElection(a, b *contender, _ stage, env *Env) {
	if a.heardHeads == b.heardHeads {
		return
	}
	if a.heardHeads {
		a = b
	}
	env.fired("Hear of heads", "An agent learns that some candidate flipped heads in this stage.")
	a.heardHeads = true
	if !a.out {
		env.fired("Drop out", "It flipped tails, so it is no longer a candidate.")
		a.out = true
	}
}

var leaderElectionDefinition = compose(Definition{
	Name: "leader-election", Title: "Leader election",
	Summary: "A knockout by coin flips needs about log n rounds, and gets them without being told n.",
}, func(Config) staged[contender] {
	candidates := func(c census[contender]) int { return c.count(func(a contender) bool { return !a.out }) }
	return staged[contender]{
		inputs:  everyone(contender{}),
		restart: func(a *contender) { *a = contender{} },
		enter:   enterElection, interact: meetElection,
		opinion: func(contender) int32 { return 0 },
		fields: func(a contender) []Field {
			return []Field{{"candidate", !a.out}, {"heads", a.heads}, {"heardHeads", a.heardHeads}}
		},
		look: func(a contender) Look {
			if a.out {
				return Look{Label: "out", Hue: Blue}
			}
			return Look{Label: "candidate", Hue: Pink, Shape: Star}
		},
		chart: Chart{Name: "candidates", Title: "Candidates left", Unit: "log₂ of their number", Series: []Series{{"log₂ candidates", Pink}}},
		story: "In each stage the candidates flip coins, and those with tails drop out on hearing of a head.",
		gauge: func(c census[contender]) Gauge { return Gauge{"Candidates", human.Count(candidates(c)), "still in"} },
		readings: func(c census[contender]) []Reading {
			return []Reading{{"log₂ candidates", log2(max(1, candidates(c)))}}
		},
		verdict: func(c census[contender]) (bool, string) {
			left := candidates(c)
			return left == 1, fmt.Sprintf("The election ends with %s, which is %s.", human.Counted(left, "leader"), rightOrWrong(left == 1))
		},
	}
})
