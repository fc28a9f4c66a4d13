// Package lesson is a guided lesson as the page holds it.
package lesson

import (
	"strconv"

	"headcount/app/internal/settings"
	"headcount/app/internal/table"
	"headcount/engine"
)

// Lesson is a few steps on one theme. Fields named HTML come from the project's
// own Markdown, and are the only text that the page does not escape.
type Lesson struct {
	Name, Title, BlurbHTML string
	Steps                  []Step
}

// Step sets up a run, asks what it will show, and explains what it showed.
type Step struct {
	Title, BodyHTML, ExplanationHTML string
	// Setup holds the parameters of a link.
	Setup   settings.Text
	Options []Option
	Claims  []Claim
}

// Option is one possible prediction.
type Option struct {
	HTML  string
	Right bool
}

// Claim compares a field of the result, or counts.STATE, with a value.
type Claim struct{ Field, Relation, Value string }

// Holds reports whether a result bears the claim out.
func (c Claim) Holds(result engine.Result) bool {
	cell := table.Lookup(result, c.Field)
	if c.Relation == "=" {
		return cell.Text() == c.Value
	}
	got, measured := cell.Number()
	limit, err := strconv.ParseFloat(c.Value, 64)
	return measured && err == nil && (c.Relation == "<" && got < limit || c.Relation == ">" && got > limit)
}
