package flash

import (
	"testing"
	"time"
)

// blinks offers two lights in turn for four seconds, and counts the changes shown.
func blinks(a, b uint32, area float32, every time.Duration) (changes int) {
	var g Guard
	shown := a
	for now := time.Duration(0); now < 4*time.Second; now += 10 * time.Millisecond {
		colour := [2]uint32{a, b}[now/every%2]
		if g.Allow([]Patch{{LightOf(colour), area}}, now) && colour != shown {
			shown, changes = colour, changes+1
		}
	}
	return changes
}

func TestOnlyLargeQuickFlashesAreHeldBack(t *testing.T) {
	const quick, slow = 50 * time.Millisecond, 300 * time.Millisecond
	for name, c := range map[string]struct {
		a, b        uint32
		area        float32
		every       time.Duration
		least, most int
	}{
		"large and quick":             {0xffffff, 0x2a76d2, 50_000, quick, 8, 17},
		"red against a grey as light": {0xd00000, 0x666666, 50_000, quick, 8, 17},
		"small":                       {0xffffff, 0x2a76d2, 5000, quick, 79, 79},
		"slow":                        {0xffffff, 0x2a76d2, 50_000, slow, 13, 13},
		"faint":                       {0x808080, 0x888888, 50_000, quick, 79, 79},
	} {
		if changes := blinks(c.a, c.b, c.area, c.every); changes < c.least || changes > c.most {
			t.Errorf("%s: %d changes, want %d to %d", name, changes, c.least, c.most)
		}
	}
}

func TestTheViewersOwnZoomingIsNotCounted(t *testing.T) {
	var g Guard
	for turn := range 20 {
		frame := []Patch{{Light{Luminance: float32(turn % 2)}, 50_000}}
		g.Shift(frame)
		if !g.Allow(frame, time.Duration(turn)*time.Millisecond) {
			t.Fatalf("frame %d was refused", turn)
		}
	}
}
