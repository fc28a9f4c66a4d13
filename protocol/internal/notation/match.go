package notation

import "headcount/internal/human"

// Outcome is one thing that a meeting may lead to.
type Outcome struct {
	Sender, Receiver State
	Probability      float64
	rule             *rule
}

// Rule returns the line and text of the rule behind the outcome.
func (o Outcome) Rule() (line int, text string) { return o.rule.line, o.rule.text }

func (p *Program) add(r *rule) {
	p.rules = append(p.rules, r)
	first, second := r.left[0].family, r.left[1].family
	p.byFamilies[[2]int32{first, second}] = append(p.byFamilies[[2]int32{first, second}], r)
	if r.eitherOrder && first != second {
		p.byFamilies[[2]int32{second, first}] = append(p.byFamilies[[2]int32{second, first}], r)
	}
}

// candidates are the lists that hold every rule that might match such a pair.
func (p *Program) candidates(sender, receiver int32) [4][]*rule {
	return [4][]*rule{
		p.byFamilies[[2]int32{sender, receiver}], p.byFamilies[[2]int32{sender, anyFamily}],
		p.byFamilies[[2]int32{anyFamily, receiver}], p.byFamilies[[2]int32{anyFamily, anyFamily}],
	}
}

// Outcomes appends what the rules that match a pair would make of it. What
// their probabilities leave over does nothing. Its error is an *Error.
func (p *Program) Outcomes(outcomes []Outcome, sender, receiver State) ([]Outcome, error) {
	outcomes, fault, _ := p.outcomes(outcomes, sender, receiver)
	if fault != nil {
		return nil, fault
	}
	return outcomes, nil
}

func (p *Program) outcomes(outcomes []Outcome, sender, receiver State) (_ []Outcome, fault *Error, clash bool) {
	total := 0.0
	for _, rules := range p.candidates(sender.Family, receiver.Family) {
		for _, r := range rules {
			if !r.mightMatch(&sender, &receiver) {
				continue
			}
			o, matched, fault := r.try(sender, receiver)
			if fault != nil {
				return nil, fault, false
			}
			if !matched || repeats(outcomes, o) {
				continue
			}
			if total += o.Probability; total > 1+1e-9 {
				return nil, p.clash(outcomes[len(outcomes)-1].rule, r, sender, receiver, total), true
			}
			outcomes = append(outcomes, o)
		}
	}
	return outcomes, nil, false
}

// repeats spots a rule met twice, as "A + _" is by two As, and a certain rule
// that only says again what another does.
func repeats(outcomes []Outcome, o Outcome) bool {
	for _, earlier := range outcomes {
		same := earlier.Sender == o.Sender && earlier.Receiver == o.Receiver
		if earlier.rule == o.rule || same && earlier.Probability == 1 && o.Probability == 1 {
			return true
		}
	}
	return false
}

func (p *Program) clash(first, second *rule, sender, receiver State, total float64) *Error {
	if first.line > second.line {
		first, second = second, first
	}
	return second.errorf("this rule clashes with the one on line %d: both match %s, %s, and the probabilities add up to %s",
		first.line, p.Name(sender), p.Name(receiver), human.Number(total))
}

// mightMatch is a quick look at first indices, for a long table of rules like x[17], x[3] -> ….
func (r *rule) mightMatch(sender, receiver *State) bool {
	first, second := &r.left[0], &r.left[1]
	return first.admits(sender) && second.admits(receiver) || r.eitherOrder && first.admits(receiver) && second.admits(sender)
}

func (t *term) admits(state *State) bool { return !t.numbered || t.number == state.Indices[0] }

// try applies a rule as written or, failing that and given a plus, reversed.
func (r *rule) try(sender, receiver State) (o Outcome, matched bool, fault *Error) {
	o = Outcome{Probability: r.probability, rule: r}
	s := scope{log2n: sender.Log2n}
	if s.matches(r.left[:], []State{sender, receiver}) && s.holds(r.guard) {
		o.Sender, o.Receiver = s.become(r.right[0], sender), s.become(r.right[1], receiver)
		return o, true, s.fault
	}
	if r.eitherOrder && s.matches(r.left[:], []State{receiver, sender}) && s.holds(r.guard) {
		o.Receiver, o.Sender = s.become(r.right[0], receiver), s.become(r.right[1], sender)
		return o, true, s.fault
	}
	return o, false, s.fault
}

func (s *scope) become(t term, was State) State {
	if t.family == anyFamily {
		return was
	}
	return s.build(t)
}

// matches binds the variables that stand alone, then checks every index.
func (s *scope) matches(patterns []term, states []State) bool {
	for i, pattern := range patterns {
		if pattern.family != anyFamily && pattern.family != states[i].Family {
			return false
		}
		for j, index := range pattern.indices {
			if slot, bare := index.bareVariable(); bare {
				s.values[slot] = states[i].Indices[j]
			}
		}
	}
	for i, pattern := range patterns {
		for j, index := range pattern.indices {
			if index != nil && s.evaluate(index) != states[i].Indices[j] {
				return false
			}
		}
	}
	return true
}

// HasStop reports whether the program names a state that ends the run.
func (p *Program) HasStop() bool { return len(p.stops) > 0 }

// Stops reports whether an agent in this state ends the run. Its error is an *Error.
func (p *Program) Stops(state State) (bool, error) {
	for _, stop := range p.stops {
		s := scope{log2n: state.Log2n}
		matched := s.matches([]term{stop.pattern}, []State{state}) && s.holds(stop.guard)
		if s.fault != nil {
			return false, s.fault
		}
		if matched {
			return true, nil
		}
	}
	return false, nil
}
