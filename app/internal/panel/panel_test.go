package panel

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"headcount/app/internal/chart"
	"headcount/app/internal/lab"
	"headcount/app/internal/settings"
	"headcount/app/lessons"
	"headcount/protocol"
)

// The clock is the fake one, so this tests the pace and not the machine.
func TestTheUsualPace(t *testing.T) {
	for seed := range 3 {
		b := visit(t, fmt.Sprint("autoplay=1&seed=", seed))
		if b.wait(3 * time.Second); b.Player.Report.Time < 2 || b.Player.Report.Time > 4 || b.pictures < 100 {
			t.Errorf("after three seconds the time is %v, with %d pictures", b.Player.Report.Time, b.pictures)
		}
		b.wait(17 * time.Second)
		left, then := b.Player.Report.SecondsLeft, b.now
		if b.expect("done"); b.now < 25*time.Second || b.now > 40*time.Second {
			t.Errorf("the run took %v", b.now)
		}
		if took := (b.now - then).Seconds(); left < 0.8*took || left > 1.25*took {
			t.Errorf("%.1f seconds were said to be left, and %.1f were", left, took)
		}
	}
}

func TestEverySpeedMovesEveryRun(t *testing.T) {
	for _, query := range []string{"n=2", "n=150&protocol=size-coin", "example=halving&n=40", "protocol=signal-uniform&threshold=900&n=3"} {
		want := visit(t, query+"&seed=1&speed=max&autoplay=1").settleDown().Result()
		var last time.Duration
		for _, speed := range []string{"16", "1", "0.1"} {
			b := visit(t, query+"&seed=1&autoplay=1&speed="+speed)
			if b.until(func() bool { return b.Status() == "done" || b.now > 10*time.Minute }); b.Result() != want || b.now < 3*last {
				t.Errorf("%s at speed %s: %s after %v", query, speed, b.Result(), b.now)
			}
			last = b.now
		}
	}
}

func TestPlayGoesOnFromARewind(t *testing.T) {
	b := visit(t, "n=300&seed=1&speed=max&autoplay=1").settleDown()
	result := b.Result()
	b.do("speed", "", "1").do("scrub", "", "500").expect("paused")
	from, start := b.Player.Report.Interactions, b.now
	b.do("toggle", "", "").wait(time.Second)
	if now := b.Player.Report; now.Interactions <= from || now.Position < 0.5 || now.Position > 0.56 {
		t.Errorf("a second after %d it is at %d, position %v", from, now.Interactions, now.Position)
	}
	if b.expect("done"); b.Result() != result || b.now-start < 10*time.Second {
		t.Errorf("it ended after %v as %s", b.now-start, b.Result())
	}
}

func TestReducedMotionGetsFewPictures(t *testing.T) {
	b := visit(t, "seed=1", func(s *Surroundings) { s.Calm = true }).settleDown()
	if b.do("toggle", "", "").wait(10 * time.Second); b.pictures > 13 || b.pictures < 9 {
		t.Errorf("%d pictures in ten seconds", b.pictures)
	}
}

// These are links and a draft as format version 1 wrote them. They must always open.
func TestStoredThingsOpen(t *testing.T) {
	for link, interactions := range map[string]int64{
		"v=1&protocol=size&n=61&clock=95&k=5&offset=2&seed=1&at=400000&colour=gr&speed=4":                    391_997,
		"v=1&protocol=rules&n=3000&seed=1&rules=init%3A+x+%3D+rest%0Ax,+x+-%3E+y,+q&at=9999999&embed=1":      6_181_832,
		"v=1&protocol=majority&n=61&clock=95&k=5&offset=2&gap=1&seed=1&max-time=2&skip=off&at=500&present=1": 122,
	} {
		b := visit(t, link).settleDown()
		if b.Player.Report.Interactions != interactions || len(b.LinkFaults) > 0 || b.Notice != "" {
			t.Errorf("%s opens at %d, %v %s", link, b.Player.Report.Interactions, b.LinkFaults, b.Notice)
		}
	}
	b := visit(t, "view=rules", func(s *Surroundings) { s.Draft = `{"v":1,"text":"init: unfinished","running":""}` })
	if message, _ := b.settleDown().RulesFault(); b.Editor.Text != "init: unfinished" || b.Status() == "error" || message == "" {
		t.Errorf("the draft opens as %q, status %s", b.Editor.Text, b.Status())
	}
}

