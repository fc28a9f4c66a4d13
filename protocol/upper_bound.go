package protocol

import (
	"math"
	"math/bits"
	"slices"
)

// boundAgent runs size estimation and, beside it, the slow exact backup of
// section 3.3, in which 2^i agents are merged into each ℓi.
type boundAgent struct {
	SizeAgent
	subscript int32
	heard     int32 // m: the largest subscript that it has heard of
	follower  bool  // an f, not an ℓ
}

func backup(a, b *boundAgent, env *Env) {
	switch {
	case !a.follower && !b.follower && a.subscript == b.subscript:
		env.fired("Backup", "Two ℓ agents with one subscript both add 1 to it, and the receiver becomes an f.")
		a.subscript++
		b.subscript++
		a.follower = true
	case a.follower && b.follower && shareMax(&a.subscript, &b.subscript):
		env.fired("Backup", "Two f agents keep the larger subscript.")
	}
	if heard := max(a.heard, b.heard, a.subscript, b.subscript); a.heard < heard || b.heard < heard {
		env.fired("Propagate m", "Both note the largest subscript that either has heard of.")
		a.heard, b.heard = heard, heard
	}
}

// margin is in millionths, so that ⌊average + 1 + margin⌋ has no rounding in it.
type margin int64

func (m margin) addedTo(e Estimate) int32 {
	const million = 1_000_000
	// Adding a whole number first keeps the division from rounding towards zero.
	const lift = 100
	return int32((int64(e.Sum)*million+int64(e.Epochs)*(int64(m)+lift*million))/(int64(e.Epochs)*million)) - lift + 1
}

func (m margin) output(a boundAgent) int32 {
	if a.Result.Epochs == 0 {
		return a.heard + 1
	}
	return max(m.addedTo(a.Result), a.heard+1)
}

var marginParam = Param{
	Name: "margin", Label: "Margin", Min: -20, Max: 20, Default: 3.7, Fractional: true,
	Help: "Added to the fast estimate. Make it negative to see the backup step in.",
}

var upperBoundDefinition = &Definition{
	Name: "upper-bound", Title: "Never too small", Group: estimationGroup, Section: "section 3.3",
	Summary: "A slow, exact count runs beside the fast estimate, so the output is never below log₂ n.",
	Params:  append(slices.Clone(sizeParams), marginParam), Results: sizeResults,
	effort: func(c Config, logN float64, _ bool) float64 { return epochsEffort(c, logN, false) },
	build: func(c Config) (Machine, error) {
		p, extra := sizeConstants(c), margin(math.Round(marginParam.of(c)*1e6))
		core := func(a boundAgent) SizeAgent { return a.SizeAgent }
		m := sizeModel(p, RoleS, core)
		m.start = everyone(boundAgent{SizeAgent: NewSizeAgent()})
		m.interact = func(receiver, sender *boundAgent, env *Env) {
			p.Interact(&receiver.SizeAgent, &sender.SizeAgent, env)
			backup(receiver, sender, env)
		}
		m.timer = func(a *boundAgent) *int32 { return &a.Time }
		m.converged = func(c census[boundAgent]) bool {
			least, greatest := c.span(extra.output)
			return least == greatest && int(least) >= bits.Len(uint(c.n)) && surveySize(p, RoleS, c, core).converged()
		}
		describeUpperBound(&m, extra, func(c census[boundAgent]) sizeSurvey { return surveySize(p, RoleS, c, core) })
		return m.machine()
	},
}

func describeUpperBound(m *model[boundAgent], extra margin, survey func(census[boundAgent]) sizeSurvey) {
	const fastPart, backupPart = "average + 1 + margin", "backup: m + 1"
	backupOutput := func(c census[boundAgent]) int32 {
		_, heard := c.span(func(a boundAgent) int32 { return a.heard })
		return heard + 1
	}
	output := func(c census[boundAgent]) int32 {
		_, greatest := c.span(extra.output)
		return greatest
	}
	m.about.Charts[0] = Chart{
		Name: "estimate", Title: "The two parts of the bound", Unit: "bound on log₂ n", AroundLogN: []float64{},
		Series: []Series{{fastPart, Blue}, {backupPart, Green}},
	}
	m.fields = func(a boundAgent) []Field {
		name := "ℓ"
		if a.follower {
			name = "f"
		}
		return append(withField(a.fields(), "output", extra.output(a)), Field{"backup", name + itoa(a.subscript)}, Field{"m", a.heard})
	}
	m.recolour("output", func(a boundAgent) Look { return numberLook("output", extra.output(a), roleLooks[a.Role].Shape) })
	m.colourings = append(m.colourings, colourBy("backup", "Backup", func(a boundAgent) Look {
		if a.follower {
			return blankLook("f")
		}
		return Look{Label: "ℓ" + itoa(a.subscript), Hue: Ranked, Level: a.subscript, Shape: Diamond}
	}))
	m.status = func(c census[boundAgent]) Status {
		s := survey(c)
		status := s.status()
		status.Gauges = append(status.Gauges, Gauge{"Backup", itoa(backupOutput(c)), "m + 1, rising slowly"})
		if s.converged() {
			status.Story = "The fast estimate came out too small, so the run waits for the backup to overtake it."
		}
		return status
	}
	m.readings = func(c census[boundAgent]) []Reading {
		s := survey(c)
		readings := append(s.readings(), Reading{backupPart, float64(backupOutput(c))})
		if s.running.Epochs > 0 {
			readings = append(readings, Reading{fastPart, s.running.Average() + 1 + float64(extra)/1e6})
		}
		return readings
	}
	m.result = func(c census[boundAgent]) []Field { return withOutput(survey(c).result(), output(c), c.n) }
	m.closing = func(c census[boundAgent]) string {
		source := " The fast estimate gave the bound."
		if extra.addedTo(survey(c).best) < output(c) {
			source = " The backup gave the bound."
		}
		return outputSentence(output(c), c.n) + source
	}
}
