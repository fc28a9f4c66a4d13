package protocol

import (
	"fmt"
	"math/bits"

	"headcount/internal/human"
)

const compositionGroup = "Putting the estimate to use"

var assumeNParam = Param{
	Name: "assume-n", Label: "Assumed n", Min: 2, Max: 1e15, Unset: "estimated",
	Help: "Hard-code a size instead of estimating it. Far too small, and the protocol breaks.",
}

// compose defines the uniform version of a staged protocol. The definition
// needs its name and description, and any parameters of its own.
func compose[S comparable](d Definition, inner func(Config) staged[S]) *Definition {
	clock, k := clockParam, kParam
	clock.Help, k.Help = "A stage lasts this × logSize2 meetings per agent.", "There are this × logSize2 stages."
	d.Group, d.Section, d.Results = compositionGroup, "section 1.1", []string{"log_size2", "correct"}
	d.Params = append(d.Params, assumeNParam, clock, k, offsetParam)
	d.effort = func(c Config, logN float64, skip bool) float64 {
		if assumed, bare := assumeNParam.Value(c); bare {
			logN = log2(int(assumed))
		}
		return epochsEffort(c, logN, skip)
	}
	d.build = func(c Config) (Machine, error) {
		p := composition[S]{staged: inner(c), constants: sizeConstants(c)}
		if assumed, bare := assumeNParam.Value(c); bare {
			p.assumed = int32(bits.Len64(uint64(assumed) - 1))
		}
		return p.model().machine()
	}
	return &d
}

func (p composition[S]) model() model[composedAgent[S]] {
	type agent = composedAgent[S]
	logSize2 := func(a agent) int32 { return a.logSize2 }
	finished := func(a agent) bool { return a.started && p.stageOf(&a).last }
	verdict := func(c census[agent]) (bool, string) { return p.verdict(unwrap(c)) }
	converged := func(c census[agent]) bool {
		return c.count(finished) == c.n && c.agreeOn(logSize2) && c.agreeOn(func(a agent) int32 { return p.opinion(a.inner) })
	}
	return model[agent]{
		start: func(n int) (groups []group[agent], err error) {
			inputs, err := p.inputs(n)
			for _, g := range inputs {
				groups = append(groups, group[agent]{agent{inner: g.state}, g.count})
			}
			return groups, err
		},
		interact: p.meet,
		timer:    func(a *agent) *int32 { return &a.time },
		alarm: func(a agent) int32 {
			if finished(a) {
				return 0
			}
			return p.constants.Clock * a.logSize2
		},
		settled: finished, converged: converged,
		milestone: composedAgent[S].milestone,
		about: About{Nonuniform: p.assumed != 0, Period: "stage", Charts: []Chart{
			p.chart, {Name: "stages", Title: "Stages", Unit: "stage", Series: []Series{{"stage", Blue}}},
		}},
		fields: func(a agent) []Field {
			return append(p.fields(a.inner), Field{"logSize2", a.logSize2}, Field{"stage", a.stage}, Field{"time", a.time})
		},
		colourings: p.colourings(),
		status:     p.status,
		readings: func(c census[agent]) []Reading {
			return append(p.readings(unwrap(c)), Reading{"stage", float64(furthestStage(c).Period)})
		},
		result: func(c census[agent]) []Field {
			correct, _ := verdict(c)
			return []Field{{"log_size2", furthestStage(c).Restart}, {"correct", correct && converged(c)}}
		},
		closing: func(c census[agent]) string {
			_, sentence := verdict(c)
			return sentence
		},
	}
}

func (a composedAgent[S]) milestone() Milestone { return Milestone{a.logSize2, a.stage} }

func furthestStage[S comparable](c census[composedAgent[S]]) (furthest Milestone) {
	for _, g := range c.groups {
		if g.state.milestone().After(furthest) {
			furthest = g.state.milestone()
		}
	}
	return furthest
}

func unwrap[S comparable](c census[composedAgent[S]]) census[S] {
	inner := census[S]{n: c.n, time: c.time}
	for _, g := range c.groups {
		inner.groups = append(inner.groups, group[S]{g.state.inner, g.count})
	}
	return inner
}

func (p composition[S]) status(c census[composedAgent[S]]) Status {
	furthest := furthestStage(c)
	stages, source := p.constants.K*furthest.Restart, "Guessed"
	if p.assumed != 0 {
		source = "Assumed"
	}
	return Status{
		Story: p.story, Progress: float64(furthest.Period) / float64(max(stages, 1)),
		Gauges: []Gauge{
			p.gauge(unwrap(c)),
			{source + " logSize2", itoa(furthest.Restart), fmt.Sprintf("log₂ n is %.1f", log2(c.n))},
			{"Stage", itoa(furthest.Period), "of " + human.Count(stages)},
		},
	}
}

func (p composition[S]) colourings() []colouring[composedAgent[S]] {
	type agent = composedAgent[S]
	once := func(look func(agent) Look) func(agent) Look {
		return func(a agent) Look {
			if !a.started {
				return blankLook("not yet started")
			}
			return look(a)
		}
	}
	return []colouring[agent]{
		colourBy("state", "State and stage", func(a agent) Look {
			look := p.look(a.inner)
			look.Level, look.Restart = a.stage, a.logSize2
			return look
		}),
		colourBy("logsize2", "logSize2", once(func(a agent) Look { return numberLook("logSize2", a.logSize2, Circle) })),
		{Colouring{"timer", "Timer", true}, once(func(a agent) Look { return timerLook(a.time, p.constants.Clock*a.logSize2, Circle) })},
	}
}
