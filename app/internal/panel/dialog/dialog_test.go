package dialog_test

import (
	"strings"
	"testing"

	"headcount/app/internal/panel/dialog"
	"headcount/app/internal/panel/event"
)

type clipboard struct{ text string }

func (c *clipboard) Copy(text string) { c.text = text }

func TestABlockedClipboardIsSaidUntilTheTextChanges(t *testing.T) {
	var host clipboard
	d := dialog.New(&host)
	d.Show(dialog.Content{Title: "Link", Text: "one"})
	d.Actions()[dialog.Copy](event.Event{})
	d.Actions()[dialog.Copied](event.Event{X: 0})
	if host.text != "one" || !strings.Contains(d.Outcome(), "blocked") {
		t.Errorf("copied %q, and says %q", host.text, d.Outcome())
	}
	if d.Show(dialog.Content{Title: "Link", Text: "two"}); d.Outcome() != "" {
		t.Errorf("it still says %q", d.Outcome())
	}
}
