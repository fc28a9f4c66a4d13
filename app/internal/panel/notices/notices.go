// Package notices holds what the page has to say of its link, and to a screen reader.
package notices

import (
	"strings"

	"headcount/app/internal/panel/event"
	"headcount/app/internal/panel/link"
	"headcount/internal/human"
)

// Board is the notices on show.
type Board struct {
	linkFaults           []string
	remark, announcement string
}

// Dismiss clears the board.
var Dismiss = event.Named("dismiss")

// Actions lists what the board can be asked to do.
func (b *Board) Actions() event.Actions { return event.Actions{Dismiss: event.Do(b.Clear)} }

// LinkFaults are what was wrong with the link that opened the page.
func (b *Board) LinkFaults() []string { return b.linkFaults }

// Remark is something odd about the link that did not stop it from opening.
func (b *Board) Remark() string { return b.remark }

// Announcement is the latest thing said to a screen reader.
func (b *Board) Announcement() string { return b.announcement }

// Announce says something to a screen reader.
func (b *Board) Announce(words string) { b.announcement = words }

// Say shows a remark until it is dismissed.
func (b *Board) Say(remark string) { b.remark = remark }

// Clear takes down the faults and the remark.
func (b *Board) Clear() { b.linkFaults, b.remark = nil, "" }

// ForgetLink takes down the faults, once the user has gone on from the link.
func (b *Board) ForgetLink() { b.linkFaults = nil }

// Review posts the faults of a link that every part has read, and what none took.
func (b *Board) Review(l *link.Link) {
	const mostNamed = 5
	b.Clear()
	for _, fault := range l.Faults {
		b.linkFaults = append(b.linkFaults, fault.Error())
	}
	var names []string
	for _, name := range l.Left.Ordered()[:min(len(l.Left), mostNamed)] {
		names = append(names, human.Quote(name))
	}
	if len(names) > 0 {
		b.remark = "This view has no use for " + strings.Join(names, ", ") + " in the link."
	}
}
