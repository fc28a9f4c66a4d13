package random

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"headcount/internal/stattest"
)

func tally[K comparable](draws int, draw func() K) map[K]int {
	counts := map[K]int{}
	for range draws {
		counts[draw()]++
	}
	return counts
}

func TestStreamIsSplitMix64(t *testing.T) {
	// The published first outputs for the state 1234567.
	s := Stream(1234567)
	for _, want := range []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423} {
		if got := s.Uint64(); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	}
}

func TestPairsAreUniform(t *testing.T) {
	for _, n := range []int{2, 3, 7, 30} {
		law := map[[2]uint64]float64{}
		for i := range uint64(n) {
			for j := range uint64(n) {
				if i != j {
					law[[2]uint64{i, j}] = 1 / float64(n*(n-1))
				}
			}
		}
		s, pairs := New(1, 0), NewPairs(n)
		stattest.Law(t, fmt.Sprint("n = ", n), tally(200_000, func() [2]uint64 {
			i, j := pairs.Draw(&s)
			return [2]uint64{i, j}
		}), law)
	}
}

// No sample could see a bias of 2^-32, so count the words that give each agent.
func TestEveryAgentHasEquallyManyWords(t *testing.T) {
	const goodLow, goodHigh = lowHalf, lowHalf << 32
	for _, n := range []uint64{999_983, 1_000_000, 10_000_000} {
		pairs := NewPairs(int(n))
		for _, agent := range []uint64{0, 1, 2, n / 3, n / 2, n - 2} {
			receivers, senders := uint64(0), uint64(0)
			for half := max(agent<<32/n, 2) - 2; half < min((agent+1)<<32/(n-1)+2, 1<<32); half++ {
				if receiver, _, ok := pairs.From(half<<32 | goodLow); ok && receiver == agent {
					receivers++
				}
				if _, sender, ok := pairs.From(goodHigh | half); ok && sender == agent {
					senders++
				}
			}
			if receivers != 1<<32/n || senders != 1<<32/(n-1) {
				t.Errorf("n = %d: agent %d has %d words as receiver and %d as sender", n, agent, receivers, senders)
			}
		}
	}
}

func TestGeometricAndFailures(t *testing.T) {
	s := New(2, 0)
	flips, failures := map[int32]float64{}, map[int64]float64{}
	for i := range 600 {
		flips[int32(i+1)], failures[int64(i)] = math.Ldexp(1, -i-1), 0.03*math.Pow(0.97, float64(i))
	}
	stattest.Law(t, "flips", tally(300_000, s.Geometric), flips)
	stattest.Law(t, "failures", tally(300_000, func() int64 { return int64(s.Failures(0.03)) }), failures)
	stattest.Law(t, "chance", tally(100_000, func() bool { return s.Chance(0.2) }), map[bool]float64{true: 0.2, false: 0.8})
}

func TestBinomialFollowsItsLaw(t *testing.T) {
	// The sizes cover the bits, both tables, their joins and the rejection method.
	for _, c := range [][3]uint64{
		{1, 1, 2}, {63, 1, 2}, {64, 1, 2}, {200, 1, 2}, {1023, 1, 2}, {1024, 1, 2}, {16383, 1, 2}, {16384, 1, 2},
		{16385, 1, 2}, {1_000_001, 1, 2}, {10, 1, 3}, {5000, 2, 7}, {300_000, 1, 1000}, {40_000, 999, 1000},
	} {
		exact := distuv.Binomial{N: float64(c[0]), P: float64(c[1]) / float64(c[2])}
		law := map[uint64]float64{}
		for k := max(0, exact.Mean()-8*exact.StdDev()-9); k <= min(exact.N, exact.Mean()+8*exact.StdDev()+9); k++ {
			law[uint64(k)] = exact.Prob(math.Floor(k))
		}
		s := New(3, c[0])
		stattest.Law(t, fmt.Sprint(c), tally(200_000, func() uint64 { return s.Binomial(c[0], c[1], c[2]) }), law)
	}
}

func TestRelativeChanceMatchesTheProduct(t *testing.T) {
	for _, h := range []float64{8192, 100_000, 1e9} {
		product := 1.0
		for d := 1.0; d < 10*math.Sqrt(h); d++ {
			product *= (h - d + 1) / (h + d)
			if got := relativeChance(h, d); math.Abs(got/product-1) > 1e-10 {
				t.Fatalf("h = %v, d = %v: got %v, want %v", h, d, got, product)
			}
		}
	}
}

func drawDegrees(s *Stream, degrees []uint32, n int, interactions uint64) {
	var draw Degrees
	for draw.Begin(*s, degrees, n, interactions); !draw.Continue(1); {
	}
	*s = draw.Stream
}

type degreeVector [5]uint32

// enumerate follows every sequence of pairs, and keeps the first agents' counts.
func enumerate(n, watched, interactions int) map[degreeVector]float64 {
	law := map[degreeVector]float64{{}: 1}
	for range interactions {
		next := map[degreeVector]float64{}
		for degrees, chance := range law {
			for i := range n {
				for j := range i {
					after := degrees
					for _, agent := range []int{i, j} {
						if agent < watched {
							after[agent]++
						}
					}
					next[after] += chance * 2 / float64(n*(n-1))
				}
			}
		}
		law = next
	}
	return law
}

func TestDegreesMatchExactEnumeration(t *testing.T) {
	// Over 48 pairs a block is split; under it, the pairs are placed one by one.
	for _, c := range [][3]int{{2, 2, 9}, {2, 1, 9}, {3, 3, 5}, {3, 2, 70}, {4, 4, 6}, {4, 4, 50}, {5, 5, 4}, {5, 3, 12}, {9, 4, 8}, {12, 2, 60}} {
		n, watched, interactions := c[0], c[1], c[2]
		s := New(4, uint64(n))
		stattest.Law(t, fmt.Sprint(c), tally(150_000, func() (degrees degreeVector) {
			drawDegrees(&s, degrees[:watched], n, uint64(interactions))
			return degrees
		}), enumerate(n, watched, interactions))
	}
}

func TestDegreesAddUpAndNobodyMeetsItself(t *testing.T) {
	s := New(5, 0)
	for _, n := range []int{2, 3, 100, 1025, 70_001} {
		for _, interactions := range []uint64{0, 1, 7, uint64(n) * 900} {
			degrees, total := make([]uint32, n), uint64(0)
			drawDegrees(&s, degrees, n, interactions)
			for _, degree := range degrees {
				if total += uint64(degree); uint64(degree) > interactions {
					t.Fatalf("n = %d: an agent took part in %d of %d interactions", n, degree, interactions)
				}
			}
			if total != 2*interactions {
				t.Errorf("n = %d: %d ends for %d interactions", n, total, interactions)
			}
		}
	}
}
