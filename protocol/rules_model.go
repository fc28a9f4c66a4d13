package protocol

import (
	"fmt"
	"slices"
	"strings"

	"headcount/internal/human"
	"headcount/protocol/internal/notation"
)

// mostCharted is how many states have a reading at any moment: the commonest.
const mostCharted = 24

func (r *ruleRunner) describe(m *model[ruleState]) {
	inOrder := func(groups []group[ruleState]) []group[ruleState] {
		return slices.SortedFunc(slices.Values(groups), func(a, b group[ruleState]) int { return a.state.Compare(b.state) })
	}
	commonest := func(c census[ruleState], most int) []group[ruleState] {
		groups := inOrder(c.groups)
		slices.SortStableFunc(groups, func(a, b group[ruleState]) int { return b.count - a.count })
		return groups[:min(most, len(groups))]
	}
	var named []Series
	for family, f := range r.Families {
		if f.Indices == 0 {
			named = append(named, Series{f.Name, r.look(ruleState{Family: int32(family)}).Hue})
		}
	}
	m.about = About{Nonuniform: r.UsesLog2n, Sparse: !r.Dense(), Charts: []Chart{
		{Name: "counts", Title: "States", Unit: "agents", Series: named, Open: true},
		{Name: "counts-log", Title: "States, on a log time axis", Unit: "agents", Series: named, Open: true, LogTime: true},
	}}
	m.fields = func(s ruleState) []Field { return []Field{{"state", r.Name(s)}} }
	m.colourings = []colouring[ruleState]{colourBy("state", "State", r.look)}
	if slices.ContainsFunc(r.Families, func(f notation.Family) bool { return f.Indices > 0 }) {
		m.colourings = append(m.colourings, colourBy("index", "First index", r.indexLook))
	}
	m.status = func(c census[ruleState]) Status {
		top := commonest(c, 1)[0]
		return Status{
			Story:    "Each dot is an agent, coloured by its state. A meeting that matches a rule changes it.",
			Progress: NoProgress,
			Gauges: []Gauge{
				{"States", human.Count(len(c.groups)), "present now"},
				{"Commonest", r.Name(top.state), human.Counted(top.count, "agent")},
			},
		}
	}
	m.readings = func(c census[ruleState]) (readings []Reading) {
		for _, g := range inOrder(commonest(c, mostCharted)) {
			readings = append(readings, Reading{r.Name(g.state), float64(g.count)})
		}
		return readings
	}
	m.result = func(c census[ruleState]) []Field {
		counts := []Field{}
		for _, g := range inOrder(c.groups) {
			counts = append(counts, Field{r.Name(g.state), g.count})
		}
		return []Field{{"counts", counts}}
	}
	m.closing = func(c census[ruleState]) string {
		if at := slices.IndexFunc(c.groups, func(g group[ruleState]) bool { return r.stops(g.state) }); at >= 0 {
			return fmt.Sprintf("The first of %s agents came to %s at time %s.", human.Count(c.n), r.Name(c.groups[at].state), human.Fixed(c.time, 2))
		}
		var parts []string
		for _, g := range commonest(c, 4) {
			parts = append(parts, human.Count(g.count)+" in state "+r.Name(g.state))
		}
		if more := len(c.groups) - len(parts); more > 0 {
			parts = append(parts, "and "+human.Counted(more, "more state"))
		}
		return fmt.Sprintf("After time %s no rule can change anything. It ends with %s.", human.Fixed(c.time, 2), strings.Join(parts, ", "))
	}
}

// familyHues leaves out pink, which marks a state that stops the run.
var familyHues = []Hue{Blue, Orange, Green, Purple, Sky, Brown}

func (r *ruleRunner) look(s ruleState) Look {
	if r.stops(s) {
		return Look{Label: r.Name(s), Hue: Pink, Shape: Star}
	}
	family := r.Families[s.Family]
	look := Look{Label: family.Name, Hue: familyHues[int(s.Family)%len(familyHues)], Shape: Shape(s.Family % int32(Star))}
	if family.Indices > 0 {
		look.Label, look.Level = family.Name+"[…]", int32(s.Indices[0]&0xffff)
	}
	return look
}

func (r *ruleRunner) indexLook(s ruleState) Look {
	if r.Families[s.Family].Indices == 0 {
		return blankLook("no index")
	}
	return Look{Label: r.Name(s), Hue: Ranked, Level: int32(max(-1<<30, min(s.Indices[0], 1<<30))), Shape: r.look(s).Shape}
}
