package panel

import (
	"slices"
	"strings"

	"headcount/app/internal/settings"
)

// Options are how the page is shown, whatever it shows.
type Options struct {
	Embedded, Presenting bool
	// Theme is light or dark, or empty to follow the system.
	Theme    string
	controls []string
}

// Controls lists the parts of an embed that its author can choose.
var Controls = []Choice{
	{Value: "play", Label: "Play"}, {Value: "restart", Label: "Restart and new seed"}, {Value: "step", Label: "Step"},
	{Value: "speed", Label: "Speed"}, {Value: "timeline", Label: "Timeline"}, {Value: "legend", Label: "Legend"},
	{Value: "readings", Label: "Readings"}, {Value: "charts", Label: "Charts"}, {Value: "inspect", Label: "Inspect and zoom"},
	{Value: "settings", Label: "Settings"},
}

var usualControls = []string{"play", "restart", "speed", "legend", "readings"}

var optionNames = []string{"embed", "present", "theme", "controls"}

// Shows reports whether one of the Controls is on the page.
func (o Options) Shows(control string) bool {
	return !o.Embedded || slices.Contains(o.controls, control)
}

// IsDark reports whether the dark theme applies.
func (p *Panel) IsDark() bool { return p.Theme == "dark" || p.Theme == "" && p.Dark }

func (p *Panel) switchTheme(Event) {
	switch dark := !p.IsDark(); {
	case dark == p.Dark:
		p.Theme = ""
	case dark:
		p.Theme = "dark"
	default:
		p.Theme = "light"
	}
}

func (p *Panel) systemChanged(e Event) {
	p.Dark, p.Calm = e.X != 0, e.Y != 0
	p.show()
}

func (l *link) options() Options {
	o := Options{Embedded: l.flag("embed"), Presenting: l.flag("present"), Theme: l.choice("theme", "", "light", "dark"), controls: usualControls}
	list, given := l.take("controls")
	if !given {
		return o
	}
	all := valuesOf(Controls)
	o.controls = nil
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == ' ' }) {
		if name, err := settings.Choice("controls", name, append(all, "all", "none")...); name == "all" {
			o.controls = all
		} else if !l.faults.Add(err) && name != "none" {
			o.controls = append(o.controls, name)
		}
	}
	return o
}

func (o Options) parameters() settings.Text {
	text := settings.Text{}
	if o.Embedded {
		if text["embed"] = "1"; len(o.controls) == 0 {
			text["controls"] = "none"
		} else if !slices.Equal(o.controls, usualControls) {
			text["controls"] = strings.Join(o.controls, ",")
		}
	}
	if o.Presenting {
		text["present"] = "1"
	}
	if o.Theme != "" {
		text["theme"] = o.Theme
	}
	return text
}
