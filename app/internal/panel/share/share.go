// Package share writes the link to what is on show, and the snippet that embeds it.
package share

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"headcount/app/internal/panel/dialog"
	"headcount/app/internal/panel/display"
	"headcount/app/internal/panel/event"
	"headcount/app/internal/panel/experiments"
	"headcount/app/internal/panel/link"
	"headcount/app/internal/settings"
)

// Page is what is on show.
type Page interface {
	View() display.View
	Title() string
	Parameters() settings.Text
	Moment() int64
}

// Share is the Link and Embed dialogs.
type Share struct {
	page    Page
	lab     *experiments.Lab
	dialog  *dialog.Dialog
	address string

	embeds bool
}

// The actions of sharing.
var (
	Link  = event.Named("share-link")
	Embed = event.Named("share-embed")
	// Tick takes the Name of an option.
	Tick = event.Named("share-option")
)

// New shares the page that is at an address.
func New(page Page, lab *experiments.Lab, dialog *dialog.Dialog, address string) *Share {
	return &Share{page: page, lab: lab, dialog: dialog, address: address}
}

// Actions lists the ways to share.
func (s *Share) Actions() event.Actions {
	return event.Actions{
		Link:  event.Do(func() { s.open(false) }),
		Embed: event.Do(func() { s.open(true) }),
		Tick:  event.With(s.tick),
	}
}

func (s *Share) open(embeds bool) {
	s.embeds = embeds
	d := dialog.Content{Title: "Link to this", Lead: "Whoever opens this link gets exactly what you see."}
	if embeds {
		d.Title, d.Lead = "Embed this", "Paste this into any page of HTML or Markdown. It loads only when the reader comes near it."
	}
	if !strings.HasPrefix(s.address, "http") {
		d.Lead += " This copy is not on the web, so change the start of the address to where you put it."
	}
	d.Options = []dialog.Option{{Name: "autoplay", Label: "Start by itself"}}
	if s.page.Moment() > 0 {
		d.Options = append(d.Options, dialog.Option{Name: "at", Label: "Open at this moment", On: true})
	}
	if embeds {
		for _, control := range display.Controls {
			if s.page.View() != display.ExperimentsView || control.Value == "play" || control.Value == "settings" {
				d.Options = append(d.Options, dialog.Option{Name: control.Value, Label: control.Label, On: slices.Contains(display.UsualControls, control.Value)})
			}
		}
	}
	s.write(d)
}

func (s *Share) tick(e event.Event) {
	d := s.dialog.Content()
	for i, option := range d.Options {
		if option.Name == e.Name {
			d.Options[i].On = !option.On
		}
	}
	s.write(d)
}

func (s *Share) write(d dialog.Content) {
	parameters, options := s.page.Parameters(), display.Options{Embedded: s.embeds}
	for _, option := range d.Options {
		switch {
		case !option.On:
		case option.Name == "autoplay":
			parameters["autoplay"] = "1"
		case option.Name == "at":
			parameters = link.WithMoment(parameters, s.page.Moment())
		default:
			options.Controls = append(options.Controls, option.Name)
		}
	}
	d.Text = s.fullLink(parameters.With(options.Parameters()))
	if s.embeds {
		d.Text = fmt.Sprintf(`<iframe src="%s" title="%s" width="100%%" height="%d" style="border: 0" loading="lazy"></iframe>`,
			html.EscapeString(d.Text), html.EscapeString("Headcount: "+s.page.Title()), s.embedHeight(options))
	}
	s.dialog.Show(d)
}

func (s *Share) fullLink(parameters settings.Text) string {
	base := s.address[:strings.IndexAny(s.address+"?", "?#")]
	if strings.HasPrefix(base, "about:") || strings.HasPrefix(base, "blob:") || strings.HasPrefix(base, "data:") {
		base = "headcount.html"
	}
	return base + settings.Link(parameters)
}

// FullPage is the address of what an embed shows, outside the embed.
func (s *Share) FullPage() string { return s.fullLink(s.page.Parameters()) }

func (s *Share) embedHeight(options display.Options) int {
	switch view := s.page.View(); {
	case view == display.ExperimentsView:
		return 140 + 440*min(2, len(s.lab.Headings()))
	case view == display.LessonsView || options.Shows("charts") || options.Shows("settings"):
		return 680
	}
	return 500
}
