package theory_test

import (
	"math"
	"os"
	"testing"

	"headcount/engine"
	"headcount/engine/theory"
	"headcount/protocol"
)

// A run's time has a deviation of about 20, from that of the largest draw. So
// the mean of 150 has an error of 1.6; four of those, and 4 for the approximation.
func TestDrawAndCountTimeMatchesRuns(t *testing.T) {
	rules, err := os.ReadFile("../../assets/rules/beat-the-theorem.rules")
	if err != nil {
		t.Fatal(err)
	}
	for _, n := range []int{100, 1000} {
		sweep := engine.Sweep{Specs: []engine.Spec{{Protocol: protocol.Find("rules"), Config: protocol.Config{Rules: string(rules)}, N: n, Seed: 1}}, Runs: 150}
		mean := 0.0
		err := sweep.Run(t.Context(), engine.Shard{Index: 1, Of: 1}, 1, func(result engine.Result) error {
			time, _ := result.Get("time").Number()
			mean += time / float64(sweep.Runs)
			return nil
		})
		if want := theory.DrawAndCountTime(float64(n)); err != nil || math.Abs(mean-want) > 4*1.6+4 {
			t.Errorf("n = %d: runs take %v, not %v; %v", n, mean, want, err)
		}
	}
}
