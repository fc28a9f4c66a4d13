package panel

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"headcount/app/internal/grid"
	"headcount/app/internal/wire"
	"headcount/internal/human"
)

// Stage is the page's side of the iframe that draws the dots.
type Stage struct {
	Camera grid.Camera
	// Fault says why there are no dots.
	Fault string

	started bool
	placed  string
	losses  []time.Duration
}

func (p *Panel) openStage(workerIsNew bool) {
	if p.Stage.Camera.Agents != p.Player.Spec.N {
		p.Stage.Camera = grid.Camera{Agents: p.Player.Spec.N, Width: p.Stage.Camera.Width, Height: p.Stage.Camera.Height}
	}
	if !p.Stage.started {
		p.retryStage(Event{})
	} else if workerIsNew {
		p.send(wire.Command{Do: wire.Redraw})
	}
}

func (p *Panel) retryStage(Event) {
	p.Stage.started, p.Stage.Fault = true, ""
	p.host.StartStage()
}

func (p *Panel) stageChanged(e Event) {
	const rest = " The run, the readings and the charts are not affected."
	switch stage := &p.Stage; e.Name {
	case "ready":
		stage.placed = ""
		p.send(wire.Command{Do: wire.Redraw})
	case "drawn":
		if p.change = Nothing; p.Player.Crash == "" {
			p.host.Send(runWorker, wire.Encode(wire.Command{Do: wire.Picture}))
		}
	case "rescaled":
		p.retryStage(e)
	case "lost":
		const tries, within = 3, 10 * time.Second
		stage.losses = append(stage.losses[max(0, len(stage.losses)-tries):], p.host.Now())
		if len(stage.losses) > tries && p.host.Now()-stage.losses[0] < within {
			stage.Fault = "There are no dots, because the browser keeps taking away their WebGL context." + rest
		} else {
			p.retryStage(e)
		}
	case "no-webgl":
		stage.Fault = "There are no dots, because this browser has no WebGL 2 or has it turned off." + rest
	default:
		stage.Fault = "There are no dots, because drawing them failed (" + e.Value + ")." + rest
	}
}

func (p *Panel) placeDots() {
	if p.Stage.Camera.Width == 0 || !p.Stage.started {
		return
	}
	type placing struct {
		grid.Layout
		Dark bool
	}
	if placed := wire.Encode(placing{p.Stage.Camera.Layout(), p.IsDark()}); placed != p.Stage.placed {
		p.Stage.placed = placed
		p.host.PlaceDots(placed)
	}
}

func (p *Panel) resize(e Event) {
	if p.change = Readings; e.X > 0 && e.Y > 0 {
		p.Stage.Camera.Width, p.Stage.Camera.Height = e.X, e.Y
	}
}

func (p *Panel) pick(e Event) {
	agent, found := p.Stage.Camera.Layout().Pick(e.X, e.Y)
	if !found || agent == p.Player.Agent {
		agent = wire.NoAgent
	}
	p.choose(agent)
}

func (p *Panel) followAgent(e Event) {
	agent, err := strconv.Atoi(e.Value)
	if err != nil {
		agent = wire.NoAgent
		p.host.Focus("dots", -1)
	}
	p.choose(agent)
}

func (p *Panel) choose(agent int) {
	if !p.Shows("inspect") {
		return
	}
	if p.Player.Agent = agent; agent != wire.NoAgent {
		p.Stage.Camera.Reveal(agent)
	}
	p.show()
}

// zoomBy keeps the agent followed in place, or else the middle.
func (p *Panel) zoomBy(e Event) {
	camera := &p.Stage.Camera
	x, y := camera.Width/2, camera.Height/2
	if p.Player.Agent != wire.NoAgent {
		x, y = camera.Layout().Centre(p.Player.Agent)
	}
	camera.Zoom(map[string]float64{"in": 2, "out": 0.5, "all": 1e-9}[e.Value], x, y)
	if !camera.Zoomed() {
		p.host.Focus("dots", -1) // the button that had it is gone
	}
}

func (p *Panel) zoomAt(e Event) {
	if p.change = Nothing; p.Shows("inspect") {
		p.Stage.Camera.Zoom(e.Z, e.X, e.Y)
		p.change = Readings
	}
}

func (p *Panel) pan(e Event) {
	p.Stage.Camera.Pan(e.X, e.Y)
	p.change = Readings
}

// DotsInWords stands in for the picture.
func (p *Panel) DotsInWords() string {
	var parts []string
	for _, key := range p.Player.Report.Legend {
		parts = append(parts, human.Count(key.Count)+" × "+key.Label)
	}
	return fmt.Sprintf("%s, one dot each: %s.", human.Counted(p.Player.Spec.N, "agent"), strings.Join(parts, "; "))
}

// Crowding says what a pixel shows when the agents are too many for a dot each.
func (p *Panel) Crowding() string {
	if cell := p.Stage.Camera.Layout().Cell; p.Stage.Camera.Width > 0 && cell < 0.9 {
		return fmt.Sprintf("Each pixel blends about %s agents", human.Number(float64(int(10/cell/cell))/10))
	}
	return ""
}
