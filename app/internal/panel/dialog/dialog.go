// Package dialog is the box over the page, with text or a picture to take away.
package dialog

import "headcount/app/internal/panel/event"

// Host is what a dialog asks of the browser.
type Host interface {
	// Copy puts text on the clipboard, and answers with Copied.
	Copy(text string)
}

// Content is what a dialog shows.
type Content struct {
	Title, Lead string
	// Text is there to be copied, and Image is the address of a picture to save.
	Text, Image string
	Options     []Option
	Field       *Field
	// Warning says why Text may not work.
	Warning string
}

// Field is a line for the user to fill in.
type Field struct{ Label, Value, Placeholder, Help, Fault string }

// Option is a tick box.
type Option struct {
	Name, Label string
	On          bool
}

// Dialog is open while its content has a title.
type Dialog struct {
	host    Host
	content Content
	outcome string
}

// The dialog's actions.
var (
	Close = event.Named("close")
	Copy  = event.Named("copy")
	// Copied has an X of 0 if the clipboard was blocked.
	Copied = event.Named("copied")
)

// New returns a dialog that is closed.
func New(host Host) *Dialog { return &Dialog{host: host} }

// Actions lists what the dialog can be asked to do.
func (d *Dialog) Actions() event.Actions {
	return event.Actions{Close: event.Do(d.close), Copy: event.Do(d.copy), Copied: event.With(d.copied)}
}

// Show opens the dialog, or changes what it shows.
func (d *Dialog) Show(content Content) { d.content, d.outcome = content, "" }

// IsOpen reports whether the dialog covers the page.
func (d *Dialog) IsOpen() bool { return d.content.Title != "" }

// Content is what is on show.
func (d *Dialog) Content() Content { return d.content }

// Outcome says whether copying worked.
func (d *Dialog) Outcome() string { return d.outcome }

func (d *Dialog) close() { d.Show(Content{}) }

func (d *Dialog) copy() { d.host.Copy(d.content.Text) }

func (d *Dialog) copied(e event.Event) {
	d.outcome = "Copied."
	if e.X == 0 {
		d.outcome = "The clipboard is blocked here. The text is selected, so copy it yourself."
	}
}
