// Package kernel simulates a population of any protocol, fast.
//
// An agent is one word: the number of its class, and how many more meetings
// its timer can count before it matters. The protocol's plain transition is
// the only transition logic. The kernel runs it once for each pair of classes,
// remembers the outcome (memo.go), and replays it from a table (stride.go).
// Where it is certain that meetings only move timers (jump.go) or do nothing
// (sparse.go), it draws their joint effect without going through them.
//
// A run does not depend on the memo, on class numbers or on how calls cut it up.
package kernel

import (
	"math"

	"headcount/engine/internal/random"
	"headcount/protocol"
)

// Ending says why a run is over.
type Ending string

// The endings.
const (
	Running   Ending = ""
	Converged Ending = "converged"
	Signalled Ending = "signal"
	Stuck     Ending = "stuck"
	OutOfTime Ending = "max-time"
	Failed    Ending = "error"
)

// NoLimit is a number of interactions that no run reaches.
const NoLimit = math.MaxInt64 / 2

// Options are a run's settings.
type Options struct {
	N    int
	Seed uint64
	Skip bool
	// Limit is the number of interactions at which the run is cut off.
	Limit int64
}

// Population is a run in progress.
type Population struct {
	Options
	clock
	Machine protocol.Machine
	// OnClass, if set, sees each class as it gains its first agent.
	OnClass func(protocol.Class)

	agents  []word
	classes classes
	sparse  *sparse

	pairs random.Pairs
	ahead lookahead
	memo  memo
	env   protocol.Env
	draws recorder
	// witness is a pair last seen to be able to change something, and witnessed is
	// set until class numbers are given out again.
	witness   [2]protocol.Class
	witnessed bool

	// These serve the jump that is due.
	draw      random.Degrees
	drawBegun bool
	degrees   []uint32
	masks     []uint32
}

// clock is the part of a run's state that has a fixed size.
type clock struct {
	// Now counts interactions, skipped ones included.
	Now int64
	// Work counts the effort spent, in stepped interactions or their like.
	Work int64
	// Changes counts the meetings that moved more than a timer, and LastChange
	// is the value of Now after the latest.
	Changes, LastChange int64
	// Jump is the length of the jump that is due, or 0.
	Jump int64
	// Reached is the furthest milestone of any agent so far.
	Reached protocol.Milestone
	Ending  Ending
	Err     error

	schedule, coins, skips random.Stream
	nextReview             int64
	changesAtReview        int64
	changesAtRefusal       int64 // Changes when skipping was last found not to pay
	visited                int
	signalled              bool
}

// word is an agent: its class above, and below it the meetings that it has
// left before its alarm. Classes without a timer count down from Never.
type word uint64

// overdue is set in a word that has counted down past 0.
const overdue word = 1 << 31

func (w word) class() protocol.Class { return protocol.Class(w >> 32) }
func (w word) left() uint32          { return uint32(w) }

// New lays out the first configuration.
func New(machine protocol.Machine, options Options) (*Population, error) {
	cohorts, err := machine.Start(options.N)
	if err != nil {
		return nil, err
	}
	p := &Population{
		Options: options, Machine: machine,
		agents: make([]word, 0, options.N), pairs: random.NewPairs(options.N),
	}
	p.schedule, p.coins, p.skips = Streams(options.Seed)
	p.nextReview, p.changesAtRefusal = p.window(), -1
	p.memo.mostBranches = max(1<<15, options.N/2)
	p.memo.reset(smallestMemo)
	for _, cohort := range cohorts {
		p.admit(cohort.Agent.Class, int32(cohort.Count))
		agent := p.pack(cohort.Agent)
		for range cohort.Count {
			p.agents = append(p.agents, agent)
		}
	}
	p.judge(true)
	p.settle()
	return p, nil
}

// Streams returns a seed's streams: for pairs, for agents' coins and for skips.
func Streams(seed uint64) (schedule, coins, skips random.Stream) {
	return random.New(seed, 0), random.New(seed, 1), random.New(seed, 2)
}

// pack needs the agent's class to have been admitted.
func (p *Population) pack(agent protocol.Agent) word {
	left := int32(protocol.Never)
	if alarm := p.classes.traits[agent.Class].Alarm; alarm != 0 {
		left = max(alarm-1-agent.Timer, 0)
	}
	return word(agent.Class)<<32 | word(left)
}

func (p *Population) unpack(w word) protocol.Agent {
	if alarm := p.classes.traits[w.class()].Alarm; alarm != 0 {
		return protocol.Agent{Class: w.class(), Timer: alarm - 1 - int32(w.left())}
	}
	return protocol.Agent{Class: w.class()}
}

// Agent returns the state of agent i. Its class number lasts until the run moves.
func (p *Population) Agent(i int) protocol.Agent { return p.unpack(p.agents[i]) }

// Time is the parallel time.
func (p *Population) Time() float64 { return float64(p.Now) / float64(p.N) }

// Tally counts the population. It is valid until the run moves.
func (p *Population) Tally() protocol.Tally {
	return protocol.Tally{N: p.N, Time: p.Time(), Present: p.classes.present, Counts: p.classes.counts, HighestTimer: p.highestTimer}
}

func (p *Population) highestTimer() (highest int32) {
	for _, w := range p.agents {
		highest = max(highest, p.unpack(w).Timer)
	}
	return highest
}
