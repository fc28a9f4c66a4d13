package engine

import (
	"fmt"
	"math"

	"headcount/internal/human"
	"headcount/internal/machine"
	"headcount/protocol"
)

// Method is how a population is kept. The law of a run is the same either way,
// but a seed gives a different sample of it.
type Method string

// The methods. The default, "", is Agents up to MaxN agents and Counts above.
const (
	// Agents keeps every agent, and serves every protocol.
	Agents Method = "agents"
	// Counts keeps only how many agents are in each state, up to MaxCountedN in all.
	Counts Method = "counts"
)

// MaxCountedN is the largest n for [Counts].
const MaxCountedN = 1_000_000_000_000

const methodName = "method"

func (s Spec) method() Method {
	switch {
	case s.Method != "":
		return s.Method
	case s.N > MaxN:
		return Counts
	}
	return Agents
}

// ByCounts reports whether the run keeps counts, and so has no agents to look at.
func (s Spec) ByCounts() bool { return s.method() == Counts }

// RefusesCounts gives the reason why [Counts] cannot serve a protocol, or nil.
func RefusesCounts(d *protocol.Definition) error {
	reason := machine.CountingOf(d).Refusal
	if reason == "" {
		return nil
	}
	return fmt.Errorf("method counts cannot serve %s: %s; it serves %s", d.Name, reason, machine.ServedByCounts(protocol.All()))
}

// checkSize reports what is wrong with n and the method.
func (s Spec) checkSize() error {
	if s.Method != "" && s.Method != Agents && s.Method != Counts {
		return fmt.Errorf("method must be agents or counts, not %q", s.Method)
	}
	refusal, most, why := RefusesCounts(s.Protocol), MaxCountedN, ""
	switch {
	case refusal != nil && s.Method == Counts:
		return refusal
	case refusal != nil:
		most, why = MaxN, "; more need counts, and "+refusal.Error()
	case s.Method == Agents:
		most, why = MaxN, "; method counts goes up to "+human.Count(MaxCountedN)
	}
	if s.N < MinN {
		why = ""
	}
	if s.N < MinN || s.N > most {
		return fmt.Errorf("n must be from %d to %d, not %d%s", MinN, most, s.N, why)
	}
	return nil
}

// CountsGain guesses how many times quicker the run is by counts than by agents, or
// is 0 if counts cannot serve it. It tries the run's opening, for a few milliseconds.
func (s Spec) CountsGain() float64 {
	// A step of the protocols that counts serve costs more than a unit of work.
	const trial, costOfStep = 1 << 19, 2.5
	s.Method = Counts
	run, err := Start(s)
	if err != nil {
		return 0
	}
	run.Work(trial)
	// Agents pass over idle stretches as quickly as counts do.
	busy := min(float64(run.Interactions()), usualTime(s.N)*float64(s.N))
	return costOfStep * busy / float64(max(run.clock.Work, 1))
}

// usualTime is how long a run is taken to last when its protocol cannot tell.
func usualTime(n int) float64 { return 5 * math.Log(float64(n)) }

// effortByCounts is about the work that a unit of time takes. It is more when states are many.
func (s Spec) effortByCounts() float64 {
	const byTicks, perRootN = 1e5, 500
	n := float64(s.N)
	effort := min(7*n, perRootN*math.Sqrt(n))
	if s.Skip && machine.CountingOf(s.Protocol).OnlyTicks {
		return min(effort, byTicks)
	}
	return effort
}
