package panel

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"
	"unicode/utf16"

	"headcount/app/internal/lab"
	"headcount/app/internal/settings"
	"headcount/app/internal/wire"
	"headcount/internal/human"
	"headcount/protocol"
)

// Editor is the text of the Rules view, which may be ahead of the run.
type Editor struct {
	Text string
	// FileFault says why a file was not opened.
	FileFault string
	draft     draft
	fromDraft bool // the link named no rules, so Text is the draft
}

// draft is the user's own latest text, and the rules that were running then.
// It is kept in the browser's storage, so its format must stay readable.
type draft struct {
	Version int    `json:"v"`
	Text    string `json:"text"`
	Running string `json:"running"`
}

const firstExample = "approximate-majority"

func (e *Editor) restore(stored string) {
	if json.Unmarshal([]byte(stored), &e.draft) != nil {
		e.draft = draft{}
	}
}

// current is the text that the editor has, or would open with.
func (e *Editor) current() string {
	example, _ := settings.ExampleRules(firstExample)
	e.Text = cmp.Or(e.Text, e.draft.Text, example)
	return e.Text
}

// open gives a link's settings the editor's rules if they have none. A reload
// comes back to the rules that were running, and finds the draft over them.
func (e *Editor) open(text settings.Text) {
	rules, given := text[settings.Rules]
	switch e.fromDraft, e.FileFault = !given, ""; {
	case !given:
		text[settings.Rules] = e.current()
	case e.draft.Text != "" && e.draft.Running == rules:
		e.Text = e.draft.Text
	default:
		e.Text = human.UnixLines(rules)
	}
}

// opened reports whether the only fault lies in a draft.
func (e *Editor) opened(faults settings.Faults) bool {
	return e.fromDraft && len(faults) == 1 && faults[0].Setting == settings.Rules
}

// HasOtherDraft reports whether the user's own text has been put aside.
func (e *Editor) HasOtherDraft() bool { return e.draft.Text != "" && e.draft.Text != e.Text }

// Unapplied reports whether the editor holds rules other than those running.
func (p *Panel) Unapplied() bool { return p.Editor.Text != p.Player.Spec.Config.Rules }

func (p *Panel) keepDraft() {
	p.Editor.draft = draft{1, p.Editor.Text, p.Player.Spec.Config.Rules}
	if len(p.Editor.Text) <= settings.LargestRulesFile {
		p.host.StoreDraft(wire.Encode(p.Editor.draft))
	}
}

func (p *Panel) typeRules(e Event) {
	p.Editor.Text, p.Editor.FileFault = e.Value, ""
	p.keepDraft()
	// A fault on show follows the typing, while that is quick enough.
	if p.Form.Faults.Of(settings.Rules) != nil && len(e.Value) < 20_000 {
		_, err := settings.Page.Parse(p.Form.filled().With(settings.Text{settings.Rules: e.Value}))
		p.Form.judge(err)
	}
}

func (p *Panel) applyRules(play bool) {
	p.Form.Typed[settings.Rules], p.Editor.FileFault = p.Editor.Text, ""
	if spec, sound := p.readForm(); sound {
		p.load(spec, 0, play)
	}
	if p.Editor.draft.Text == p.Editor.Text {
		p.keepDraft()
	} else if p.Editor.draft.Running == p.Editor.Text {
		// The draft is put aside, so a reload is not to bring it back over these rules.
		p.Editor.draft.Running = ""
		p.host.StoreDraft(wire.Encode(p.Editor.draft))
	}
}

func (p *Panel) runRules(Event) { p.applyRules(true) }

func (p *Panel) openExample(e Event) {
	if rules, err := settings.ExampleRules(e.Value); err == nil {
		p.Editor.Text = rules
		p.applyRules(p.Player.Playing)
	}
}

// openRulesFile leaves the draft alone: the file is safe where it is.
func (p *Panel) openRulesFile(e Event) {
	text, err := settings.DecodeRules([]byte(e.Value))
	if err != nil {
		p.Editor.FileFault = err.Error()
		return
	}
	p.Editor.Text = text
	p.applyRules(p.Player.Playing)
}

func (p *Panel) returnToDraft(Event) {
	p.Editor.Text = p.Editor.draft.Text
	p.applyRules(false)
}

// Examples is the menu of examples, set to the one that the editor holds.
func (p *Panel) Examples() Field {
	field := Field{Name: "example", Label: "Example", Choices: []Choice{{Label: "Examples…"}}}
	for _, example := range settings.Examples() {
		if field.Choices = append(field.Choices, Choice{Value: example.Name, Label: example.Title}); example.Rules == p.Editor.Text {
			field.Value = example.Name
		}
	}
	return field
}

// RulesFault returns what is wrong with the rules, and where if that is known.
func (p *Panel) RulesFault() (message string, at *protocol.RulesError) {
	if p.Editor.FileFault != "" {
		return p.Editor.FileFault, nil
	}
	if fault := p.Form.Faults.Of(settings.Rules); fault != nil {
		errors.As(fault, &at)
		return fault.Error(), at
	}
	if report := p.Player.Report; report.Failed && !p.Unapplied() {
		return report.Closing, report.Fault
	}
	return "", nil
}

func (p *Panel) showRulesFault(Event) {
	_, at := p.RulesFault()
	if at == nil {
		return
	}
	lines := strings.SplitAfterN(p.Editor.Text, "\n", at.Line)
	line := []rune(lines[len(lines)-1])
	before := strings.Join(lines[:len(lines)-1], "") + string(line[:min(at.Column-1, len(line))])
	p.host.Focus("rules-text", len(utf16.Encode([]rune(before))))
}

// Theorem says what the paper's impossibility theorem means for the running rules.
func (player *Player) Theorem() string {
	switch about := player.About; {
	case about.Nonuniform:
		return "The theorem does not apply: these rules use log2n, so the agents are told about n."
	case about.Sparse:
		return "The theorem does not apply: some state starts with a fixed count, as a leader does."
	case !about.Signals:
		return "The theorem applies, but there is no stop line yet. Name a state, and try to make it come later as n grows."
	}
	return "The theorem applies: if an agent stops at all, it does so within a time that does not grow with n."
}

func (p *Panel) sweepRules(Event) {
	if p.Unapplied() {
		if p.applyRules(false); len(p.Form.Faults) > 0 {
			return
		}
	}
	// An init line with large counts does not fit the smaller sizes.
	var sizes []string
	spec := p.Player.Spec
	for spec.N = 100; spec.N <= settings.Page.N && len(sizes) < 4; spec.N *= 10 {
		if spec.Check() == nil {
			sizes = append(sizes, human.Plain(float64(spec.N)))
		}
	}
	text := settings.Of(p.Player.Spec)
	text["n"] = cmp.Or(strings.Join(sizes, ", "), text["n"])
	p.follow(settings.Link(text.With(settings.Text{"experiment": lab.Custom.Name, lab.XAxis: "n", lab.YAxis: "time", "autoplay": "1"})))
}
