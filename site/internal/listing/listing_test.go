package listing

import (
	"fmt"
	"html"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"headcount/engine"
	"headcount/internal/machine"
	"headcount/protocol"
)

var folder = os.DirFS("../../../protocol/internal")

var (
	element = regexp.MustCompile(`<h3>(.*?)</h3>|<div class='.*?' data-line=(\d+) data-indent=(\d+)>(.*?)</div>`)
	tag     = regexp.MustCompile(`<.*?>`)
)

// shown returns a protocol's listing and the text of its lines, each checked against its file.
func shown(t *testing.T, name string) (listing Listing, lines []string) {
	t.Helper()
	listing, err := Of(folder, machine.SourceOf(protocol.Find(name)))
	if err != nil {
		t.Fatal(err)
	}
	var source []string
	for _, match := range element.FindAllStringSubmatch(listing.HTML, -1) {
		if match[1] != "" {
			text, _ := os.ReadFile("../../../protocol/internal/" + match[1])
			source = strings.Split(string(text), "\n")
			continue
		}
		number, _ := strconv.Atoi(match[2])
		indent, _ := strconv.Atoi(match[3])
		text := html.UnescapeString(tag.ReplaceAllString(match[4], ""))
		if strings.Repeat("\t", indent)+text != source[number-1] {
			t.Errorf("%s: line %d is shown as %q", name, number, text)
		}
		lines = append(lines, text)
	}
	return listing, lines
}

func TestEveryNoteOfARunLightsTheCallThatLeftIt(t *testing.T) {
	for _, definition := range protocol.All() {
		if definition.TakesRules {
			continue
		}
		listing, lines := shown(t, definition.Name)
		for note := range notesOf(t, definition) {
			call := fmt.Sprintf("env.Fired(%q, %q)", note.Rule, note.Text)
			if !slices.ContainsFunc(listing.Rules[note.Rule+": "+note.Text], func(at int) bool { return lines[at] == call }) {
				t.Errorf("%s: nothing is lit for %s", definition.Name, call)
			}
			delete(listing.Rules, note.Rule+": "+note.Text)
		}
		for note := range listing.Rules {
			t.Errorf("%s shows a rule that never fired: %s", definition.Name, note)
		}
	}
}

// notesOf steps through some short runs.
func notesOf(t *testing.T, definition *protocol.Definition) map[protocol.Note]bool {
	notes := map[protocol.Note]bool{}
	for seed := range uint64(8) {
		values := map[string]float64{}
		for name, value := range map[string]float64{"clock": float64(2 - seed%2), "k": 2, "k2": 4, "repairs": float64(seed % 2 * 31), "assume-n": 16} {
			if _, has := definition.Param(name); has && (name != "assume-n" || seed == 0) {
				values[name] = value
			}
		}
		timeline, err := engine.Watch(engine.Spec{Protocol: definition, Config: protocol.Config{Values: values}, N: 12, Seed: seed, MaxTime: 300})
		if err != nil {
			t.Fatal(err)
		}
		for !timeline.Run().Over() {
			meeting, _ := timeline.Step()
			for _, note := range meeting.Notes {
				notes[note] = true
			}
		}
	}
	return notes
}

func TestARuleLightsItsConditionAndItsEffectsAlone(t *testing.T) {
	listing, lines := shown(t, "signal-uniform")
	var lit []string
	for _, at := range listing.Rules["Terminate: Its count has reached the limit."] {
		lit = append(lit, lines[at])
	}
	want := []string{"if a.meetings >= a.limit {", `env.Fired("Terminate", "Its count has reached the limit.")`, "a.terminated = true"}
	if !slices.Equal(lit, want) {
		t.Errorf("lit %q", lit)
	}
}

func TestAVariantShowsOnlyWhatItBorrows(t *testing.T) {
	_, lines := shown(t, "size-printed")
	text := strings.Join(lines, "\n")
	if !strings.Contains(text, "func partition(") || strings.Contains(text, "func (p Size) Interact(") {
		t.Errorf("size-printed is shown as\n%s", text)
	}
}
