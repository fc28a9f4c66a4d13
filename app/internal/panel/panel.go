// Package panel is the page's state and what each action does to it. It knows
// nothing of the browser or of the templates that show it.
package panel

import (
	"time"

	"headcount/app/internal/lesson"
)

// Host is what the panel can ask of the browser.
type Host interface {
	Now() time.Duration
	// Later sends a "timer" event after a while.
	Later(time.Duration)

	StartWorker(id int)
	StopWorker(id int)
	Send(id int, command string)

	// StartStage replaces the stage's iframe.
	StartStage()
	PlaceDots(layoutJSON string)
	DrawCharts(chartsJSON string)
	// Plot draws a chart's axes and layers at a given size, and returns the SVG.
	Plot(chartJSON string, width, height int) string

	SetAddress(link string, push bool)
	StoreDraft(text string)
	// Save offers a file. Given image/png, the text is an SVG to convert.
	Save(name, mediaType, text string)
	Copy(text string)
	// Focus moves to an element, and puts the caret at an offset if that is not negative.
	Focus(id string, caret int)
	// Tell posts a message to the page that embeds this one.
	Tell(messageJSON string)
}

// Surroundings are what the page finds as it starts.
type Surroundings struct {
	Address, Draft string
	Lessons        []lesson.Lesson
	Cores          int
	// Framed is set inside any iframe, and SingleFile in headcount.html.
	Framed, SingleFile bool
	// Dark and Calm are the system's colour scheme and its wish for reduced motion.
	Dark, Calm bool
}

// View is one of the page's main screens.
type View string

// The views.
const (
	RunView         View = "run"
	ExperimentsView View = "experiments"
	LessonsView     View = "lessons"
	RulesView       View = "rules"
)

// Panel is the whole state of the page.
type Panel struct {
	host Host
	Surroundings
	Options
	View View

	// Form is the run's settings as typed, which may be ahead of the run.
	Form   Form
	Player Player
	Stage  Stage
	Lab    Lab
	Course Course
	Editor Editor
	Dialog Dialog

	// LinkFaults are what was wrong with the link that opened the page.
	LinkFaults []string
	// Notice is a remark that can be dismissed, and Announcement one for a screen reader.
	Notice, Announcement string
	// Back is the link to the experiment that this run was picked from.
	Back string

	lastRun    string // the link behind the Run tab
	address    string
	outOfSight bool
	told       string // the status that the embedding page last heard
	change     Change
}

// Change is how much of the page an event has made stale.
type Change int

// The changes.
const (
	Nothing Change = iota
	Readings
	Everything
)

// Event is something that happened in the browser.
type Event struct {
	Action, Name, Value string
	X, Y, Z             float64
}

// New opens the address that the page was given.
func New(host Host, surroundings Surroundings) *Panel {
	p := &Panel{host: host, Surroundings: surroundings}
	p.Editor.restore(surroundings.Draft)
	p.Player.Speed = usualSpeed
	p.arrive(surroundings.Address)
	p.tell("ready")
	p.settle()
	return p
}

var actions = map[string]func(*Panel, Event){
	"go":      func(p *Panel, e Event) { p.follow(e.Value) },
	"arrive":  func(p *Panel, e Event) { p.arrive(e.Value) },
	"dismiss": func(p *Panel, _ Event) { p.Notice, p.LinkFaults = "", nil },
	"theme":   (*Panel).switchTheme,
	"system":  (*Panel).systemChanged,
	"present": func(p *Panel, _ Event) { p.Presenting = !p.Presenting },
	"sight":   (*Panel).sightChanged,
	"message": (*Panel).hearHost,
	"key":     (*Panel).press,

	"type":     func(p *Panel, e Event) { p.Form.Typed[e.Name] = e.Value },
	"set":      (*Panel).set,
	"reset":    (*Panel).resetConstants,
	"new-seed": (*Panel).newSeed,

	"toggle":  (*Panel).toggle,
	"restart": (*Panel).restart,
	"step":    (*Panel).step,
	"back":    (*Panel).stepBack,
	"scrub":   (*Panel).scrub,
	"speed":   (*Panel).setSpeed,
	"colour":  (*Panel).setColouring,
	"revive":  (*Panel).revive,

	"reply": (*Panel).hearWorker,
	"died":  (*Panel).workerDied,
	"timer": (*Panel).refreshFigures,

	"stage":       (*Panel).stageChanged,
	"retry-stage": (*Panel).retryStage,
	"resize":      (*Panel).resize,
	"pick":        (*Panel).pick,
	"follow":      (*Panel).followAgent,
	"zoom":        (*Panel).zoomBy,
	"pinch":       (*Panel).zoomAt,
	"pan":         (*Panel).pan,

	"lab-type":   func(p *Panel, e Event) { p.Lab.Form.Typed[e.Name] = e.Value },
	"lab-set":    (*Panel).setExperiment,
	"lab-open":   (*Panel).openExperiment,
	"lab-start":  (*Panel).startExperiment,
	"lab-cancel": (*Panel).cancelExperiment,
	"lab-larger": (*Panel).enlargeExperiment,
	"lab-run":    (*Panel).openRow,

	"predict": (*Panel).predict,
	"check":   (*Panel).checkPrediction,

	"rules-type":    (*Panel).typeRules,
	"rules-run":     (*Panel).runRules,
	"rules-example": (*Panel).openExample,
	"rules-file":    (*Panel).openRulesFile,
	"rules-draft":   (*Panel).returnToDraft,
	"rules-fault":   (*Panel).showRulesFault,
	"rules-sweep":   (*Panel).sweepRules,

	"share":        (*Panel).share,
	"share-option": (*Panel).setShareOption,
	"copy":         (*Panel).copyText,
	"copied":       (*Panel).copied,
	"close":        func(p *Panel, _ Event) { p.Dialog = Dialog{} },
	"save-chart":   (*Panel).saveChart,
	"save-series":  (*Panel).saveSeries,
	"save-runs":    (*Panel).saveRuns,
	"save-rules":   (*Panel).saveRules,
	"saved-image":  (*Panel).savedImage,
}

// Do handles an event. A key that changes Nothing is left to the browser.
func (p *Panel) Do(e Event) Change {
	action, known := actions[e.Action]
	if !known {
		panic("panel: no action " + e.Action)
	}
	p.change = Everything
	status := p.Status()
	if action(p, e); p.Status() != status {
		p.change = Everything
	}
	p.settle()
	return p.change
}

// settle brings what follows from the state up to date.
func (p *Panel) settle() {
	if p.change == Everything || p.address == "" {
		p.writeAddress(false)
	}
	p.placeDots()
	p.tellStatus()
}

// Status is the page's state in one word, for <body data-status>.
func (p *Panel) Status() string {
	switch {
	case len(p.LinkFaults) > 0:
		return "error"
	case p.View == ExperimentsView:
		return p.Lab.status(p.outOfSight)
	}
	return p.Player.status
}

// Result is the JSON for <body data-result>, once the status is done.
func (p *Panel) Result() string {
	switch {
	case p.Status() != "done":
		return ""
	case p.View == ExperimentsView:
		return p.Lab.result()
	}
	return p.Player.Report.Result.JSON()
}
