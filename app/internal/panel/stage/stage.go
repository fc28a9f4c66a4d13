// Package stage looks after the iframe that draws the dots: it starts it,
// replaces it when it is lost, gives it up while it is far out of sight, and
// says why if there can be none.
package stage

import (
	"time"

	"headcount/app/internal/panel/event"
)

// Host is what the stage asks of the browser.
type Host interface {
	Now() time.Duration
	// StartStage replaces the stage's iframe.
	StartStage()
	// ReleaseStage leaves a still of the dots in place of the iframe.
	ReleaseStage()
	PlaceDots(layoutJSON string)
}

// Painter is where pictures come from.
type Painter interface {
	// Workers counts the workers that have painted; 0 while there is no run.
	Workers() int
	Redraw()
	AskForPicture()
}

// Stage is the page's side of the iframe.
type Stage struct {
	host    Host
	painter Painter

	fault string
	// workers is the painter's count, as it was when it last knew of this stage.
	workers int
	placed  string
	losses  []time.Duration
	// everReady is set once some iframe has been ready, and released while there is none by choice.
	everReady, far, released bool
}

// The stage's actions.
var (
	// News comes from the iframe, with one of the NewsNames.
	News  = event.Named("stage")
	Retry = event.Named("retry-stage")
	// Distance has an X of 1 once an embed is far out of sight, and of 0 once it is near again.
	Distance = event.Named("distance")
)

// What the iframe, or the glue around it, can report.
const (
	Ready    = "ready"
	Drawn    = "drawn"
	Lost     = "lost"
	Rescaled = "rescaled"
	// Outdated says that a picture has come for a stage that was released.
	Outdated = "outdated"
	NoWebGL  = "no-webgl"
	// Unfetched and Failed have the cause as their Value.
	Unfetched = "unfetched"
	Failed    = "failed"
	// Blocked is for an iframe whose script did not run, and Silent for one that never got ready.
	Blocked = "blocked"
	Silent  = "silent"
)

// NewsNames lists what can be reported.
var NewsNames = []string{Ready, Drawn, Lost, Rescaled, Outdated, NoWebGL, Unfetched, Failed, Blocked, Silent}

// New returns a stage that starts once there is a run.
func New(host Host, painter Painter) *Stage { return &Stage{host: host, painter: painter} }

// Actions lists what the stage can be asked to do.
func (s *Stage) Actions() event.Actions {
	return event.Actions{News: s.hear, Retry: event.Do(s.start), Distance: s.distanceChanged}
}

// Loading reports whether the first dots are still to come.
func (s *Stage) Loading() bool { return !s.everReady && s.fault == "" }

// Fault says why there are no dots.
func (s *Stage) Fault() string { return s.fault }

// Settle starts the stage for the first run, and makes it known to each new worker.
func (s *Stage) Settle() {
	switch workers := s.painter.Workers(); {
	case workers == s.workers:
		return
	case s.workers == 0:
		s.start()
	default:
		s.painter.Redraw()
	}
	s.workers = s.painter.Workers()
}

// Place tells the iframe where the dots go, if it does not know.
func (s *Stage) Place(layoutJSON string) {
	if s.workers > 0 && layoutJSON != s.placed {
		s.placed = layoutJSON
		s.host.PlaceDots(layoutJSON)
	}
}

func (s *Stage) start() {
	s.fault, s.released = "", false
	s.host.StartStage()
}

// release is for the sake of other embeds: a browser gives a page only about 16 WebGL contexts.
func (s *Stage) release() {
	s.released = true
	s.host.ReleaseStage()
}

func (s *Stage) distanceChanged(e event.Event) event.Change {
	s.far = e.X != 0
	switch {
	case s.far && s.everReady && !s.released && s.fault == "":
		s.release()
	case !s.far && s.released:
		s.start()
		return event.Everything
	}
	return event.Nothing
}

func (s *Stage) fail(cause, remedy string) {
	s.fault = "There are no dots, because " + cause + ". " + remedy + " The run, the readings and the charts are not affected."
}

func (s *Stage) hear(e event.Event) event.Change {
	switch e.Name {
	case Ready:
		s.fault, s.placed, s.everReady = "", "", true
		s.painter.Redraw()
		if s.far {
			s.release()
		}
	case Drawn:
		s.painter.AskForPicture()
		return event.Nothing
	case Rescaled, Outdated:
		s.start()
	case Lost:
		s.lost()
	case NoWebGL:
		s.fail("this browser has no WebGL 2 or has it turned off", "Turn on hardware acceleration in its settings, or use another browser.")
	case Unfetched:
		s.fail(e.Value, "Check the connection and try again, or reload if the site has been updated.")
	case Blocked:
		s.fail("the script that draws them did not run", "Try again. If that fails, a blocker in the browser or the site's Content-Security-Policy forbids it.")
	case Silent:
		s.fail("the program that draws them has not started", "Try again, or use another browser.")
	default:
		s.fail("drawing them failed ("+e.Value+")", "Try again, or use another browser.")
	}
	return event.Everything
}

func (s *Stage) lost() {
	const tries, within = 3, 10 * time.Second
	if s.far {
		s.release()
		return
	}
	s.losses = append(s.losses[max(0, len(s.losses)-tries):], s.host.Now())
	if len(s.losses) > tries && s.host.Now()-s.losses[0] < within {
		s.fail("the browser keeps taking away their WebGL context", "Close other tabs that draw, and try again.")
	} else {
		s.start()
	}
}
