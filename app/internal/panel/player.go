package panel

import (
	"slices"
	"strconv"
	"time"

	"headcount/app/internal/chart"
	"headcount/app/internal/settings"
	"headcount/app/internal/wire"
	"headcount/engine"
	"headcount/protocol"
)

// runWorker is the id of the worker that plays the run. Sweeps use those after it.
const runWorker = 0

// Player is the page's side of the run.
type Player struct {
	Spec  engine.Spec
	About protocol.About
	// Report is the latest from the worker. It is never nil once there is a run.
	Report   *wire.Report
	Headings []chart.Heading
	// Playing is what the viewer has asked for, which the worker may not have heard yet.
	Playing          bool
	Speed, Colouring string
	// Agent is the one followed, or wire.NoAgent.
	Agent int
	// Crash says why the worker is gone.
	Crash string

	status      string
	charts      string
	firstMoment int64
	// serial numbers the latest command, loaded the latest Load, and answered the
	// latest that the worker has seen.
	serial, loaded, answered int
	waitingSince             time.Duration
	// scrubbed holds the slider under the pointer until the next other command.
	scrubbed *float64
	// story and quarter are what was last announced, and announced is when.
	story     string
	quarter   int
	announced time.Duration
}

func (player *Player) isAbout(spec engine.Spec) bool {
	return player.Spec.Protocol != nil && player.Crash == "" && player.Spec.Settings().JSON() == spec.Settings().JSON()
}

// Colourings lists the ways to colour this run's dots.
func (player *Player) Colourings() []Choice { return colouringsOf(player.About) }

func colouringsOf(about protocol.About) (choices []Choice) {
	for _, colouring := range about.Colourings {
		choices = append(choices, Choice{Value: colouring.Name, Label: colouring.Title})
	}
	return choices
}

// Position is where the timeline's handle is, from 0 to 1.
func (player *Player) Position() float64 {
	if player.scrubbed != nil {
		return *player.scrubbed
	}
	return player.Report.Position
}

// Over reports whether the run is at its end.
func (player *Player) Over() bool { return player.Report.Result != nil }

func (p *Panel) send(command wire.Command) {
	player := &p.Player
	if player.Spec.Protocol == nil || player.Crash != "" {
		return
	}
	if player.answered == player.serial {
		player.waitingSince = p.host.Now()
	}
	player.serial++
	player.scrubbed, command.Serial = nil, player.serial
	p.host.Send(runWorker, wire.Encode(command))
}

func (p *Panel) viewing() wire.Viewing {
	speed, _ := strconv.ParseFloat(p.Player.Speed, 64) // max reads as 0
	return wire.Viewing{
		Speed: speed, Agent: p.Player.Agent, Calm: p.Calm,
		Colouring: slices.Index(valuesOf(p.Player.Colourings()), p.Player.Colouring),
	}
}

func (p *Panel) show() { p.send(wire.Command{Do: wire.Show, Viewing: p.viewing()}) }

func (p *Panel) load(spec engine.Spec, moment int64, play bool) {
	player := &p.Player
	// Rules can be written that take a worker minutes to look up from.
	deaf := player.answered < player.serial && p.host.Now()-player.waitingSince > 2*time.Second
	fresh := player.Spec.Protocol == nil || player.Crash != "" || deaf
	if fresh {
		p.host.StartWorker(runWorker)
		player.answered = player.serial
	}
	if player.Spec.Protocol != spec.Protocol || player.Agent >= spec.N {
		player.Agent = wire.NoAgent
	}
	machine, _ := spec.Protocol.Build(spec.Config) // Parse has checked it
	player.Spec, player.About, player.Crash = spec, machine.About(), ""
	if names := valuesOf(player.Colourings()); !slices.Contains(names, player.Colouring) {
		player.Colouring = names[0]
	}
	// The old readings hold the page's shape until the new ones come.
	blank := wire.Report{}
	if player.Report != nil {
		blank.Status, blank.Legend = player.Report.Status, player.Report.Legend
	}
	player.Report, player.status, player.Playing, player.firstMoment = &blank, "loading", false, moment
	p.send(wire.Command{Do: wire.Load, Settings: settings.Of(spec), Moment: moment, Viewing: p.viewing()})
	player.loaded = player.serial
	p.openStage(fresh)
	if play {
		p.play()
	}
}

func (p *Panel) play() {
	if p.Player.Over() {
		p.load(p.Player.Spec, 0, false)
	}
	if p.Player.Playing, p.LinkFaults = p.Player.Crash == "", nil; !p.outOfSight {
		p.send(wire.Command{Do: wire.Play})
	}
}

func (p *Panel) halt(command wire.Command) {
	p.Player.Playing = false
	p.send(command)
}

// pause answers at once. The worker's last report follows within a slice of its work.
func (p *Panel) pause() {
	if p.halt(wire.Command{Do: wire.Pause}); p.Player.status == "running" {
		p.Player.status = "paused"
	}
}

// Busy reports whether the main button would pause the run.
func (player *Player) Busy() bool {
	return player.Playing || player.Report.Moving && player.answered == player.serial && player.scrubbed == nil
}

func (p *Panel) toggle(Event) {
	if p.Player.Busy() {
		p.pause()
	} else {
		p.play()
	}
}

func (p *Panel) restart(Event) { p.load(p.Player.Spec, 0, p.Player.Playing) }

func (p *Panel) revive(Event) { p.load(p.Player.Spec, p.Player.Report.Interactions, false) }

func (p *Panel) step(e Event) {
	stride := wire.Stride(e.Value)
	if stride == wire.ToPeriod && p.Player.About.Period == "" || stride == wire.ToAgent && p.Player.Agent == wire.NoAgent {
		return
	}
	p.halt(wire.Command{Do: wire.Step, Text: e.Value})
}

func (p *Panel) stepBack(Event) { p.halt(wire.Command{Do: wire.Back}) }

// TimelineSteps is the range of the timeline's slider.
const TimelineSteps = 1000

func (p *Panel) scrub(e Event) {
	position, _ := strconv.ParseFloat(e.Value, 64)
	position /= TimelineSteps
	p.halt(wire.Command{Do: wire.Scrub, Position: position})
	p.Player.scrubbed = &position
}

func (p *Panel) setSpeed(e Event) {
	p.Player.Speed = e.Value
	p.show()
}

func (p *Panel) shiftSpeed(by int) {
	at := slices.Index(valuesOf(Speeds), p.Player.Speed) + by
	p.setSpeed(Event{Value: Speeds[max(0, min(at, len(Speeds)-1))].Value})
}

func (p *Panel) setColouring(e Event) {
	p.Player.Colouring = e.Value
	p.show()
}
