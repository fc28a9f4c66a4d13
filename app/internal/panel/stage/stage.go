// Package stage looks after the iframe that draws the dots: it starts it,
// replaces it when it is lost, and says why if there can be none.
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
}

// The stage's actions.
var (
	// News comes from the iframe, with one of the NewsNames.
	News  = event.Named("stage")
	Retry = event.Named("retry-stage")
)

// What the iframe can report.
const (
	Ready    = "ready"
	Drawn    = "drawn"
	Lost     = "lost"
	Rescaled = "rescaled"
	NoWebGL  = "no-webgl"
	Failed   = "failed"
)

// NewsNames lists what the iframe can report.
var NewsNames = []string{Ready, Drawn, Lost, Rescaled, NoWebGL, Failed}

// New returns a stage that starts once there is a run.
func New(host Host, painter Painter) *Stage { return &Stage{host: host, painter: painter} }

// Actions lists what the stage can be asked to do.
func (s *Stage) Actions() event.Actions { return event.Actions{News: s.hear, Retry: event.Do(s.start)} }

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
	s.fault = ""
	s.host.StartStage()
}

func (s *Stage) fail(cause string) {
	s.fault = "There are no dots, because " + cause + ". The run, the readings and the charts are not affected."
}

func (s *Stage) hear(e event.Event) event.Change {
	switch e.Name {
	case Ready:
		s.placed = ""
		s.painter.Redraw()
	case Drawn:
		s.painter.AskForPicture()
		return event.Nothing
	case Rescaled:
		s.start()
	case Lost:
		s.lost()
	case NoWebGL:
		s.fail("this browser has no WebGL 2 or has it turned off")
	default:
		s.fail("drawing them failed (" + e.Value + ")")
	}
	return event.Everything
}

func (s *Stage) lost() {
	const tries, within = 3, 10 * time.Second
	s.losses = append(s.losses[max(0, len(s.losses)-tries):], s.host.Now())
	if len(s.losses) > tries && s.host.Now()-s.losses[0] < within {
		s.fail("the browser keeps taking away their WebGL context")
	} else {
		s.start()
	}
}
