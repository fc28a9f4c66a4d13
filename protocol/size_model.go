package protocol

import "slices"

const estimationGroup = "Estimating the size"

var (
	clockParam = Param{
		Name: "clock", Label: "Clock constant", Min: 1, Max: 1000, Default: 95,
		Help: "An epoch is this × logSize2 meetings each.",
	}
	kParam = Param{
		Name: "k", Label: "K multiplier", Min: 1, Max: 100, Default: 5,
		Help: "K = this × logSize2 epochs are averaged.",
	}
	offsetParam = Param{
		Name: "offset", Label: "Offset", Min: 0, Max: 8, Default: 2,
		Help: "Added to the coin flips that give logSize2.",
	}
	sizeParams  = []Param{clockParam, kParam, offsetParam}
	sizeResults = []string{"log_size2", "agents_a", "epochs", "sum", "average", "output", "error"}
)

var sizeDefinition = &Definition{
	Name: "size", Title: "Size estimation", Group: estimationGroup, Section: "section 3.2",
	Summary: "Anonymous agents meet in random pairs and work out log₂ of their own number.",
	Params:  sizeParams, Results: sizeResults, effort: epochsEffort,
	build: func(c Config) (Machine, error) {
		p := sizeConstants(c)
		m := sizeModel(p, RoleS, func(a SizeAgent) SizeAgent { return a })
		m.start, m.interact = everyone(NewSizeAgent()), p.Interact
		m.timer = func(a *SizeAgent) *int32 { return &a.Time }
		return m.machine()
	},
}

func sizeConstants(c Config) Size {
	return Size{Clock: clockParam.whole(c), K: kParam.whole(c), Offset: offsetParam.whole(c)}
}

// epochsEffort is for protocols that run k × logSize2 timed periods, each of
// which starts with a few epidemics and may then be skipped.
func epochsEffort(c Config, logN float64, skip bool) float64 {
	logSize2 := logN + 0.5 + offsetParam.of(c)
	busy, whole := 30+3*logN, clockParam.of(c)*logSize2/2+logN
	if skip {
		whole = min(whole, busy)
	}
	return kParam.of(c) * logSize2 * whole
}

// sizeModel describes any protocol whose agents hold a SizeAgent, found by
// core. The caller adds the start, the transition and the timer.
func sizeModel[S comparable](p Size, helper Role, core func(S) SizeAgent) model[S] {
	observe := func(c census[S]) sizeSurvey { return surveySize(p, helper, c, core) }
	m := model[S]{
		about: About{Period: "epoch", Charts: []Chart{estimateChart(), rolesChart(helper)}},
		alarm: func(s S) int32 {
			if a := core(s); a.Role == RoleA && a.Time < p.timeLimit(&a) {
				return p.timeLimit(&a)
			}
			return 0
		},
		settled:   func(s S) bool { return core(s).settled() },
		converged: func(c census[S]) bool { return observe(c).converged() },
		milestone: func(s S) Milestone { return Milestone{core(s).LogSize2, core(s).Epoch} },
		fields:    func(s S) []Field { return core(s).fields() },
		status:    func(c census[S]) Status { return observe(c).status() },
		readings:  func(c census[S]) []Reading { return observe(c).readings() },
		result:    func(c census[S]) []Field { return observe(c).result() },
		closing:   func(c census[S]) string { return outputSentence(observe(c).best.Output(), c.n) },
	}
	for _, c := range sizeColourings(p) {
		m.colourings = append(m.colourings, colouring[S]{c.Colouring, func(s S) Look { return c.look(core(s)) }})
	}
	return m
}

func (a SizeAgent) settled() bool {
	return a.Role != RoleX && a.Result.Epochs > 0 && (a.Done || a.Role != RoleA)
}

func (a SizeAgent) fields() []Field {
	var average, output any
	if a.Result.Epochs > 0 {
		average, output = a.Result.Average(), a.Result.Output()
	}
	return []Field{
		{"role", a.Role.String()}, {"logSize2", a.LogSize2}, {"gr", a.Gr}, {"time", a.Time},
		{"epoch", a.Epoch}, {"sum", a.Sum}, {"updatedSUM", a.UpdatedSum}, {"protocolDone", a.Done},
		{"average", average}, {"output", output},
	}
}

// withField returns the fields with the named one replaced, or else added.
func withField(fields []Field, name string, value any) []Field {
	if at := slices.IndexFunc(fields, func(f Field) bool { return f.Name == name }); at >= 0 {
		fields[at].Value = value
		return fields
	}
	return append(fields, Field{name, value})
}

func withoutField(fields []Field, name string) []Field {
	return slices.DeleteFunc(fields, func(f Field) bool { return f.Name == name })
}

var roleLooks = [...]Look{
	RoleX: blankLook("X: no role yet"),
	RoleA: {Label: "A: draws numbers", Hue: Blue, Shape: Circle},
	RoleS: {Label: "S: keeps the sum", Hue: Orange, Shape: Square},
	RoleF: {Label: "F: acts as a coin", Hue: Orange, Shape: Square},
}

func sizeColourings(p Size) []colouring[SizeAgent] {
	onlyA := func(look func(SizeAgent) Look) func(SizeAgent) Look {
		return func(a SizeAgent) Look {
			if a.Role != RoleA {
				return blankLook("not an A")
			}
			return look(a)
		}
	}
	return []colouring[SizeAgent]{
		colourBy("role", "Role and epoch", func(a SizeAgent) Look {
			look := roleLooks[a.Role]
			if look.Level = a.Epoch; a.Role == RoleA || a.Role == RoleS {
				look.Restart = a.LogSize2
			}
			return look
		}),
		colourBy("logsize2", "logSize2", func(a SizeAgent) Look {
			return numberLook("logSize2", a.LogSize2, roleLooks[a.Role].Shape)
		}),
		colourBy("gr", "gr", onlyA(func(a SizeAgent) Look { return numberLook("gr", a.Gr, Circle) })),
		{Colouring{"timer", "Timer", true}, onlyA(func(a SizeAgent) Look { return timerLook(a.Time, p.timeLimit(&a), Circle) })},
		colourBy("output", "Output", func(a SizeAgent) Look {
			if a.Result.Epochs == 0 {
				return blankLook("no output yet")
			}
			return numberLook("output", a.Result.Output(), roleLooks[a.Role].Shape)
		}),
	}
}

// ErrorBands are the errors that the paper observes and proves.
func ErrorBands() []float64 { return []float64{2, 5.7} }

func estimateChart() Chart {
	return Chart{
		Name: "estimate", Title: "The estimate", Unit: "estimate of log₂ n", AroundLogN: ErrorBands(),
		Series: []Series{{"logSize2", Grey}, {"output", Orange}, {"average", Blue}},
	}
}

func rolesChart(helper Role) Chart {
	return Chart{
		Name: "roles", Title: "Roles", Unit: "agents", LogTime: true,
		Series: []Series{{"X", Grey}, {"A", Blue}, {helper.String(), Orange}},
	}
}
