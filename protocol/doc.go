// Package protocol lists the protocols, and names what is public of them: their
// transitions, and the way each describes itself to the panel and the command.
//
// A transition is an ordinary function of two agents:
//
//	size := protocol.Size{Clock: 95, K: 5, Offset: 2}
//	receiver, sender := protocol.NewSizeAgent(), protocol.NewSizeAgent()
//	size.Interact(&receiver, &sender, &protocol.Env{Bits: bits})
//	// The sender now has role A and the receiver role S.
//
// Nothing that a transition is given knows n. Only the experimenter, who sets
// up the agents, and the observer, who counts them, do.
//
// Each family has a folder under internal. Start with internal/size/size.go,
// which reads beside section 3.2 of Doty and Eftekhari, arXiv:1808.08913.
// [All] lists the rest.
package protocol
