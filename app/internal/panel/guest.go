package panel

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"headcount/app/internal/settings"
	"headcount/app/internal/wire"
	"headcount/engine"
	"headcount/internal/human"
	"headcount/protocol"
)

// docs/embedding.md describes the messages between an embed and its host.

func (p *Panel) tell(kind string, cells ...engine.Cell) {
	if p.Framed {
		p.host.Tell(append(engine.NewResult(protocol.Field{Name: "headcount", Value: kind}), cells...).JSON())
	}
}

func (p *Panel) tellError(message string) {
	p.tell("error", engine.Cell{Name: "message", JSON: wire.Encode(message)})
}

func (p *Panel) tellStatus() {
	status := p.Status()
	if status == p.told || !p.Framed {
		return
	}
	p.told = status
	p.tell("status", engine.Cell{Name: "status", JSON: wire.Encode(status)})
	if result := p.Result(); result != "" {
		p.tell("result", engine.Cell{Name: "result", JSON: result})
	} else if status == "error" {
		p.tellError(p.trouble())
	}
}

func (p *Panel) trouble() string {
	switch {
	case len(p.LinkFaults) > 0:
		return strings.Join(p.LinkFaults, "\n")
	case p.View == ExperimentsView:
		return p.Lab.Fault
	case p.Player.Crash != "":
		return p.Player.Crash
	}
	return p.Player.Report.Closing
}

func (p *Panel) hearHost(e Event) {
	var message struct {
		Headcount string
		Settings  map[string]json.RawMessage
	}
	if json.Unmarshal([]byte(e.Value), &message) != nil {
		p.tellError("a message must have a word as headcount, and an object as settings")
		return
	}
	verb, err := settings.Choice("headcount", message.Headcount, "set", "play", "pause", "restart", "step")
	switch sweeping := p.View == ExperimentsView; {
	case err != nil:
	case verb == "set":
		changes := settings.Text{}
		for name, value := range message.Settings {
			changes[name] = engine.Cell{JSON: string(value)}.Text()
		}
		err = p.setFromHost(changes)
	case verb == "play" && sweeping:
		p.startExperiment(e)
	case verb == "pause" && sweeping:
		p.cancelExperiment(e)
	case sweeping:
		err = errors.New("an experiment takes only set, play and pause")
	case verb == "play":
		p.play()
	case verb == "pause":
		p.pause()
	case verb == "restart":
		p.restart(e)
	default:
		p.step(Event{Value: string(wire.ToMeeting)})
	}
	if err != nil {
		p.tellError(err.Error())
	}
}

// setFromHost changes all the settings given or, if any is faulty, none.
func (p *Panel) setFromHost(changes settings.Text) error {
	if p.View == ExperimentsView {
		return p.setExperimentFromHost(changes)
	}
	changes, err := changes.WithExample()
	if err != nil {
		return err
	}
	l := &link{left: changes}
	given := l.takeAll(settings.AllNames())
	form := Form{Typed: settings.Of(p.Player.Spec)}
	if _, named := given[settings.Protocol]; named || given[settings.Rules] != "" {
		if definition, _ := settings.FindProtocol(given.ProtocolName()); definition != nil {
			form.switchTo(definition, p.Editor.current())
		}
	}
	form.Typed = form.Typed.With(given)
	spec, err := settings.Page.Parse(form.filled())
	if err != nil {
		return err
	}
	machine, _ := spec.Protocol.Build(spec.Config)
	speed, colouring := l.viewing(p.Player.Speed, p.Player.Colouring, machine.About())
	moment, named := l.moment()
	for _, name := range l.left.Ordered() {
		l.faults.Add(fmt.Errorf("there is no setting %s", human.Quote(name)))
	}
	if len(l.faults) > 0 {
		return l.faults
	}

	p.Form, p.LinkFaults, p.Player.Speed, p.Player.Colouring = Form{Typed: settings.Of(spec)}, nil, speed, colouring
	p.turnTo(spec.Protocol)
	if spec.Protocol.TakesRules {
		p.Editor.Text = spec.Config.Rules
	}
	if len(given) > 0 || named {
		p.load(spec, moment, p.Player.Playing && !named)
	} else {
		p.show()
	}
	return nil
}

func (p *Panel) setExperimentFromHost(changes settings.Text) error {
	preset, before := p.Lab.Experiment.Preset, p.Lab.Form
	for name := range changes {
		if !slices.Contains(preset.Names(), name) {
			return fmt.Errorf("experiment %s has no setting %s", preset.Name, human.Quote(name))
		}
	}
	if p.Lab.Form.Typed = before.Typed.With(changes); p.plan(preset) {
		return nil
	}
	faults := p.Lab.Form.Faults
	p.Lab.Form = before
	return faults
}

// sightChanged rests an embed that cannot be seen, and takes it up again after.
func (p *Panel) sightChanged(e Event) {
	outOfSight, verb := p.Embedded && e.X == 0, wire.Play
	if outOfSight == p.outOfSight {
		p.change = Nothing
		return
	}
	if p.outOfSight = outOfSight; outOfSight {
		verb = wire.Pause
	}
	if p.Player.Playing {
		p.send(wire.Command{Do: verb})
	}
	for id := range p.Lab.pool.helpers {
		p.host.Send(id, wire.Encode(wire.Command{Do: verb}))
		p.Lab.pool.restartClock(p.host.Now())
	}
}
