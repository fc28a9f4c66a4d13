//go:build js && wasm

package stage

import (
	_ "embed"
	"encoding/binary"
	"image"
	"math/bits"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"headcount/app/internal/palette"
)

//go:embed dots.kage
var shaderSource []byte

// layout is a grid.Layout and a theme, in CSS pixels.
type layout struct {
	agents, columns int
	cell, left, top float64
	theme           *palette.Theme
}

// game keeps one texel for each agent: its colour, with its shape as the alpha.
type game struct {
	glue    js.Value
	shader  *ebiten.Shader
	layout  layout
	picture []byte // the swatch of each of 256 bytes, then a byte for each agent
	texels  []byte
	texture *ebiten.Image
	stale   bool
}

func (g *game) Update() error { return nil }

// The usual screen is not used, so it may as well be one pixel.
func (g *game) Layout(int, int) (int, int) { return 1, 1 }
func (g *game) Draw(*ebiten.Image)         {}

// DrawFinalScreen draws straight onto the canvas, which saves a copy of every pixel.
func (g *game) DrawFinalScreen(screen ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	defer g.glue.Call("drawn")
	l := g.layout
	if len(g.picture) == 256+l.agents && l.agents > 0 && g.stale {
		g.upload()
	}
	if g.texture == nil {
		return
	}
	size, scale := screen.Bounds().Size(), ebiten.Monitor().DeviceScaleFactor()
	var corners []ebiten.Vertex
	for corner := range 4 {
		x, y := float64(corner%2*size.X), float64(corner/2*size.Y)
		corners = append(corners, ebiten.Vertex{
			DstX: float32(x), DstY: float32(y), SrcX: float32((x/scale - l.left) / l.cell), SrcY: float32((y/scale - l.top) / l.cell),
		})
	}
	background := l.theme.Background
	screen.DrawTrianglesShader(corners, []uint16{0, 1, 2, 1, 2, 3}, g.shader, &ebiten.DrawTrianglesShaderOptions{
		Images: [4]*ebiten.Image{g.texture}, Blend: ebiten.BlendCopy,
		Uniforms: map[string]any{
			"Cell":       l.cell * scale,
			"Background": []float32{float32(background>>16) / 255, float32(background>>8&255) / 255, float32(background&255) / 255},
		},
	})
}

func (g *game) upload() {
	l := g.layout
	rows := (l.agents + l.columns - 1) / l.columns
	if g.texture == nil || g.texture.Bounds().Dx() != l.columns || g.texture.Bounds().Dy() != rows {
		if g.texture != nil {
			g.texture.Deallocate()
		}
		g.texture = ebiten.NewImageWithOptions(image.Rect(0, 0, l.columns, rows), &ebiten.NewImageOptions{Unmanaged: true})
		g.texels = make([]byte, 4*l.columns*rows)
	}
	var texelOf [256]uint32
	for i, code := range g.picture[:256] {
		swatch := palette.Swatch(code)
		texelOf[i] = bits.ReverseBytes32(l.theme.Colours[swatch.Colour()]<<8 | uint32(swatch.Shape()+1))
	}
	for i, dot := range g.picture[256:] {
		binary.LittleEndian.PutUint32(g.texels[4*i:], texelOf[dot])
	}
	clear(g.texels[4*l.agents:])
	g.texture.WritePixels(g.texels)
	g.stale = false
}

func (g *game) setPicture(_ js.Value, args []js.Value) any {
	if size := args[0].Length(); size != len(g.picture) {
		g.picture = make([]byte, size)
	}
	js.CopyBytesToGo(g.picture, args[0])
	g.stale = true
	return nil
}

func (g *game) setLayout(_ js.Value, args []js.Value) any {
	v, was := args[0], g.layout
	g.layout = layout{
		v.Get("Agents").Int(), v.Get("Columns").Int(), v.Get("Cell").Float(), v.Get("Left").Float(), v.Get("Top").Float(),
		palette.For(v.Get("Dark").Bool()),
	}
	g.stale = g.stale || g.layout.columns != was.columns || g.layout.theme != was.theme
	return nil
}

// Main draws what site/src/stage.ts passes on.
func Main() {
	shader, err := ebiten.NewShader(shaderSource)
	if err != nil {
		panic(err)
	}
	g := &game{glue: js.Global().Get("headcountGlue"), shader: shader}
	g.glue.Call("start", js.FuncOf(g.setPicture), js.FuncOf(g.setLayout))
	ebiten.SetTPS(ebiten.SyncWithFPS)
	if err := ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{InitUnfocused: true, ScreenTransparent: true}); err != nil {
		panic(err)
	}
}
