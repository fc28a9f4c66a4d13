// Package meeting is all that a transition can reach: random bits, and a way to
// name the rule that fired. It knows nothing of n, nor of how a run is shown.
package meeting

// Bits is an agent's private source of randomness.
type Bits interface {
	// Geometric counts fair flips up to and including the first head. It stops
	// at 64, so that every field has a bound.
	Geometric() int32
	// Chance is true with probability p, for 0 < p < 1.
	Chance(p float64) bool
}

// Env is all that a transition can reach besides its two agents and constants.
type Env struct {
	Bits Bits
	// Explain asks for Notes.
	Explain bool
	// Notes are the rules that changed something, in the order they fired.
	Notes []Note
	// Err ends the run. Only rules written by a user can fail.
	Err error

	observer observer
}

// Note names a rule that fired and says in plain words what it did.
type Note struct{ Rule, Text string }

// Fired records a rule, if notes are wanted.
func (e *Env) Fired(rule, text string) {
	if e.Explain {
		e.Notes = append(e.Notes, Note{rule, text})
	}
}

// ShareMax gives both the larger value, and reports whether they differed.
func ShareMax(a, b *int32) bool {
	if *a == *b {
		return false
	}
	*a = max(*a, *b)
	*b = *a
	return true
}
