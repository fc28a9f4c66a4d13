package lesson

import (
	"reflect"
	"strings"
	"testing"

	"headcount/engine"
)

func TestClaims(t *testing.T) {
	result := engine.Result{{Name: "time", JSON: "7.5"}, {Name: "ended", JSON: `"stuck"`}, {Name: "output", JSON: "null"}, {Name: "early", JSON: "false"}, {Name: "counts", JSON: `{"L":1,"c[1,2]":3}`}}
	for want, claims := range map[bool][]string{
		true:  {"time > 7", "time >= 7.5", "time <= 7.5", "time = 7.50", "time != 7", "ended = stuck", "ended != signal", "early = False", "output = null", "counts.L = 1", "counts.F = 0", "counts.c[1,2] > 2"},
		false: {"time > 7.5", "time < 7.5", "time != 7.5", "ended = converged", "ended > 1", "output < 5", "output >= 0", "output = 0", "nothing > 0", "counts.L = 2"},
	} {
		for _, text := range claims {
			parts := strings.Fields(text)
			if got := (Claim{parts[0], parts[1], parts[2]}).Holds(result); got != want {
				t.Errorf("%s is %v", text, got)
			}
		}
	}
}

func TestALaterLessonTakesThePlaceOfItsNamesake(t *testing.T) {
	got := Merged([]Lesson{{Name: "a"}, {Name: "b"}, {Name: "c"}, {Name: "a", Title: "mine"}})
	if want := []Lesson{{Name: "a", Title: "mine"}, {Name: "b"}, {Name: "c"}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}
