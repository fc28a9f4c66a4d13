// Package dots is the viewer's hold on the picture: where the agents are on the
// stage, and picking and zooming among them.
package dots

import (
	"fmt"
	"strconv"
	"strings"

	"headcount/app/internal/grid"
	"headcount/app/internal/panel/display"
	"headcount/app/internal/panel/event"
	"headcount/app/internal/panel/player"
	"headcount/app/internal/panel/stage"
	"headcount/app/internal/wire"
	"headcount/internal/human"
)

// Host is what the dots ask of the browser.
type Host interface {
	Focus(id string, caret int)
}

// Dots is the camera over the run's agents.
type Dots struct {
	host    Host
	display *display.Display
	player  *player.Player
	stage   *stage.Stage

	camera grid.Camera
}

// The actions on the dots. Places and distances are X and Y, in CSS pixels.
var (
	Resize = event.Named("resize")
	Pick   = event.Named("pick")
	Pan    = event.Named("pan")
	// Pinch zooms by Z about a place.
	Pinch = event.Named("pinch")
	// Zoom takes in, out or all.
	Zoom = event.Named("zoom")
	// Follow takes an agent's index, or nothing to let go.
	Follow = event.Named("follow")
)

// New returns the dots of a player's runs.
func New(host Host, display *display.Display, player *player.Player, stage *stage.Stage) *Dots {
	return &Dots{host: host, display: display, player: player, stage: stage}
}

// Actions lists what can be done to the dots.
func (d *Dots) Actions() event.Actions {
	return event.Actions{
		Resize: d.resize, Pick: event.With(d.pick), Pan: d.pan, Pinch: d.pinch,
		Zoom: event.WithValue(d.zoom), Follow: event.WithValue(d.follow),
	}
}

// Camera is the view of the agents.
func (d *Dots) Camera() grid.Camera { return d.camera }

// Settle fits the camera to the run, and passes it on to the stage.
func (d *Dots) Settle() {
	if n := d.player.Spec().N; d.camera.Agents != n {
		d.camera = grid.Camera{Agents: n, Width: d.camera.Width, Height: d.camera.Height}
	}
	type placing struct {
		grid.Layout
		Dark bool
	}
	if d.camera.Width > 0 {
		d.stage.Place(wire.Encode(placing{d.camera.Layout(), d.display.Dark()}))
	}
}

func (d *Dots) resize(e event.Event) event.Change {
	if e.X > 0 && e.Y > 0 {
		d.camera.Width, d.camera.Height = e.X, e.Y
	}
	return event.Readings
}

func (d *Dots) pick(e event.Event) {
	agent, found := d.camera.Layout().Pick(e.X, e.Y)
	if !found || agent == d.player.Agent() {
		agent = wire.NoAgent
	}
	d.choose(agent)
}

func (d *Dots) follow(index string) {
	agent, err := strconv.Atoi(index)
	if err != nil {
		agent = wire.NoAgent
		d.host.Focus("dots", -1)
	}
	d.choose(agent)
}

func (d *Dots) choose(agent int) {
	if !d.display.Shows("inspect") {
		return
	}
	if agent != wire.NoAgent {
		d.camera.Reveal(agent)
	}
	d.player.Follow(agent)
}

// zoom keeps the agent followed in place, or else the middle.
func (d *Dots) zoom(way string) {
	x, y := d.camera.Width/2, d.camera.Height/2
	if agent := d.player.Agent(); agent != wire.NoAgent {
		x, y = d.camera.Layout().Centre(agent)
	}
	d.camera.Zoom(map[string]float64{"in": 2, "out": 0.5, "all": 1e-9}[way], x, y)
	if !d.camera.Zoomed() {
		d.host.Focus("dots", -1) // the button that had it is gone
	}
}

func (d *Dots) pinch(e event.Event) event.Change {
	if !d.display.Shows("inspect") {
		return event.Nothing
	}
	d.camera.Zoom(e.Z, e.X, e.Y)
	return event.Readings
}

func (d *Dots) pan(e event.Event) event.Change {
	d.camera.Pan(e.X, e.Y)
	return event.Readings
}

// Press takes a key in lower case while the dots have the focus, and reports whether it had a use.
func (d *Dots) Press(key string) (used bool) {
	agent, columns, n := d.player.Agent(), d.camera.Layout().Columns, d.player.Spec().N
	moves := map[string]int{"arrowleft": agent - 1, "arrowright": agent + 1, "arrowup": agent - columns, "arrowdown": agent + columns, "home": 0, "end": n - 1}
	zooms := map[string]string{"+": "in", "=": "in", "-": "out", "0": "all"}
	next, moving := moves[key]
	switch {
	case !d.display.Shows("inspect"):
		return false
	case agent == wire.NoAgent && (key == "enter" || moving && !d.display.Presenting()):
		d.choose(0)
	case agent != wire.NoAgent && moving:
		if next >= 0 && next < n {
			d.choose(next)
		}
	case agent != wire.NoAgent && key == "escape":
		d.choose(wire.NoAgent)
	case zooms[key] != "":
		d.zoom(zooms[key])
	default:
		return false
	}
	return true
}

// InWords stands in for the picture.
func (d *Dots) InWords() string {
	var parts []string
	for _, key := range d.player.Report().Legend {
		parts = append(parts, human.Count(key.Count)+" × "+key.Label)
	}
	return fmt.Sprintf("%s, one dot each: %s.", human.Counted(d.player.Spec().N, "agent"), strings.Join(parts, "; "))
}

// Crowding says what a pixel shows when the agents are too many for a dot each.
func (d *Dots) Crowding() string {
	if cell := d.camera.Layout().Cell; d.camera.Width > 0 && cell < 0.9 {
		return fmt.Sprintf("Each pixel blends about %s agents", human.Number(float64(int(10/cell/cell))/10))
	}
	return ""
}
