package protocol

import "strconv"

// About is what a protocol says of itself once its constants are known.
type About struct {
	// Nonuniform is set if the agents are told something about n.
	Nonuniform bool
	// Sparse is set if some state starts with a count that does not grow with
	// n, as a leader does. Its opposite is the paper's "dense".
	Sparse bool
	// Signals is set if an agent can declare the run terminated.
	Signals bool
	// Period names the steps that milestones count: "epoch", "stage".
	Period     string
	Colourings []Colouring
	Charts     []Chart
}

// Field is a named value of an agent or of a result. The value is an int32,
// int, int64, float64, bool, string or []Field, or nil where there is none.
type Field struct {
	Name  string
	Value any
}

// Milestone is how far an agent has come. A rise in Restart voids all Periods.
type Milestone struct{ Restart, Period int32 }

// After reports whether m is further on than other.
func (m Milestone) After(other Milestone) bool {
	return m.Restart > other.Restart || m.Restart == other.Restart && m.Period > other.Period
}

// Status is what to show beside a run in progress.
type Status struct {
	// Story says in one line what is going on.
	Story string
	// Progress runs from 0 to 1, and is NoProgress where none can be told.
	Progress float64
	Gauges   []Gauge
}

// NoProgress is the Progress of a run whose end cannot be foreseen.
const NoProgress = -1

// Gauge is one figure, with a few words to put it in context.
type Gauge struct{ Label, Value, Note string }

// Reading is the value of a chart series at one moment.
type Reading struct {
	Series string
	Value  float64
}

// Chart plots readings against time.
type Chart struct {
	Name, Title, Unit string
	// LogTime suits what happens early in a long run.
	LogTime bool
	// AroundLogN draws the true log n, and bands of these half-widths about it.
	AroundLogN []float64
	// Series are drawn in order.
	Series []Series
	// Open is set if series turn up as the run goes. The largest are drawn, listed
	// or not, and one that has no reading is at 0.
	Open bool
}

// Series names the readings that make one line of a chart.
type Series struct {
	Name string
	Hue  Hue
}

// Hue is a colour family. The page chooses the actual colours.
type Hue uint8

// The hues. Those from Blue to Brown tell categories apart.
const (
	Grey Hue = iota
	Blue
	Orange
	Green
	Pink
	Sky
	Purple
	Brown
	// Ranked colours a number by how far its Level is below the greatest present.
	Ranked
	// Ramp colours a Level from 0 to RampLevels − 1 on a fixed scale.
	Ramp
)

// RampLevels is the number of steps in the Ramp hue.
const RampLevels = 8

// Shape repeats what the hue says, for those who cannot tell hues apart.
type Shape uint8

// The shapes. A Star is an agent to keep in sight, such as a leader.
const (
	Circle Shape = iota
	Square
	Diamond
	Triangle
	Ring
	Star
)

// Look is how one agent is drawn. Looks that share a Label share a line of the
// legend. Within a category's hue, Level picks a shade, and the shades cycle.
type Look struct {
	Label string
	Hue   Hue
	Level int32
	Shape Shape
	// Restart, if not 0, is the agent's Milestone.Restart. While it is below the
	// greatest present the agent is drawn faded, so that a restart is seen to spread.
	Restart int32
}

// Colouring is one way to colour the dots.
type Colouring struct {
	Name, Title string
	// ByTimer is set if the look depends on a running timer.
	ByTimer bool
}

type colouring[S any] struct {
	Colouring
	look func(S) Look
}

func colourBy[S any](name, title string, look func(S) Look) colouring[S] {
	return colouring[S]{Colouring{Name: name, Title: title}, look}
}

func numberLook(name string, value int32, shape Shape) Look {
	return Look{Label: name + " = " + itoa(value), Hue: Ranked, Level: value, Shape: shape}
}

func blankLook(label string) Look { return Look{Label: label, Hue: Grey, Shape: Ring} }

// timerLook colours a timer by the eighth of its range that it is in.
func timerLook(time, limit int32, shape Shape) Look {
	level := int32(min(int64(time)*RampLevels/int64(limit), RampLevels-1))
	return Look{Label: itoa(level*100/RampLevels) + "%+", Hue: Ramp, Level: level, Shape: shape}
}

func itoa(n int32) string { return strconv.Itoa(int(n)) }
