package signal_test

import (
	"math"
	"strings"
	"testing"

	"headcount/engine"
	"headcount/internal/machine"
	"headcount/protocol/internal/signal"
)

func signalled(t *testing.T, d *machine.Definition, threshold float64, n int, seed uint64) *engine.Run {
	t.Helper()
	config := machine.Config{Values: map[string]float64{"threshold": threshold}}
	run, err := engine.Start(engine.Spec{Protocol: d, Config: config, N: n, Seed: seed, Skip: true})
	if err != nil || run.Finish(t.Context()) != nil {
		t.Fatal(err)
	}
	return run
}

func TestCountingToAConstantTakesAtMostHalfOfIt(t *testing.T) {
	for _, n := range []int{2, 3, 10, 500} {
		for _, threshold := range []float64{1, 2, 7, 200} {
			if run := signalled(t, signal.UniformDefinition, threshold, n, 1); run.Time() > threshold/2 {
				t.Errorf("counting to %v: %s", threshold, run.Closing())
			}
		}
	}
}

func TestALeaderWithThresholdOneTakesTimeOneAndSaysSo(t *testing.T) {
	// The time is close to exponential with mean 1, so a mean has a standard error of 1/√runs.
	const runs = 400
	for _, n := range []int{10, 1000} {
		mean := 0.0
		for seed := range uint64(runs) {
			mean += signalled(t, signal.LeaderDefinition, 1, n, seed).Time() / runs
		}
		if math.Abs(mean-1) > 4/math.Sqrt(runs) {
			t.Errorf("at n = %d the mean time is %v", n, mean)
		}
	}
	for threshold, grows := range map[float64]bool{1: false, 2: true} {
		if closing := signalled(t, signal.LeaderDefinition, threshold, 10, 1).Closing(); strings.Contains(closing, "grows") != grows {
			t.Errorf("at threshold %v: %s", threshold, closing)
		}
	}
}
