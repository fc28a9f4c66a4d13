// Package code works out what the Code pane lights. The source of a protocol
// written in Go comes from site/internal/listing, so that it is no part of the
// page's module.
package code

import (
	"slices"
	"strconv"
	"strings"

	"headcount/internal/human"
	"headcount/protocol"
)

// Fired lists a meeting's notes, each once, in the order that they first came.
func Fired(notes []protocol.Note) (distinct []protocol.Note) {
	for _, note := range notes {
		if !slices.Contains(distinct, note) {
			distinct = append(distinct, note)
		}
	}
	return distinct
}

// Key is the name that a listing has for the rule that left a note.
func Key(note protocol.Note) string { return note.Rule + ": " + note.Text }

// Line is a line of a user's rules.
type Line struct {
	Number int
	Text   string
	Lit    bool
}

// IsComment reports whether the line holds no rule.
func (l Line) IsComment() bool {
	text := strings.TrimSpace(l.Text)
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "//")
}

// mostLines keeps a render quick, however long the rules are.
const mostLines = 200

// Lines returns the lines of rules about the one that fired, and how many there are in all.
func Lines(rules string, notes []protocol.Note) (lines []Line, total int) {
	all := strings.Split(strings.TrimRight(human.UnixLines(rules), "\n"), "\n")
	fired := 0
	for _, note := range notes {
		fired, _ = strconv.Atoi(strings.TrimPrefix(note.Rule, "Line "))
	}
	first := max(0, min(fired-mostLines/2, len(all)-mostLines))
	for i, text := range all[first:min(first+mostLines, len(all))] {
		number := first + i + 1
		lines = append(lines, Line{number, text, number == fired})
	}
	return lines, len(all)
}
