package portable

import (
	"math"
	"testing"
)

func TestAgreesWithMathToAFewRoundings(t *testing.T) {
	check := func(name string, x, got, want, tolerance float64) {
		t.Helper()
		if math.Abs(got-want) > tolerance*math.Abs(want) {
			t.Errorf("%s(%g) = %g, want %g", name, x, got, want)
		}
	}
	for x := 1e-17; x < 1e18; x *= 1.37 {
		check("Log", x, Log(x), math.Log(x), 1e-15)
		check("Log2", x, Log2(x), math.Log(x)/math.Ln2, 1e-15)
		if x < 1 {
			check("Log1p", -x, Log1p(-x), math.Log1p(-x), 1e-15)
		}
		if x < 50 {
			check("Exp", -x, Exp(-x), math.Exp(-x), 1e-14)
		}
	}
}

func TestLog2IsExactAtPowersOfTwo(t *testing.T) {
	for power := range 60 {
		if got := Log2(float64(uint64(1) << power)); got != float64(power) {
			t.Errorf("Log2(2^%d) = %v", power, got)
		}
	}
}
