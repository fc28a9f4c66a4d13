package kernel

import "headcount/protocol"

// Snapshot is a moment of a run, from which it goes on exactly as it did.
type Snapshot struct {
	clock
	// Bytes is about how much memory the snapshot holds.
	Bytes int

	machine protocol.Machine
	agents  []word
	classes classes
	sparse  *sparse
}

// Save overwrites a snapshot with this moment, reusing its memory.
func (p *Population) Save(s *Snapshot) {
	const bytesPerClass = 32
	s.machine, s.Bytes = p.Machine.Clone()
	s.clock, s.classes, s.sparse = p.clock, p.classes.clone(), p.sparse.clone()
	s.agents = append(s.agents[:0], p.agents...)
	s.Bytes += 8*p.N + bytesPerClass*len(p.classes.counts)
	if p.sparse != nil {
		s.Bytes += 4*p.N + 24*len(p.sparse.links)
	}
}

// Restore returns to a moment of this run.
func (p *Population) Restore(s *Snapshot) {
	p.Machine, _ = s.machine.Clone()
	p.clock, p.classes, p.sparse = s.clock, s.classes.clone(), s.sparse.clone()
	copy(p.agents, s.agents)
	p.witness, p.witnessed, p.drawBegun = [2]protocol.Class{}, false, false
	p.memo.reset(p.memo.side)
}
