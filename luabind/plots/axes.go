package plots

import (
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A tick marks a place on an axis, from 0 to 1. A minor one has no label.
type tick struct {
	at    float64
	label label
}

func numberTick(at float64, number string) tick {
	text, exponent, _ := strings.Cut(strings.ReplaceAll(number, "-", "−"), "^")
	return tick{at, label{text, exponent, smallSize}}
}

func (t tick) minor() bool { return t.label.text == "" }

// A frame is the axes, laid out round the area for the data. It stands in for gonum's
// plot.Plot, whose package parses twelve fonts as a program starts, plot or no plot.
type frame struct {
	area           draw.Canvas
	xTitle, yTitle label
	xTicks, yTicks []tick
	upright        bool // the labels of xTicks are turned
}

const (
	tickLength vg.Length = 4
	tickRoom             = tickLength + 2
)

func newFrame(page draw.Canvas, m marks) frame {
	size := page.Size()
	f := frame{area: page, xTitle: fit(m.X.Label, labelSize, 0.75*size.X), yTitle: fit(m.Y.Label, labelSize, 0.8*size.Y)}
	f.yTicks = m.y.ticks(max(3, min(int(size.Y/28), 10)))
	f.area.Min.X += f.yTitle.height() + 2 + widest(f.yTicks) + tickRoom

	if width := f.area.Size().X; len(m.X.Categories) > 0 {
		f.xTicks, f.upright = categoryTicks(m, width, size.Y/3)
	} else {
		f.xTicks = numberTicks(m.x, width)
	}
	below := 1.4 * smallSize
	if f.upright {
		below = widest(f.xTicks) + 2
	}
	f.area.Min.Y += f.xTitle.height() + below + tickRoom
	for _, t := range f.xTicks {
		if over := f.area.X(t.at) + t.label.width()/2 - page.Max.X; over > 0 && t.at > 0.5 && !f.upright {
			f.area.Max.X -= over / vg.Length(t.at)
		}
	}
	return f
}

func widest(ticks []tick) (width vg.Length) {
	for _, t := range ticks {
		width = max(width, t.label.width())
	}
	return width
}

// numberTicks marks a horizontal axis with as many labels as stand clear of each other.
func numberTicks(s scale, width vg.Length) []tick {
	for n := max(2, min(int(width/40), 12)); ; n-- {
		if ticks := s.ticks(n); n == 2 || !crowded(ticks, width) {
			return ticks
		}
	}
}

// categoryTicks names the categories. Crowded names are turned upright, and thinned if need be.
func categoryTicks(m marks, width, height vg.Length) (_ []tick, upright bool) {
	names := m.X.Categories
	stride := max(1, int(math.Ceil(float64(smallSize*vg.Length(len(names))/max(width, 1)))))
	ticks := func(room vg.Length) (ticks []tick) {
		for i := 0; i < len(names); i += stride {
			ticks = append(ticks, tick{m.x.at(float64(i)), fit(names[i], smallSize, room)})
		}
		return ticks
	}
	if level := ticks(width); stride == 1 && !crowded(level, width) {
		return level, false
	}
	return ticks(height), true
}

func crowded(ticks []tick, width vg.Length) bool {
	edge := vg.Length(math.Inf(-1))
	for _, t := range ticks {
		if t.minor() {
			continue
		}
		centre, half := width*vg.Length(t.at), t.label.width()/2+2
		if centre-half < edge {
			return true
		}
		edge = centre + half
	}
	return false
}

// draw draws the axes and the grid lines.
func (f frame) draw(page draw.Canvas) {
	c, corner := f.area, f.area.Min
	black, grey := draw.LineStyle{Color: color.Black, Width: 0.5}, draw.LineStyle{Color: color.Gray{Y: 0xE4}, Width: 0.4}
	length := func(t tick) vg.Length {
		if t.minor() {
			return tickLength / 2
		}
		return tickLength
	}
	for _, t := range f.yTicks {
		y := c.Y(t.at)
		if !t.minor() {
			c.StrokeLine2(grey, corner.X, y, c.Max.X, y)
		}
		c.StrokeLine2(black, corner.X-length(t), y, corner.X, y)
		t.label.draw(c, vg.Point{X: corner.X - tickRoom, Y: y}, atEnd)
	}
	for _, t := range f.xTicks {
		x := c.X(t.at)
		c.StrokeLine2(black, x, corner.Y-length(t), x, corner.Y)
		if f.upright {
			t.label.drawUpright(c, vg.Point{X: x, Y: corner.Y - tickRoom}, atEnd)
		} else {
			t.label.draw(c, vg.Point{X: x, Y: corner.Y - tickRoom - t.label.height()/2}, atMiddle)
		}
	}
	c.StrokeLines(black, []vg.Point{{X: corner.X, Y: c.Max.Y}, corner, {X: c.Max.X, Y: corner.Y}})
	f.xTitle.draw(c, vg.Point{X: c.Center().X, Y: page.Min.Y + f.xTitle.height()/2}, atMiddle)
	f.yTitle.drawUpright(c, vg.Point{X: page.Min.X + f.yTitle.height()/2 - 2, Y: c.Center().Y}, atMiddle)
}
