package protocol

import (
	"fmt"
	"math/bits"

	"headcount/internal/human"
)

// The signal protocols try to put off their first terminated agent (section 4).

// counter terminates after a number of meetings.
type counter struct {
	meetings, limit int32
	terminated      bool
}

func countMeeting(receiver, sender *counter, env *Env) {
	for _, a := range [...]*counter{receiver, sender} {
		env.fired("Count", "An agent adds this meeting to its count.")
		if a.meetings++; a.meetings >= a.limit {
			env.fired("Terminate", "Its count has reached the limit.")
			a.terminated = true
		}
	}
}

var thresholdParam = Param{
	Name: "threshold", Label: "Threshold", Min: 1, Max: 100_000, Default: 20,
	Help: "How high to count before signalling.",
}

func signalDefinition(d Definition) *Definition {
	d.Group, d.Section, d.Params = "Termination", "section 4", []Param{thresholdParam}
	return &d
}

var signalUniformDefinition = signalDefinition(Definition{
	Name: "signal-uniform", Title: "Count to a constant",
	Summary: "Each agent counts its meetings. In a larger crowd someone is always lucky, so the signal comes no later.",
	effort:  func(c Config, _ float64, _ bool) float64 { return min(thresholdParam.of(c)/3, 60) },
	build: func(c Config) (Machine, error) {
		m := counterModel("This time does not grow with n.")
		m.start = everyone(counter{limit: thresholdParam.whole(c)})
		return m.machine()
	},
})

var signalNonuniformDefinition = signalDefinition(Definition{
	Name: "signal-nonuniform", Title: "Count to a multiple of log n",
	Summary: "Agents that are told log n can wait longer in a larger crowd. That is what a uniform protocol may not do.",
	effort:  func(c Config, logN float64, _ bool) float64 { return min(thresholdParam.of(c)*logN/3, 60) },
	build: func(c Config) (Machine, error) {
		m := counterModel("This time grows with n, because the agents were told log n.")
		m.about.Nonuniform = true
		m.start = func(n int) ([]group[counter], error) {
			return everyone(counter{limit: thresholdParam.whole(c) * int32(bits.Len(uint(n))-1)})(n)
		}
		return m.machine()
	},
})

func counterModel(moral string) model[counter] {
	m := signalModel(func(a counter) bool { return a.terminated }, moral)
	m.interact = countMeeting
	m.timer = func(a *counter) *int32 { return &a.meetings }
	m.alarm = func(a counter) int32 {
		if a.terminated {
			return 0
		}
		return a.limit
	}
	m.fields = func(a counter) []Field {
		return []Field{{"meetings", a.meetings}, {"limit", a.limit}, {"terminated", a.terminated}}
	}
	m.colourings = []colouring[counter]{{Colouring{"count", "Count, as a share of the limit", true}, func(a counter) Look {
		if a.terminated {
			return signallerLook
		}
		return timerLook(a.meetings, a.limit, Circle)
	}}}
	// Every meeting counts twice, so the mean count is twice the time.
	m.about.Charts = []Chart{{Name: "count", Title: "The counts", Unit: "meetings", Series: []Series{{"limit", Grey}, {"highest", Orange}, {"mean", Blue}}}}
	m.readings = func(c census[counter]) []Reading {
		return []Reading{{"limit", float64(c.groups[0].state.limit)}, {"highest", float64(highestCount(c))}, {"mean", 2 * c.time}}
	}
	m.status = func(c census[counter]) Status {
		limit, highest := c.groups[0].state.limit, highestCount(c)
		return Status{
			Story:    "Every agent counts its own meetings, and the first to reach the limit signals.",
			Progress: float64(highest) / float64(limit),
			Gauges:   []Gauge{{"Highest count", human.Count(highest), "of " + human.Count(limit)}, {"Mean count", human.Fixed(2*c.time, 1), "over all agents"}},
		}
	}
	return m
}

func highestCount(c census[counter]) int32 {
	_, stopped := c.span(func(a counter) int32 { return a.meetings })
	return max(stopped, c.highestTimer())
}

var signalLeaderDefinition = signalDefinition(Definition{
	Name: "signal-leader", Title: "Count a leader's phases",
	Summary: "A leader waits for its own news to come back, which takes longer in a larger crowd.",
	effort:  func(c Config, logN float64, _ bool) float64 { return thresholdParam.of(c) * 0.8 * logN },
	build: func(c Config) (Machine, error) {
		threshold := thresholdParam.whole(c)
		terminated := func(a phaseClock) bool { return a.leader && a.phase >= threshold }
		phases := func(c census[phaseClock]) (least, greatest int32) {
			return c.span(func(a phaseClock) int32 { return a.phase })
		}
		m := signalModel(terminated, "This time grows as ln n, because there is a leader.")
		m.start = withLeader(phaseClock{leader: true}, phaseClock{})
		m.interact = func(receiver, sender *phaseClock, env *Env) { receiver.hear(*sender, env) }
		m.milestone = func(a phaseClock) Milestone { return Milestone{Period: a.phase} }
		m.about = About{Sparse: true, Period: "phase", Charts: []Chart{
			{Name: "phases", Title: "The phase clock", Unit: "phase", Series: []Series{{"last follower", Blue}, {"leader", Pink}}},
		}}
		m.fields = func(a phaseClock) []Field { return append(a.fields(), Field{"terminated", terminated(a)}) }
		m.colourings = []colouring[phaseClock]{colourBy("phase", "Phase", phaseClock.look)}
		m.readings = func(c census[phaseClock]) []Reading {
			least, greatest := phases(c)
			return []Reading{{"last follower", float64(least)}, {"leader", float64(greatest)}}
		}
		m.status = func(c census[phaseClock]) Status {
			_, phase := phases(c)
			return Status{
				Story:    "Each phase spreads from the leader, who starts the next when it hears its own phase back.",
				Progress: float64(phase) / float64(threshold),
				Gauges:   []Gauge{{"Phase", human.Count(phase), "of " + human.Count(threshold)}},
			}
		}
		return m.machine()
	},
})

var signallerLook = Look{Label: "terminated", Hue: Pink, Shape: Star}

// signalModel is a model that ends at its first terminated agent.
func signalModel[S comparable](terminated func(S) bool, moral string) model[S] {
	return model[S]{
		signals: terminated, stopAtSignal: true,
		result: func(census[S]) []Field { return nil },
		closing: func(c census[S]) string {
			return fmt.Sprintf("The first of %s agents terminated at time %s. %s", human.Count(c.n), human.Fixed(c.time, 2), moral)
		},
	}
}
