package panel

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"headcount/app/internal/settings"
)

// Dialog is a box over the page, open if it has a Title.
type Dialog struct {
	Title, Lead string
	// Text is there to be copied, and Image is the address of a picture to save.
	Text, Image string
	Options     []Option
	// Outcome says whether copying worked.
	Outcome string

	embeds bool
}

// Option is a tick box of a dialog.
type Option struct {
	Name, Label string
	On          bool
}

func (p *Panel) share(e Event) {
	d := Dialog{Title: "Link to this", Lead: "Whoever opens this link gets exactly what you see."}
	if d.embeds = e.Value == "embed"; d.embeds {
		d.Title, d.Lead = "Embed this", "Paste this into any page of HTML or Markdown. It loads only when the reader comes near it."
	}
	if !strings.HasPrefix(p.Address, "http") {
		d.Lead += " This copy is not on the web, so change the start of the address to where you put it."
	}
	d.Options = []Option{{"autoplay", "Start by itself", false}}
	if p.Moment() > 0 {
		d.Options = append(d.Options, Option{"at", "Open at this moment", true})
	}
	if d.embeds {
		for _, control := range Controls {
			if p.View != ExperimentsView || control.Value == "play" || control.Value == "settings" {
				d.Options = append(d.Options, Option{control.Value, control.Label, slices.Contains(usualControls, control.Value)})
			}
		}
	}
	p.Dialog = d
	p.writeShare()
}

func (p *Panel) setShareOption(e Event) {
	for i, option := range p.Dialog.Options {
		if option.Name == e.Name {
			p.Dialog.Options[i].On = !option.On
		}
	}
	p.writeShare()
}

func (p *Panel) writeShare() {
	d := &p.Dialog
	parameters, options := p.parameters(), Options{Embedded: d.embeds}
	for _, option := range d.Options {
		switch {
		case !option.On:
		case option.Name == "autoplay":
			parameters["autoplay"] = "1"
		case option.Name == "at":
			parameters = withMoment(parameters, p.Moment())
		default:
			options.controls = append(options.controls, option.Name)
		}
	}
	if d.Text, d.Outcome = p.fullLink(parameters.With(options.parameters())), ""; d.embeds {
		d.Text = fmt.Sprintf(`<iframe src="%s" title="%s" width="100%%" height="%d" style="border: 0" loading="lazy"></iframe>`,
			html.EscapeString(d.Text), html.EscapeString("Headcount: "+p.Title()), p.embedHeight(options))
	}
}

func (p *Panel) fullLink(parameters settings.Text) string {
	base := p.Address[:strings.IndexAny(p.Address+"?", "?#")]
	if strings.HasPrefix(base, "about:") || strings.HasPrefix(base, "blob:") || strings.HasPrefix(base, "data:") {
		base = "headcount.html"
	}
	return base + settings.Link(parameters)
}

// FullPage is the address of what an embed shows, outside the embed.
func (p *Panel) FullPage() string { return p.fullLink(p.parameters()) }

func (p *Panel) embedHeight(options Options) int {
	switch {
	case p.View == ExperimentsView:
		return 140 + 440*min(2, len(p.Lab.Headings))
	case p.View == LessonsView || options.Shows("charts") || options.Shows("settings"):
		return 680
	}
	return 500
}

// Title names what is on show.
func (p *Panel) Title() string {
	switch {
	case p.View == ExperimentsView:
		return p.Lab.Experiment.Preset.Title
	case p.Course.Lesson != nil:
		return p.Course.Lesson.Title
	case p.View == LessonsView:
		return "Lessons"
	}
	return p.Player.Spec.Protocol.Title
}

func (p *Panel) copyText(Event) { p.host.Copy(p.Dialog.Text) }

func (p *Panel) copied(e Event) {
	if p.Dialog.Outcome = "Copied."; e.X == 0 {
		p.Dialog.Outcome = "The clipboard is blocked here. The text is selected, so copy it yourself."
	}
}
