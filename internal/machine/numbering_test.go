package machine

import (
	"testing"

	"headcount/internal/meeting"
)

type ticker struct{ time, draw int32 }

// tick counts the receiver's meetings, and has it draw at the third. The sender's 9 then overwrites the draw.
func tick(receiver, _ *ticker, env *meeting.Env) {
	receiver.time++
	if receiver.time == 3 {
		receiver.draw = env.Bits.Geometric()
		meeting.Drew(env, &receiver.draw)
		receiver.draw = 9
	}
}

func newTicker() (Machine, Agent) {
	m := New(Model[ticker]{
		Start: Everyone(ticker{}), Interact: tick,
		Timer: func(a *ticker) *int32 { return &a.time }, Alarm: func(ticker) int32 { return 3 },
		Drawn: func(a *ticker) *int32 { return &a.draw },
	})
	cohorts, _ := m.Start(2)
	return m, cohorts[0].Agent
}

type four struct{}

func (four) Geometric() int32    { return 4 }
func (four) Chance(float64) bool { return false }

func TestARunningTimerIsNoPartOfAClass(t *testing.T) {
	m, start := newTicker()
	ticked, _ := m.Meet(start, start, &meeting.Env{})
	if ticked != (Agent{start.Class, 1}) || StateOf[ticker](m, ticked) != (ticker{time: 1}) {
		t.Errorf("one meeting gives %+v", ticked)
	}
	if activity := m.Activity(start.Class, start.Class); activity != 1 {
		t.Errorf("the sender does not tick, so the pair cannot be skipped, but its activity is %v", activity)
	}
}

func TestAnOwnDrawIsNotedThoughItIsOverwritten(t *testing.T) {
	original, start := newTicker()
	clone, _ := original.Clone()
	for _, m := range []Machine{original, clone} {
		env := meeting.Env{Bits: four{}}
		drew, _ := m.Meet(Agent{start.Class, 2}, start, &env)
		if draws := meeting.DrawsOf(&env); draws != [2]uint8{4, 0} || StateOf[ticker](m, drew).draw != 9 {
			t.Errorf("the draws are %v", draws)
		}
		m.Meet(start, start, &env)
		if draws := meeting.DrawsOf(&env); draws != [2]uint8{} {
			t.Errorf("a meeting with no draw leaves %v", draws)
		}
	}
}

func TestACensusTakesCountsPastInt32(t *testing.T) {
	m, start := newTicker()
	tally := WithWideCounts(Tally{N: 1e12, Present: []Class{start.Class}}, []int64{1e12})
	if share := CensusOf[ticker](m, tally).Share(func(ticker) bool { return true }); share != 1 {
		t.Errorf("all the agents are a share of %v", share)
	}
}
