package protocol

import "headcount/internal/present"

type (
	// About is what a protocol says of itself once its constants are known.
	About = present.About
	// Field is a named value of an agent or of a result.
	Field = present.Field
	// Milestone is how far an agent has come.
	Milestone = present.Milestone
	// Status is what to show beside a run in progress.
	Status = present.Status
	// Gauge is one figure, with a few words to put it in context.
	Gauge = present.Gauge

	// Chart plots readings against time.
	Chart = present.Chart
	// Series names the readings that make one line of a chart.
	Series = present.Series
	// Reading is the value of a chart series at one moment.
	Reading = present.Reading

	// Colouring is one way to colour the dots.
	Colouring = present.Colouring
	// Look is how one agent is drawn.
	Look = present.Look
	// Hue is a colour family. The page chooses the actual colours.
	Hue = present.Hue
	// Shape repeats what the hue says, for those who cannot tell hues apart.
	Shape = present.Shape
)

// NoProgress is the Progress of a run whose end cannot be foreseen.
const NoProgress = present.NoProgress

// The hues. Those from Blue to Brown tell categories apart.
const (
	Grey   = present.Grey
	Blue   = present.Blue
	Orange = present.Orange
	Green  = present.Green
	Pink   = present.Pink
	Sky    = present.Sky
	Purple = present.Purple
	Brown  = present.Brown
	// Ranked colours a number by how far its Level is below the greatest present.
	Ranked = present.Ranked
	// Ramp colours a Level from 0 to RampLevels − 1 on a fixed scale.
	Ramp = present.Ramp
)

// RampLevels is the number of steps in the Ramp hue.
const RampLevels = present.RampLevels

// The shapes. A Star is an agent to keep in sight, such as a leader.
const (
	Circle   = present.Circle
	Square   = present.Square
	Diamond  = present.Diamond
	Triangle = present.Triangle
	Ring     = present.Ring
	Star     = present.Star
)
