package protocol

import (
	"reflect"
	"testing"
)

func TestATransitionHasNoWayToReadN(t *testing.T) {
	var names []string
	for field := range reflect.TypeFor[Env]().Fields() {
		names = append(names, field.Name)
	}
	if want := []string{"Bits", "Explain", "Notes", "Err", "observer"}; !reflect.DeepEqual(names, want) {
		t.Errorf("Env has %v: check that the new field tells nothing of n", names)
	}
	// A protocol's first states may depend on n only if it says so.
	for _, definition := range All() {
		firstStates := func(n int) (states [][]Field, nonuniform bool) {
			machine, _ := definition.Build(Config{Rules: "init: a = 1, b = rest"})
			cohorts, _ := machine.Start(n)
			for _, cohort := range cohorts {
				states = append(states, machine.Fields(cohort.Agent))
			}
			return states, machine.About().Nonuniform
		}
		few, nonuniform := firstStates(11)
		many, _ := firstStates(100_001)
		if reflect.DeepEqual(few, many) == nonuniform {
			t.Errorf("%s: Nonuniform is %t, but it starts as %v and as %v", definition.Name, nonuniform, few, many)
		}
	}
}
