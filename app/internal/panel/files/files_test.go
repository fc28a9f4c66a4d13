package files_test

import (
	"testing"

	"headcount/app/internal/panel"
	"headcount/app/internal/panel/editor"
	"headcount/app/internal/panel/paneltest"
)

func TestAFrameAlsoShowsWhatItSaves(t *testing.T) {
	for _, framed := range []bool{false, true} {
		b := paneltest.Visit(t, "example=epidemic", func(s *panel.Surroundings) { s.Framed = framed }).Click(editor.Save)
		if saved := b.Saved["protocol.rules"]; saved != b.Editor.Text() || (b.Dialog.Content().Text == saved) != framed {
			t.Errorf("framed %t: saved %q, and shows %q", framed, saved, b.Dialog.Content().Text)
		}
	}
}
