package course

import (
	"math/bits"

	"headcount/protocol"
)

// Condition is a test on the totals of up to 64 terms, each a set of classes.
type Condition interface {
	Terms() int
	Holds(totals []int64) (bool, error)
	// Distance is how many more meetings must move the totals before it can hold or fail.
	Distance(totals []int64) int64
	// Might is false only if it neither holds nor fails anywhere from low to high.
	Might(low, high []int64) bool
}

// Goal is the condition on the counts at which a run ends.
type Goal struct {
	Condition
	// TermsOf has a bit for each term that counts the class.
	TermsOf func(protocol.Machine, protocol.Class) uint64
}

// GoalOf returns the goal of a machine that has been started, or nil.
func GoalOf(m protocol.Machine) *Goal {
	return nil
}

// AddTo adds agents to the totals of some terms.
func AddTo(totals []int64, terms uint64, agents int64) {
	for ; terms != 0; terms &= terms - 1 {
		totals[bits.TrailingZeros64(terms)] += agents
	}
}
