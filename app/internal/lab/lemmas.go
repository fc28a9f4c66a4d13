package lab

import (
	"math"
	"strconv"
	"strings"

	"headcount/app/internal/chart"
	"headcount/app/internal/settings"
	"headcount/app/internal/table"
	"headcount/app/internal/wire"
	"headcount/engine"
	"headcount/engine/theory"
	"headcount/protocol"
)

const meetingCounter = "# Every agent counts its meetings\ninit: c[0] = rest\nc[i], c[j] -> c[i+1], c[j+1]\n"

// The paper bounds the meetings in time C ln n, for C from 3, by (2C + √(12C)) ln n.
const countingTime, countingBound = 3, 12

var lemmas = &Preset{
	Name: "lemmas", Title: "The lemmas", Question: "Each step of the proof gives a bound. How much room does it leave?",
	Settings: paperConstants.With(settings.Text{"protocol": "size", "n": "30, 100, 300, 1000, 3000", "runs": "10"}),
	Fields:   sweeping(settings.Page.Size()), Peaks: true,
	plan: alongside(
		func(int) (string, float64) { return exampleRules("epidemic"), 0 },
		func(n int) (string, float64) {
			return meetingCounter, math.Round(1000*countingTime*math.Log(float64(n))) / 1000
		},
	),
	figures: func(e *Experiment) []chart.Chart {
		x, sizes := e.axis("n", agents)
		var figures []chart.Chart
		for _, figure := range []func(*Experiment, []float64) chart.Chart{roleShare, logSize2Range, epidemicTime, mostMeetings, fieldRanges, stateCount} {
			c := figure(e, sizes)
			c.X = x
			figures = append(figures, c)
		}
		return figures
	},
}

func (e *Experiment) sizeRuns(y measure) chart.Layer {
	return e.dots("n", series{"one run", 0, ofProtocol("size"), y})
}

func roleShare(e *Experiment, sizes []float64) chart.Chart {
	return chart.Chart{
		Name: "roles", Title: "|A| against n/2", Y: chart.Axis{Label: "|A| / n"},
		Reading: "The band is what the lemma promises, by comparing the split with fair coins. The runs are tighter, because the partition corrects its own imbalance.",
		Layers: []chart.Layer{
			chart.Range("bound, for 19 runs in 20", protocol.Green, sizes, func(n float64) (float64, float64) {
				slack := math.Sqrt(math.Log(40) / (2 * n))
				return 0.5 - slack, 0.5 + slack
			}),
			chart.Curve("one half", protocol.Grey, sizes, func(float64) float64 { return 0.5 }),
			e.sizeRuns(derived(column("agents_a"), func(a, n float64) float64 { return a / n })),
		},
	}
}

func logSize2Range(e *Experiment, sizes []float64) chart.Chart {
	return chart.Chart{
		Name: "logsize2", Title: "The range of logSize2", Y: chart.Axis{Label: "logSize2"},
		Reading: "The lemma puts logSize2 between log n − log ln n and 2 log n + 1. That is only a constant factor, which is enough to pace the clock.",
		Layers: []chart.Layer{
			chart.Range("bound", protocol.Green, sizes, func(n float64) (float64, float64) { return math.Log2(n / math.Log(n)), 2*math.Log2(n) + 1 }),
			chart.Curve("predicted mean", protocol.Grey, sizes, func(n float64) float64 { return e.constants().LogSize2(n).Mean() }),
			e.sizeRuns(column("log_size2")),
		},
	}
}

func epidemicTime(e *Experiment, sizes []float64) chart.Chart {
	rules := exampleRules("epidemic")
	runs := e.dots("n", series{"one run", 0, ofRules(rules), column("time")})
	return chart.Chart{
		Name: "epidemic", Title: "The time of an epidemic", Y: chart.Axis{Label: "parallel time", Zero: true}, Settings: e.describeRules(rules, "none"),
		Reading: "News reaches everyone in about ln n time, a straight line on this axis. The dashes are the exact mean, (n − 1)/n × H(n − 1).",
		Layers:  []chart.Layer{chart.Curve("predicted mean", protocol.Grey, sizes, theory.EpidemicTime), summarise(runs, "measured mean", mean), runs},
	}
}

