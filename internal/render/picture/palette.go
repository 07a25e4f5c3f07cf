package picture

import (
	"image/color"
	"math"
)

// A hue is a ramp of shades, from light cells to heavy ones.
type hue int32

const (
	blue hue = iota
	orange
	green
	purple
	yellow
	red
	pink
	lime
	cyan
	brown
	indigo
	slate

	// partHues is the number of hues that were chosen by eye. Any later ones are computed.
	partHues = int(slate) + 1
	// safeHues is the number that stay apart for colour-blind readers.
	safeHues = int(red) + 1

	grey      hue = -1
	terrain   hue = -2
	diverging hue = -3
)

// levels is the number of shades in a ramp.
const levels = 24

// ramps holds evenly spaced stops of each hue. The first six start from the
// colours that Okabe and Ito chose for colour-blind readers, moved so that equal
// shades stay apart in each kind of dichromacy, from one end to the other.
var ramps = map[hue][]uint32{
	blue:      {0xc9e4ff, 0x6ec4fb, 0x1183c8},
	orange:    {0xf6d288, 0xe8a823, 0xc47a00},
	green:     {0x98e3cc, 0x1aa880, 0x00714f},
	purple:    {0xcaa5c9, 0xba81c3, 0x864598},
	yellow:    {0xffffbe, 0xeae463, 0xd2c71d},
	red:       {0xf6ab91, 0xe16d3d, 0xa83400},
	pink:      {0xffd0e4, 0xff85bd, 0xdc2380},
	lime:      {0xcdf5a0, 0x86d444, 0x4a9612},
	cyan:      {0xb4ffff, 0x2ee6e0, 0x00a5aa},
	brown:     {0xcdb49b, 0x9c7550, 0x5f3f22},
	indigo:    {0xaaaeff, 0x6670ee, 0x2f35b4},
	slate:     {0xc3ccce, 0x84969b, 0x46585e},
	grey:      {0xf2f2f2, 0xcdcdcd, 0x9c9c9c},
	terrain:   {0xfbf6cf, 0xb4dfb0, 0x55b6b8, 0x2a78ad, 0x22336f},
	diverging: {0xa8480c, 0xeeb068, 0xf7f5ee, 0x83b9d9, 0x1f5a9e},
}

var (
	paper = rgb(0xffffff)
	ink   = rgb(0x1a1a1a)
	faint = rgb(0x606060)
	hatch = rgb(0xb4b4b4)
	// lacking is the colour of a shape that has no value.
	lacking = rgb(0xd8d8d8)
)

func rgb(v uint32) color.RGBA { return color.RGBA{uint8(v >> 16), uint8(v >> 8), uint8(v), 0xff} }

func (h hue) shade(level int) color.RGBA {
	const last = levels - 1
	stops, chosen := ramps[h]
	if !chosen {
		stops = h.computed()
	}
	at := level * (len(stops) - 1)
	i := min(at/last, len(stops)-2)
	a, b, share := rgb(stops[i]), rgb(stops[i+1]), at-i*last
	mix := func(a, b uint8) uint8 { return uint8((int(a)*(last-share) + int(b)*share) / last) }
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xff}
}

// computed returns a ramp for a hue past the chosen ones, which only a map that is
// far from planar needs. Steps of the golden angle keep any number of them apart.
func (h hue) computed() []uint32 {
	stops := make([]uint32, 2)
	for i := range stops {
		middle, swing := float64(200-90*i-25*int(h%3)), 55.0
		for channel := range 3 {
			angle := float64(h)*math.Pi*(3-math.Sqrt(5)) + float64(channel)*2*math.Pi/3
			stops[i] = stops[i]<<8 | uint32(middle+swing*math.Cos(angle))
		}
	}
	return stops
}

// solid returns the one colour that stands for a hue.
func (h hue) solid() color.RGBA { return h.shade(levels / 2) }

// ofChange returns the colour of what has changed parts, or else of what has stayed.
func (h hue) ofChange(moved bool) color.RGBA {
	if moved {
		return h.shade(levels * 3 / 4)
	}
	return blend(h.solid(), paper, 0xb8)
}

// A palette holds the shades of a picture's hues, after a clear colour for blocked
// cells. Many hues get fewer shades each, so that they fit in 8 bits with room to
// spare for the soft edges of text.
type palette struct {
	colours color.Palette
	first   map[hue]int // where each hue's colours start
	step    int         // the levels that share a colour
	lacking uint8
}

const paletteRoom = 192

func newPalette(hues []hue) palette {
	p := palette{colours: color.Palette{color.RGBA{}}, first: map[hue]int{}, step: 1}
	for p.step < levels && len(hues)*(ceilDiv(levels, p.step)+2) > paletteRoom {
		p.step++
	}
	for _, h := range hues[:min(len(hues), paletteRoom/3)] {
		p.first[h] = len(p.colours) + 2
		p.colours = append(p.colours, h.ofChange(false), h.ofChange(true))
		for level := 0; level < levels; level += p.step {
			p.colours = append(p.colours, h.shade(min(level+p.step/2, levels-1)))
		}
	}
	p.lacking, p.colours = uint8(len(p.colours)), append(p.colours, lacking)
	return p
}

// The levels that stand for [hue.ofChange].
const stayedLevel, movedLevel = -2, -1

// index returns the place of a shade.
func (p palette) index(h hue, level int) uint8 {
	first, ok := p.first[h]
	switch {
	case !ok:
		return uint8(1 + p.colours[1:p.lacking].Index(h.solid()))
	case level < 0:
		return uint8(first + level)
	}
	return uint8(first + level/p.step)
}

// legibleOn returns the colour for text on a background.
func legibleOn(c color.RGBA) color.RGBA {
	if 299*int(c.R)+587*int(c.G)+114*int(c.B) < 118_000 {
		return paper
	}
	return ink
}
