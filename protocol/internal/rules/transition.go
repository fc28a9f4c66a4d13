package rules

import (
	"fmt"
	"slices"

	"headcount/internal/meeting"
	"headcount/protocol/internal/notation"
)

type state = notation.State

// runner is the transition of a protocol written as rules.
type runner struct {
	*notation.Program
	outcomes []notation.Outcome
}

func (r *runner) interact(receiver, sender *state, env *meeting.Env) {
	r.outcomes, env.Err = r.Outcomes(r.outcomes[:0], *sender, *receiver)
	if env.Err != nil {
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
			env.Fired(fmt.Sprintf("Line %d", line), text)
		}
		env.Err = r.checkStops(o.Sender, o.Receiver)
		if env.Err == nil {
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
func (r *runner) checkStops(states ...state) error {
	for _, s := range states {
		if _, err := r.Stops(s); err != nil {
			return err
		}
	}
	return nil
}

func (r *runner) stops(s state) bool {
	stops, _ := r.Stops(s)
	return stops
}
