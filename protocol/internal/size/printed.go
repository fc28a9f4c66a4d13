package size

import (
	"math"

	"headcount/internal/meeting"
)

// SizePrinted is the pseudocode of section 3.2 exactly as printed, faults and
// all. Each is marked, and docs/protocols.md says what it leads to.
type SizePrinted struct{ Clock, K int32 }

// Interact is one meeting. An agent's Result is the sum and epoch from which it
// last worked out its output.
func (p SizePrinted) Interact(receiver, sender *SizeAgent, env *meeting.Env) {
	if newA := partition(receiver, sender, RoleS, env); newA != nil {
		// Fault: no offset, and no restart, so its first gr is always 1.
		env.Fired("Draw logSize2", "The new A flips coins until a head, and takes the count as its logSize2.")
		newA.LogSize2 = env.Bits.Geometric()
		meeting.Drew(env, &newA.Gr)
	}
	p.tick(receiver, env)
	p.tick(sender, env)
	if smaller := propagateLogSize2(receiver, sender, env); smaller != nil {
		// Fault: updatedSUM outlives the restart.
		env.Fired("Restart", "It clears its time, epoch and sum, and draws a new gr.")
		smaller.Time, smaller.Sum, smaller.Epoch, smaller.Done = 0, 0, 0, false
		drawGr(smaller, env)
	}
	switch {
	case receiver.Role == RoleA && sender.Role == RoleA:
		if behind := propagateEpoch(receiver, sender, env); behind != nil {
			moveToNextGr(behind, env)
		}
		propagateGr(receiver, sender, env)
	case receiver.Role == RoleS && sender.Role == RoleS && receiver.Epoch != sender.Epoch:
		// Fault: in equal epochs the sums are not compared.
		propagateSum(receiver, sender, env)
	case receiver.Role == RoleA && sender.Role == RoleS:
		p.updateSum(receiver, sender, env)
	case receiver.Role == RoleS && sender.Role == RoleA:
		p.updateSum(sender, receiver, env)
	}
	// Fault: only an A is ever done, and an A's sum is 0.
	if own := (Estimate{sender.Epoch, sender.Sum}); sender.Done && sender.Result != own {
		env.Fired("Output", "The sender is done, so it outputs its own sum / epoch + 1.")
		sender.Result = own
	}
}

func (p SizePrinted) tick(a *SizeAgent, env *meeting.Env) {
	if a.Role != RoleA {
		return
	}
	env.Fired("Count", "An A adds this meeting to its time.")
	a.Time = min(a.Time, math.MaxInt32-1) + 1
	// Fault: time runs on past the one value at which this test can succeed.
	if a.Time == p.Clock*a.LogSize2 && !a.Done && a.UpdatedSum {
		env.Fired("Timer done", "Its time is exactly at the limit and its gr is in the sum, so it starts the next epoch.")
		a.Epoch++
		moveToNextGr(a, env)
	}
	if a.Epoch == p.K*a.LogSize2 && !a.Done {
		env.Fired("Finish", "An agent has been through all K epochs, and is done.")
		a.Done = true
	}
}

func (p SizePrinted) updateSum(a, s *SizeAgent, env *meeting.Env) {
	switch {
	case a.Epoch == s.Epoch && a.Time >= p.Clock*a.LogSize2 && !a.Done:
		addToSum(a, s, env)
	case a.Epoch < s.Epoch:
		learnSumIsUpdated(a, env)
	}
}
