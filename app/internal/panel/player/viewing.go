package player

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"headcount/app/internal/panel/form"
	"headcount/app/internal/panel/link"
	"headcount/app/internal/settings"
	"headcount/app/internal/wire"
	"headcount/engine"
	"headcount/internal/human"
	"headcount/protocol"
)

// Viewing is the parameters that say how a run is watched. None changes the run.
type Viewing struct{ Speed, Colouring string }

// Speeds are the paces on offer, as multiples of the usual.
var Speeds = []form.Choice{
	{Value: "0.1", Label: "0.1×"}, {Value: "0.25", Label: "0.25×"}, {Value: usualSpeed, Label: "1×"},
	{Value: "4", Label: "4×"}, {Value: "16", Label: "16×"}, {Value: "max", Label: "Max"},
}

const usualSpeed = "1"

// AboutOf is what the protocol of a sound spec says of itself.
func AboutOf(spec engine.Spec) protocol.About {
	machine, _ := spec.Protocol.Build(spec.Config)
	return machine.About()
}

// UsualViewing is how a run is watched unless a link says otherwise.
func UsualViewing(about protocol.About) Viewing { return Viewing{Speed: usualSpeed}.fittedTo(about) }

// fittedTo replaces what a protocol does not offer with its default.
func (v Viewing) fittedTo(about protocol.About) Viewing {
	if names := form.Values(colouringsOf(about)); !slices.Contains(names, v.Colouring) {
		v.Colouring = names[0]
	}
	return v
}

// Read takes what a link says of viewing, and keeps the rest.
func (v Viewing) Read(l *link.Link, about protocol.About) Viewing {
	if typed, err := human.ParseNumber(strings.TrimRight(l.Left["speed"], "x×"), false); err == nil {
		l.Left["speed"] = human.Plain(typed)
	}
	v = v.fittedTo(about)
	return Viewing{
		Speed:     l.Choice("speed", v.Speed, form.Values(Speeds)...),
		Colouring: l.Choice("colour", v.Colouring, form.Values(colouringsOf(about))...),
	}
}

// Text names the viewing in full.
func (v Viewing) Text() settings.Text { return settings.Text{"speed": v.Speed, "colour": v.Colouring} }

// parameters leave out what is usual.
func (v Viewing) parameters(about protocol.About) settings.Text {
	text, usual := v.Text(), UsualViewing(about).Text()
	maps.DeleteFunc(text, func(name, value string) bool { return value == usual[name] })
	return text
}

func colouringsOf(about protocol.About) (choices []form.Choice) {
	for _, colouring := range about.Colourings {
		choices = append(choices, form.Choice{Value: colouring.Name, Label: colouring.Title})
	}
	return choices
}

// Colourings lists the ways to colour this run's dots.
func (p *Player) Colourings() []form.Choice { return colouringsOf(p.about) }

// Viewing is how the run is being watched.
func (p *Player) Viewing() Viewing { return p.viewing }

// Watch changes how the run is watched.
func (p *Player) Watch(viewing Viewing) {
	p.viewing = viewing
	p.show()
}

// Agent is the one followed, or wire.NoAgent.
func (p *Player) Agent() int { return p.agent }

// Follow keeps an agent in the inspector.
func (p *Player) Follow(agent int) {
	p.agent = agent
	p.show()
}

// ShiftSpeed moves so many places along Speeds.
func (p *Player) ShiftSpeed(by int) {
	at := slices.Index(form.Values(Speeds), p.viewing.Speed) + by
	p.setSpeed(Speeds[max(0, min(at, len(Speeds)-1))].Value)
}

func (p *Player) setSpeed(speed string) {
	p.viewing.Speed = speed
	p.show()
}

func (p *Player) setColouring(name string) {
	p.viewing.Colouring = name
	p.show()
}

// Settle passes on a change in the system's wish for reduced motion.
func (p *Player) Settle() {
	if p.shown.Calm != p.display.Calm() {
		p.show()
	}
}

func (p *Player) show() {
	p.shown = p.wireViewing()
	p.send(wire.Command{Do: wire.Show, Viewing: p.shown})
}

func (p *Player) wireViewing() wire.Viewing {
	speed, _ := strconv.ParseFloat(p.viewing.Speed, 64) // max reads as 0
	return wire.Viewing{
		Speed: speed, Agent: p.agent, Calm: p.display.Calm(),
		Colouring: slices.Index(form.Values(p.Colourings()), p.viewing.Colouring),
	}
}
