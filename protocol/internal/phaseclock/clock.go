package phaseclock

import "headcount/internal/meeting"

// Clock is an agent's part in the leader-driven clock of
// Angluin, Aspnes and Eisenstat. A phase spreads by
// epidemic, and the leader starts the next when it comes
// back.
type Clock struct {
	Phase  int32
	Leader bool
}

// Hear is one meeting, in which only the receiver learns
// anything.
func (receiver *Clock) Hear(sender Clock, env *meeting.Env) {
	switch {
	case receiver.Phase < sender.Phase:
		env.Fired("Phase clock", "The receiver is behind, and takes the sender's phase.")
		receiver.Phase = sender.Phase
	case receiver.Leader && receiver.Phase == sender.Phase:
		env.Fired("Phase clock", "The leader hears its own phase back, and starts the next.")
		receiver.Phase++
	}
}
