package course

import (
	"math/bits"

	"headcount/internal/machine"
	"headcount/internal/notation"
	"headcount/protocol"
)

// Goal is the until line of rules: a condition on the totals of up to 64 terms.
type Goal struct{ *notation.Condition }

// GoalOf returns the goal of a machine that has been started, or nil.
func GoalOf(m protocol.Machine) *Goal {
	if r, isRules := machine.Open(m).Extra().(interface{ Rules() *notation.Instance }); isRules && r.Rules().Until != nil {
		return &Goal{r.Rules().Until}
	}
	return nil
}

// TermsOf has a bit for each term that counts the class.
func (g *Goal) TermsOf(m protocol.Machine, class protocol.Class) uint64 {
	terms, _ := g.Counted(machine.StateOf[notation.State](m, protocol.Agent{Class: class})) // the patterns of until cannot fail
	return terms
}

// AddTo adds agents to the totals of some terms.
func AddTo(totals []int64, terms uint64, agents int64) {
	for ; terms != 0; terms &= terms - 1 {
		totals[bits.TrailingZeros64(terms)] += agents
	}
}
