package screen

import (
	"headcount/app/internal/flash"
	"headcount/app/internal/grid"
	"headcount/app/internal/palette"
)

const (
	tile = 48 // pixels
	// Dots smaller than a tenth of a degree are a fine pattern, of which only the mean can flash.
	finest = 3.4
	// SmallestShape is the cell, in device pixels, below which a grid is drawn without gaps.
	SmallestShape = 5
)

// inked is the share of its square that each protocol.Shape covers.
var inked = [...]float32{0.5, 0.46, 0.44, 0.33, 0.22, 0.33}

// meter works out the light of a frame without drawing it. The patches are tiles,
// which catch many small dots that change or move together, and then the single
// dots, which catch large ones that twinkle while the mean stays still.
type meter struct {
	patches       []flash.Patch
	columns, rows int
}

func (m *meter) measure(frame Frame, view View) []flash.Patch {
	m.columns, m.rows = int(view.Width)/tile+1, int(view.Height)/tile+1
	tiles, theme := m.columns*m.rows, palette.For(view.Dark)
	m.patches = append(m.patches[:0], make([]flash.Patch, tiles)...)
	if frame.Grid != nil {
		m.addGrid(frame, view, theme)
	}
	for _, sprite := range frame.Sprites {
		x, y := view.Lens.Apply(float64(sprite.X), float64(sprite.Y))
		m.addDot(float32(x), float32(y), sprite.Size*float32(view.Lens.Scale), inked[sprite.Swatch.Shape()], flash.LightOf(sprite.Colour))
	}
	// So far a tile holds sums, over the area of its ink. Dots may overlap.
	background := flash.LightOf(theme.Background)
	for i, sum := range m.patches[:tiles] {
		area := max(sum.Area, tile*tile)
		luminance := (sum.Luminance + (area-sum.Area)*background.Luminance) / area
		m.patches[i] = flash.Patch{Light: flash.Light{Luminance: luminance, Red: sum.Red / area}, Area: tile * tile}
	}
	return m.patches
}

func (m *meter) addGrid(frame Frame, view View, theme *palette.Theme) {
	cells := frame.Grid.Cells
	l := grid.Fit(len(cells), view.Width, view.Height).Through(view.Lens)
	var lights [256]flash.Light
	var inks [256]float32
	for code, swatch := range frame.Grid.Swatches {
		lights[code], inks[code] = flash.LightOf(theme.Colours[swatch.Colour()]), 1
		if l.Cell*view.Ratio >= SmallestShape {
			inks[code] = inked[swatch.Shape()]
		}
	}
	visible := func(start, length float64, count int) (from, to int) {
		return max(0, int(-start/l.Cell)), min(count, int((length-start)/l.Cell)+1)
	}
	left, right := visible(l.Left, view.Width, l.Columns)
	top, bottom := visible(l.Top, view.Height, l.Rows)
	size := float32(l.Cell)
	for row := top; row < bottom; row++ {
		y := float32(l.Top) + (float32(row)+0.5)*size
		tiles := m.patches[min(max(int(y)/tile, 0), m.rows-1)*m.columns:][:m.columns]
		for column := left; column < min(right, len(cells)-row*l.Columns); column++ {
			code, x := cells[row*l.Columns+column], float32(l.Left)+(float32(column)+0.5)*size
			if size >= finest {
				m.addDot(x, y, size, inks[code], lights[code])
			} else {
				pour(&tiles[min(max(int(x)/tile, 0), m.columns-1)], lights[code], inks[code]*size*size)
			}
		}
	}
}

func (m *meter) addDot(x, y, size, ink float32, light flash.Light) {
	left, right := max(x-size/2, 0), min(x+size/2, float32(m.columns*tile))
	top, bottom := max(y-size/2, 0), min(y+size/2, float32(m.rows*tile))
	own := flash.Patch{Light: light}
	for row := int(top) / tile; float32(row*tile) < bottom && left < right; row++ {
		height := min(bottom, float32(row*tile+tile)) - max(top, float32(row*tile))
		for column := int(left) / tile; float32(column*tile) < right && height > 0; column++ {
			area := ink * height * (min(right, float32(column*tile+tile)) - max(left, float32(column*tile)))
			pour(&m.patches[row*m.columns+column], light, area)
			if size >= finest {
				own.Area += area
			}
		}
	}
	m.patches = append(m.patches, own)
}

func pour(sum *flash.Patch, light flash.Light, area float32) {
	sum.Luminance += light.Luminance * area
	sum.Red += light.Red * area
	sum.Area += area
}
