package check

import (
	"cmp"

	"headcount/internal/human"
)

// bytesEach is the room for a configuration's counts and moves, on average, at
// the limit. Its place in the index takes about 40 bytes more.
const bytesEach = 150

// meter counts the work, to keep it within its limit and to let the caller in.
type meter struct {
	Progress
	limit  int
	pace   func(Progress) error
	unseen int
}

func newMeter(options Options) *meter {
	return &meter{limit: cmp.Or(options.Limit, UsualLimit), pace: options.Pace}
}

// spend notes some work, in units of about one move followed.
func (m *meter) spend(work int) error {
	const between = 1 << 14
	m.unseen += work
	if m.unseen < between || m.pace == nil {
		return nil
	}
	m.unseen = 0
	return m.pace(m.Progress)
}

// limitError ends an exploration that has outgrown a limit.
type limitError struct{ limit string }

func (e *limitError) Error() string { return "it came to the limit of " + e.limit }

// allows refuses to go on with a graph that holds so many bytes.
func (m *meter) allows(bytes int) error {
	const leastRoom = 1_000_000
	room := max(bytesEach*m.limit, leastRoom)
	switch {
	case m.Configurations > m.limit:
		return &limitError{human.Counted(m.limit, "configuration")}
	case bytes > room || bytes/4 > mostWords:
		return &limitError{human.Count(min(room, 4*mostWords)/1_000_000) + " MB of configurations and moves"}
	}
	return nil
}

// mostWords keeps a place in a graph within 32 bits.
const mostWords = 3_000_000_000
