package panel

import (
	"strings"

	"headcount/app/internal/wire"
)

// Shortcut is a key of presenter mode.
type Shortcut struct {
	Key, Cap, Does string
	act            func(*Panel)
}

func stepping(stride wire.Stride) func(*Panel) {
	return func(p *Panel) { p.step(Event{Value: string(stride)}) }
}

// Shortcuts work only in presenter mode, so that no stray letter moves a run.
func Shortcuts() []Shortcut {
	return []Shortcut{
		{" ", "Space", "play", func(p *Panel) { p.toggle(Event{}) }},
		{"arrowleft", "←", "back", func(p *Panel) { p.stepBack(Event{}) }},
		{"arrowright", "→", "step", stepping(wire.ToMeeting)},
		{"c", "C", "next change", stepping(wire.ToChange)},
		{"e", "E", "next epoch", stepping(wire.ToPeriod)},
		{"r", "R", "restart", func(p *Panel) { p.restart(Event{}) }},
		{"n", "N", "new seed", func(p *Panel) { p.newSeed(Event{}) }},
		{"arrowup", "↑", "faster", func(p *Panel) { p.shiftSpeed(1) }},
		{"arrowdown", "↓", "slower", func(p *Panel) { p.shiftSpeed(-1) }},
		{"pagedown", "PgDn", "lesson on", func(p *Panel) { p.turnPage(1) }},
		{"pageup", "PgUp", "lesson back", func(p *Panel) { p.turnPage(-1) }},
		{"escape", "Esc", "leave", func(p *Panel) { p.Presenting = false }},
	}
}

// press takes a key. The event's name says what has the focus: the dots, a
// button, a field, the editor, or the page.
func (p *Panel) press(e Event) {
	key := strings.ToLower(e.Value)
	switch {
	case e.Name == "editor" && key == "control+enter":
		p.runRules(e)
		return
	case e.Name == "dots" && p.Shows("inspect") && p.pressOnDots(key):
		return
	case !p.Presenting || p.Dialog.Title != "":
	case key == "escape" || p.View != ExperimentsView && e.Name != "field" && e.Name != "editor" && (e.Name != "button" || key != " "):
		for _, shortcut := range Shortcuts() {
			if shortcut.Key == key {
				shortcut.act(p)
				return
			}
		}
	}
	p.change = Nothing
}

func (p *Panel) pressOnDots(key string) (used bool) {
	agent, columns := p.Player.Agent, p.Stage.Camera.Layout().Columns
	n := p.Player.Spec.N
	moves := map[string]int{"arrowleft": agent - 1, "arrowright": agent + 1, "arrowup": agent - columns, "arrowdown": agent + columns, "home": 0, "end": n - 1}
	zooms := map[string]string{"+": "in", "=": "in", "-": "out", "0": "all"}
	next, moving := moves[key]
	switch {
	case agent == wire.NoAgent && (key == "enter" || moving && !p.Presenting):
		p.choose(0)
	case agent != wire.NoAgent && moving:
		if next >= 0 && next < n {
			p.choose(next)
		}
	case agent != wire.NoAgent && key == "escape":
		p.choose(wire.NoAgent)
	case zooms[key] != "":
		p.zoomBy(Event{Value: zooms[key]})
	default:
		return false
	}
	return true
}
