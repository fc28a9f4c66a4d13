package engine

import (
	"slices"

	"headcount/engine/internal/kernel"
	"headcount/protocol"
)

// Sample is the chart readings at one moment.
type Sample struct {
	Time     float64
	Readings []protocol.Reading
}

const mostSamples = 1024

// series samples a run at moments that depend on the run alone. They thin out
// in proportion to the time gone by, which serves linear and log axes alike.
type series struct {
	samples  []Sample
	due      int64
	thinning int // how many times every other sample has been dropped
}

func sample(p *kernel.Population) Sample { return Sample{p.Time(), p.Machine.Readings(p.Tally())} }

func (s *series) offer(p *kernel.Population) {
	if p.Now < s.due {
		return
	}
	if len(s.samples) == mostSamples {
		s.samples, _ = everyOther(s.samples)
		s.thinning++
	}
	s.samples = append(s.samples, sample(p))
	s.due = p.Now + max(1, int64(p.N/25), p.Now/64)<<s.thinning
}

func (s *series) upTo(p *kernel.Population) []Sample {
	past := slices.IndexFunc(s.samples, func(sample Sample) bool { return sample.Time >= p.Time() })
	if past < 0 {
		past = len(s.samples)
	}
	return append(slices.Clone(s.samples[:past]), sample(p))
}

// everyOther deals the items into two piles, the first item to the first.
func everyOther[T any](items []T) (kept, dropped []T) {
	for i, item := range items {
		if i%2 == 0 {
			kept = append(kept, item)
		} else {
			dropped = append(dropped, item)
		}
	}
	return kept, dropped
}
