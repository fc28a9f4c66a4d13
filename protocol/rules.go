package protocol

import (
	"headcount/internal/notation"
	"headcount/protocol/internal/rules"
)

// MaxRulesBytes is the longest text that Config.Rules may hold.
const MaxRulesBytes = notation.MaxBytes

// RulesError is a fault in a user's rules, with its Line, Column and Cause.
type RulesError = notation.Error

// ErrTooManyStates ends a run of rules that keeps coming to new states.
var ErrTooManyStates = rules.ErrTooManyStates

// OneLineRules writes valid rules without comments or layout, to fit in a cell.
func OneLineRules(text string) string { return rules.OneLine(text) }
