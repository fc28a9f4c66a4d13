//go:build !js

package main

import (
	"fmt"
	"strings"

	"headcount/app/internal/palette"
	"headcount/app/internal/panel/paneltest"
)

// still draws the dots as SVG. Each is a line of no length with round ends, which is the shortest way to write it.
func still(b *paneltest.Browser) string {
	camera := b.Dots.Camera()
	layout := camera.Layout()
	var path strings.Builder
	for agent := range camera.Agents {
		x, y := layout.Centre(agent)
		fmt.Fprintf(&path, "M%.1f %.1fh0", x, y)
	}
	return fmt.Sprintf(`<svg id="still" viewBox="0 0 %g %g" aria-hidden="true" stroke-linecap="round"><path stroke="var(%s)" stroke-width="%.1f" d="%s"/></svg>`,
		camera.Width, camera.Height, palette.Variable(b.Player.Report().Legend[0].Swatches[0].Colour()), 0.8*layout.Cell, &path)
}
