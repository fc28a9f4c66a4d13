package panel

import (
	"encoding/json"
	"maps"
	"slices"
	"testing"
	"time"

	"headcount/app/internal/session"
	"headcount/app/internal/wire"
)

// browser stands in for the glue: real sessions for workers, and a clock that
// moves only when it is read or waited on.
type browser struct {
	*Panel
	t       *testing.T
	now     time.Duration
	workers map[int]*worker
	events  []Event

	address, draft, charts, focus string
	saved                         map[string]string
	told                          []string
	pictures, stages              int
}

type worker struct {
	*session.Session
	b    *browser
	id   int
	wake time.Duration // or session.Idle
}

func visit(t *testing.T, query string, change ...func(*Surroundings)) *browser {
	b := &browser{t: t, workers: map[int]*worker{}, saved: map[string]string{}}
	surroundings := Surroundings{Address: "https://example.org/index.html?" + query, Cores: 3}
	for _, change := range change {
		change(&surroundings)
	}
	b.Panel = New(host{b}, surroundings)
	b.Do(Event{Action: "resize", X: 600, Y: 400})
	return b
}

// until lets the workers work until a condition holds or all is still.
func (b *browser) until(holds func() bool) {
	for !holds() {
		next := time.Duration(1 << 62)
		for _, id := range slices.Sorted(maps.Keys(b.workers)) {
			if w := b.workers[id]; w.wake != session.Idle && w.wake <= b.now {
				if w.wake = w.Tick(); w.wake != session.Idle {
					w.wake += b.now
				}
			}
		}
		for len(b.events) > 0 {
			event := b.events[0]
			b.events = b.events[1:]
			b.Do(event)
		}
		for _, w := range b.workers {
			if w.wake != session.Idle {
				next = min(next, w.wake)
			}
		}
		if next == 1<<62 {
			return
		}
		b.now = max(b.now, next)
	}
}

func (b *browser) settleDown() *browser {
	b.until(func() bool { return false })
	return b
}

func (b *browser) wait(d time.Duration) {
	end := b.now + d
	b.until(func() bool { return b.now >= end })
}

func (b *browser) do(action, name, value string) *browser {
	b.Do(Event{Action: action, Name: name, Value: value})
	return b
}

func (b *browser) expect(status string) {
	b.t.Helper()
	if b.settleDown(); b.Status() != status {
		b.t.Fatalf("the status is %s, want %s; faults %v %v", b.Status(), status, b.LinkFaults, b.Form.Faults)
	}
}

func (w *worker) Now() time.Duration {
	w.b.now += 100 * time.Microsecond
	return w.b.now
}

func (w *worker) Reply(reply wire.Reply) {
	w.b.events = append(w.b.events, Event{Action: "reply", X: float64(w.id), Value: reply.Encode()})
}

func (w *worker) Picture([]byte, *[256]byte) {
	w.b.pictures++
	w.b.events = append(w.b.events, Event{Action: "stage", Name: "drawn"})
}

type host struct{ b *browser }

func (h host) Now() time.Duration             { return h.b.now }
func (h host) Later(time.Duration)            { h.b.events = append(h.b.events, Event{Action: "timer"}) }
func (h host) StopWorker(id int)              { delete(h.b.workers, id) }
func (h host) PlaceDots(string)               {}
func (h host) DrawCharts(charts string)       { h.b.charts = charts }
func (h host) Plot(string, int, int) string   { return "<svg/>" }
func (h host) SetAddress(link string, _ bool) { h.b.address = link }
func (h host) StoreDraft(text string)         { h.b.draft = text }
func (h host) Save(name, _, text string)      { h.b.saved[name] = text }
func (h host) Copy(string)                    {}
func (h host) Focus(id string, _ int)         { h.b.focus = id }
func (h host) Tell(message string)            { h.b.told = append(h.b.told, message) }

func (h host) StartStage() {
	h.b.stages++
	h.b.events = append(h.b.events, Event{Action: "stage", Name: "ready"})
}

func (h host) StartWorker(id int) {
	w := &worker{b: h.b, id: id, wake: session.Idle}
	w.Session, h.b.workers[id] = session.New(w), w
}

func (h host) Send(id int, text string) {
	var command wire.Command
	if err := json.Unmarshal([]byte(text), &command); err != nil {
		h.b.t.Fatal(err)
	}
	if w := h.b.workers[id]; w != nil {
		w.Handle(command)
		w.wake = 0
	}
}
