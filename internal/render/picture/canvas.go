package picture

import (
	"context"
	"image"
	"image/color"
	"math"
)

// A layout is an image that is ready to be painted.
type layout interface {
	size() image.Point
	// colours returns those that it paints with besides greys, after a clear one.
	colours() color.Palette
	paint(ctx context.Context, c canvas) error
}

// layout lays out an image. Where o leaves the width open, a drawing with little
// in it is enlarged zoom times.
func (p *Picture) layout(ctx context.Context, o Options, zoom int) (layout, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	s, err := p.scene(ctx, o)
	if err != nil {
		return nil, err
	} else if s.graph != nil {
		return s.diagram(ctx, zoom)
	}
	return s.figure(ctx, zoom)
}

// A canvas is what an image format offers to paint with. Units are pixels.
type canvas interface {
	fill(c color.RGBA, boxes ...image.Rectangle)
	// hatch covers a box with diagonal lines, gap apart.
	hatch(box image.Rectangle, gap int)
	// cells stretches an image over a box, with hard edges. Index 0 is clear.
	cells(box image.Rectangle, img *image.Paletted)
	polygon(c color.RGBA, corners []point)
	disc(c color.RGBA, centre point, radius float64)
	// stroke draws straight lines with round ends.
	stroke(c color.RGBA, width float64, lines ...segment)
	// text sets one line, with the middle of its digits level with at.
	text(c color.RGBA, at image.Point, size int, a align, text string)
}

// A vectorCanvas keeps shapes exact at any size.
type vectorCanvas interface {
	// area fills rings by the even-odd rule, and draws a line along them.
	area(fill, edge color.RGBA, width float64, rings [][]point)
}

type point struct{ x, y float64 }

func pointOf(p image.Point) point { return point{float64(p.X), float64(p.Y)} }

func (p point) pixel() image.Point { return image.Pt(int(math.Round(p.x)), int(math.Round(p.y))) }

func (p point) distance(q point) float64 { return math.Hypot(p.x-q.x, p.y-q.y) }

// towards returns the point that lies a share of the way to q.
func (p point) towards(q point, share float64) point {
	return point{p.x + share*(q.x-p.x), p.y + share*(q.y-p.y)}
}

type segment struct{ from, to point }

// An align is the share of a text that lies left of its position, in halves.
type align int

const (
	flushLeft align = iota
	centred
	flushRight
)

// baseline returns how far the baseline of text lies below the middle of its digits.
func baseline(size int) int { return (size*36 + 50) / 100 }

// blank is a canvas that paints nothing, for measuring.
type blank struct{}

func (blank) fill(color.RGBA, ...image.Rectangle)              {}
func (blank) hatch(image.Rectangle, int)                       {}
func (blank) cells(image.Rectangle, *image.Paletted)           {}
func (blank) polygon(color.RGBA, []point)                      {}
func (blank) disc(color.RGBA, point, float64)                  {}
func (blank) stroke(color.RGBA, float64, ...segment)           {}
func (blank) text(color.RGBA, image.Point, int, align, string) {}
