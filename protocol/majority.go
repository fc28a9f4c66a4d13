package protocol

import (
	"fmt"

	"headcount/internal/human"
)

// side is a set of the two opinions.
type side uint8

const (
	noSide side = iota
	sideA
	sideB
	bothSides
)

func (s side) String() string { return [...]string{"none", "A", "B", "both"}[s] }

// voter holds at most one token. Cancelling keeps the lead in tokens as it is
// and doubling doubles it, so after about log n rounds only the winner's remain.
type voter struct {
	input, token side
	doubled      bool // in this stage
	heard        side // in the last stage: whose tokens are known to survive
}

func enterMajority(a *voter, at stage, _ *Env) {
	a.doubled = false
	if at.last {
		a.heard = a.token
	}
}

func meetMajority(a, b *voter, at stage, env *Env) {
	switch {
	case at.last:
		if a.heard != b.heard {
			env.fired("Broadcast", "They tell each other whose tokens have survived.")
			a.heard |= b.heard
			b.heard = a.heard
		}
	case at.number%2 == 0:
		if a.token|b.token == bothSides {
			env.fired("Cancel", "An A token and a B token cancel out.")
			a.token, b.token = noSide, noSide
		}
	case (a.token == noSide) != (b.token == noSide) && !a.doubled && !b.doubled:
		env.fired("Double", "A token that has not doubled in this stage copies itself to an agent with none.")
		a.token |= b.token
		b.token, a.doubled, b.doubled = a.token, true, true
	}
}

// winner reads what was heard. If both sides' tokens last, neither had a lead.
func (a voter) winner() side { return a.heard % bothSides }

var gapParam = Param{
	Name: "gap", Label: "Winner's lead", Min: 0, Max: 10_000_000, Default: 1,
	Help: "A has this many more votes than B; 0 is a tie. One agent abstains if it must.",
}

var majorityDefinition = compose(Definition{
	Name: "majority", Title: "Exact majority", Params: []Param{gapParam},
	Summary: "A vote that needs to know log n is run without it, and is right even with a lead of one.",
}, func(c Config) staged[voter] {
	gap := int(gapParam.of(c))
	tokens := func(c census[voter], of side) int { return c.count(func(a voter) bool { return a.token == of }) }
	return staged[voter]{
		inputs: func(n int) ([]group[voter], error) {
			if gap > n {
				return nil, &SettingError{"gap", fmt.Sprintf("gap must be a whole number from 0 to n = %s, not %s", human.Count(n), human.Count(gap))}
			}
			losers := (n - gap) / 2
			return []group[voter]{
				{voter{input: sideA, token: sideA}, losers + gap}, {voter{}, (n - gap) % 2}, {voter{input: sideB, token: sideB}, losers},
			}, nil
		},
		restart: func(a *voter) { *a = voter{input: a.input, token: a.input} },
		enter:   enterMajority, interact: meetMajority,
		opinion: func(a voter) int32 { return int32(a.heard) },
		fields: func(a voter) []Field {
			return []Field{{"input", a.input.String()}, {"token", a.token.String()}, {"doubled", a.doubled}, {"heard", a.heard.String()}}
		},
		look: func(a voter) Look {
			if a.heard == bothSides {
				return Look{Label: "says tie", Hue: Green, Shape: Diamond}
			}
			return [...]Look{blankLook("no token"), {Label: "for A", Hue: Blue}, {Label: "for B", Hue: Orange, Shape: Square}}[a.token|a.heard]
		},
		chart: Chart{Name: "tokens", Title: "Tokens", Unit: "agents", Series: []Series{{"A", Blue}, {"B", Orange}}},
		story: "Opposite tokens cancel, then the survivors double, stage after stage, until one side is left.",
		gauge: func(c census[voter]) Gauge {
			return Gauge{"A's lead", human.Count(tokens(c, sideA) - tokens(c, sideB)), "in tokens"}
		},
		readings: func(c census[voter]) []Reading {
			return []Reading{{"A", float64(tokens(c, sideA))}, {"B", float64(tokens(c, sideB))}}
		},
		verdict: func(c census[voter]) (bool, string) {
			said, truth, fact := c.groups[0].state.winner(), sideA, "A led by "+human.Count(gap)
			if gap == 0 {
				truth, fact = noSide, "it was a tie"
			}
			claim := [...]string{"a tie", "that A wins", "that B wins"}[said]
			return said == truth, fmt.Sprintf("The agents report %s, which is %s: %s.", claim, rightOrWrong(said == truth), fact)
		},
	}
})

func rightOrWrong(correct bool) string {
	if correct {
		return "right"
	}
	return "wrong"
}
