package size_test

import (
	"testing"

	"headcount/protocol/internal/size"
)

func TestARunThatTerminatesEarlyHasNotConverged(t *testing.T) {
	for seed, want := range map[uint64][3]string{209: {"false", "early", "true"}, 1: {"true", "converged", "false"}} {
		result := finished(t, size.LeaderDefinition, nil, 2, seed, true).Result()
		if got := [3]string{result.Get("converged").Text(), result.Get("ended").Text(), result.Get("early").Text()}; got != want {
			t.Errorf("seed %d gives %s", seed, result.JSON())
		}
	}
}
