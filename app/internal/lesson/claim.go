package lesson

import (
	"strconv"
	"strings"

	"headcount/app/internal/table"
	"headcount/engine"
)

// Claim compares a field of the result, or counts.STATE, with a value. The
// relation is one of Relations, and a number is written plainly.
type Claim struct{ Field, Relation, Value string }

// CheckPrefix starts a field of the step's check against every schedule, and not of its run.
const CheckPrefix = "check."

// Relations lists each relation before any that it starts with.
var Relations = []string{"<=", ">=", "!=", "<", ">", "="}

func (c Claim) String() string { return c.Field + " " + c.Relation + " " + c.Value }

// Holds reports whether a result bears the claim out.
func (c Claim) Holds(result engine.Result) bool {
	cell := table.Lookup(result, c.Field)
	got, measured := cell.Number()
	limit, err := strconv.ParseFloat(c.Value, 64)
	if !measured || err != nil {
		same := strings.EqualFold(cell.Text(), c.Value) || cell.JSON == c.Value
		return c.Relation == "=" && same || c.Relation == "!=" && !same
	}
	switch c.Relation {
	case "<":
		return got < limit
	case "<=":
		return got <= limit
	case ">":
		return got > limit
	case ">=":
		return got >= limit
	case "!=":
		return got != limit
	}
	return got == limit
}
