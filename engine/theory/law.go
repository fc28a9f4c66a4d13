// Package theory predicts what runs will show, for any n up to 10^18.
//
//	size := theory.Size{Clock: 95, K: 5, Offset: 2}
//	output := size.Output(1e9)
//	fmt.Println(output.Mean()-math.Log2(1e9), output.Quantile(0.975))
//
// Nothing here feeds a run, so the last digit may differ between processors.
package theory

import "math"

// Law is the distribution of a whole number.
type Law struct {
	least   int
	chances []float64 // of least, least + 1, …
}

// negligible chances are dropped from the ends of a law.
const negligible = 1e-15

func newLaw(least int, chances []float64) Law {
	for chances[0] < negligible {
		least, chances = least+1, chances[1:]
	}
	for chances[len(chances)-1] < negligible {
		chances = chances[:len(chances)-1]
	}
	return Law{least, chances}
}

// Maximum is the law of the largest of n geometric variables, each the number
// of fair flips up to the first head: P(M ≤ t) = (1 − 2^−t)^n.
func Maximum(n float64) Law {
	chances, below := make([]float64, 128), 0.0
	for t := 1; t < len(chances); t++ {
		upTo := math.Exp(n * math.Log1p(-math.Ldexp(1, -t)))
		chances[t], below = upTo-below, upTo
	}
	return newLaw(0, chances)
}

// All yields each value with its chance, in order.
func (l Law) All(yield func(value int, chance float64) bool) {
	for i, chance := range l.chances {
		if !yield(l.least+i, chance) {
			return
		}
	}
}

// Expect is the mean of a function of the value.
func (l Law) Expect(f func(value int) float64) (mean float64) {
	for value, chance := range l.All {
		mean += chance * f(value)
	}
	return mean
}

// Mean is the expected value.
func (l Law) Mean() float64 { return l.Expect(func(value int) float64 { return float64(value) }) }

// Variance is the mean squared distance from the mean.
func (l Law) Variance() float64 {
	mean := l.Mean()
	return l.Expect(func(value int) float64 { return (float64(value) - mean) * (float64(value) - mean) })
}

// Quantile is the least value that is not exceeded with probability p.
func (l Law) Quantile(p float64) int {
	for value, chance := range l.All {
		if p -= chance; p <= 0 {
			return value
		}
	}
	return l.least + len(l.chances) - 1
}

// plus is the law of the sum of two independent values.
func (l Law) plus(other Law) Law {
	chances := make([]float64, len(l.chances)+len(other.chances)-1)
	for i, a := range l.chances {
		for j, b := range other.chances {
			chances[i+j] += a * b
		}
	}
	return newLaw(l.least+other.least, chances)
}

// sumOf is the law of the sum of so many independent copies, by doubling.
func (l Law) sumOf(copies int) Law {
	if copies == 1 {
		return l
	}
	half := l.sumOf(copies / 2)
	if copies%2 == 0 {
		return half.plus(half)
	}
	return half.plus(half).plus(l)
}
