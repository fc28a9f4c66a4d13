package staged

import "headcount/internal/meeting"

// side is a set of the two opinions.
type side uint8

const (
	noSide side = iota
	sideA
	sideB
	bothSides
)

func (s side) String() string { return [...]string{"none", "A", "B", "both"}[s] }

// voter holds at most one token. Cancelling keeps the lead
// in tokens as it is and doubling doubles it, so after
// about log n rounds only the winner's remain.
type voter struct {
	input, token side
	doubled      bool // in this stage
	heard        side // in the last stage: whose tokens are known to survive
}

var majority = rules[voter]{restartMajority, enterMajority, meetMajority}

func restartMajority(a *voter) { *a = voter{input: a.input, token: a.input} }

func enterMajority(a *voter, at stage, _ *meeting.Env) {
	a.doubled = false
	if at.last {
		a.heard = a.token
	}
}

func meetMajority(a, b *voter, at stage, env *meeting.Env) {
	switch {
	case at.last:
		if a.heard != b.heard {
			env.Fired("Broadcast", "They tell each other whose tokens have survived.")
			a.heard |= b.heard
			b.heard = a.heard
		}
	case at.number%2 == 0:
		if a.token|b.token == bothSides {
			env.Fired("Cancel", "An A token and a B token cancel out.")
			a.token, b.token = noSide, noSide
		}
	case (a.token == noSide) != (b.token == noSide) && !a.doubled && !b.doubled:
		env.Fired("Double", "A token that has not doubled in this stage copies itself to an agent with none.")
		a.token |= b.token
		b.token, a.doubled, b.doubled = a.token, true, true
	}
}

// winner reads what was heard. If both sides' tokens last,
// neither had a lead.
func (a voter) winner() side { return a.heard % bothSides }
