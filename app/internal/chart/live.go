package chart

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"headcount/engine"
	"headcount/protocol"
)

// Hues are the colours that series take in turn.
var Hues = []protocol.Hue{protocol.Blue, protocol.Orange, protocol.Green, protocol.Purple, protocol.Sky, protocol.Brown, protocol.Pink, protocol.Grey}

// Live charts a run's samples so far, as its protocol asks.
func Live(wanted protocol.Chart, samples []engine.Sample, n int) Chart {
	span := []float64{0, max(1, samples[len(samples)-1].Time)}
	if wanted.LogTime {
		// The first interaction is at 1/n, and little happens before a twenty-fifth.
		span[0] = min(0.1, max(0.04, 1/float64(n)))
	}
	c := Chart{
		Name: wanted.Name, Title: wanted.Title,
		X: Axis{Label: "time", Log: wanted.LogTime, Domain: span}, Y: Axis{Label: wanted.Unit},
	}
	if wanted.AroundLogN != nil {
		logN := math.Log2(float64(n))
		c.Layers = append(ErrorBands(logN, wanted.AroundLogN, span), Curve("true log₂ n", protocol.Green, span, func(float64) float64 { return logN }))
	}
	series := wanted.Series
	if wanted.Open {
		series = largest(series, samples)
	}
	highest := 1.0
	for _, s := range series {
		layer := NewLayer(Line, s.Name, s.Hue)
		for _, sample := range samples {
			at := slices.IndexFunc(sample.Readings, func(r protocol.Reading) bool { return r.Series == s.Name })
			switch {
			case sample.Time < span[0]:
			case at >= 0:
				layer.Add(sample.Time, sample.Readings[at].Value)
			case wanted.Open:
				layer.Add(sample.Time, 0)
			}
			if at >= 0 {
				highest = max(highest, sample.Readings[at].Value)
			}
		}
		c.Layers = append(c.Layers, layer)
	}
	if wanted.AroundLogN == nil {
		c.Y.Domain = []float64{0, highest}
	} else {
		c.Y.Domain = whereTheyEnd(c.Layers)
	}
	return c
}

// whereTheyEnd spans the layers' last values, so that a run's first moments,
// which start from nothing, do not flatten all the rest.
func whereTheyEnd(layers []Layer) []float64 {
	var ends []float64
	for _, layer := range layers {
		if last := len(layer.Y) - 1; last >= 0 {
			ends = append(append(ends, layer.Y[last]), layer.Upper...)
		}
	}
	middle := (slices.Min(ends) + slices.Max(ends)) / 2
	return []float64{min(slices.Min(ends)-0.2, middle-4), max(slices.Max(ends)+0.2, middle+4)}
}

// largest picks a hue's worth of series by their peaks, in order of appearance.
func largest(listed []protocol.Series, samples []engine.Sample) (series []protocol.Series) {
	peaks, order := map[string]float64{}, map[string]int{}
	for _, sample := range samples {
		for _, reading := range sample.Readings {
			if _, seen := peaks[reading.Series]; !seen {
				order[reading.Series] = len(order)
			}
			peaks[reading.Series] = max(peaks[reading.Series], reading.Value)
		}
	}
	inOrder := func(a, b string) int { return order[a] - order[b] }
	names := slices.SortedFunc(maps.Keys(peaks), func(a, b string) int { return cmp.Or(cmp.Compare(peaks[b], peaks[a]), inOrder(a, b)) })
	names = names[:min(len(names), len(Hues))]
	slices.SortFunc(names, inOrder)

	free := slices.Clone(Hues)
	for _, s := range listed {
		if slices.Contains(names, s.Name) {
			free = slices.DeleteFunc(free, func(hue protocol.Hue) bool { return hue == s.Hue })
		}
	}
	for _, name := range names {
		if at := slices.IndexFunc(listed, func(s protocol.Series) bool { return s.Name == name }); at >= 0 {
			series = append(series, listed[at])
		} else {
			series, free = append(series, protocol.Series{Name: name, Hue: free[0]}), free[1:]
		}
	}
	return series
}

// SeriesTable is every reading of a run, tidy.
func SeriesTable(samples []engine.Sample) (columns []string, rows []engine.Result) {
	columns = []string{"time", "series", "value"}
	for _, sample := range samples {
		for _, reading := range sample.Readings {
			rows = append(rows, row(columns, sample.Time, plain.Replace(reading.Series), reading.Value))
		}
	}
	return columns, rows
}
