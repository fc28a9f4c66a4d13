package protocol

import (
	"headcount/internal/meeting"
	"headcount/protocol/internal/size"
)

type (
	// Env is all that a transition can reach besides its two agents and constants.
	Env = meeting.Env
	// Bits is an agent's private source of randomness.
	Bits = meeting.Bits
	// Note names a rule that fired and says in plain words what it did.
	Note = meeting.Note

	// Size is the main protocol, Log-Size-Estimation of section 3.2, repaired.
	Size = size.Size
	// SizeAgent is the memory of one agent of Size or SizePrinted.
	SizeAgent = size.SizeAgent
	// SizePrinted is the pseudocode of section 3.2 as printed, faults and all.
	SizePrinted = size.SizePrinted
	// SizeCoin is size estimation without random bits (appendix B).
	SizeCoin = size.SizeCoin
	// CoinAgent is the memory of one agent of SizeCoin.
	CoinAgent = size.CoinAgent
	// Estimate is a sum of maxima over some epochs. The zero value is no estimate.
	Estimate = size.Estimate
	// Role is the part that an agent plays.
	Role = size.Role
)

// The roles.
const (
	RoleX = size.RoleX // none yet
	RoleA = size.RoleA // draws numbers and keeps time
	RoleS = size.RoleS // stores the sum
	RoleF = size.RoleF // serves as a coin, in size-coin
)

// NewSizeAgent returns the state in which every agent starts.
func NewSizeAgent() SizeAgent { return size.NewSizeAgent() }

// ErrorBands are the errors that the paper observes and proves for Size.
func ErrorBands() []float64 { return size.ErrorBands() }
