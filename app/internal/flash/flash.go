// Package flash keeps moving pictures within WCAG 2.3.1, which guards against
// seizures: no more than three flashes a second over any large area.
//
// A flash is a rise and a fall, in either order, of a tenth of full luminance,
// or of a sixteenth in saturated red. The area is a quarter of a field of 341 by
// 256 pixels. The guard is stricter on each count, and knows nothing of what the
// pictures show.
package flash

import (
	"math"
	"time"
)

const (
	luminanceStep, redStep = 0.08, 0.05
	// A patch is hasty if it turns three times within this, which leaves it two flashes a second.
	hurry = 500 * time.Millisecond
	// mostHastyArea is how many square pixels may have been hasty in the last second.
	mostHastyArea = 12_000
	// Once a frame is refused, frames come this far apart for as long as they differ
	// widely. An even beat is calmer than bursts and halts.
	beat = hurry/2 + 10*time.Millisecond
)

// Light is a colour as the guard sees it.
type Light struct{ Luminance, Red float32 }

// LightOf measures a colour given as 0xRRGGBB.
func LightOf(colour uint32) Light {
	r, g, b := linear[colour>>16&255], linear[colour>>8&255], linear[colour&255]
	light := Light{Luminance: 0.2126*r + 0.7152*g + 0.0722*b}
	if r >= 0.8*(r+g+b) {
		light.Red = r - g - b
	}
	return light
}

var linear = func() (table [256]float32) {
	for i := range table {
		if level := float64(i) / 255; level <= 0.04045 {
			table[i] = float32(level / 12.92)
		} else {
			table[i] = float32(math.Pow((level+0.055)/1.055, 2.4))
		}
	}
	return table
}()

// Patch is a part of a frame, with its area in square CSS pixels.
type Patch struct {
	Light
	Area float32
}

// Guard decides which frames may be shown. A patch is known from one frame to the
// next by its index.
type Guard struct {
	histories, trial []history
	shown            time.Duration
	wary             bool
}

type history struct {
	luminance, red swing
	hastyUntil     time.Duration
}

// swing follows one signal of one patch.
type swing struct {
	level, low, high float32
	// direction is that of the last turn, and calmAt is when each of the last two is forgotten.
	direction int8
	calmAt    [2]time.Duration
}

func (s *swing) move(level, step float32, now time.Duration) (turned, hasty bool) {
	s.level, s.low, s.high = level, min(s.low, level), max(s.high, level)
	switch {
	case s.direction <= 0 && level-s.low >= step:
		s.direction = 1
	case s.direction >= 0 && s.high-level >= step:
		s.direction = -1
	default:
		return false, false
	}
	hasty = now < s.calmAt[0]
	s.low, s.high, s.calmAt = level, level, [2]time.Duration{s.calmAt[1], now + hurry}
	return true, hasty
}

func (s *swing) shift(level float32) {
	by := level - s.level
	s.level, s.low, s.high = level, s.low+by, s.high+by
}

// Allow reports whether a frame may be shown now, and if so takes it as shown.
// A frame that is refused is allowed within a second, if nothing is shown meanwhile.
func (g *Guard) Allow(frame []Patch, now time.Duration) bool {
	if g.wary && now-g.shown < beat {
		return false
	}
	g.grow(frame)
	g.trial = append(g.trial[:0], g.histories...)
	var turnedArea, hastyArea float32
	worse := false
	for i, patch := range frame {
		h := &g.trial[i]
		turned, hasty := h.luminance.move(patch.Luminance, luminanceStep, now)
		redTurned, redHasty := h.red.move(patch.Red, redStep, now)
		if turned || redTurned {
			turnedArea += patch.Area
		}
		if hasty || redHasty {
			h.hastyUntil, worse = now+time.Second, true
		}
		if now < h.hastyUntil {
			hastyArea += patch.Area
		}
	}
	if worse && hastyArea > mostHastyArea {
		g.wary = true
		return false
	}
	g.histories, g.trial = g.trial, g.histories
	g.shown, g.wary = now, g.wary && turnedArea > mostHastyArea
	return true
}

// Shift takes a frame as the one shown last, seen anew because the viewer has
// zoomed or changed the theme. The difference does not count as a flash.
func (g *Guard) Shift(frame []Patch) {
	g.grow(frame)
	for i, patch := range frame {
		g.histories[i].luminance.shift(patch.Luminance)
		g.histories[i].red.shift(patch.Red)
	}
}

func (g *Guard) grow(frame []Patch) {
	for i := len(g.histories); i < len(frame); i++ {
		var h history
		h.luminance.shift(frame[i].Luminance)
		h.red.shift(frame[i].Red)
		g.histories = append(g.histories, h)
	}
}
