package protocol

import (
	"fmt"

	"headcount/internal/human"
)

// guess is an agent's largest known geometric variable, or 0 before it draws.
type guess int32

// maxGeometric is the weak estimate of section 3.1.
func maxGeometric(receiver, sender *guess, env *Env) {
	for _, a := range [...]*guess{receiver, sender} {
		if *a == 0 {
			env.fired("Draw", "At its first meeting an agent flips coins until a head, and counts the flips.")
			*a = guess(env.Bits.Geometric())
		}
	}
	if shareMax((*int32)(receiver), (*int32)(sender)) {
		env.fired("Propagate", "Both keep the larger count.")
	}
}

var maxGeometricDefinition = &Definition{
	Name: "max-geometric", Title: "One maximum of coin flips", Group: estimationGroup, Section: "section 3.1",
	Summary: "Everyone flips coins until a head and the longest run spreads: a quick, rough guess at log₂ n.",
	Results: sizeResults,
	effort:  func(_ Config, logN float64, _ bool) float64 { return 2 + logN },
	build: func(Config) (Machine, error) {
		value := func(g guess) int32 { return int32(g) }
		largest := func(c census[guess]) (maximum int32, holders int) {
			_, maximum = c.span(value)
			return maximum, c.count(func(g guess) bool { return g > 0 && value(g) == maximum })
		}
		return model[guess]{
			start: everyone(guess(0)), interact: maxGeometric,
			settled:   func(g guess) bool { return g > 0 },
			converged: func(c census[guess]) bool { return c.agreeOn(value) },
			milestone: func(g guess) Milestone { return Milestone{Restart: value(g)} },
			about: About{Charts: []Chart{
				{Name: "estimate", Title: "The estimate", Unit: "estimate of log₂ n", AroundLogN: ErrorBands(), Series: []Series{{"maximum", Blue}}},
				{Name: "spread", Title: "How far it has spread", Unit: "agents", Series: []Series{{"hold the maximum", Blue}}},
			}},
			fields: func(g guess) []Field { return []Field{{"maximum", value(g)}} },
			colourings: []colouring[guess]{colourBy("maximum", "Longest run known", func(g guess) Look {
				if g == 0 {
					return blankLook("not yet drawn")
				}
				return numberLook("flips", value(g), Circle)
			})},
			status: func(c census[guess]) Status {
				maximum, holders := largest(c)
				return Status{
					Story:    "Each agent flips coins at its first meeting. The longest run of flips spreads like an epidemic.",
					Progress: float64(holders) / float64(c.n),
					Gauges:   []Gauge{{"Estimate", itoa(maximum), fmt.Sprintf("known to %s", human.Counted(holders, "agent"))}, logNGauge(c.n)},
				}
			},
			readings: func(c census[guess]) []Reading {
				maximum, holders := largest(c)
				return []Reading{{"maximum", float64(maximum)}, {"hold the maximum", float64(holders)}}
			},
			result: func(c census[guess]) []Field {
				maximum, _ := largest(c)
				return withOutput(withField(blankSizeResult(), "log_size2", maximum), maximum, c.n)
			},
			closing: func(c census[guess]) string { return outputSentence(value(c.groups[0].state), c.n) },
		}.machine()
	},
}
