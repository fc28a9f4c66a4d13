package session

import (
	"bytes"
	"cmp"
	"slices"

	"headcount/app/internal/palette"
	"headcount/app/internal/wire"
	"headcount/engine"
	"headcount/protocol"
)

// canvas turns the agents' looks into a picture and its legend.
type canvas struct {
	// dots index looks. The last index is for all looks that found no room.
	dots     []byte
	looks    []protocol.Look
	counts   [256]int
	swatches [256]byte
}

const mostLooks, mostKeys, mostStars = 256, 10, 8

var otherLook = protocol.Look{Label: "others", Hue: protocol.Grey}

func (c *canvas) paint(timeline *engine.Timeline, colouring int) {
	c.looks = c.looks[:0]
	c.counts = timeline.Paint(c.dots, colouring, func(look protocol.Look) byte {
		if look.Hue < protocol.Ranked {
			look.Level %= palette.Shades
		}
		if at := slices.Index(c.looks, look); at >= 0 {
			return byte(at)
		}
		if len(c.looks) == mostLooks-1 {
			c.looks = append(c.looks, otherLook)
		} else if len(c.looks) < mostLooks {
			c.looks = append(c.looks, look)
		}
		return byte(len(c.looks) - 1)
	})
	greatest, restart := int64(-1<<31), int32(0)
	for _, look := range c.looks {
		if restart = max(restart, look.Restart); look.Hue == protocol.Ranked {
			greatest = max(greatest, int64(look.Level))
		}
	}
	for i, look := range c.looks {
		colour := int(look.Hue)*palette.Shades + int(look.Level)
		switch {
		case look.Restart != 0 && look.Restart < restart:
			colour = int(look.Hue)*palette.Shades + palette.Faded
		case look.Hue == protocol.Ranked:
			colour = palette.FirstRank + int(min(greatest-int64(look.Level), palette.Ranks-1))
		case look.Hue == protocol.Ramp:
			colour = palette.FirstRamp + int(look.Level)
		}
		c.swatches[i] = byte(palette.NewSwatch(colour, uint8(look.Shape)))
	}
}

// legend keeps its order from one moment to the next.
func (c *canvas) legend() (keys []wire.Key) {
	var present []int
	for i := range c.looks {
		if c.counts[i] > 0 {
			present = append(present, i)
		}
	}
	slices.SortFunc(present, func(i, j int) int {
		a, b := c.looks[i], c.looks[j]
		if a.Hue == protocol.Ranked && b.Hue == protocol.Ranked {
			a.Level, b.Level = b.Level, a.Level
		}
		if a.Hue < protocol.Ranked {
			return cmp.Or(cmp.Compare(a.Hue, b.Hue), cmp.Compare(a.Label, b.Label), cmp.Compare(c.swatches[i], c.swatches[j]))
		}
		return cmp.Or(cmp.Compare(a.Hue, b.Hue), cmp.Compare(a.Level, b.Level), cmp.Compare(a.Shape, b.Shape))
	})
	for _, i := range present {
		label := c.looks[i].Label
		at := slices.IndexFunc(keys, func(key wire.Key) bool { return key.Label == label })
		if at < 0 && len(keys) >= mostKeys {
			label, at = otherLook.Label, slices.IndexFunc(keys, func(key wire.Key) bool { return key.Label == otherLook.Label })
		}
		if at < 0 {
			at, keys = len(keys), append(keys, wire.Key{Label: label})
		}
		key, swatch := &keys[at], palette.Swatch(c.swatches[i])
		if key.Count += c.counts[i]; len(key.Swatches) < palette.Shades && !slices.Contains(key.Swatches, swatch) {
			key.Swatches = append(key.Swatches, swatch)
		}
	}
	return keys
}

func (c *canvas) stars() (agents []int) {
	for i, look := range c.looks {
		if look.Shape != protocol.Star {
			continue
		}
		if len(agents)+c.counts[i] > mostStars {
			return nil
		}
		for from, left := 0, c.counts[i]; left > 0; left-- {
			from += bytes.IndexByte(c.dots[from:], byte(i)) + 1
			agents = append(agents, from-1)
		}
	}
	return agents
}
