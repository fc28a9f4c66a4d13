package engine

import (
	"context"
	"fmt"

	"headcount/engine/internal/kernel"
	"headcount/internal/human"
	"headcount/protocol"
)

// Run is one run of a protocol.
type Run struct {
	spec       Spec
	population *kernel.Population
}

// Start lays out a run's first configuration.
func Start(spec Spec) (*Run, error) {
	machine, err := spec.machine()
	if err != nil {
		return nil, err
	}
	population, err := kernel.New(machine, kernel.Options{N: spec.N, Seed: spec.Seed, Skip: spec.Skip, Limit: spec.limit()})
	if err != nil {
		return nil, err
	}
	return &Run{spec: spec, population: population}, nil
}

// Work goes on for about the cost of so many stepped interactions.
func (r *Run) Work(amount int64) {
	p := r.population
	for enough := p.Work + amount; p.Work < enough && !r.Over(); {
		if p.Jump > 0 {
			p.TakeJump()
		} else {
			p.Advance(kernel.NoLimit, enough-p.Work)
		}
	}
}

// Finish runs to the end, and returns the run's error or the context's.
func (r *Run) Finish(ctx context.Context) error {
	for !r.Over() {
		if err := ctx.Err(); err != nil {
			return err
		}
		r.Work(1 << 16)
	}
	return r.Err()
}

// Over reports whether the run has ended.
func (r *Run) Over() bool { return r.population.Ending != kernel.Running }

// Err is the fault in a user's rules that ended the run, if one did.
func (r *Run) Err() error { return r.population.Err }

// Interactions counts the interactions so far, skipped ones included.
func (r *Run) Interactions() int64 { return r.population.Now }

// Time is the parallel time so far: interactions / n.
func (r *Run) Time() float64 { return r.population.Time() }

// About is the protocol's description of itself.
func (r *Run) About() protocol.About { return r.population.Machine.About() }

// Status describes this moment.
func (r *Run) Status() protocol.Status {
	status := r.population.Machine.Status(r.population.Tally())
	if r.spec.MaxTime != 0 {
		status.Progress = max(status.Progress, r.Time()/r.spec.MaxTime)
	}
	if r.Over() {
		status.Progress = 1
	}
	return status
}

// outcomeNames are the fields between a result's settings and its protocol's own.
var outcomeNames = []string{"converged", "ended", "interactions", "time"}

// Result is the settings and what came of them.
func (r *Run) Result() Result {
	p := r.population
	converged := p.Ending == kernel.Converged || p.Ending == kernel.Signalled
	var fields []protocol.Field
	for i, value := range []any{converged, string(p.Ending), p.Now, p.Time()} {
		fields = append(fields, protocol.Field{Name: outcomeNames[i], Value: value})
	}
	return append(r.spec.Settings(), NewResult(append(fields, p.Machine.Result(p.Tally())...)...)...)
}

// Closing says in one sentence how the run ended.
func (r *Run) Closing() string {
	p := r.population
	switch p.Ending {
	case kernel.Running:
		return ""
	case kernel.Failed:
		return "The run stopped: " + p.Err.Error() + "."
	case kernel.OutOfTime:
		if r.spec.MaxTime == 0 {
			return "The run was cut off at 2^62 interactions, the most that are counted."
		}
		return fmt.Sprintf("The run reached its max-time of %s before it had converged.", human.Number(r.spec.MaxTime))
	case kernel.Stuck:
		return fmt.Sprintf("The run is stuck at time %s: it has not finished, and no meeting can take it any further.", human.Number(p.Time()))
	}
	return p.Machine.Closing(p.Tally())
}

// TrackPeaks starts noting the greatest value of each whole-number field. The
// map fills as the run goes. A timer is seen only when it has stopped.
func (r *Run) TrackPeaks() map[string]int32 {
	p := r.population
	peaks := map[string]int32{}
	p.OnClass = func(class protocol.Class) {
		for _, field := range p.Machine.Fields(protocol.Agent{Class: class}) {
			if value, whole := field.Value.(int32); whole {
				peaks[field.Name] = max(peaks[field.Name], value)
			}
		}
	}
	return peaks
}
