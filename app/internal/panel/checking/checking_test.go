package checking_test

import (
	"math"
	"net/url"
	"strings"
	"testing"

	"headcount/app/internal/panel"
	"headcount/app/internal/panel/checking"
	"headcount/app/internal/panel/editor"
	"headcount/app/internal/panel/event"
	"headcount/app/internal/panel/hand"
	"headcount/app/internal/panel/paneltest"
	"headcount/internal/check"
)

func TestFindingAFaultAndMendingIt(t *testing.T) {
	b := paneltest.Visit(t, "example=mend-me&seed=1").Click(checking.Start).SettleDown()
	if b.Check.Headline() != "The claim fails at n = 2, from A = 1, B = 1." || len(b.Check.Sizes()) != 11 || b.Workers() != 1 {
		t.Fatal(b.Check.Headline(), b.Workers())
	}
	b.Enter(checking.Show, "4", "2").Click(hand.Beat).Click(hand.Beat)
	if o := b.Hand.Outlook(); o.Prospect != check.Lost || !o.Still || b.Hand.Line() != 10 || !b.Hand.Shows(4, []int{2, 2}) {
		t.Error(o, b.Hand.Line())
	}
	again := paneltest.Visit(t, b.Address[1:]).SettleDown()
	if again.Address != b.Address || again.Check.Verdict() != check.Fails || !again.Hand.Outlook().Still {
		t.Errorf("%s opens as %s", b.Address, again.Address)
	}

	b.Choose(editor.Type, b.Editor.Text()+"a + b -> a + a").Click(checking.Start).SettleDown()
	if b.Check.Headline() != "The claim holds for n up to 12." || b.Hand.IsOpen() || b.Check.Odds().ChanceRight != 1 {
		t.Error(b.Check.Headline())
	}
	if b.Click(checking.Close); b.Check.IsOpen() || strings.Contains(b.Address, "check") {
		t.Error(b.Address)
	}
}

func TestChangingTheSizes(t *testing.T) {
	b := paneltest.Visit(t, "n=8&seed=1&check=4&rules="+url.QueryEscape("init: L = rest; L, L -> L, F; settles: L = 1")).SettleDown()
	if odds := b.Check.Odds(); odds.N != 8 || odds.MeanTime != 49.0/8 || b.Check.Survey().UpTo != 4 {
		t.Fatal(odds.Summary())
	}
	pile := checking.NewPile(b.Check.Odds())
	for _, dot := range pile.Dots {
		if dot.X <= 0 || dot.X >= 1 || dot.Y > pile.Height {
			t.Errorf("%+v is outside the figure", dot)
		}
	}
	if len(pile.Dots) != 200 || math.Abs(pile.Right-1) > 1e-9 {
		t.Error(len(pile.Dots), pile.Right)
	}
	if b.Enter(checking.Set, "check-n", " 1,000"); b.Check.Survey() == nil || b.SettleDown().Check.Odds().N != 1000 {
		t.Error("a new n for the odds is not taken, or repeats the survey")
	}
	b.Enter(checking.Set, "check", "99")
	if upTo, _ := b.Check.Fields(); upTo.Value != "99" || !strings.Contains(upTo.Fault, "from 2 to 40") || b.Check.Survey().UpTo != 4 {
		t.Errorf("%+v", upTo)
	}
	if b.Enter(checking.Set, "check", "20").SettleDown(); b.Check.Survey().UpTo != 20 || !strings.Contains(b.Address, "check=20&check-n=1000") {
		t.Error(b.Address)
	}
}

func TestUnfinishedWorkKeepsWhatWasShown(t *testing.T) {
	for halt, e := range map[string]event.Event{"Cancelled.": {Action: checking.Cancel}, "out of memory": {Action: panel.Died, X: checking.Worker, Value: "out of memory"}} {
		b := paneltest.Visit(t, "example=ranking&n=5&check=12")
		b.Until(func() bool { return len(b.Check.Sizes()) > 0 })
		if share, words := b.Check.Progress(); !b.Check.Working() || share <= 0 || !strings.Contains(words, "configurations") {
			t.Fatal(share, words)
		}
		b.Do(e)
		if b.SettleDown(); b.Workers() != 1 || b.Check.Verdict() != check.Undecided || !strings.Contains(b.Check.Halt(), halt) || !strings.HasPrefix(b.Check.Headline(), "The claim holds for n up to") {
			t.Error(b.Workers(), b.Check.Halt(), b.Check.Headline())
		}
	}
}

func TestTheCheckGoesWithItsRules(t *testing.T) {
	for _, e := range []event.Event{{Action: editor.OpenExample, Value: "epidemic"}, {Action: panel.Go, Value: "?n=5"}, {Action: panel.Go, Value: "?view=experiments"}} {
		b := paneltest.Visit(t, "example=ranking&n=5&check=12")
		if b.Do(e); b.Check.IsOpen() || b.Workers() != 1 || strings.Contains(b.Address, "check") {
			t.Errorf("after %v: %d workers, at %s", e, b.Workers(), b.Address)
		}
	}
}

func TestRulesThatCannotBeChecked(t *testing.T) {
	b := paneltest.Visit(t, "example=epidemic").Click(checking.Start).SettleDown()
	if !strings.HasPrefix(b.Check.Headline(), "The rules make no claim") || !b.Check.CanSchedule() || b.Workers() != 1 {
		t.Error(b.Check.Headline())
	}
	b.Click(checking.Close).Choose(editor.Type, "init: A =").Click(checking.Start)
	if b.Check.IsOpen() {
		t.Error("the old rules are checked in place of a faulty draft")
	}
	if b := paneltest.Visit(t, "example=epidemic&check=0"); !strings.Contains(b.Trouble(), "check must be") {
		t.Error(b.Trouble())
	}
}
