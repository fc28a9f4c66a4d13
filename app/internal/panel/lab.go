package panel

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"headcount/app/internal/chart"
	"headcount/app/internal/lab"
	"headcount/app/internal/settings"
	"headcount/app/internal/table"
	"headcount/app/internal/wire"
	"headcount/engine"
	"headcount/internal/human"
	"headcount/protocol"
)

// Lab is the Experiments view.
type Lab struct {
	Form       Form
	Experiment *lab.Experiment
	Headings   []chart.Heading
	// Fault says why the experiment stopped short.
	Fault string

	pool pool
	// kept holds each preset's latest experiment, so that no result is lost by looking away.
	kept map[*lab.Preset]*lab.Experiment
	// Figures are redrawn no sooner than quietUntil; stale is set if that is owed.
	quietUntil time.Duration
	stale      bool
}

// patience is the longest experiment that starts without being asked twice.
const patience = 60.0 // seconds

// Running reports whether the experiment on show is under way.
func (l *Lab) Running() bool { return l.pool.experiment == l.Experiment }

func (l *Lab) status(outOfSight bool) string {
	switch {
	case l.Fault != "":
		return "error"
	case l.Experiment.Complete():
		return "done"
	case l.Running() && !outOfSight:
		return "running"
	}
	return "paused"
}

func (l *Lab) result() string {
	const mostRows = 10_000
	if l.Experiment.Done > mostRows {
		return ""
	}
	return l.Experiment.Table(table.JSON)
}

func (l *Lab) parameters() settings.Text {
	preset := l.Experiment.Preset
	return l.Experiment.Text.Only(preset.Names()).With(settings.Text{"experiment": preset.Name})
}

func (p *Panel) openLab(l *link, start bool) {
	p.pause()
	preset := lab.Presets()[0]
	if name, given := l.take("experiment"); given {
		if found, err := lab.Find(name); !l.faults.Add(err) {
			preset = found
		}
	} else if len(l.left.Only(settings.AllNames())) > 0 {
		preset = lab.Custom
	}
	l.take("speed") // an experiment always runs flat out
	if preset == lab.Custom {
		var err error
		l.left, err = l.left.WithExample()
		l.faults.Add(err)
	}
	text := l.takeAll(preset.Names())
	if kept := p.Lab.kept[preset]; kept != nil && len(text) == 0 {
		text = kept.Text
	}
	if !p.planFrom(preset, text) {
		// The form keeps the link's text, over an experiment that is sound.
		typed := p.Lab.Form
		l.faults.Add(typed.Faults)
		p.planFrom(preset, nil)
		p.Lab.Form = typed
	} else if start && len(l.faults) == 0 && p.Lab.Experiment.Seconds(p.Workers()) <= patience {
		p.startExperiment(Event{})
	}
}

func (p *Panel) planFrom(preset *lab.Preset, text settings.Text) bool {
	p.Lab.Form = Form{Typed: preset.Settings.With(text).Seeded()}
	if preset == lab.Custom {
		p.Lab.Form.fill(p.sweptProtocols()...)
	}
	return p.plan(preset)
}

// plan makes the form's experiment the one on show, unless the form is faulty.
func (p *Panel) plan(preset *lab.Preset) bool {
	l := &p.Lab
	experiment, err := preset.Plan(l.Form.filled())
	if !l.Form.judge(err) {
		return false
	}
	earlier := l.kept[preset]
	if earlier != nil && settings.Link(earlier.Text) == settings.Link(experiment.Text) {
		experiment = earlier
	} else if experiment.Adopt(earlier); earlier != nil && l.pool.experiment == earlier {
		p.stopPool("")
	}
	if l.kept == nil {
		l.kept = map[*lab.Preset]*lab.Experiment{}
	}
	l.Experiment, l.kept[preset], l.Fault, p.LinkFaults = experiment, experiment, "", nil
	p.drawFigures()
	return true
}

func (p *Panel) sweptProtocols() (definitions []*protocol.Definition) {
	for name := range strings.FieldsFuncSeq(p.Lab.Form.Typed.ProtocolName(), func(r rune) bool { return strings.ContainsRune(",; ", r) }) {
		if definition, err := settings.FindProtocol(name); err == nil {
			definitions = append(definitions, definition)
		}
	}
	if len(definitions) == 0 {
		return protocol.All()[:1]
	}
	return definitions
}

