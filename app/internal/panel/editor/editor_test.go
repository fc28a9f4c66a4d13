package editor_test

import (
	"strings"
	"testing"

	"headcount/app/internal/panel"
	"headcount/app/internal/panel/editor"
	"headcount/app/internal/panel/event"
	"headcount/app/internal/panel/paneltest"
)

func TestADraftOutlivesExamplesAndOtherPeoplesLinks(t *testing.T) {
	const mine = "init: mine = rest"
	b := paneltest.Visit(t, "view=rules").Choose(editor.Type, mine).Click(editor.Run).Choose(editor.OpenExample, "halving").SettleDown()
	again := paneltest.Visit(t, b.Address[1:], func(s *panel.Surroundings) { s.Draft = b.Draft })
	if !strings.Contains(again.Editor.Text(), "Halving") || !again.Editor.HasOtherDraft() {
		t.Fatalf("a reload shows %q", again.Editor.Text())
	}
	if again.Click(editor.ReturnToDraft); again.Player.Spec().Config.Rules != mine {
		t.Errorf("the draft came back as %q", again.Player.Spec().Config.Rules)
	}
}

func TestRulesThatFailAsTheyRunPointAtTheLine(t *testing.T) {
	b := paneltest.Visit(t, "rules=init:c[2]=rest%0Ac[i],_->c[i*i],_&n=5&autoplay=1&speed=max")
	b.Expect(event.Error)
	if message, at := b.Editor.Fault(); !strings.Contains(message, "overflow") || at == nil || at.Line != 2 {
		t.Errorf("got %s at %v", message, at)
	}
	if b.Click(editor.Sweep).Expect(event.Error); !strings.Contains(b.Lab.Trouble(), "overflow") || b.Workers() != 1 {
		t.Errorf("the sweep says %q, with %d workers left", b.Lab.Trouble(), b.Workers())
	}
}
