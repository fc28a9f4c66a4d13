// Package lesson is a guided lesson as the page holds it.
package lesson

import (
	"slices"

	"headcount/app/internal/settings"
)

// Lesson is a few steps on one theme. Fields named HTML are written by package
// lessons, which escapes an author's text, so the page shows them as they are.
type Lesson struct {
	Name, Title, TitleHTML, BlurbHTML string
	Steps                             []Step
}

// Step sets up a run, asks what it will show, and explains what it showed.
type Step struct {
	Title, TitleHTML, BodyHTML, ExplanationHTML string
	// Setup holds the parameters of a link.
	Setup settings.Text
	// Code opens the Code pane. Check holds the parameters of a check against
	// every schedule, which opens with the answer.
	Code  bool
	Check settings.Text
	// Vary names the settings that the student may change within the step.
	Vary    []string
	Options []Option
	Claims  []Claim
}

// Option is one possible prediction.
type Option struct {
	HTML  string
	Right bool
}

// Merged keeps one lesson of each name: the last, in the place of the first.
func Merged(lessons []Lesson) (merged []Lesson) {
	for _, next := range lessons {
		if at := slices.IndexFunc(merged, func(l Lesson) bool { return l.Name == next.Name }); at >= 0 {
			merged[at] = next
		} else {
			merged = append(merged, next)
		}
	}
	return merged
}
