package palette

import (
	"testing"

	"headcount/app/internal/flash"
)

func contrast(a, b uint32) float32 {
	x, y := flash.LightOf(a).Luminance+0.05, flash.LightOf(b).Luminance+0.05
	return max(x/y, y/x)
}

func TestEveryColourAndShapeFitsASwatch(t *testing.T) {
	for colour := range Colours {
		for shape := range uint8(shapes) {
			if s := NewSwatch(colour, shape); s.Colour() != colour || s.Shape() != shape {
				t.Fatalf("colour %d and shape %d come back as %d and %d", colour, shape, s.Colour(), s.Shape())
			}
		}
	}
}

func TestAPaleDotDiffersInLightnessFromAStrongOneAndFromTheStage(t *testing.T) {
	for _, dark := range []bool{false, true} {
		theme := For(dark)
		for _, family := range []int{Shades, 2 * Shades} {
			pale := theme.Colours[Pale(family)]
			if contrast(pale, theme.Colours[family]) < 1.8 || contrast(pale, theme.Background) < 1.4 {
				t.Errorf("%06x is too like %06x or %06x", pale, theme.Colours[family], theme.Background)
			}
		}
	}
}
