package setup_test

import (
	"strings"
	"testing"

	"headcount/app/internal/panel/event"
	"headcount/app/internal/panel/paneltest"
	"headcount/app/internal/panel/setup"
	"headcount/app/internal/settings"
)

func TestSwitchingProtocolKeepsWhatCarriesOver(t *testing.T) {
	b := paneltest.Visit(t, "protocol=upper-bound&n=77&clock=9&margin=1&seed=4")
	b.Enter(setup.Set, "protocol", "majority").Expect(event.Paused)
	if want := "?v=1&protocol=majority&n=77&clock=9&k=5&offset=2&gap=1&seed=4"; b.Address != want {
		t.Errorf("got %s, want %s", b.Address, want)
	}
	if b.Enter(setup.Set, "assume-n", "4").Enter(setup.Set, "assume-n", " "); strings.Contains(b.Address, "assume-n") || len(b.Setup.Faults()) > 0 {
		t.Errorf("an emptied field gives %s, %v", b.Address, b.Setup.Faults())
	}
}

func TestAFaultyFieldKeepsItsTextAndTheRun(t *testing.T) {
	b := paneltest.Visit(t, "n=77&seed=4").Enter(setup.Set, "n", "many")
	main, _ := b.Setup.Fields()
	if n := main[0]; n.Value != "many" || !strings.Contains(n.Fault, "whole number") || b.Player.Spec().N != 77 {
		t.Errorf("the field is %+v, over a run of %d", n, b.Player.Spec().N)
	}
	if b.Click(setup.NewSeed); b.Player.Spec().N != 77 || b.Player.Spec().Seed == 4 || b.Setup.Faults().Of("n") == nil {
		t.Errorf("a new seed gives %v, with faults %v", b.Player.Spec(), b.Setup.Faults())
	}
}

func TestSetAllChangesEverythingOrNothing(t *testing.T) {
	b := paneltest.Visit(t, "n=77&seed=4")
	if err := b.Setup.SetAll(settings.Text{"n": "50", "speed": "7"}); err == nil || b.Player.Spec().N != 77 {
		t.Errorf("a faulty speed gave %v, and n = %d", err, b.Player.Spec().N)
	}
	if err := b.Setup.SetAll(settings.Text{"n": "50", "speed": "4x"}); err != nil || b.Player.Spec().N != 50 || b.Player.Viewing().Speed != "4" {
		t.Errorf("got %v, n = %d, %+v", err, b.Player.Spec().N, b.Player.Viewing())
	}
}
