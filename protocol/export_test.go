package protocol

// Rumour is the example in docs/protocols.md of wrapping a protocol.
var Rumour = compose(Definition{Name: "rumour", Title: "A rumour", Summary: "It gets one stage to go round."},
	func(Config) staged[gossip] {
		knowing := func(c census[gossip]) int { return c.count(func(a gossip) bool { return a.knows }) }
		return staged[gossip]{
			inputs:  withLeader(gossip{source: true, knows: true}, gossip{}),
			restart: func(a *gossip) { a.knows = a.source },
			enter:   func(*gossip, stage, *Env) {},
			interact: func(receiver, sender *gossip, at stage, env *Env) {
				if at.number == 0 && sender.knows && !receiver.knows {
					env.fired("Tell", "The sender passes the rumour on.")
					receiver.knows = true
				}
			},
			opinion: func(gossip) int32 { return 0 },
			verdict: func(c census[gossip]) (bool, string) { return knowing(c) == c.n, "The time for gossip is over." },

			story:  "The rumour may spread in the first stage only.",
			fields: func(a gossip) []Field { return []Field{{"knows", a.knows}} },
			look: func(a gossip) Look {
				return map[bool]Look{true: {Label: "knows", Hue: Blue}, false: blankLook("unaware")}[a.knows]
			},
			gauge:    func(c census[gossip]) Gauge { return Gauge{"Know", itoa(int32(knowing(c))), "agents"} },
			chart:    Chart{Name: "rumour", Title: "The rumour", Unit: "agents", Series: []Series{{"know", Blue}}},
			readings: func(c census[gossip]) []Reading { return []Reading{{"know", float64(knowing(c))}} },
		}
	})

type gossip struct{ source, knows bool }