func TestSwitchingProtocolKeepsWhatCarriesOver(t *testing.T) {
	b := visit(t, "protocol=upper-bound&n=77&clock=9&margin=1&seed=4")
	b.do("set", "protocol", "majority").expect("paused")
	if want := "?v=1&protocol=majority&n=77&clock=9&k=5&offset=2&gap=1&seed=4"; b.address != want {
		t.Errorf("got %s, want %s", b.address, want)
	}
	if b.do("set", "assume-n", "4").do("set", "assume-n", " "); strings.Contains(b.address, "assume-n") || len(b.Form.Faults) > 0 {
		t.Errorf("an emptied field gives %s, %v", b.address, b.Form.Faults)
	}
}

func TestADraftOutlivesExamplesAndOtherPeoplesLinks(t *testing.T) {
	const mine = "init: mine = rest"
	b := visit(t, "view=rules").do("rules-type", "", mine).do("rules-run", "", "").do("rules-example", "", "halving").settleDown()
	again := visit(t, b.address[1:], func(s *Surroundings) { s.Draft = b.draft })
	if !strings.Contains(again.Editor.Text, "Halving") || !again.Editor.HasOtherDraft() {
		t.Fatalf("a reload shows %q", again.Editor.Text)
	}
	if again.do("rules-draft", "", ""); again.Player.Spec.Config.Rules != mine {
		t.Errorf("the draft came back as %q", again.Player.Spec.Config.Rules)
	}
}

func TestRulesThatFailAsTheyRunPointAtTheLine(t *testing.T) {
	b := visit(t, "rules=init:c[2]=rest%0Ac[i],_->c[i*i],_&n=5&autoplay=1&speed=max")
	b.expect("error")
	if message, at := b.RulesFault(); !strings.Contains(message, "overflow") || at == nil || at.Line != 2 {
		t.Errorf("got %s at %v", message, at)
	}
	if b.do("rules-sweep", "", "").expect("error"); !strings.Contains(b.Lab.Fault, "overflow") || len(b.workers) != 1 {
		t.Errorf("the sweep says %q, with %d workers left", b.Lab.Fault, len(b.workers))
	}
}

func TestEveryExperimentDrawsRunsAndTheory(t *testing.T) {
	for _, preset := range lab.Presets() {
		b := visit(t, "experiment="+preset.Name+"&autoplay=1&runs=2&n=20,50")
		if preset.Name == "predictions" {
			b = visit(t, "experiment=predictions")
		}
		b.expect("done")
		var figures []chart.Chart
		if err := json.Unmarshal([]byte(b.charts), &figures); err != nil || len(figures) == 0 || len(b.workers) > 0 {
			t.Fatalf("%s: %v, with %d workers left", preset.Name, err, len(b.workers))
		}
		for _, figure := range figures {
			theory := preset == lab.Custom
			for _, layer := range figure.Layers {
				if theory = theory || layer.Kind == chart.Dashes || layer.Kind == chart.Band; len(layer.X) == 0 {
					t.Errorf("%s, %s: %q is empty", preset.Name, figure.Name, layer.Label)
				}
			}
			b.do("save-chart", figure.Name, "svg")
			if err := xml.Unmarshal([]byte(b.saved["headcount-"+preset.Name+"-"+figure.Name+".svg"]), new(struct{})); err != nil || !theory || figure.Reading == "" {
				t.Errorf("%s, %s: theory %t, reading %q, %v", preset.Name, figure.Name, theory, figure.Reading, err)
			}
		}
	}
}

func TestALargerSizeKeepsTheRunsThatAreDone(t *testing.T) {
	b := visit(t, "experiment=convergence&n=20,50&runs=3&autoplay=1").settleDown()
	if label, _ := b.Enlarged(); !strings.Contains(label, "Add n = 100,000 (about") {
		t.Errorf("got %q", label)
	}
	if e := b.do("lab-larger", "", "").Lab.Experiment; e.Done != 6 || len(e.Rows) != 9 || b.Status() != "running" {
		t.Errorf("%d of %d runs are done, status %s", e.Done, len(e.Rows), b.Status())
	}
}

func TestAStageThatKeepsLosingItsContextIsGivenUp(t *testing.T) {
	b := visit(t, "").settleDown()
	for range 4 {
		b.do("stage", "lost", "").settleDown()
	}
	if b.stages != 4 || !strings.Contains(b.Stage.Fault, "WebGL context") || b.Status() != "paused" {
		t.Errorf("%d stages, fault %q", b.stages, b.Stage.Fault)
	}
}

