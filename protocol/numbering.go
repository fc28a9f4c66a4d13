package protocol

import (
	"maps"
	"slices"
	"unsafe"

	"headcount/protocol/internal/notation"
)

// numbering is the Machine of a model.
type numbering[S comparable] struct {
	*model[S]
	classes  []classKey[S]
	numbers  map[classKey[S]]Class
	free     []Class // descending, so that low numbers go out first
	atSignal *census[S]
	// visits ranks states by when the run first came to them. A replay comes to
	// them in the same order, so clones share it.
	visits map[S]int

	// These live here so that pointers to them do not allocate.
	receiver, sender S
	probe            drawDetector
	probeEnv         Env
	groups           []group[S]
}

type classKey[S comparable] struct {
	state S
	alarm int32
}

func (m model[S]) machine() (Machine, error) {
	for _, c := range m.colourings {
		m.about.Colourings = append(m.about.Colourings, c.Colouring)
	}
	m.about.Signals = m.signals != nil
	return &numbering[S]{model: &m, numbers: map[classKey[S]]Class{}, visits: map[S]int{}}, nil
}

func (m *numbering[S]) sealed() {}

func (m *numbering[S]) About() About { return m.about }

// split takes a running timer out of a state, which it overwrites.
func (m *numbering[S]) split(state *S) (key classKey[S], timer int32) {
	if m.timer != nil {
		at := m.timer(state)
		timer = *at
		if key.alarm = m.alarm(*state); key.alarm != 0 {
			*at = 0
		}
	}
	key.state = *state
	return key, timer
}

func (m *numbering[S]) join(agent Agent, state *S) {
	key := &m.classes[agent.Class]
	*state = key.state
	if key.alarm != 0 {
		*m.timer(state) = agent.Timer
	}
}

// number turns a state into an agent. Most meetings leave the class as it was.
func (m *numbering[S]) number(state *S, was Class) Agent {
	key, timer := m.split(state)
	if int(was) < len(m.classes) && m.classes[was] == key {
		return Agent{was, timer}
	}
	class, known := m.numbers[key]
	if !known {
		if last := len(m.free) - 1; last >= 0 {
			class, m.free = m.free[last], m.free[:last]
			m.classes[class] = key
		} else {
			class, m.classes = Class(len(m.classes)), append(m.classes, key)
		}
		m.numbers[key] = class
	}
	return Agent{class, timer}
}

func (m *numbering[S]) Start(n int) ([]Cohort, error) {
	groups, err := m.start(n)
	var cohorts []Cohort
	for _, g := range groups {
		if g.count > 0 {
			cohorts = append(cohorts, Cohort{m.number(&g.state, 0), g.count})
		}
	}
	return cohorts, err
}

func (m *numbering[S]) Meet(receiver, sender Agent, env *Env) (Agent, Agent) {
	m.join(receiver, &m.receiver)
	m.join(sender, &m.sender)
	m.interact(&m.receiver, &m.sender, env)
	return m.number(&m.receiver, receiver.Class), m.number(&m.sender, sender.Class)
}

// drawDetector stands in for random bits, to learn how they are used. Every chance fails.
type drawDetector struct {
	draws  int
	chance float64 // of the latest draw; 1 for a geometric variable
}

func (d *drawDetector) Geometric() int32      { d.Chance(1); return 1 }
func (d *drawDetector) Chance(p float64) bool { d.draws, d.chance = d.draws+1, p; return false }

func (m *numbering[S]) Activity(receiver, sender Class) float64 {
	m.probe, m.probeEnv = drawDetector{}, Env{Bits: &m.probe}
	m.join(m.wellBeforeAlarm(receiver), &m.receiver)
	m.join(m.wellBeforeAlarm(sender), &m.sender)
	m.interact(&m.receiver, &m.sender, &m.probeEnv)
	if m.probe.draws > 1 || m.probeEnv.Err != nil || !m.onlyTicked(&m.receiver, receiver) || !m.onlyTicked(&m.sender, sender) {
		return 1
	}
	return m.probe.chance
}

// wellBeforeAlarm is the last agent of a class that can tick without ringing.
func (m *numbering[S]) wellBeforeAlarm(class Class) Agent {
	return Agent{class, max(m.classes[class].alarm-2, 0)}
}

func (m *numbering[S]) onlyTicked(state *S, was Class) bool {
	key, timer := m.split(state)
	return key == m.classes[was] && (key.alarm == 0 || timer == key.alarm-1)
}

func (m *numbering[S]) Traits(class Class) Traits {
	key := m.classes[class]
	traits := Traits{Alarm: key.alarm, SilenceConverges: m.settled == nil}
	traits.Settled = m.settled != nil && m.settled(key.state)
	traits.Signals = m.signals != nil && m.signals(key.state)
	traits.Stops = traits.Signals && m.stopAtSignal
	if m.milestone != nil {
		traits.Milestone = m.milestone(key.state)
	}
	return traits
}

func (m *numbering[S]) Visit(class Class, visited int) (int, error) {
	if !m.limitStates {
		return visited, nil
	}
	state := m.classes[class].state
	if rank, seen := m.visits[state]; seen && rank < visited {
		return visited, nil
	}
	if visited == notation.MaxStates {
		return visited, ErrTooManyStates
	}
	m.visits[state] = visited
	return visited + 1, nil
}

func (m *numbering[S]) Retain(wanted func(Class) bool) {
	m.free = m.free[:0]
	clear(m.numbers)
	for class, key := range slices.Backward(m.classes) {
		if wanted(Class(class)) {
			m.numbers[key] = Class(class)
		} else {
			m.free = append(m.free, Class(class))
		}
	}
}

func (m *numbering[S]) Clone() (Machine, int) {
	clone := &numbering[S]{
		model: m.model, atSignal: m.atSignal, visits: m.visits,
		classes: slices.Clone(m.classes), numbers: maps.Clone(m.numbers), free: slices.Clone(m.free),
	}
	// A key is held once in the slice and, with a map's slack, up to thrice in the map.
	return clone, 4 * len(m.classes) * int(unsafe.Sizeof(classKey[S]{})+4)
}

func (m *numbering[S]) Fields(agent Agent) []Field {
	m.join(agent, &m.receiver)
	return m.fields(m.receiver)
}

func (m *numbering[S]) Look(colouring int, agent Agent) Look {
	m.join(agent, &m.receiver)
	return m.colourings[colouring].look(m.receiver)
}

// census is valid until the next call.
func (m *numbering[S]) census(tally Tally) census[S] {
	m.groups = m.groups[:0]
	for _, class := range tally.Present {
		m.groups = append(m.groups, group[S]{m.classes[class].state, int(tally.Counts[class])})
	}
	return census[S]{n: tally.N, time: tally.Time, groups: m.groups, atSignal: m.atSignal, highestTimer: tally.HighestTimer}
}

func (m *numbering[S]) Signalled(tally Tally) {
	kept := m.census(tally)
	kept.groups, kept.highestTimer = slices.Clone(kept.groups), nil
	m.atSignal = &kept
}

func (m *numbering[S]) Converged(t Tally) bool     { return m.converged == nil || m.converged(m.census(t)) }
func (m *numbering[S]) Status(t Tally) Status      { return m.status(m.census(t)) }
func (m *numbering[S]) Readings(t Tally) []Reading { return m.readings(m.census(t)) }
func (m *numbering[S]) Result(t Tally) []Field     { return m.result(m.census(t)) }
func (m *numbering[S]) Closing(t Tally) string     { return m.closing(m.census(t)) }
