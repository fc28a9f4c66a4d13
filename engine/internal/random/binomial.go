package random

import (
	"math"
	"math/bits"

	"headcount/internal/portable"
)

// Binomial counts the successes in trials of probability a/b, for a ≤ b < 2^63.
//
// A trial succeeds if its uniform number is below a/b. Compare them one binary
// digit at a time: at each digit a fair half of the open trials differ from
// a/b and are decided, as successes where a/b has a 1.
func (s *Stream) Binomial(trials, a, b uint64) (successes uint64) {
	if a == b {
		return trials
	}
	for trials > 0 && a > 0 {
		decided := s.Heads(trials)
		if a *= 2; a >= b {
			a -= b
			successes += decided
		}
		trials -= decided
	}
	return successes
}

// Heads counts the heads in so many fair flips.
func (s *Stream) Heads(flips uint64) uint64 {
	if flips >= tabledFlips {
		return s.headsByRejection(flips/2) + s.Heads(flips%2)
	}
	// Flips add up, so take the count digit by digit: bits for the units, and a
	// table each for the 64s and the 1024s.
	heads := headsOfUnits(s.Uint64(), flips)
	if digit := flips / 64 % 16; digit > 0 {
		heads += headTables[0][digit].draw(s.Uint64())
	}
	if digit := flips / 1024; digit > 0 {
		heads += headTables[1][digit].draw(s.Uint64())
	}
	return heads
}

func headsOfUnits(word, flips uint64) uint64 {
	return uint64(bits.OnesCount64(word & (1<<(flips%64) - 1)))
}

// headsByRejection counts the heads in 2h flips, after Bringmann, Kuhn,
// Panagiotou, Peter and Thomas (2014).
//
// The chance of h + d heads, relative to that of h, is at most exp(−d²/(h+d)),
// and so at most 2^−i once d is i widths out. Propose band i with weight 2^−i,
// a place in it and a side, and accept in the ratio of the truth to that bound.
func (s *Stream) headsByRejection(h uint64) uint64 {
	width := uint64(math.Sqrt(float64(h)*0.71)) + 1
	for {
		word := s.Uint64()
		band := uint64(Flips(word) - 1)
		distance := band*width + s.Below(width)
		below := s.Uint64()
		heads := h + distance
		if below&1 == 1 {
			distance++
			heads = h - distance
		}
		// Twelve bands are over 14 standard deviations: a chance below 2^-140.
		if band < 12 && float64(below>>11)/(1<<53) < relativeChance(float64(h), float64(distance))*float64(int64(1)<<band) {
			return heads
		}
	}
}

// relativeChance is C(2h, h+d) / C(2h, h) by Stirling's series, for h ≥ 8192
// and d < h/8, where the terms left out are below rounding.
func relativeChance(h, d float64) float64 {
	square := float64((d / h) * (d / h))
	// With x = d/h, entropy = (1+x)ln(1+x) + (1−x)ln(1−x) and root = −½ln(1−x²).
	entropy, root := 0.0, 0.0
	for j := 9.0; j > 0; j-- {
		entropy = float64((entropy + 1/(j*(j+j-1))) * square)
		root = float64((root + 0.5/j) * square)
	}
	stirling := func(x float64) float64 { return (1 - 1/(30*x*x)) / (12 * x) }
	return portable.Exp(root - float64(h*entropy) + (stirling(h) - stirling(h+d)) + (stirling(h) - stirling(h-d)))
}
