package size

import (
	"headcount/internal/machine"
	"headcount/internal/meeting"
)

// SizePrinted is the pseudocode of section 3.2 exactly as printed, faults and
// all. docs/protocols.md says what each leads to.
type SizePrinted struct{ Clock, K int32 }

// Interact is one meeting. An agent's Result is the sum and epoch from which it
// last worked out its output.
func (p SizePrinted) Interact(receiver, sender *SizeAgent, env *meeting.Env) {
	printed{Size: Size{Clock: p.Clock, K: p.K}}.interact(receiver, sender, env)
}

var repairsParam = machine.WithSwitches(
	machine.Param{Name: "repairs", Label: "Repairs", Help: "With all five, this is the protocol that works."},
	machine.Switch{Name: "output", Label: "An S gives the output"},
	machine.Switch{Name: "timer", Label: "The timer stops at T"},
	machine.Switch{Name: "sums", Label: "The larger sum wins"},
	machine.Switch{Name: "restart", Label: "Restarts are complete"},
	machine.Switch{Name: "offset", Label: "logSize2 gets 2 added"},
)

func printedConstants(c machine.Config) printed {
	p, on := printed{Size: Constants(c)}, machine.Whole(repairsParam, c)
	for i, repair := range [...]*bool{&p.repair.output, &p.repair.timer, &p.repair.sums, &p.repair.restart, &p.repair.offset} {
		*repair = on>>i&1 == 1
	}
	return p
}
