package panel_test

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"testing"
	"time"

	"headcount/app/internal/panel"
	"headcount/app/internal/panel/dialog"
	"headcount/app/internal/panel/display"
	"headcount/app/internal/panel/dots"
	"headcount/app/internal/panel/editor"
	"headcount/app/internal/panel/event"
	"headcount/app/internal/panel/experiments"
	"headcount/app/internal/panel/form"
	"headcount/app/internal/panel/guest"
	"headcount/app/internal/panel/notices"
	"headcount/app/internal/panel/paneltest"
	"headcount/app/internal/panel/player"
	"headcount/app/internal/panel/setup"
	"headcount/app/internal/panel/share"
	"headcount/app/internal/settings"
	"headcount/app/lessons"
	"headcount/protocol"
)

// Whatever is pressed, in whatever order, nothing panics and the address opens what is on show.
func TestAMonkeyAtThePanel(t *testing.T) {
	compiled, err := lessons.Compile(os.DirFS("../../../assets/lessons"))
	if err != nil {
		t.Fatal(err)
	}
	withLessons := func(s *panel.Surroundings) { _ = json.Unmarshal([]byte(compiled), &s.Lessons) }
	var protocols []string
	for _, definition := range protocol.All() {
		protocols = append(protocols, definition.Name)
	}
	typed := []string{"", "2", "3", "40", "abc", "5,6"}
	links := []string{"?n=9", "?view=rules&n=8", "?view=lessons", "?lesson=faults&step=2", "?lesson=epidemics", "?lesson=x", "?experiment=k&k=1&runs=1", "?experiment=custom&n=5&runs=2",
		"?experiment=custom&n=&x=k", "?experiment=predictions&n=1", "?experiment=x", "?rules=", "?protocol=x&n=7", "?example=x", "?n=6&at=70", "?protocol=majority&gap=50&n=4", "?view=x&n=3"}
	everywhere := []event.Event{{Action: display.SwitchTheme}, {Action: display.Present}, {Action: notices.Dismiss}, {Action: share.Embed}, {Action: dialog.Close}}
	for seed := range uint64(16) {
		dice := rand.New(rand.NewPCG(seed, 0))
		pick := func(from ...string) string { return from[dice.IntN(len(from))] }
		b := paneltest.Visit(t, pick(links...)[1:], withLessons)
		for range 60 {
			offered := append([]event.Event{
				{Action: panel.Go, Value: pick(links...)}, {Action: panel.Go, Value: b.Tabs()[dice.IntN(4)].Link},
				{Action: panel.Key, Name: "page", Value: pick(" ", "e", "n", "PageDown", "ArrowLeft", "Escape")},
				{Action: guest.Message, Value: pick(`{"headcount":"play"}`, `{"headcount":"step"}`, `{"headcount":"set","settings":{"n":4}}`, `{"headcount":"set","settings":{"protocol":"rules"}}`, `[]`)},
			}, everywhere...)
			if b.View() == display.ExperimentsView {
				field := b.Lab.Fields()[dice.IntN(len(b.Lab.Fields()))]
				value := pick(typed...)
				if field.Choices != nil {
					value = pick(form.Values(field.Choices)...)
				}
				offered = append(offered, event.Event{Action: experiments.Set, Name: field.Name, Value: value}, event.Event{Action: experiments.SaveFigure, Name: "k", Value: "svg"}, event.Event{Action: experiments.Start}, event.Event{Action: experiments.Cancel}, event.Event{Action: experiments.Watch, Value: "0"})
				b.Lab.Progress()
			} else {
				main, _ := b.Setup.Fields()
				offered = append(offered, event.Event{Action: setup.Set, Name: main[dice.IntN(len(main))].Name, Value: pick(typed...)}, event.Event{Action: player.SaveChart, Name: "estimate", Value: "svg"}, event.Event{Action: player.Toggle}, event.Event{Action: player.StepBack},
					event.Event{Action: player.Step, Value: pick("meeting", "change", "period", "agent")}, event.Event{Action: player.Scrub, Value: pick("0", "500", "1000")}, event.Event{Action: setup.NewSeed},
					event.Event{Action: dots.Pick, X: 300, Y: 200}, event.Event{Action: player.SetColouring, Value: pick(form.Values(b.Player.Colourings())...)}, event.Event{Action: panel.Died}, event.Event{Action: player.Revive}, event.Event{Action: setup.Reset})
				if b.View() == display.RunView {
					offered = append(offered, event.Event{Action: setup.Set, Name: "protocol", Value: pick(protocols...)})
				} else if b.View() == display.RulesView {
					offered = append(offered, event.Event{Action: editor.Type, Value: pick("", "x", "init: a = 5, b = rest")}, event.Event{Action: editor.Run}, event.Event{Action: editor.ShowFault}, event.Event{Action: editor.ReturnToDraft})
				}
			}
			chosen := offered[dice.IntN(len(offered))]
			b.Do(chosen)
			b.Wait(time.Duration(dice.IntN(3)) * 10 * time.Millisecond)
			if b.Status() == event.Error || b.Status() == event.Loading || b.View() == display.LessonsView && b.Course.Lesson() == nil {
				continue
			}
			if again := paneltest.Visit(t, b.Address[1:], withLessons); len(again.Notices.LinkFaults()) > 0 || again.Notices.Remark() != "" || settings.Link(again.Parameters()) != settings.Link(b.Parameters()) {
				t.Fatalf("seed %d, after %+v: %s opens as %s for %s; %v %s", seed, chosen, b.Address, again.Address, settings.Link(b.Parameters()), again.Notices.LinkFaults(), again.Notices.Remark())
			}
		}
	}
}
