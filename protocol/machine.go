package protocol

// Machine is a protocol with its states numbered as they turn up, so that an
// engine can run and observe any protocol without knowing its agent type.
// One machine serves one run, and only this package can make one.
type Machine interface {
	About() About
	// Start returns the first configuration of n agents.
	Start(n int) ([]Cohort, error)
	// Meet runs the plain transition.
	Meet(receiver, sender Agent, env *Env) (Agent, Agent)
	// Activity is 0 if a meeting of these classes, short of any alarm, is certain
	// to move nothing but timers. It is p if the meeting starts by drawing Chance(p)
	// and moves no more than that when it fails. Otherwise it is 1.
	Activity(receiver, sender Class) float64
	Traits(Class) Traits
	// Visit records that an agent is in this class, given how many states the
	// run had visited, and returns the new total or the limit that it breaks.
	Visit(class Class, visited int) (int, error)
	// Retain frees the numbers of all classes that are not wanted.
	Retain(wanted func(Class) bool)
	// Clone copies the numbering, and tells how many bytes the copy holds.
	Clone() (Machine, int)

	Fields(Agent) []Field
	Look(colouring int, agent Agent) Look

	// Converged is asked only when every class present is Settled.
	Converged(Tally) bool
	// Signalled shows the machine the population at its first signal.
	Signalled(Tally)
	Status(Tally) Status
	Readings(Tally) []Reading
	Result(Tally) []Field
	// Closing sums up a run that came to its own end.
	Closing(Tally) string

	sealed()
}

// Class numbers a state, leaving out the value of a running timer.
type Class uint32

// Agent is a whole state.
type Agent struct {
	Class Class
	Timer int32
}

// Cohort is some agents that start alike.
type Cohort struct {
	Agent Agent
	Count int
}

// Traits is what an engine needs to know of a class.
type Traits struct {
	// Alarm is the value at which a running timer next matters; 0 if none runs.
	Alarm     int32
	Milestone Milestone
	Settled   bool
	// Signals is set for a terminated state, and Stops if that ends the run.
	Signals, Stops bool
	// SilenceConverges is set if a run in which nothing can change has
	// converged. Otherwise it is stuck.
	SilenceConverges bool
}

// Tally counts a population by class.
type Tally struct {
	N       int
	Time    float64
	Present []Class
	// Counts is indexed by class.
	Counts []int32
	// HighestTimer looks at every agent for the highest running timer.
	HighestTimer func() int32
}
