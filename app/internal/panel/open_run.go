package panel

import (
	"slices"
	"strconv"
	"strings"

	"headcount/app/internal/settings"
	"headcount/engine"
	"headcount/internal/human"
	"headcount/protocol"
)

var momentParam = protocol.Param{Name: "at", Max: 1e18}

// openRun shows the run that a link names. If that is faulty, the form keeps the
// link's text, over a run of as much of it as is sound.
func (p *Panel) openRun(l *link, play bool) {
	text, err := l.takeAll(append(settings.AllNames(), "example")).WithExample()
	l.faults.Add(err)
	if _, named := text[settings.Protocol]; !named && p.View == RulesView {
		text[settings.Protocol] = settings.Rules
	}
	definition, _ := settings.FindProtocol(text.ProtocolName())
	if definition == nil {
		definition = protocol.All()[0]
	} else if text[settings.Protocol] = definition.Name; definition.TakesRules && p.View != LessonsView {
		p.Editor.open(text)
	}
	p.Form = Form{Typed: text}
	p.Form.fill(definition)
	spec, err := settings.Page.Parse(p.Form.Typed)
	if !p.Form.judge(err) {
		// A draft that is not finished is no fault of the link's.
		if !p.Editor.opened(p.Form.Faults) {
			l.faults.Add(err)
		}
		spec, play = soundPart(p.Form.Typed), false
		p.Form.switchTo(definition, p.Editor.Text)
	}
	p.turnTo(definition)

	moment, named := l.moment()
	if !p.Player.isAbout(spec) || named || p.View == LessonsView {
		p.load(spec, moment, false)
	}
	p.Player.Spec = spec
	p.host.DrawCharts(p.Player.charts)
	p.Player.Speed, p.Player.Colouring = l.viewing(usualSpeed, "", p.Player.About)
	p.show()
	if play && len(l.faults) == 0 {
		p.play()
	}
}

func (l *link) moment() (moment int64, named bool) {
	text, named := l.take(momentParam.Name)
	if !named {
		return 0, false
	}
	value, err := settings.Number(momentParam, text)
	// Past 2^53 only the digits themselves are exact.
	if exact, inexact := strconv.ParseInt(text, 10, 64); !l.faults.Add(err) && inexact == nil {
		return exact, true
	}
	return int64(value), true
}

// soundPart drops faulty settings until what is left can be run.
func soundPart(text settings.Text) engine.Spec {
	text = text.With(nil)
	for range 3 {
		spec, err := settings.Page.Parse(text)
		var faults settings.Faults
		if !faults.Add(err) {
			return spec
		}
		for _, fault := range faults {
			delete(text, fault.Setting)
		}
		if faults.Of(settings.Rules) != nil && text[settings.Protocol] == settings.Rules {
			text[settings.Rules] = "init: waiting = rest"
		}
		text = text.Seeded()
	}
	spec, _ := settings.Page.Parse(settings.Text{}.Seeded())
	return spec
}

// Speeds are the paces on offer, as multiples of the usual.
var Speeds = []Choice{
	{Value: "0.1", Label: "0.1×"}, {Value: "0.25", Label: "0.25×"}, {Value: usualSpeed, Label: "1×"},
	{Value: "4", Label: "4×"}, {Value: "16", Label: "16×"}, {Value: "max", Label: "Max"},
}

const usualSpeed = "1"

func valuesOf(choices []Choice) (values []string) {
	for _, choice := range choices {
		values = append(values, choice.Value)
	}
	return values
}

// viewing reads the speed and the colouring, or keeps those given.
func (l *link) viewing(speed, colouring string, about protocol.About) (string, string) {
	if typed, err := human.ParseNumber(strings.TrimRight(l.left["speed"], "x×"), false); err == nil {
		l.left["speed"] = human.Plain(typed)
	}
	names := valuesOf(colouringsOf(about))
	if !slices.Contains(names, colouring) {
		colouring = names[0]
	}
	return l.choice("speed", speed, valuesOf(Speeds)...), l.choice("colour", colouring, names...)
}

func (player *Player) parameters() settings.Text {
	text := settings.Of(player.Spec)
	if player.Spec.Skip {
		delete(text, settings.Skip)
	}
	if player.Speed != usualSpeed {
		text["speed"] = player.Speed
	}
	if player.Colouring != player.About.Colourings[0].Name {
		text["colour"] = player.Colouring
	}
	return text
}
