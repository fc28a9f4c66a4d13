package course_test

import (
	"testing"

	"headcount/app/internal/lesson"
	"headcount/app/internal/panel"
	"headcount/app/internal/panel/course"
	"headcount/app/internal/panel/paneltest"
	"headcount/app/internal/panel/player"
	"headcount/app/internal/settings"
)

func withALesson(s *panel.Surroundings) {
	step := lesson.Step{Setup: settings.Text{"example": "epidemic", "n": "30", "seed": "1", "speed": "max"}, Options: []lesson.Option{{Right: true}, {}}}
	s.Lessons = []lesson.Lesson{{Name: "first", Steps: []lesson.Step{step, step}}}
}

func TestTheAnswerWaitsForTheEndOfEachStepsRun(t *testing.T) {
	b := paneltest.Visit(t, "lesson=first", withALesson).Choose(course.Predict, "1").SettleDown()
	if b.Course.Revealed() || b.Course.Prediction() != 1 {
		t.Fatal("the answer is out before the run")
	}
	if !b.Click(course.CheckPrediction).SettleDown().Course.Revealed() {
		t.Fatal("the run is over, with no answer")
	}
	if b.Course.TurnPage(1); b.SettleDown().Course.Revealed() || b.Course.Prediction() != course.NoPrediction {
		t.Error("the next step starts answered")
	}
}

func TestTheAddressAddsOnlyWhatTheStudentChanged(t *testing.T) {
	b := paneltest.Visit(t, "lesson=first&step=2", withALesson).Choose(player.SetSpeed, "4")
	if want := "?v=1&lesson=first&speed=4&step=2"; b.Address != want {
		t.Errorf("got %s, want %s", b.Address, want)
	}
}
