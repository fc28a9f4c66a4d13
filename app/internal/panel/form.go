package panel

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"headcount/app/internal/settings"
	"headcount/engine"
	"headcount/internal/human"
	"headcount/protocol"
)

// Form is settings as typed, and what is wrong with them.
type Form struct {
	Typed  settings.Text
	Faults settings.Faults
}

// Field is one line of a form. One with Choices is a menu.
type Field struct {
	Name, Label, Help, Value, Placeholder, Fault string
	Choices                                      []Choice
}

// Choice is one item of a menu.
type Choice struct{ Value, Label, Group string }

func (f Form) field(name, label, help string) Field {
	field := Field{Name: name, Label: label, Help: help, Value: f.Typed[name]}
	if fault := f.Faults.Of(name); fault != nil {
		field.Fault = fault.Error()
	}
	return field
}

func (f Form) number(param protocol.Param) Field {
	field := f.field(param.Name, param.Label, param.Help)
	field.Placeholder = param.Unset
	return field
}

func (f Form) menu(name, label, help string, choices []Choice) Field {
	field := f.field(name, label, help)
	// A link may hold what the menu does not offer; show it rather than hide it.
	if field.Choices = choices; !slices.ContainsFunc(choices, func(c Choice) bool { return c.Value == field.Value }) {
		field.Choices = append([]Choice{{Value: field.Value, Label: field.Value}}, choices...)
	}
	return field
}

func (f Form) protocolMenu() Field {
	var choices []Choice
	for _, definition := range protocol.All() {
		choices = append(choices, Choice{definition.Name, definition.Title, definition.Group})
	}
	return f.menu(settings.Protocol, "Protocol", "", choices)
}

func (f Form) skipMenu() Field {
	return f.menu(settings.Skip, "Skip idle stretches", "Exact either way, but a seed gives a different run.", plainChoices("on", "off"))
}

func plainChoices(values ...string) (choices []Choice) {
	for _, value := range values {
		choices = append(choices, Choice{Value: value, Label: value})
	}
	return choices
}

// filled leaves out the optional settings whose fields are empty.
func (f Form) filled() settings.Text {
	text := f.Typed.With(nil)
	for _, param := range settings.Page.Numeric(protocol.All()...) {
		if param.Unset != "" && strings.TrimSpace(text[param.Name]) == "" {
			delete(text, param.Name)
		}
	}
	return text
}

// fill gives the protocols' settings their defaults, where nothing is typed.
func (f *Form) fill(definitions ...*protocol.Definition) {
	usual := settings.Text{settings.Protocol: definitions[0].Name, settings.Skip: "on", settings.Seed.Name: settings.DrawSeed()}
	for _, param := range settings.Page.Numeric(definitions...) {
		if param.Unset == "" {
			usual[param.Name] = cmp.Or(usual[param.Name], human.Plain(param.Default))
		}
	}
	f.Typed = usual.With(f.Typed)
}

// switchTo keeps what is typed for the settings that the new protocol has too.
func (f *Form) switchTo(definition *protocol.Definition, rules string) {
	has := settings.Names(definition)
	maps.DeleteFunc(f.Typed, func(name, _ string) bool {
		return slices.Contains(settings.AllNames(), name) && !slices.Contains(has, name)
	})
	if f.Typed[settings.Protocol] = definition.Name; definition.TakesRules {
		f.Typed[settings.Rules] = rules
	}
	f.fill(definition)
}

// judge records the faults of a try, and reports whether there were none.
func (f *Form) judge(err error) bool {
	f.Faults = nil
	return !f.Faults.Add(err)
}

// Definition is the protocol whose settings the form shows.
func (p *Panel) Definition() *protocol.Definition {
	if definition, err := settings.FindProtocol(p.Form.Typed.ProtocolName()); err == nil {
		return definition
	}
	return p.Player.Spec.Protocol
}

// ProtocolField is the menu of protocols.
func (p *Panel) ProtocolField() Field { return p.Form.protocolMenu() }

// Fields lists the run's main settings, and then those that few people need.
func (p *Panel) Fields() (main, more []Field) {
	for _, param := range settings.Page.Numeric(p.Definition()) {
		main = append(main, p.Form.number(param))
	}
	last := len(main) - 1
	return main[:last], []Field{p.Form.skipMenu(), main[last]}
}

func (p *Panel) set(e Event) {
	if p.Form.Typed[e.Name] = e.Value; e.Name == settings.Protocol {
		p.Form.switchTo(p.Definition(), p.Editor.current())
	}
	p.apply()
}

// readForm returns the run that the form describes, or else records its faults.
func (p *Panel) readForm() (spec engine.Spec, sound bool) {
	spec, err := settings.Page.Parse(p.Form.filled())
	p.turnTo(p.Definition())
	if sound = p.Form.judge(err); sound {
		p.LinkFaults = nil
	}
	return spec, sound
}

// apply starts the run that the form describes, unless that is faulty or under way.
func (p *Panel) apply() {
	switch spec, sound := p.readForm(); {
	case !sound:
	case p.Player.isAbout(spec):
		p.Player.Spec = spec // its rules may differ in comments or layout
	default:
		p.load(spec, 0, p.Player.Playing)
	}
}

// turnTo shows the view that edits a protocol. A lesson stays where it is.
func (p *Panel) turnTo(definition *protocol.Definition) {
	switch {
	case p.View == LessonsView:
	case definition.TakesRules:
		p.View = RulesView
	default:
		p.View = RunView
	}
}

func (p *Panel) resetConstants(Event) {
	for _, param := range p.Definition().Params {
		delete(p.Form.Typed, param.Name)
	}
	p.Form.fill(p.Definition())
	p.apply()
}

// newSeed goes by the run, so that it works while a field is being mended.
func (p *Panel) newSeed(Event) {
	seed := settings.Text{settings.Seed.Name: settings.DrawSeed()}
	spec, _ := settings.Page.Parse(settings.Of(p.Player.Spec).With(seed))
	p.Form.Typed = p.Form.Typed.With(seed)
	p.Form.Faults = slices.DeleteFunc(p.Form.Faults, func(f *settings.Fault) bool { return f.Setting == settings.Seed.Name })
	p.load(spec, 0, p.Player.Playing || p.Player.status == "done")
}
