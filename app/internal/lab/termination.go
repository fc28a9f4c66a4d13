package lab

import (
	"fmt"
	"math"

	"headcount/app/internal/chart"
	"headcount/app/internal/settings"
	"headcount/app/internal/table"
	"headcount/engine/theory"
)

const signalThreshold = 20

var termination = &Preset{
	Name: "termination", Title: "Termination", Question: "Can a protocol wait longer in a larger crowd, without knowing n?",
	Settings: settings.Text{
		"protocol": "signal-uniform, signal-nonuniform, signal-leader", "n": "100, 1000, 10000, 100000",
		"threshold": fmt.Sprint(signalThreshold), "runs": "10",
	},
	Fields:  sweeping(settings.Page.Size()),
	plan:    alongside(func(int) (string, float64) { return exampleRules("timer-chain"), 1 }),
	figures: func(e *Experiment) []chart.Chart { return []chart.Chart{firstSignal(e), timerLemma(e)} },
}

func firstSignal(e *Experiment) chart.Chart {
	x, sizes := e.axis("n", agents)
	c := chart.Chart{
		Name: "signal", Title: "Time of the first signal against n", X: x, Y: chart.Axis{Label: "parallel time", Zero: true},
		Reading: "Only the uniform protocol with no leader fails to rise: in a larger crowd it signals even sooner. " +
			"By the theorem, any such protocol that can signal does so within constant time, with high probability, once n is large enough. Until then its time may rise.",
	}
	for turn, signal := range []struct {
		name string
		time func(n float64) float64
	}{
		{"signal-uniform", func(n float64) float64 { return theory.FirstToCount(n, signalThreshold) }},
		{"signal-nonuniform", func(n float64) float64 { return theory.FirstToCount(n, signalThreshold*int(math.Log2(n))) }},
		{"signal-leader", func(n float64) float64 { return theory.LeaderClock(n, signalThreshold) }},
	} {
		c.Layers = append(c.Layers, e.dots("n", series{signal.name, turn, ofProtocol(signal.name), column("time")}),
			chart.Curve(signal.name+", predicted", hueOf(turn), sizes, signal.time))
	}
	return c
}

func timerLemma(e *Experiment) chart.Chart {
	x, sizes := e.axis("n", agents)
	c := chart.Chart{
		Name: "timer", Title: "The timer lemma: shares at time 1", X: x, Y: chart.Axis{Label: "share of the agents", Zero: true},
		Reading: "Under x[i], x[i] → x[i+1], q each state's share at time 1 settles on a positive constant as n grows. " +
			"So from a dense start any state that can be reached at all, a terminated one too, turns up by time 1 in a large enough crowd. For x[20] that is far beyond any that can be run.",
		Settings: e.describeRules(exampleRules("timer-chain"), "1"),
	}
	for i, share := range theory.TimerShares(3, 1) {
		state := fmt.Sprintf("x[%d]", i)
		c.Layers = append(c.Layers,
			e.dots("n", series{state, i, ofProtocol(settings.Rules), derived(column(table.CountPrefix+state), func(count, n float64) float64 { return count / n })}),
			chart.Curve(state+", predicted limit", hueOf(i), sizes, func(float64) float64 { return share }))
	}
	return c
}

// describeRules is the caption of a figure whose runs came alongside the sweep.
func (e *Experiment) describeRules(rules, maxTime string) string {
	text := e.Text.Only([]string{"n", settings.Seed.Name, settings.Runs.Name})
	return settings.Describe(text.With(settings.Text{settings.Rules: rules, settings.MaxTime.Name: maxTime}))
}
