package signal

import (
	"headcount/internal/meeting"
	"headcount/protocol/internal/phaseclock"
)

// phaseCounter has its leader terminate at a fixed phase.
type phaseCounter struct{ threshold int32 }

func (phaseCounter) interact(receiver, sender *phaseclock.Clock, env *meeting.Env) {
	receiver.Hear(*sender, env)
}

func (p phaseCounter) terminated(a phaseclock.Clock) bool {
	return a.Leader && a.Phase >= p.threshold
}
