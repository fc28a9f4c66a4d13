//go:build !js

package main

import (
	"fmt"
	"strings"

	"headcount/app/internal/palette"
	"headcount/app/internal/panel/paneltest"
	stagescreen "headcount/app/internal/screen"
)

// still draws the dots as SVG. Each is a line of no length with round ends, which is the shortest way to write it.
func still(b *paneltest.Browser) string {
	view := b.Dots.View()
	dots := stagescreen.Still(b.Picture, view)
	var path strings.Builder
	for _, dot := range dots {
		fmt.Fprintf(&path, "M%.1f %.1fh0", dot.X, dot.Y)
	}
	// At the start of a run all agents look alike.
	return fmt.Sprintf(`<svg id="still" viewBox="0 0 %g %g" aria-hidden="true" stroke-linecap="round"><path stroke="var(%s)" stroke-width="%.1f" d="%s"/></svg>`,
		view.Width, view.Height, palette.Variable(dots[0].Swatch.Colour()), 0.8*dots[0].Size, &path)
}
