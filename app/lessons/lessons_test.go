package lessons

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"headcount/app/internal/settings"
	"headcount/engine"
)

// The lesson's own seed must bear each claim out. So that it is no lucky seed,
// 16 of the next 20 must too, which a claim true 96 times in 100 passes 999 times in 1,000.
func TestEveryLessonsClaimsHold(t *testing.T) {
	lessons, err := read(os.DirFS("../../assets/lessons"))
	if err != nil || len(lessons) < 6 {
		t.Fatalf("%d lessons, %v", len(lessons), err)
	}
	for _, lesson := range lessons {
		for _, step := range lesson.Steps {
			t.Run(lesson.Name+"/"+step.Title, func(t *testing.T) {
				t.Parallel()
				setup, _ := step.Setup.WithExample()
				sweep, _ := settings.Page.ParseSweep(setup.Only(settings.AllNames()), "21")
				var held []bool
				err := sweep.Run(t.Context(), engine.Shard{Index: 1, Of: 1}, 1, func(result engine.Result) error {
					holds := true
					for _, claim := range step.Claims {
						if holds = holds && claim.Holds(result); !holds && len(held) == 0 {
							t.Fatalf("%v does not hold in %s", claim, result.JSON())
						}
					}
					held = append(held, holds)
					return nil
				})
				failures := 0
				for _, holds := range held {
					if !holds {
						failures++
					}
				}
				if err != nil || len(held) != 21 || failures > 4 {
					t.Errorf("the claims held in %v; %v", held, err)
				}
			})
		}
	}
}

const sample = "# Title\r\n\r\nAbout <b>it</b>.\r\n\r\n## One\r\n\r\nWhy?\r\n\r\n```setup\r\nn = 1,000\r\nseed = 1\r\n```\r\n\r\n" +
	"- [ ] No\r\n- [x] *Yes*\r\n\r\n```check\r\ntime > 1\r\n```\r\n\r\n> Because.\r\n"

func TestAMarkdownFileIsALesson(t *testing.T) {
	lessons, err := read(fstest.MapFS{"7-mine.md": {Data: []byte("\ufeff" + sample)}})
	if err != nil {
		t.Fatal(err)
	}
	lesson, step := lessons[0], lessons[0].Steps[0]
	if lesson.Name != "mine" || strings.Contains(lesson.BlurbHTML, "<b>") || step.BodyHTML != "<p>Why?</p>\n" || step.ExplanationHTML != "<p>Because.</p>\n" ||
		step.Options[1].HTML != "<em>Yes</em>" || !step.Options[1].Right || step.Options[0].Right || step.Setup["n"] != "1,000" {
		t.Errorf("got %+v", lesson)
	}
}

func TestAFaultyLessonFailsTheBuild(t *testing.T) {
	for _, c := range [][3]string{
		{"# Title", "", "a # title"}, {"1,000", "1", "n must be"}, {"seed = 1", "", "needs a seed"}, {"[x]", "[ ]", "ticked"},
		{"time > 1", "", "check block"}, {"n =", "n:", "expected name = value"}, {"n =", "m =", `no setting "m"`},
	} {
		_, err := Compile(fstest.MapFS{"7-mine.md": {Data: []byte(strings.Replace(sample, c[0], c[1], 1))}})
		if err == nil || !strings.Contains(err.Error(), c[2]) || !strings.Contains(err.Error(), "7-mine.md") {
			t.Errorf("%v: got %v", c, err)
		}
	}
}
