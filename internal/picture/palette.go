package picture

import "image/color"

// A hue is a ramp of shades, from light cells to heavy ones.
type hue uint8

const (
	blue hue = iota
	orange
	green
	purple
	yellow
	red
	grey
	terrain

	partHues = int(red) + 1
)

// levels is the number of shades in a ramp. All the ramps of one picture fit in
// an 8-bit palette, with room to spare for the soft edges of text.
const levels = 24

// ramps holds evenly spaced stops of each hue. Those of parts start from the
// colours that Okabe and Ito chose for colour-blind readers, moved so that equal
// shades stay apart in each kind of dichromacy, from one end to the other.
var ramps = [...][]uint32{
	blue:    {0xc9e4ff, 0x6ec4fb, 0x1183c8},
	orange:  {0xf6d288, 0xe8a823, 0xc47a00},
	green:   {0x98e3cc, 0x1aa880, 0x00714f},
	purple:  {0xcaa5c9, 0xba81c3, 0x864598},
	yellow:  {0xffffbe, 0xeae463, 0xd2c71d},
	red:     {0xf6ab91, 0xe16d3d, 0xa83400},
	grey:    {0xf2f2f2, 0xcdcdcd, 0x9c9c9c},
	terrain: {0xfbf6cf, 0xb4dfb0, 0x55b6b8, 0x2a78ad, 0x22336f},
}

var (
	paper = rgb(0xffffff)
	ink   = rgb(0x1a1a1a)
	faint = rgb(0x606060)
	hatch = rgb(0xb4b4b4)
)

func rgb(v uint32) color.RGBA { return color.RGBA{uint8(v >> 16), uint8(v >> 8), uint8(v), 0xff} }

func (h hue) shade(level int) color.RGBA {
	const last = levels - 1
	stops := ramps[h]
	at := level * (len(stops) - 1)
	i := min(at/last, len(stops)-2)
	a, b, share := rgb(stops[i]), rgb(stops[i+1]), at-i*last
	mix := func(a, b uint8) uint8 { return uint8((int(a)*(last-share) + int(b)*share) / last) }
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xff}
}

// index returns the place of a shade in [cellPalette].
func (h hue) index(level int) uint8 { return uint8(1 + int(h)*levels + level) }

// cellPalette returns every shade, after a clear colour for blocked cells.
func cellPalette() color.Palette {
	palette := color.Palette{color.RGBA{}}
	for h := range hue(len(ramps)) {
		for level := range levels {
			palette = append(palette, h.shade(level))
		}
	}
	return palette
}

// legibleOn returns the colour for text on a background.
func legibleOn(c color.RGBA) color.RGBA {
	if 299*int(c.R)+587*int(c.G)+114*int(c.B) < 118_000 {
		return paper
	}
	return ink
}
