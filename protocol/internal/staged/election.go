package staged

import "headcount/internal/meeting"

// contender flips a coin in each stage. About half the
// candidates drop out each time, and never all of them, so
// about log n stages leave one.
type contender struct{ out, heads, heardHeads bool }

var election = rules[contender]{restartElection, enterElection, meetElection}

func restartElection(a *contender) { *a = contender{} }

func enterElection(a *contender, at stage, env *meeting.Env) {
	a.heads = false
	if !a.out && !at.last {
		env.Fired("Flip", "A candidate flips a coin for this stage.")
		a.heads = env.Bits.Chance(0.5)
	}
	a.heardHeads = a.heads
}

func meetElection(a, b *contender, _ stage, env *meeting.Env) {
	if a.heardHeads == b.heardHeads {
		return
	}
	if a.heardHeads {
		a = b
	}
	env.Fired("Hear of heads", "An agent learns that some candidate flipped heads in this stage.")
	a.heardHeads = true
	if !a.out {
		env.Fired("Drop out", "It flipped tails, so it is no longer a candidate.")
		a.out = true
	}
}