func mostMeetings(e *Experiment, sizes []float64) chart.Chart {
	highest := func(row engine.Result) (most float64, ok bool) {
		counts := table.Counts(row)
		for state := range counts {
			meetings, _ := strconv.ParseFloat(strings.Trim(state, "c[]"), 64)
			most = max(most, meetings)
		}
		return most, counts != nil
	}
	return chart.Chart{
		Name: "meetings", Title: "The busiest agent, by time 3 ln n", Y: chart.Axis{Label: "its meetings", Zero: true}, Settings: e.describeRules(meetingCounter, "3 ln n"),
		Reading: "The mean agent has 6 ln n meetings in this time, and the lemma says that none has more than 12 ln n. That is why counting one's own meetings works as a clock.",
		Layers: []chart.Layer{
			chart.Curve("bound", protocol.Green, sizes, func(n float64) float64 { return countingBound * math.Log(n) }),
			chart.Curve("predicted median", protocol.Grey, sizes, func(n float64) float64 { return float64(theory.MostMeetings(n, countingTime*math.Log(n))) }),
			e.dots("n", series{"one run", 0, ofRules(meetingCounter), highest}),
		},
	}
}

// fieldBounds are the paper's, in terms of log n.
var fieldBounds = []struct {
	name  string
	bound func(log float64) float64
}{
	{"logSize2", func(log float64) float64 { return 2*log + 1 }},
	{"gr", func(log float64) float64 { return 2 * log }},
	{"time", func(log float64) float64 { return 191 * log }},
	{"epoch", func(log float64) float64 { return 11 * log }},
	{"sum", func(log float64) float64 { return 22 * log * log }},
}

func fieldRanges(e *Experiment, sizes []float64) chart.Chart {
	c := chart.Chart{
		Name: "fields", Title: "The range of each field", Y: chart.Axis{Label: "greatest value in the run", Log: true},
		Reading: "Each field's dots are to stay under its dashes, the paper's bound. gr often passes 2 log n at these sizes, since a run makes some n log n draws.",
	}
	for turn, field := range fieldBounds {
		c.Layers = append(c.Layers, e.dots("n", series{field.name, turn, ofProtocol("size"), column(wire.PeakPrefix + field.name)}),
			chart.Curve(field.name+" bound", hueOf(turn), sizes, func(n float64) float64 { return field.bound(math.Log2(n)) }))
	}
	return c
}

func stateCount(e *Experiment, sizes []float64) chart.Chart {
	// An A stores logSize2, epoch, gr and time, and an S logSize2, epoch and sum.
	states := func(value func(field int) float64, n float64) float64 {
		const logSize2, gr, time, epoch, sum = 0, 1, 2, 3, 4
		return value(logSize2) * value(epoch) * (value(gr)*value(time) + value(sum)) / math.Pow(math.Log2(n), 4)
	}
	return chart.Chart{
		Name: "states", Title: "The number of states that follows", Y: chart.Axis{Label: "states / log⁴ n", Log: true},
		Reading: "Multiplying the ranges gives the states that an agent needs room for. Divided by log⁴ n it does not grow, which is the claim of O(log⁴ n).",
		Layers: []chart.Layer{
			chart.Curve("from the paper's bounds", protocol.Green, sizes, func(n float64) float64 {
				return states(func(field int) float64 { return fieldBounds[field].bound(math.Log2(n)) }, n)
			}),
			e.sizeRuns(func(row engine.Result) (float64, bool) {
				n, ok := row.Get("n").Number()
				return states(func(field int) float64 {
					peak, _ := row.Get(wire.PeakPrefix + fieldBounds[field].name).Number()
					return peak
				}, n), ok
			}),
		},
	}
}
