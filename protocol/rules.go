package protocol

import (
	"fmt"
	"slices"
	"sync/atomic"

	"headcount/internal/human"
	"headcount/protocol/internal/notation"
)

// MaxRulesBytes is the longest text that Config.Rules may hold.
const MaxRulesBytes = notation.MaxBytes

// RulesError is a fault in a user's rules, with its Line, Column and Cause.
type RulesError = notation.Error

// ErrTooManyStates ends a run of rules that keeps coming to new states.
var ErrTooManyStates = fmt.Errorf("the run passed the limit of %s states", human.Count(notation.MaxStates))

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

// OneLineRules writes valid rules without comments or layout, to fit in a cell.
func OneLineRules(text string) string {
	if program, err := parseRules(text); err == nil {
		return program.OneLine
	}
	return text
}

type ruleState = notation.State

// ruleRunner is the transition of a protocol written as rules.
type ruleRunner struct {
	*notation.Program
	outcomes []notation.Outcome
}

func (r *ruleRunner) interact(receiver, sender *ruleState, env *Env) {
	if r.outcomes, env.Err = r.Outcomes(r.outcomes[:0], *sender, *receiver); env.Err != nil {
		return
	}
	// First draw whether anything changes, which the engine can skip ahead to, then what.
	r.outcomes = slices.DeleteFunc(r.outcomes, func(o notation.Outcome) bool {
		return o.Probability == 0 || o.Sender == *sender && o.Receiver == *receiver
	})
	happens := func(chance float64) bool { return chance > 1-1e-9 || env.Bits.Chance(chance) }
	if len(r.outcomes) == 0 || !happens(totalProbability(r.outcomes)) {
		return
	}
	for i, o := range r.outcomes {
		if !happens(o.Probability / totalProbability(r.outcomes[i:])) {
			continue
		}
		if env.Explain {
			line, text := o.Rule()
			env.fired(fmt.Sprintf("Line %d", line), text)
		}
		if env.Err = r.checkStops(o.Sender, o.Receiver); env.Err == nil {
			*sender, *receiver = o.Sender, o.Receiver
		}
		return
	}
}

func totalProbability(outcomes []notation.Outcome) (total float64) {
	for _, o := range outcomes {
		total += o.Probability
	}
	return total
}

// checkStops surfaces a fault in a stop's guard, which stops has no way to report.
func (r *ruleRunner) checkStops(states ...ruleState) error {
	for _, state := range states {
		if _, err := r.Stops(state); err != nil {
			return err
		}
	}
	return nil
}

func (r *ruleRunner) stops(state ruleState) bool {
	stops, _ := r.Stops(state)
	return stops
}

func (r *ruleRunner) start(n int) (groups []group[ruleState], err error) {
	cohorts, err := r.Start(n)
	for _, cohort := range cohorts {
		if err := r.checkStops(cohort.State); err != nil {
			return nil, err
		}
		groups = append(groups, group[ruleState]{cohort.State, cohort.Count})
	}
	return groups, err
}

var rulesDefinition = &Definition{
	Name: "rules", Title: "Your own rules", Group: "Write your own", Section: "section 2",
	Summary:    "Any protocol, written in the paper's notation: two states in, two states out.",
	TakesRules: true, Results: []string{"counts"},
	build: func(c Config) (Machine, error) {
		program, err := parseRules(c.Rules)
		if err != nil {
			return nil, err
		}
		r := &ruleRunner{Program: program}
		m := model[ruleState]{start: r.start, interact: r.interact, limitStates: true, stopAtSignal: true}
		if program.HasStop() {
			m.signals = r.stops
		}
		r.describe(&m)
		return m.machine()
	},
}
