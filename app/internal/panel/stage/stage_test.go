package stage_test

import (
	"strings"
	"testing"

	"headcount/app/internal/panel/event"
	"headcount/app/internal/panel/paneltest"
	"headcount/app/internal/panel/stage"
)

func TestAStageThatKeepsLosingItsContextIsGivenUp(t *testing.T) {
	b := paneltest.Visit(t, "").SettleDown()
	for range 4 {
		b.Enter(stage.News, stage.Lost, "").SettleDown()
	}
	if b.Stages != 4 || !strings.Contains(b.Stage.Fault(), "WebGL context") || b.Status() != event.Paused {
		t.Errorf("%d stages, fault %q", b.Stages, b.Stage.Fault())
	}
}
