package panel

import (
	"maps"
	"slices"
	"strconv"

	"headcount/app/internal/lesson"
	"headcount/app/internal/settings"
	"headcount/app/internal/table"
	"headcount/app/internal/wire"
	"headcount/internal/human"
	"headcount/protocol"
)

// NoPrediction is the Prediction of a student who has not chosen.
const NoPrediction = -1

// Course is where the student is in the lessons.
type Course struct {
	// Lesson is nil at the list of lessons.
	Lesson     *lesson.Lesson
	StepIndex  int
	Prediction int
	// Revealed is set once the step's run has been seen to its end.
	Revealed bool
}

// Step is the current step of the lesson.
func (c *Course) Step() lesson.Step { return c.Lesson.Steps[c.StepIndex] }

func (p *Panel) openCourse(l *link, play bool) {
	var names []string
	for _, lesson := range p.Lessons {
		names = append(names, lesson.Name)
	}
	at := slices.Index(names, l.choice("lesson", "", names...))
	if at < 0 {
		if p.Player.Spec.Protocol == nil {
			p.openRun(l, play)
		}
		p.host.DrawCharts(p.Player.charts)
		return
	}
	p.Course = Course{Lesson: &p.Lessons[at], Prediction: NoPrediction}
	if text, given := l.take("step"); given {
		step, err := settings.Number(protocol.Param{Name: "step", Min: 1, Max: float64(len(p.Course.Lesson.Steps))}, text)
		if !l.faults.Add(err) {
			p.Course.StepIndex = int(step) - 1
		}
	}
	l.left = p.Course.setup(l.left).With(l.left)
	p.Player.Agent = wire.NoAgent
	p.openRun(l, play)
}

// setup is the step's parameters. They lapse if a link or a host names another protocol.
func (c *Course) setup(over settings.Text) settings.Text {
	setup, _ := c.Step().Setup.WithExample() // the build has checked it
	if name, given := over[settings.Protocol]; given && name != setup.ProtocolName() {
		return nil
	}
	return setup
}

// lessonParameters add to the step only what the student has changed.
func (p *Panel) lessonParameters() settings.Text {
	player := &p.Player
	text := settings.Of(player.Spec).With(settings.Text{"speed": player.Speed, "colour": player.Colouring})
	if setup := p.Course.setup(text); setup != nil {
		spec, _ := settings.Page.Parse(setup.Only(settings.AllNames()))
		usual := settings.Of(spec).With(settings.Text{"speed": usualSpeed, "colour": player.About.Colourings[0].Name}).With(setup.Only([]string{"speed", "colour"}))
		maps.DeleteFunc(text, func(name, value string) bool { return value == usual[name] })
	}
	return text.With(LessonParameters(p.Course.Lesson, p.Course.StepIndex))
}

// LessonParameters name a step of a lesson.
func LessonParameters(l *lesson.Lesson, index int) settings.Text {
	if index == 0 {
		return settings.Text{"lesson": l.Name}
	}
	return settings.Text{"lesson": l.Name, "step": strconv.Itoa(index + 1)}
}

// Turn is the link so many steps on, running into the next lesson, or empty.
func (p *Panel) Turn(by int) (link string, sameLesson bool) {
	c := p.Course
	if index := c.StepIndex + by; index >= 0 && index < len(c.Lesson.Steps) {
		return settings.Link(LessonParameters(c.Lesson, index)), true
	}
	next := 1 + slices.IndexFunc(p.Lessons, func(l lesson.Lesson) bool { return l.Name == c.Lesson.Name })
	if by < 0 || next == len(p.Lessons) || p.Embedded {
		return "", false
	}
	return settings.Link(LessonParameters(&p.Lessons[next], 0)), false
}

func (p *Panel) turnPage(by int) {
	if p.Course.Lesson != nil {
		if link, _ := p.Turn(by); link != "" {
			p.follow(link)
		}
	}
}

func (p *Panel) predict(e Event) { p.Course.Prediction, _ = strconv.Atoi(e.Value) }

func (p *Panel) checkPrediction(Event) {
	p.play()
	p.host.Focus("dots", -1)
}

// Evidence lists what this run gave for the fields that the step makes claims
// about, and reports whether it bears them out.
func (p *Panel) Evidence() (fields []wire.Field, holds bool) {
	result := p.Player.Report.Result
	if result == nil {
		return nil, true
	}
	holds = true
	for _, claim := range p.Course.Step().Claims {
		cell := table.Lookup(result, claim.Field)
		field := wire.Field{Name: claim.Field, Value: cell.Text()}
		if number, ok := cell.Number(); ok {
			field.Value = human.Number(number)
		}
		if holds = holds && claim.Holds(result); !slices.Contains(fields, field) {
			fields = append(fields, field)
		}
	}
	return fields, holds
}
