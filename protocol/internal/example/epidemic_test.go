package example

import "headcount/internal/meeting"

type agent struct{ infected bool }

func infect(receiver, sender *agent, env *meeting.Env) {
	if sender.infected && !receiver.infected {
		env.Fired("Infect", "The sender passes it on.")
		receiver.infected = true
	}
}
