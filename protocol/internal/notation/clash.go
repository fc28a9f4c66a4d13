package notation

import "slices"

// clashBudget bounds the instructions spent looking for a clash before a run.
const clashBudget = 3_000_000

// findClash tries each rule on some pairs that it matches, to report a clash
// before the run starts. Whether guards can overlap is undecidable in general,
// so a clash that this misses stops the run when such a pair first meets.
func (p *Program) findClash() *Error {
	budget := clashBudget
	for _, r := range p.rules {
		senders, receivers := p.examples(r.left[0]), p.examples(r.left[1])
		for _, sender := range senders {
			for _, receiver := range receivers {
				cost, needsN := p.rivalry(sender.Family, receiver.Family)
				if budget -= cost + 1; budget < 0 {
					return nil
				}
				if needsN {
					continue
				}
				if _, fault, clash := p.outcomes(nil, sender, receiver); clash {
					return fault
				}
			}
		}
	}
	return nil
}

// rivalry is the cost of trying all rules for a pair of families, and whether
// any of them needs log2n, which is not known yet.
func (p *Program) rivalry(sender, receiver int32) (cost int, needsN bool) {
	for _, rules := range p.candidates(sender, receiver) {
		for _, r := range rules {
			cost, needsN = cost+len(r.text), needsN || r.usesLog2n
		}
	}
	return cost, needsN
}

// examples returns some states that a pattern might match.
func (p *Program) examples(pattern term) []State {
	if pattern.family == anyFamily {
		states := make([]State, min(len(p.Families), 16))
		for family := range states {
			states[family].Family = int32(family)
		}
		return states
	}
	var states []State
	for value := range int64(4) {
		s := scope{}
		for slot := range s.values {
			s.values[slot] = value
		}
		state := State{Family: pattern.family}
		for i, index := range pattern.indices {
			if state.Indices[i] = value; index != nil {
				state.Indices[i] = s.evaluate(index)
			}
		}
		states = append(states, state)
	}
	return slices.Compact(states)
}
