package session

import (
	"errors"
	"fmt"
	"time"

	"headcount/app/internal/chart"
	"headcount/app/internal/wire"
	"headcount/engine"
	"headcount/internal/human"
	"headcount/protocol"
)

// outbox tracks which of the three things that a viewer gets are out of date.
type outbox struct{ picture, report, charts letter }

type letter struct {
	stale, urgent bool
	sent          time.Duration
}

func (o *outbox) touch() { o.picture.stale, o.report.stale, o.charts.stale = true, true, true }

func (o *outbox) urge() { o.picture.urgent, o.report.urgent, o.charts.urgent = true, true, true }

// take reports whether the letter should go now, and if so marks it as sent.
func (l *letter) take(now, interval time.Duration) bool {
	due := l.urgent || l.stale && now-l.sent >= interval
	if due {
		*l = letter{sent: now}
	}
	return due
}

// publish sends less often when the run needs all the time that there is.
func (s *Session) publish(flatOut bool) {
	w, now := s.watch, s.port.Now()
	pictures, reports, charts := time.Duration(0), 100*time.Millisecond, 250*time.Millisecond
	if flatOut {
		// Painting an agent costs about what an interaction does, and without a
		// graphics card the drawing takes a core too.
		pictures = max(100*time.Millisecond+time.Duration(w.spec.N)*150*time.Nanosecond, 4*s.drawing)
		reports, charts = 250*time.Millisecond, time.Second
	}
	if s.viewing.Calm {
		pictures, reports, charts = time.Second, time.Second, time.Second
	}
	sendsPicture := s.stageIsFree && w.outbox.picture.take(now, pictures)
	sendsReport := w.outbox.report.take(now, reports)
	if sendsPicture || sendsReport {
		w.canvas.paint(w.timeline, s.viewing.Colouring)
	}
	if sendsPicture {
		s.stageIsFree = false
		s.port.Picture(w.canvas.dots, &w.canvas.swatches)
	}
	if !sendsReport {
		return
	}
	reply := wire.Reply{Report: s.report()}
	if w.outbox.charts.take(now, charts) {
		var all []chart.Chart
		samples := w.timeline.Samples()
		for _, wanted := range w.run.About().Charts {
			live := chart.Live(wanted, samples, w.spec.N)
			all, reply.Headings = append(all, live), append(reply.Headings, live.Heading())
		}
		reply.Charts = wire.Encode(all)
	}
	s.reply(reply)
}

func (s *Session) report() *wire.Report {
	w := s.watch
	r := &wire.Report{
		Status: w.run.Status(), Moving: s.playing || len(w.errands) > 0, Seeking: w.seeking,
		Interactions: w.now(), Time: w.run.Time(),
		Position: w.position(w.now()), Marks: w.marks(), Legend: w.canvas.legend(), Stars: w.canvas.stars(),
	}
	if s.playing {
		r.SecondsLeft = w.secondsLeft(r.Progress, s.viewing.Speed)
	}
	if agent := s.viewing.Agent; agent != wire.NoAgent {
		r.Fields = asText(w.timeline.Fields(agent))
	}
	if w.steppedTo == w.now() {
		r.Meeting, r.Skipped = told(w.meeting), w.skipped
	}
	if w.run.Over() && !w.seeking {
		r.Result, r.Closing, r.Failed = w.run.Result(), w.run.Closing(), w.run.Err() != nil
		errors.As(w.run.Err(), &r.Fault)
	}
	return r
}

func (w *watch) position(moment int64) float64 {
	if w.reel.end().second == 0 {
		return 0
	}
	return w.reel.secondAt(moment) / w.reel.end().second
}

// marks leaves out those too close to the one before to be seen.
func (w *watch) marks() (marks []wire.Mark) {
	const closest = 0.006
	all := w.timeline.Marks()
	for i := 1; i < len(all); i += 1 + len(all)/2000 {
		mark := wire.Mark{Position: w.position(all[i].At), Restart: all[i].Restart != all[i-1].Restart}
		if last := len(marks) - 1; last < 0 || mark.Restart != marks[last].Restart || mark.Position-marks[last].Position >= closest {
			marks = append(marks, mark)
		}
	}
	return marks
}

func told(m *engine.Meeting) *wire.Meeting {
	if m == nil {
		return nil
	}
	both := func(fields [2][]protocol.Field) [2][]wire.Field {
		return [2][]wire.Field{asText(fields[0]), asText(fields[1])}
	}
	return &wire.Meeting{Receiver: m.Receiver, Sender: m.Sender, Before: both(m.Before), After: both(m.After), Notes: m.Notes}
}

func asText(fields []protocol.Field) []wire.Field {
	texts := make([]wire.Field, len(fields))
	for i, field := range fields {
		texts[i] = wire.Field{Name: field.Name, Value: fmt.Sprint(field.Value)}
		switch value := field.Value.(type) {
		case nil:
			texts[i].Value = "–"
		case float64:
			texts[i].Value = human.Fixed(value, 2)
		}
	}
	return texts
}
