package theory

import (
	"math"
	"testing"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %v, want %v ± %v", what, got, want, tolerance)
	}
}

func one(int) float64 { return 1 }

var paper = Size{Clock: 95, K: 5, Offset: 2}

func TestMaximum(t *testing.T) {
	near(t, "mean of one", Maximum(1).Mean(), 2, 1e-12)
	near(t, "variance of one", Maximum(1).Variance(), 2, 1e-10)
	near(t, "mean of two", Maximum(2).Mean(), 8.0/3, 1e-12)
	for _, n := range []float64{1e4, 1e9, 1e18} {
		near(t, "total", Maximum(n).Expect(one), 1, 1e-12)
		near(t, "mean", Maximum(n).Mean(), math.Log2(n)+eulerGamma/math.Ln2+0.5, 1e-4)
	}
	if median := Maximum(1024).Quantile(0.5); median != 11 {
		t.Errorf("median of 1,024 is %d; (1 − 2^−10)^1024 = 0.37 and (1 − 2^−11)^1024 = 0.61", median)
	}
}

func TestOutputOfOneDrawer(t *testing.T) {
	// With one A and k = 1, L epochs have a negative binomial sum, and the output
	// is 2 if fewer than L tails come before L heads: by symmetry, half the time.
	for output, chance := range (Size{Clock: 1, K: 1}).Output(2).All {
		if output <= 2 {
			near(t, "chance of output 2", chance, 0.5, 1e-6)
		}
	}
}

func TestSizeMatchesTheIndependentSimulator(t *testing.T) {
	// Its figures are means of 1,000 runs at n = 100 and 150 at n = 1,000; the
	// tolerances are four of their standard errors, and 1% for the time.
	mean, deviation := paper.Average(100)
	near(t, "logSize2", paper.LogSize2(100).Mean(), 9.01, 0.24)
	near(t, "average", mean-math.Log2(100), 0.33, 0.04)
	near(t, "spread", deviation, 0.29, 0.03)
	near(t, "time at 100", paper.TimeGiven(100, 9)/81, 222.1, 2.2)
	near(t, "time at 1,000", paper.TimeGiven(1000, 12)/144, 219.6, 2.2)
}

func TestPredictionsHoldUpAtAnySize(t *testing.T) {
	for _, size := range []Size{paper, {1, 1, 0}, {1000, 100, 8}} {
		for _, n := range []float64{2, 3, 1000, 1e18} {
			output := size.Output(n)
			near(t, "total", output.Expect(one), 1, 2e-6)
			near(t, "error", output.Mean()-math.Log2(n), 1, 1.01)
			if time := size.Time(n); !(time > 0 && time < 1e9) {
				t.Errorf("%v at n = %v takes time %v", size, n, time)
			}
		}
	}
}

func TestLemmas(t *testing.T) {
	near(t, "epidemic of 2", EpidemicTime(2), 0.5, 0)
	near(t, "epidemic of 4", EpidemicTime(4), 0.75*11/6, 1e-15)
	near(t, "the series takes over smoothly", EpidemicTime(102)*102/101-EpidemicTime(101)*101/100, 1.0/101, 1e-9)
	near(t, "x0 = 1/(1 + 2t)", TimerShares(4, 1)[0], 1.0/3, 1e-7)
	near(t, "Poisson tail", poissonTail(2, 3), 1-5*math.Exp(-2), 1e-12)
	// The independent simulator's means of 10 runs, whose errors are near 0.1.
	for n, want := range map[float64]float64{1e2: 5.5, 1e3: 4.3, 1e4: 3.6, 1e5: 3.0} {
		near(t, "first to count 20", FirstToCount(n, 20), want, 0.4)
	}
}

// The figures are from a separate integration that kept draws of 1 to 4.
func TestTheTimeOfTheSeemingCounterexampleCollapses(t *testing.T) {
	near(t, "one agent's chance", EarlyStopChance(1)*1e8, 5.18, 0.01)
	near(t, "chance at 2 × 10^7", EarlyStopChance(2e7), 0.645, 0.001)
	near(t, "time at 10^9", DrawAndCountTime(1e9), 2.49, 0.01)
	near(t, "time at 10^12", DrawAndCountTime(1e12), 1.475, 0.01)
	near(t, "an epidemic among 2 of 4 waits for one pair in 6", EpidemicTimeAmong(2, 4), 6.0/4, 1e-12)
}
