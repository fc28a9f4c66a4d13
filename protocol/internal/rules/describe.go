package rules

import (
	"fmt"
	"slices"
	"strings"

	"headcount/internal/human"
	"headcount/internal/machine"
	"headcount/internal/present"
	"headcount/protocol/internal/notation"
)

// mostCharted is how many states have a reading at any moment: the commonest.
const mostCharted = 24

func inOrder(groups []group) []group {
	return slices.SortedFunc(slices.Values(groups), func(a, b group) int { return a.State.Compare(b.State) })
}

func commonest(c census, most int) []group {
	groups := inOrder(c.Groups)
	slices.SortStableFunc(groups, func(a, b group) int { return b.Count - a.Count })
	return groups[:min(most, len(groups))]
}

func (r *runner) about() present.About {
	var named []present.Series
	for family, f := range r.Families {
		if f.Indices == 0 {
			named = append(named, present.Series{Name: f.Name, Hue: r.look(state{Family: int32(family)}).Hue})
		}
	}
	return present.About{Nonuniform: r.UsesLog2n, Sparse: !r.Dense(), Charts: []present.Chart{
		{Name: "counts", Title: "States", Unit: "agents", Series: named, Open: true},
		{Name: "counts-log", Title: "States, on a log time axis", Unit: "agents", Series: named, Open: true, LogTime: true},
	}}
}

func (r *runner) fields(s state) []present.Field {
	return []present.Field{{Name: "state", Value: r.Name(s)}}
}

func (r *runner) status(c census) present.Status {
	top := commonest(c, 1)[0]
	return present.Status{
		Story:    "Each dot is an agent, coloured by its state. A meeting that matches a rule changes it.",
		Progress: present.NoProgress,
		Gauges: []present.Gauge{
			{Label: "States", Value: human.Count(len(c.Groups)), Note: "present now"},
			{Label: "Commonest", Value: r.Name(top.State), Note: human.Counted(top.Count, "agent")},
		},
	}
}

func (r *runner) readings(c census) (readings []present.Reading) {
	for _, g := range inOrder(commonest(c, mostCharted)) {
		readings = append(readings, present.Reading{Series: r.Name(g.State), Value: float64(g.Count)})
	}
	return readings
}

func (r *runner) result(c census) []present.Field {
	counts := []present.Field{}
	for _, g := range inOrder(c.Groups) {
		counts = append(counts, present.Field{Name: r.Name(g.State), Value: g.Count})
	}
	return []present.Field{{Name: "counts", Value: counts}}
}

func (r *runner) closing(c census) string {
	if at := slices.IndexFunc(c.Groups, func(g group) bool { return r.stops(g.State) }); at >= 0 {
		return fmt.Sprintf("The first of %s agents came to %s at time %s.", human.Count(c.N), r.Name(c.Groups[at].State), human.Fixed(c.Time, 2))
	}
	var parts []string
	for _, g := range commonest(c, 4) {
		parts = append(parts, human.Count(g.Count)+" in state "+r.Name(g.State))
	}
	if more := len(c.Groups) - len(parts); more > 0 {
		parts = append(parts, "and "+human.Counted(more, "more state"))
	}
	return fmt.Sprintf("After time %s no rule can change anything. It ends with %s.", human.Fixed(c.Time, 2), strings.Join(parts, ", "))
}

func (r *runner) colourings() []machine.Colouring[state] {
	colourings := []machine.Colouring[state]{machine.ColourBy("state", "State", r.look)}
	if slices.ContainsFunc(r.Families, func(f notation.Family) bool { return f.Indices > 0 }) {
		colourings = append(colourings, machine.ColourBy("index", "First index", r.indexLook))
	}
	return colourings
}

// familyHues leaves out pink, which marks a state that stops the run.
var familyHues = []present.Hue{present.Blue, present.Orange, present.Green, present.Purple, present.Sky, present.Brown}

func (r *runner) look(s state) present.Look {
	if r.stops(s) {
		return present.Look{Label: r.Name(s), Hue: present.Pink, Shape: present.Star}
	}
	family := r.Families[s.Family]
	look := present.Look{Label: family.Name, Hue: familyHues[int(s.Family)%len(familyHues)], Shape: present.Shape(s.Family % int32(present.Star))}
	if family.Indices > 0 {
		look.Label, look.Level = family.Name+"[…]", int32(s.Indices[0]&0xffff)
	}
	return look
}

func (r *runner) indexLook(s state) present.Look {
	if r.Families[s.Family].Indices == 0 {
		return present.BlankLook("no index")
	}
	return present.Look{Label: r.Name(s), Hue: present.Ranked, Level: int32(max(-1<<30, min(s.Indices[0], 1<<30))), Shape: r.look(s).Shape}
}