// Whatever is pressed, in whatever order, nothing panics and the address opens what is on show.
func TestAMonkeyAtThePanel(t *testing.T) {
	compiled, err := lessons.Compile(os.DirFS("../../../assets/lessons"))
	if err != nil {
		t.Fatal(err)
	}
	withLessons := func(s *Surroundings) { _ = json.Unmarshal([]byte(compiled), &s.Lessons) }
	var protocols []string
	for _, definition := range protocol.All() {
		protocols = append(protocols, definition.Name)
	}
	typed := []string{"", "2", "3", "40", "abc", "5,6"}
	links := []string{"?n=9", "?view=rules&n=8", "?view=lessons", "?lesson=faults&step=2", "?lesson=epidemics", "?lesson=x", "?experiment=k&k=1&runs=1", "?experiment=custom&n=5&runs=2",
		"?experiment=custom&n=&x=k", "?experiment=predictions&n=1", "?experiment=x", "?rules=", "?protocol=x&n=7", "?example=x", "?n=6&at=70", "?protocol=majority&gap=50&n=4", "?view=x&n=3"}
	everywhere := []Event{{Action: "theme"}, {Action: "present"}, {Action: "dismiss"}, {Action: "share", Value: "embed"}, {Action: "close"}, {Action: "save-chart", Name: "estimate", Value: "svg"}}
	for seed := range uint64(16) {
		dice := rand.New(rand.NewPCG(seed, 0))
		pick := func(from ...string) string { return from[dice.IntN(len(from))] }
		b := visit(t, pick(links...)[1:], withLessons)
		for range 60 {
			offered := append([]Event{
				{Action: "go", Value: pick(links...)}, {Action: "go", Value: b.Tabs()[dice.IntN(4)].Link},
				{Action: "key", Name: "page", Value: pick(" ", "e", "n", "PageDown", "ArrowLeft", "Escape")},
				{Action: "message", Value: pick(`{"headcount":"play"}`, `{"headcount":"step"}`, `{"headcount":"set","settings":{"n":4}}`, `{"headcount":"set","settings":{"protocol":"rules"}}`, `[]`)},
			}, everywhere...)
			if b.View == ExperimentsView {
				field := b.LabFields()[dice.IntN(len(b.LabFields()))]
				value := pick(typed...)
				if field.Choices != nil {
					value = pick(valuesOf(field.Choices)...)
				}
				offered = append(offered, Event{Action: "lab-set", Name: field.Name, Value: value}, Event{Action: "lab-start"}, Event{Action: "lab-cancel"}, Event{Action: "lab-run", Value: "0"})
				b.LabProgress()
			} else {
				main, _ := b.Fields()
				offered = append(offered, Event{Action: "set", Name: main[dice.IntN(len(main))].Name, Value: pick(typed...)}, Event{Action: "toggle"}, Event{Action: "back"},
					Event{Action: "step", Value: pick("meeting", "change", "period", "agent")}, Event{Action: "scrub", Value: pick("0", "500", "1000")}, Event{Action: "new-seed"},
					Event{Action: "pick", X: 300, Y: 200}, Event{Action: "colour", Value: pick(valuesOf(b.Player.Colourings())...)}, Event{Action: "died"}, Event{Action: "revive"}, Event{Action: "reset"})
				if b.View == RunView {
					offered = append(offered, Event{Action: "set", Name: "protocol", Value: pick(protocols...)})
				} else if b.View == RulesView {
					offered = append(offered, Event{Action: "rules-type", Value: pick("", "x", "init: a = 5, b = rest")}, Event{Action: "rules-run"}, Event{Action: "rules-fault"}, Event{Action: "rules-draft"})
				}
			}
			event := offered[dice.IntN(len(offered))]
			b.Do(event)
			b.wait(time.Duration(dice.IntN(3)) * 10 * time.Millisecond)
			if b.Status() == "error" || b.Status() == "loading" || b.View == LessonsView && b.Course.Lesson == nil {
				continue
			}
			if again := visit(t, b.address[1:], withLessons); len(again.LinkFaults) > 0 || again.Notice != "" || settings.Link(again.parameters()) != settings.Link(b.parameters()) {
				t.Fatalf("seed %d, after %+v: %s opens as %s for %s; %v %s", seed, event, b.address, again.address, settings.Link(b.parameters()), again.LinkFaults, again.Notice)
			}
		}
	}
}
