package protocol

import (
	"fmt"
	"slices"

	"headcount/internal/human"
)

// ledAgent runs size estimation under a leader's phase clock (section 3.4).
type ledAgent struct {
	SizeAgent
	phaseClock
	undrawn    bool // the leader starts as an A, and draws at its first meeting
	terminated bool // its Result is then the leader's, and final
}

type sizeLeader struct {
	Size
	k2 int32
}

func (p sizeLeader) lastPhase(a *ledAgent) int32 { return p.k2 * p.epochLimit(&a.SizeAgent) }

func (p sizeLeader) interact(receiver, sender *ledAgent, env *Env) {
	if receiver.terminated || sender.terminated {
		spreadTermination(receiver, sender, env)
		spreadTermination(sender, receiver, env)
		return
	}
	agents, before := [...]*ledAgent{receiver, sender}, [...]SizeAgent{receiver.SizeAgent, sender.SizeAgent}
	for _, a := range agents {
		if a.undrawn {
			a.undrawn = false
			p.drawLogSize2(&a.SizeAgent, env)
		}
	}
	p.Interact(&receiver.SizeAgent, &sender.SizeAgent, env)
	for i, a := range agents {
		if restarted := a.LogSize2 != before[i].LogSize2 || a.Role == RoleA && before[i].Role == RoleX; restarted {
			a.phase = 0
		}
	}
	receiver.hear(sender.phaseClock, env)
	if receiver.leader && receiver.phase >= p.lastPhase(receiver) {
		env.fired("Terminate", "The leader has reached phase k2 × K, and declares its result final.")
		receiver.terminate(receiver.Result)
	}
}

func spreadTermination(from, to *ledAgent, env *Env) {
	if from.terminated && !to.terminated {
		env.fired("Terminate", "The signal passes on, and the leader's result with it.")
		to.terminate(from.Result)
	}
}

func (a *ledAgent) terminate(result Estimate) { a.terminated, a.Result, a.Time = true, result, 0 }

var k2Param = Param{
	Name: "k2", Label: "Phase multiplier k2", Min: 1, Max: 10_000, Unset: "2 × clock",
	Help:   "The leader terminates at phase k2 × K. Too small, and it does so too soon.",
	derive: func(c Config) float64 { return 2 * clockParam.of(c) },
}

var sizeLeaderDefinition = &Definition{
	Name: "size-leader", Title: "Terminating, with a leader", Group: estimationGroup, Section: "section 3.4",
	Summary: "One leader keeps a clock that outlasts the estimate, and so can tell everyone that it is final.",
	Params:  append(slices.Clone(sizeParams), k2Param), Results: append(slices.Clone(sizeResults), "early"),
	effort: func(c Config, logN float64, _ bool) float64 {
		return k2Param.of(c) * kParam.of(c) * (logN + 0.5 + offsetParam.of(c)) * 0.8 * logN
	},
	build: func(c Config) (Machine, error) {
		p := sizeLeader{sizeConstants(c), k2Param.whole(c)}
		m := sizeModel(p.Size, RoleS, ledAgent.core)
		leader := ledAgent{SizeAgent: NewSizeAgent(), phaseClock: phaseClock{leader: true}, undrawn: true}
		leader.Role = RoleA
		m.start, m.interact = withLeader(leader, ledAgent{SizeAgent: NewSizeAgent()}), p.interact
		m.timer = func(a *ledAgent) *int32 { return &a.Time }
		sizeAlarm := m.alarm
		m.alarm = func(a ledAgent) int32 {
			if a.terminated || a.undrawn {
				return 0
			}
			return sizeAlarm(a)
		}
		m.signals = func(a ledAgent) bool { return a.terminated }
		m.settled, m.converged = m.signals, nil
		p.describe(&m)
		return m.machine()
	},
}

func (a ledAgent) core() SizeAgent { return a.SizeAgent }

func (p sizeLeader) describe(m *model[ledAgent]) {
	survey := func(c census[ledAgent]) sizeSurvey { return surveySize(p.Size, RoleS, c, ledAgent.core) }
	leader := func(c census[ledAgent]) ledAgent {
		return c.groups[slices.IndexFunc(c.groups, func(g group[ledAgent]) bool { return g.state.leader })].state
	}
	early := func(c census[ledAgent]) bool { return c.atSignal != nil && !survey(*c.atSignal).converged() }
	clockShare := func(c census[ledAgent]) float64 {
		a := leader(c)
		return float64(a.phase) / float64(p.lastPhase(&a))
	}

	m.about.Sparse = true
	m.about.Charts[1] = Chart{
		Name: "race", Title: "The race with the leader", Unit: "% of the way",
		Series: []Series{{"epochs", Blue}, {"leader's phases", Pink}, {"terminated", Green}},
	}
	m.fields = func(a ledAgent) []Field {
		return append(append(a.SizeAgent.fields(), a.phaseClock.fields()...), Field{"terminated", a.terminated})
	}
	m.colourings = append(m.colourings, colourBy("phase", "Phase", func(a ledAgent) Look { return a.look() }))
	for i, c := range m.colourings {
		m.colourings[i].look = func(a ledAgent) Look {
			switch {
			case a.leader:
				return leaderLook
			case a.terminated && c.Name != "output":
				return terminatedLook
			}
			return c.look(a)
		}
	}
	m.status = func(c census[ledAgent]) Status {
		s, a := survey(c), leader(c)
		status := s.status()
		status.Progress = clockShare(c)
		status.Gauges = append(status.Gauges, Gauge{"Phase", human.Count(a.phase), "of " + human.Count(p.lastPhase(&a))})
		if a.terminated {
			status.Story = "The leader has terminated, and the signal is spreading."
		} else if s.converged() {
			status.Story = "The estimate has converged, but no agent can know that. The leader's clock runs on."
		}
		return status
	}
	m.readings = func(c census[ledAgent]) []Reading {
		s := survey(c)
		return append(s.readings(), Reading{"epochs", 100 * s.status().Progress},
			Reading{"leader's phases", 100 * clockShare(c)}, Reading{"terminated", 100 * c.share(m.signals)})
	}
	m.result = func(c census[ledAgent]) []Field {
		s := survey(c)
		s.best = leader(c).Result
		return append(s.result(), Field{"early", early(c)})
	}
	m.closing = func(c census[ledAgent]) string {
		result, when := leader(c).Result, human.Number(c.atSignal.time)
		switch {
		case result.Epochs == 0:
			return fmt.Sprintf("The leader terminated too early, at time %s, before it had any output to give.", when)
		case early(c):
			return fmt.Sprintf("The leader terminated too early, at time %s, before the estimate had converged. %s", when, outputSentence(result.Output(), c.n))
		}
		return fmt.Sprintf("The leader terminated at time %s, after convergence. %s", when, outputSentence(result.Output(), c.n))
	}
}