func (p *Panel) setExperiment(e Event) {
	form, wasRunning := &p.Lab.Form, p.Lab.Running()
	switch form.Typed[e.Name] = e.Value; {
	case e.Name == settings.Protocol:
		form.switchTo(p.sweptProtocols()[0], p.Editor.current())
		delete(form.Typed, lab.XAxis)
		form.Typed[lab.YAxis] = "time"
	case e.Name == lab.XAxis && e.Value == "":
		delete(form.Typed, lab.XAxis)
	}
	if p.plan(p.Lab.Experiment.Preset) && wasRunning && (e.Name == lab.XAxis || e.Name == lab.YAxis) {
		p.startExperiment(e)
	}
}

func (p *Panel) openExperiment(e Event) {
	link := settings.Text{"experiment": e.Value}
	if e.Value != lab.Custom.Name {
		link["autoplay"] = "1"
	}
	p.follow(settings.Link(link))
}

// Enlarged describes the one-click step to a larger n, if there is one.
func (p *Panel) Enlarged() (label string, offered bool) {
	e := p.Lab.Experiment
	if e.Preset.Larger == 0 || slices.ContainsFunc(e.Sweep.Specs, func(spec engine.Spec) bool { return spec.N >= e.Preset.Larger }) {
		return "", false
	}
	spec := e.Sweep.Specs[0]
	spec.N = e.Preset.Larger
	return fmt.Sprintf("Add n = %s (about %s)", human.Count(spec.N), human.Duration(lab.Seconds(spec, e.Sweep.Runs, p.Workers()))), true
}

func (p *Panel) enlargeExperiment(e Event) {
	experiment := p.Lab.Experiment
	var sizes []string
	for _, spec := range experiment.Sweep.Specs {
		sizes = append(sizes, strconv.Itoa(spec.N))
	}
	p.Lab.Form.Typed["n"] = strings.Join(append(sizes, strconv.Itoa(experiment.Preset.Larger)), ", ")
	p.startExperiment(e)
}

// rowLink opens the run of a row among the dots.
func (l *Lab) rowLink(row int) string {
	return settings.Link(settings.Of(l.Experiment.Sweep.Spec(row)).With(settings.Text{"autoplay": "1"}))
}

func (p *Panel) openRow(e Event) {
	if row, err := strconv.Atoi(e.Value); err == nil && row < len(p.Lab.Experiment.Rows) {
		back := settings.Link(p.Lab.parameters())
		p.follow(p.Lab.rowLink(row))
		p.Back = back
		p.host.Focus("dots", -1)
	}
}

// LabFields lists the experiment's settings.
func (p *Panel) LabFields() (fields []Field) {
	form, experiment := p.Lab.Form, p.Lab.Experiment
	for _, param := range experiment.Preset.Fields {
		fields = append(fields, form.number(param))
	}
	if experiment.Preset != lab.Custom {
		return fields
	}
	fields = append(fields, form.protocolMenu())
	for _, param := range append(settings.Page.Numeric(p.sweptProtocols()...), settings.Runs) {
		fields = append(fields, form.number(param))
	}
	return append(fields, form.skipMenu(),
		form.menu(lab.XAxis, "Across", "", append([]Choice{{Label: "the first list"}}, plainChoices(experiment.Settings()...)...)),
		form.menu(lab.YAxis, "Up", "", plainChoices(experiment.Measures()...)))
}

func (p *Panel) drawFigures() {
	l, start := &p.Lab, p.host.Now()
	figures := l.Experiment.Figures()
	l.Headings = nil
	for i := range figures {
		figures[i] = figures[i].Thinned()
		l.Headings = append(l.Headings, figures[i].Heading())
	}
	p.host.DrawCharts(wire.Encode(figures))
	// However many points there are, drawing keeps to a small share of the time.
	l.quietUntil, l.stale = p.host.Now()+max(300*time.Millisecond, 12*(p.host.Now()-start)), false
}

func (p *Panel) refreshFigures(Event) {
	if p.change = Nothing; p.View == ExperimentsView && p.Lab.stale {
		p.drawFigures()
		p.change = Readings
	}
}
