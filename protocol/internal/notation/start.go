package notation

import (
	"math"
	"math/bits"
	"slices"

	"headcount/internal/human"
)

// share is one item of an init line.
type share struct {
	state   term
	count   int
	percent float64
	rest    bool
}

func (p *parser) share() {
	const wanted = "a count, a percentage or rest"
	s := share{state: p.term(false)}
	if s.state.family == anyFamily {
		panic(s.state.errorf("agents cannot start in _; name a state"))
	}
	p.checkBound()
	p.expect("=", "= and "+wanted)
	// No state starts with a digit, so a comma before one is part of the number.
	length := 0
	for t := p.tokens; t[length].kind != end && !t[length].is("%") && !(t[length].is(",") && t[length+1].kind != number); {
		length++
	}
	after := p.tokens[length]
	done := func() bool { return p.peek() == after }
	switch {
	case p.peek().isWord("rest"):
		p.take()
		s.rest = true
	case after.is("%"):
		s.percent = p.amount(false, wanted, done)
		p.take()
	default:
		s.count = int(p.amount(true, wanted, done))
	}
	p.made[s.state.family] = true
	p.program.shares = append(p.program.shares, s)
}

func (p *parser) checkShares() {
	percent, rests := 0.0, 0
	for _, s := range p.program.shares {
		if percent += s.percent; percent > 100+1e-9 {
			panic(s.state.errorf("the percentages add up to %s, which is more than 100", human.Number(percent)))
		}
		if s.rest {
			if rests++; rests > 1 {
				panic(s.state.errorf("only one state can take the rest"))
			}
		}
	}
}

// Dense reports whether every state that agents start in has a share that
// grows in proportion to n.
func (p *Program) Dense() bool {
	return !slices.ContainsFunc(p.shares, func(s share) bool { return s.count > 0 })
}

// Cohort is some agents that start alike.
type Cohort struct {
	State State
	Count int
}

// Start lays out n agents. Its error is an *Error.
func (p *Program) Start(n int) ([]Cohort, error) {
	var s scope
	if p.UsesLog2n {
		s.log2n = int32(bits.Len(uint(n)) - 1)
	}
	cohorts := make([]Cohort, len(p.shares))
	// Rounding the running total, not each share, makes 100% come to exactly n.
	percent, rounded, placed, rest := 0.0, 0, 0, -1
	for i, share := range p.shares {
		percent += share.percent
		upTo := int(math.Round(percent * float64(n) / 100))
		cohorts[i] = Cohort{s.build(share.state), share.count + upTo - rounded}
		if s.fault != nil {
			return nil, s.fault
		}
		if rounded, placed = upTo, placed+cohorts[i].Count; placed > n {
			return nil, share.state.errorf("init places at least %s agents, but n is %s", human.Count(placed), human.Count(n))
		}
		if share.rest {
			rest = i
		}
	}
	if rest >= 0 {
		cohorts[rest].Count = n - placed
	} else if placed < n {
		return nil, p.shares[0].state.errorf(`init places %s of the %s agents; give one state "= rest"`, human.Count(placed), human.Count(n))
	}
	return cohorts, nil
}
