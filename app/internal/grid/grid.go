// Package grid places agents on the stage. Their places mean nothing to the
// run: any agent is as likely to meet any other.
package grid

import "math"

const (
	margin      = 10.0
	largestCell = 72.0 // pixels
	longestSide = 4000 // texels, which every WebGL 2 device allows
)

// Camera is a view of a grid of agents, in CSS pixels.
type Camera struct {
	Agents        int
	Width, Height float64
	// zoom is a natural logarithm, and x and y are the offset of the middle of
	// the view as a share of the grid, so that the zero value shows it all.
	zoom, x, y float64
}

// Layout says where each agent is. The stage reads it as JSON.
type Layout struct {
	Agents, Columns, Rows int
	Cell, Left, Top       float64
}

func (c Camera) fit() Layout {
	n, width, height := float64(max(c.Agents, 1)), max(c.Width-2*margin, 1), max(c.Height-2*margin, 1)
	var best Layout
	for _, guess := range []float64{math.Floor(math.Sqrt(n * width / height)), math.Ceil(math.Sqrt(n * width / height))} {
		rows := math.Ceil(n / max(min(guess, n, longestSide), math.Ceil(n/longestSide)))
		columns := math.Ceil(n / rows)
		if cell := min(width/columns, height/rows, largestCell); cell >= best.Cell {
			best = Layout{Agents: c.Agents, Columns: int(columns), Rows: int(rows), Cell: cell}
		}
	}
	return best
}

// Layout places the grid.
func (c Camera) Layout() Layout {
	l := c.fit()
	l.Cell = min(l.Cell*math.Exp(c.zoom), largestCell)
	place := func(offset, view, grid float64) float64 {
		slack := max(0, grid+2*margin-view) / 2
		return (view-grid)/2 - max(-slack, min(offset*grid, slack))
	}
	l.Left, l.Top = place(c.x, c.Width, l.Cell*float64(l.Columns)), place(c.y, c.Height, l.Cell*float64(l.Rows))
	return l
}

// Zoomed reports whether only part of the grid may be in view.
func (c Camera) Zoomed() bool { return c.zoom > 0 }

// CanZoomIn reports whether the dots can get any larger.
func (c Camera) CanZoomIn() bool { return c.Layout().Cell < largestCell-0.01 }

// hold moves the view so that a point of the grid, in cells, is at a pixel.
func (c *Camera) hold(column, row, x, y float64) {
	l := c.Layout()
	c.x = (column+(c.Width/2-x)/l.Cell)/float64(l.Columns) - 0.5
	c.y = (row+(c.Height/2-y)/l.Cell)/float64(l.Rows) - 0.5
}

// Zoom scales the view about a pixel.
func (c *Camera) Zoom(factor, x, y float64) {
	l := c.Layout()
	if c.zoom = min(c.zoom+math.Log(factor), math.Log(largestCell/c.fit().Cell)); c.zoom < 0.01 {
		c.zoom = 0
	}
	c.hold((x-l.Left)/l.Cell, (y-l.Top)/l.Cell, x, y)
}

// Pan drags the grid by so many pixels.
func (c *Camera) Pan(dx, dy float64) {
	l := c.Layout()
	c.hold(0, 0, l.Left+dx, l.Top+dy)
}

// Reveal pans as little as brings an agent into view.
func (c *Camera) Reveal(agent int) {
	l := c.Layout()
	x, y := l.Centre(agent)
	c.Pan(max(l.Cell, min(x, c.Width-l.Cell))-x, max(l.Cell, min(y, c.Height-l.Cell))-y)
}

// Centre is the middle of an agent's cell.
func (l Layout) Centre(agent int) (x, y float64) {
	return l.Left + (float64(agent%l.Columns)+0.5)*l.Cell, l.Top + (float64(agent/l.Columns)+0.5)*l.Cell
}

// Pick finds the agent at a pixel.
func (l Layout) Pick(x, y float64) (agent int, found bool) {
	column, row := int(math.Floor((x-l.Left)/l.Cell)), int(math.Floor((y-l.Top)/l.Cell))
	agent = row*l.Columns + column
	return agent, column >= 0 && column < l.Columns && agent >= 0 && agent < l.Agents
}
