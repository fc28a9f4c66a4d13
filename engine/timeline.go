package engine

import (
	"headcount/engine/internal/kernel"
	"headcount/protocol"
)

// Timeline is a run that is watched: it keeps chart series, milestones and
// checkpoints as it goes, in bounded memory, and can return to any moment.
type Timeline struct {
	run         *Run
	checkpoints checkpoints
	series      series
	marks       []Mark
	frontier    int64
}

// Mark is the moment at which some agent first came to a milestone.
type Mark struct {
	At int64
	protocol.Milestone
}

// Meeting is one interaction, told by the code that ran it.
type Meeting struct {
	Receiver, Sender int
	// Before and After hold the receiver's fields, then the sender's.
	Before, After [2][]protocol.Field
	Notes         []protocol.Note
}

// Watch starts a run on a timeline.
func Watch(spec Spec) (*Timeline, error) {
	run, err := Start(spec)
	if err != nil {
		return nil, err
	}
	t := &Timeline{run: run, checkpoints: newCheckpoints(spec.N), frontier: -1}
	t.record()
	return t, nil
}

// Run is for observing. Move it only through the timeline.
func (t *Timeline) Run() *Run { return t.run }

// record notes what is new about this moment, if the run has not been here before.
func (t *Timeline) record() {
	p := t.run.population
	if p.Now <= t.frontier {
		return
	}
	t.frontier = p.Now
	if len(t.marks) == 0 || t.marks[len(t.marks)-1].Milestone != p.Reached {
		t.marks = append(t.marks, Mark{p.Now, p.Reached})
	}
	t.series.offer(p)
	t.checkpoints.offer(p)
}

// Advance goes towards interaction until, for about the cost of so many stepped
// interactions. It returns early at a milestone and after a jump. A jump may
// take several calls, and is then taken whole, even if it passes until.
func (t *Timeline) Advance(until, work int64) {
	if p := t.run.population; p.Jump == 0 {
		p.Advance(min(until, t.series.due), work)
	} else if p.PrepareJump(work) {
		p.TakeJump()
	}
	t.record()
}

// GoTo works towards a moment, earlier or later, and reports whether it is
// there. The moments inside a jump were never drawn; it stops before the jump.
func (t *Timeline) GoTo(moment, work int64) (arrived bool) {
	p := t.run.population
	if nearest := t.checkpoints.before(moment); moment < p.Now || nearest.Now > p.Now {
		p.Restore(nearest)
	}
	there := func() bool { return t.run.Over() || p.Now == moment || p.Now+p.Jump > moment }
	for enough := p.Work + work; p.Work < enough && !there(); {
		before := p.Now
		if t.Advance(moment, enough-p.Work); p.Now == before {
			break // the work went into a jump
		}
	}
	return there()
}

// Step takes the smallest step there is: a meeting, a jump, or a meeting with
// the empty ones before it. It returns how many interactions were skipped.
func (t *Timeline) Step() (meeting *Meeting, skipped int64) {
	p := t.run.population
	start := p.Now
	if p.Jump > 0 {
		t.Advance(kernel.NoLimit, kernel.NoLimit)
		return nil, p.Now - start
	}
	for !t.run.Over() && p.Now < p.EmptyUntil() {
		t.Advance(p.EmptyUntil(), 1)
	}
	if skipped = p.Now - start; !t.run.Over() {
		meeting = (*Meeting)(p.Step())
		t.record()
	}
	return meeting, skipped
}

// Coast passes over some of the meetings ahead that only move timers, but none
// of agent's, so that a search by Step need not explain each. −1 is no agent.
func (t *Timeline) Coast(agent int) {
	p := t.run.population
	p.Coast(t.series.due-p.Now, agent)
	t.record()
}

// Frontier is the furthest interaction that the run has reached.
func (t *Timeline) Frontier() int64 { return t.frontier }

// Marks lists the milestones up to the frontier. The first is the start.
func (t *Timeline) Marks() []Mark { return t.marks }

// Reached is the furthest milestone at this moment.
func (t *Timeline) Reached() protocol.Milestone { return t.run.population.Reached }

// LastChange is the latest interaction that moved more than a timer.
func (t *Timeline) LastChange() int64 { return t.run.population.LastChange }

// Work is the effort that it takes to get to this moment, in stepped interactions.
func (t *Timeline) Work() int64 { return t.run.population.Work }

// Samples returns the chart series up to and including this moment.
func (t *Timeline) Samples() []Sample { return t.series.upTo(t.run.population) }

// Fields returns the state of an agent.
func (t *Timeline) Fields(agent int) []protocol.Field {
	p := t.run.population
	return p.Machine.Fields(p.Agent(agent))
}

// Paint writes one byte per agent: the code that it is given for the agent's
// look under a colouring. It returns how many agents got each byte.
func (t *Timeline) Paint(dots []byte, colouring int, code func(protocol.Look) byte) [256]int {
	p := t.run.population
	bands := 1
	if t.run.About().Colourings[colouring].ByTimer {
		bands = protocol.RampLevels
	}
	return p.Paint(dots, bands, func(agent protocol.Agent) byte { return code(p.Machine.Look(colouring, agent)) })
}
