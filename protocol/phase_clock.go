package protocol

// phaseClock is the leader-driven clock of Angluin, Aspnes and Eisenstat. A
// phase spreads by epidemic, and the leader starts the next when it comes back.
type phaseClock struct {
	phase  int32
	leader bool
}

func (receiver *phaseClock) hear(sender phaseClock, env *Env) {
	switch {
	case receiver.phase < sender.phase:
		env.fired("Phase clock", "The receiver is behind, and takes the sender's phase.")
		receiver.phase = sender.phase
	case receiver.leader && receiver.phase == sender.phase:
		env.fired("Phase clock", "The leader hears its own phase back, and starts the next.")
		receiver.phase++
	}
}

func (c phaseClock) fields() []Field { return []Field{{"leader", c.leader}, {"phase", c.phase}} }

func (c phaseClock) look() Look {
	if c.leader {
		return leaderLook
	}
	return Look{Label: "follower, shaded by phase", Hue: Blue, Level: c.phase}
}

var (
	leaderLook     = Look{Label: "leader", Hue: Pink, Shape: Star}
	terminatedLook = Look{Label: "terminated", Hue: Green, Shape: Diamond}
)
