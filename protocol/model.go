package protocol

// model is a protocol with its constants filled in, over agents of type S.
// Only start, interact, fields, colourings and the four observers are required.
type model[S comparable] struct {
	// start lays out the first configuration. It is the only way in for n: a
	// nonuniform protocol writes what it is told into its agents here.
	start    func(n int) ([]group[S], error)
	interact func(receiver, sender *S, env *Env)

	// timer and alarm declare a timer, which lets the engine skip the stretches
	// in which only timers move. alarm is the value at which the timer next
	// matters, or 0 in a state that does not count. Short of the alarm, interact
	// must add one to the timer or leave it at 0, and act alike at all its values.
	timer func(*S) *int32
	alarm func(S) int32

	// A run converges when every state present is settled and converged agrees.
	// It may look at which states are present but not at their counts. Without
	// settled, a run converges once no meeting can change anything.
	settled   func(S) bool
	converged func(census[S]) bool
	// signals picks out terminated states. The census at the first is kept.
	signals      func(S) bool
	stopAtSignal bool
	milestone    func(S) Milestone
	// limitStates bounds the distinct states that a run may visit.
	limitStates bool

	about      About
	fields     func(S) []Field
	colourings []colouring[S]

	status   func(census[S]) Status
	readings func(census[S]) []Reading
	result   func(census[S]) []Field
	closing  func(census[S]) string
}

// Never is the alarm of a timer that counts on but no longer matters.
const Never = 1<<31 - 1

// group is all the agents in one state. A running timer reads 0 here.
type group[S any] struct {
	state S
	count int
}

// census is the observer's view of a population.
type census[S any] struct {
	n        int
	time     float64
	groups   []group[S]
	atSignal *census[S]
	// highestTimer looks at every agent for the highest running timer.
	highestTimer func() int32
}

func (c census[S]) count(matches func(S) bool) int {
	total := 0
	for _, g := range c.groups {
		if matches(g.state) {
			total += g.count
		}
	}
	return total
}

func (c census[S]) share(matches func(S) bool) float64 {
	return float64(c.count(matches)) / float64(c.n)
}

// span returns the least and greatest value in the population.
func (c census[S]) span(value func(S) int32) (least, greatest int32) {
	least, greatest = value(c.groups[0].state), value(c.groups[0].state)
	for _, g := range c.groups[1:] {
		least, greatest = min(least, value(g.state)), max(greatest, value(g.state))
	}
	return least, greatest
}

func (c census[S]) agreeOn(value func(S) int32) bool {
	least, greatest := c.span(value)
	return least == greatest
}

// everyone starts all agents in one state.
func everyone[S any](state S) func(int) ([]group[S], error) {
	return func(n int) ([]group[S], error) { return []group[S]{{state, n}}, nil }
}

// withLeader starts one agent, the first, apart from the rest.
func withLeader[S any](leader, follower S) func(int) ([]group[S], error) {
	return func(n int) ([]group[S], error) { return []group[S]{{leader, 1}, {follower, n - 1}}, nil }
}

// recolour changes the look of an inherited colouring.
func (m *model[S]) recolour(name string, look func(S) Look) {
	for i := range m.colourings {
		if m.colourings[i].Name == name {
			m.colourings[i].look = look
		}
	}
}
