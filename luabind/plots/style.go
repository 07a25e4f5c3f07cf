package plots

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A style tells one series from the others by colour, marker and dashes, so that
// it survives colour blindness and a monochrome printer.
type style struct {
	ink    color.NRGBA
	shape  []vg.Point // a polygon round the origin; nil is a circle
	dashes []vg.Length
}

// styleOf gives each of the first 35 series its own pair of colour and marker.
func styleOf(series int) style {
	// Okabe and Ito's palette, without its yellow, which is faint on white.
	inks := []color.NRGBA{
		{0x00, 0x72, 0xB2, 0xFF}, {0xD5, 0x5E, 0x00, 0xFF}, {0x00, 0x9E, 0x73, 0xFF}, {0xCC, 0x79, 0xA7, 0xFF},
		{0xE6, 0x9F, 0x00, 0xFF}, {0x56, 0xB4, 0xE9, 0xFF}, {0x00, 0x00, 0x00, 0xFF},
	}
	shapes := [][]vg.Point{
		nil,
		{{X: -0.9, Y: -0.9}, {X: 0.9, Y: -0.9}, {X: 0.9, Y: 0.9}, {X: -0.9, Y: 0.9}},
		{{X: -1.2, Y: -0.8}, {X: 1.2, Y: -0.8}, {Y: 1.3}},
		{{X: -1.25}, {Y: -1.25}, {X: 1.25}, {Y: 1.25}},
		{{X: -1.2, Y: 0.8}, {X: 1.2, Y: 0.8}, {Y: -1.3}},
	}
	dashes := [][]vg.Length{nil, {5, 2}, {1.5, 1.5}, {5, 1.5, 1.5, 1.5}}
	return style{inks[series%len(inks)], shapes[series%len(shapes)], dashes[series%len(dashes)]}
}

func (s style) line() draw.LineStyle {
	return draw.LineStyle{Color: s.ink, Width: 1.1, Dashes: s.dashes}
}

func (s style) thin() draw.LineStyle { return draw.LineStyle{Color: s.ink, Width: 0.7} }

// faint lets what lies beneath show through.
func (s style) faint(alpha uint8) style {
	s.ink.A = alpha
	return s
}

func (s style) marker(c draw.Canvas, at vg.Point, radius vg.Length) {
	c.SetColor(s.ink)
	if s.shape == nil {
		draw.CircleGlyph{}.DrawGlyph(&c, draw.GlyphStyle{Radius: radius}, at)
		return
	}
	corners := make([]vg.Point, len(s.shape))
	for i, p := range s.shape {
		corners[i] = at.Add(p.Scale(radius))
	}
	c.FillPolygon(s.ink, corners)
}

// patch draws a tinted rectangle with an outline.
func (s style) patch(c draw.Canvas, r vg.Rectangle, outline draw.LineStyle) {
	c.SetColor(s.faint(tint).ink)
	c.Fill(r.Path())
	c.SetLineStyle(outline)
	c.Stroke(r.Path())
}

const tint = 0x48
