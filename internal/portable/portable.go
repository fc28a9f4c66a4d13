// Package portable computes logarithms and exponentials that agree to the bit
// on every processor and in every browser.
//
// The math package does not: it has assembly for some processors, and the
// compiler may fuse x*y+z into one rounding. Here each product that feeds a sum
// is wrapped in float64(), which the language defines to forbid fusing.
package portable

import "math"

// Log returns the natural logarithm of x > 0.
func Log(x float64) float64 {
	fraction, exponent := reduce(x)
	return float64(exponent*math.Ln2) + logRatio((fraction-1)/(fraction+1))
}

// Log2 returns the binary logarithm of x > 0, exactly at powers of two.
func Log2(x float64) float64 {
	fraction, exponent := reduce(x)
	return exponent + logRatio((fraction-1)/(fraction+1))/math.Ln2
}

// Log1p returns Log(1+x), keeping the digits of a tiny x.
func Log1p(x float64) float64 {
	if math.Abs(x) > 0.25 {
		return Log(1 + x)
	}
	return logRatio(x / (2 + x))
}

// Exp returns e to the power x.
func Exp(x float64) float64 {
	twos := math.Floor(x/math.Ln2 + 0.5)
	rest := x - float64(twos*math.Ln2)
	sum := 0.0
	for i := len(inverseFactorials) - 1; i >= 0; i-- {
		sum = float64(sum*rest) + inverseFactorials[i]
	}
	return math.Ldexp(sum, int(twos))
}

var inverseFactorials = [...]float64{
	1, 1, 1. / 2, 1. / 6, 1. / 24, 1. / 120, 1. / 720, 1. / 5040, 1. / 40320, 1. / 362880,
	1. / 3628800, 1. / 39916800, 1. / 479001600, 1. / 6227020800,
}

// reduce writes x as fraction × 2^exponent with the fraction between √½ and √2.
func reduce(x float64) (fraction, exponent float64) {
	fraction, power := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		return float64(fraction * 2), float64(power - 1)
	}
	return fraction, float64(power)
}

// logRatio returns ln((1+s)/(1−s)) = 2(s + s³/3 + s⁵/5 + …) for |s| < 0.18,
// where the first term left out is below 2^-60 of the sum.
func logRatio(s float64) float64 {
	square, sum := float64(s*s), 0.0
	for _, coefficient := range &twoOverOdds {
		sum = float64(sum*square) + coefficient
	}
	return float64(s * sum)
}

var twoOverOdds = [...]float64{2. / 23, 2. / 21, 2. / 19, 2. / 17, 2. / 15, 2. / 13, 2. / 11, 2. / 9, 2. / 7, 2. / 5, 2. / 3, 2}
