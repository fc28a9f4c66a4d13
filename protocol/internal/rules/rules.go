// Package rules is the protocol that a user writes in the rules notation.
package rules

import (
	"fmt"
	"sync/atomic"

	"headcount/internal/human"
	"headcount/internal/machine"
	"headcount/protocol/internal/notation"
)

// Definition describes the protocol.
var Definition = machine.Define(machine.Definition{
	Name: "rules", Title: "Your own rules", Group: "Write your own", Section: "section 2",
	Summary:    "Any protocol, written in the paper's notation: two states in, two states out.",
	TakesRules: true, Results: []string{"counts"},
}, build, nil)

// ErrTooManyStates ends a run of rules that keeps coming to new states.
var ErrTooManyStates = fmt.Errorf("the run passed the limit of %s states", human.Count(notation.MaxStates))

type (
	group  = machine.Group[state]
	census = machine.Census[state]
)

func build(c machine.Config) (machine.Machine, error) {
	program, err := parseRules(c.Rules)
	if err != nil {
		return nil, err
	}
	r := &runner{Program: program}
	m := machine.Model[state]{
		Start: r.start, Interact: r.interact, StopAtSignal: true, StateLimit: notation.MaxStates, ErrPastLimit: ErrTooManyStates,
		About: r.about(), Fields: r.fields, Colourings: r.colourings(),
		Status: r.status, Readings: r.readings, Result: r.result, Closing: r.closing,
	}
	if program.HasStop() {
		m.Signals = r.stops
	}
	return machine.New(m), nil
}

func (r *runner) start(n int) (groups []group, err error) {
	cohorts, err := r.Start(n)
	for _, cohort := range cohorts {
		if err := r.checkStops(cohort.State); err != nil {
			return nil, err
		}
		groups = append(groups, group{State: cohort.State, Count: cohort.Count})
	}
	return groups, err
}

type parsedRules struct {
	text    string
	program *notation.Program
}

// lastParsed spares a sweep from parsing the same text for each run.
var lastParsed atomic.Pointer[parsedRules]

func parseRules(text string) (*notation.Program, error) {
	if last := lastParsed.Load(); last != nil && last.text == text {
		return last.program, nil
	}
	program, err := notation.Parse(text)
	if err == nil {
		lastParsed.Store(&parsedRules{text, program})
	}
	return program, err
}

// OneLine writes valid rules without comments or layout, to fit in a cell.
func OneLine(text string) string {
	if program, err := parseRules(text); err == nil {
		return program.OneLine
	}
	return text
}
