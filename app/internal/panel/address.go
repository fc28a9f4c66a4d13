package panel

import (
	"strconv"
	"strings"

	"headcount/app/internal/settings"
	"headcount/internal/human"
)

// link is an address being read. Each part of the page takes its own parameters.
type link struct {
	left   settings.Text
	faults settings.Faults
}

func readLink(address string) *link {
	parameters, err := settings.ReadLink(address)
	l := &link{left: parameters}
	l.faults.Add(err)
	return l
}

func (l *link) take(name string) (string, bool) {
	value, given := l.left[name]
	delete(l.left, name)
	return value, given
}

func (l *link) takeAll(names []string) settings.Text {
	taken := l.left.Only(names)
	for name := range taken {
		delete(l.left, name)
	}
	return taken
}

func (l *link) choice(name, usual string, choices ...string) string {
	if value, given := l.take(name); given {
		if chosen, err := settings.Choice(name, value, choices...); !l.faults.Add(err) {
			return chosen
		}
	}
	return usual
}

func (l *link) flag(name string) bool {
	word := l.choice(name, "0", "1", "0", "true", "false")
	return word == "1" || word == "true"
}

// arrive opens an address that the browser has come to.
func (p *Panel) arrive(address string) {
	l := readLink(address)
	p.Options, p.Back = l.options(), ""
	p.open(l)
}

// follow opens one of the page's own links, and keeps the options.
func (p *Panel) follow(address string) {
	l := readLink(address)
	l.takeAll(optionNames)
	p.Back = ""
	p.open(l)
	p.writeAddress(true)
	// What was pressed to come here may be gone, and the focus with it.
	if p.Course.Lesson != nil {
		p.host.Focus("step-title", -1)
	} else if p.View == ExperimentsView {
		p.host.Focus("experiment-title", -1)
	}
}

func (p *Panel) open(l *link) {
	view := RunView
	if _, given := l.left["lesson"]; given {
		view = LessonsView
	} else if _, given := l.left["experiment"]; given {
		view = ExperimentsView
	}
	p.View = View(l.choice("view", string(view), string(RunView), string(ExperimentsView), string(LessonsView), string(RulesView)))
	p.Course.Lesson, p.Notice, p.LinkFaults = nil, "", nil
	autoplay := l.flag("autoplay")
	if autoplay && p.Calm && p.View != ExperimentsView {
		autoplay, p.Announcement = false, "Paused, since your system asks for reduced motion."
	}
	switch p.View {
	case ExperimentsView:
		p.openLab(l, autoplay)
	case LessonsView:
		p.openCourse(l, autoplay)
	default:
		p.openRun(l, autoplay)
	}
	for _, fault := range l.faults {
		p.LinkFaults = append(p.LinkFaults, fault.Error())
	}
	if len(l.left) > 0 {
		var names []string
		for _, name := range l.left.Ordered()[:min(len(l.left), 5)] {
			names = append(names, human.Quote(name))
		}
		p.Notice = "This view has no use for " + strings.Join(names, ", ") + " in the link."
	}
}

// parameters name what is on show. The moment is left to the caller.
func (p *Panel) parameters() settings.Text {
	switch {
	case p.View == ExperimentsView:
		return p.Lab.parameters()
	case p.Course.Lesson != nil:
		return p.lessonParameters()
	case p.View == LessonsView:
		return settings.Text{"view": string(LessonsView)}
	}
	return p.Player.parameters()
}

// Moment is the interaction at which the run is paused part-way, or 0.
func (p *Panel) Moment() int64 {
	if p.View == ExperimentsView || p.View == LessonsView || p.Player.status != "paused" || p.Player.Report.Moving {
		return 0
	}
	return p.Player.Report.Interactions
}

func withMoment(parameters settings.Text, moment int64) settings.Text {
	if moment > 0 {
		parameters["at"] = strconv.FormatInt(moment, 10)
	}
	return parameters
}

// writeAddress leaves a faulty link in the address bar, where it can be mended.
func (p *Panel) writeAddress(push bool) {
	if p.View == RunView {
		p.lastRun = settings.Link(p.parameters())
	}
	if len(p.LinkFaults) > 0 || p.Player.status == "loading" && p.Player.Report.Seeking {
		return
	}
	moment := p.Moment()
	if p.Player.status == "loading" && p.View != ExperimentsView {
		moment = p.Player.firstMoment
	}
	address := settings.Link(withMoment(p.parameters(), moment).With(p.Options.parameters()))
	if address != p.address {
		// An embed's history is its host's, and not ours to add to.
		p.address = address
		p.host.SetAddress(address, push && !p.Framed)
	}
}

// Tabs lists the views, each with the link that leads back to it.
func (p *Panel) Tabs() []Tab {
	tabs := []Tab{
		{RunView, "Run", p.lastRun}, {ExperimentsView, "Experiments", ""}, {LessonsView, "Lessons", ""}, {RulesView, "Rules", ""},
	}
	if p.Lab.Experiment != nil {
		tabs[1].Link = settings.Link(p.Lab.parameters())
	}
	if p.Player.Spec.Protocol != nil && p.Player.Spec.Protocol.TakesRules && p.Course.Lesson == nil {
		tabs[3].Link = settings.Link(p.Player.parameters())
	}
	for i, tab := range tabs {
		if tab.Link == "" {
			tabs[i].Link = "?view=" + string(tab.View)
		}
	}
	return tabs
}

// Tab is a view in the page's header.
type Tab struct {
	View        View
	Label, Link string
}
