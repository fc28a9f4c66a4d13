package lessons

import (
	"strings"

	"headcount/app/internal/settings"
	"headcount/engine"
	"headcount/internal/human"
)

// viewing lists the parameters of a setup block that say how to show the run.
var viewing = []string{"speed", "colour"}

// checkViewing finds what the page would refuse in them.
func checkViewing(setup settings.Text, spec engine.Spec) error {
	machine, err := spec.Protocol.Build(spec.Config)
	if err != nil {
		return err
	}
	choices := map[string][]string{"speed": {"0.1", "0.25", "1", "4", "16", "max"}}
	for _, colouring := range machine.About().Colourings {
		choices["colour"] = append(choices["colour"], colouring.Name)
	}
	setup = setup.Only(viewing)
	if speed, err := human.ParseNumber(strings.TrimRight(setup["speed"], "x×"), false); err == nil {
		setup["speed"] = human.Plain(speed)
	}
	var faults settings.Faults
	for _, name := range setup.Ordered() {
		_, err := settings.Choice(name, setup[name], choices[name]...)
		faults.Add(err)
	}
	return faults.Err()
}
