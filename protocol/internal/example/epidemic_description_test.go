package example

import (
	"headcount/internal/human"
	"headcount/internal/machine"
	"headcount/internal/present"
)

type census = machine.Census[agent]

var Definition = machine.Define(machine.WithSource(source, machine.Definition{
	Name: "epidemic", Title: "An epidemic", Group: "Examples", Section: "section 2",
	Summary: "One agent infects the rest.", Results: []string{"infected"},
}), build, nil)

var source = machine.Source{Files: []string{"example/epidemic.go"}}

func build(machine.Config) (machine.Machine, error) {
	return machine.New(machine.Model[agent]{
		Start: machine.WithLeader(agent{infected: true}, agent{}), Interact: infect,
		About:        present.About{Sparse: true, Charts: []present.Chart{spreadChart()}},
		Fields:       fields,
		Colourings:   []machine.Colouring[agent]{machine.ColourBy("state", "State", look)},
		Arrangements: []machine.Arrangement[agent]{machine.ArrangeBy("sides", "Sides", sides)},
		Status:       status, Readings: readings, Result: result, Closing: closing,
	}), nil
}

func infected(c census) int { return c.Count(func(a agent) bool { return a.infected }) }

func fields(a agent) []present.Field { return []present.Field{{Name: "infected", Value: a.infected}} }

func look(a agent) present.Look {
	if a.infected {
		return present.Look{Label: "infected", Hue: present.Orange, Shape: present.Square}
	}
	return present.BlankLook("healthy")
}

func sides(census) (present.Scene, machine.Placer[agent]) {
	scene := present.Scene{Groups: []present.Group{{Label: "healthy", Peak: 1}, {Label: "infected", Peak: 1}}}
	return scene, func(a agent, _ int) present.Place {
		if a.infected {
			return present.Place{Group: 1}
		}
		return present.Place{Group: 0}
	}
}

func spreadChart() present.Chart {
	return present.Chart{Name: "spread", Title: "The spread", Unit: "agents", Series: []present.Series{{Name: "infected", Hue: present.Orange}}}
}

func readings(c census) []present.Reading {
	return []present.Reading{{Series: "infected", Value: float64(infected(c))}}
}

func status(c census) present.Status {
	return present.Status{Story: "A sender infects its receiver.", Progress: float64(infected(c)) / float64(c.N)}
}

func result(c census) []present.Field { return []present.Field{{Name: "infected", Value: infected(c)}} }

func closing(c census) string { return "All are infected by time " + human.Number(c.Time) + "." }
