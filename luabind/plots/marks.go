package plots

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/gridlua/gridlua/internal/render/chart"
)

// marks draws a chart's data between its axes.
type marks struct {
	*chart.Chart
	x, y scale
}

const markerRadius vg.Length = 2.3

func newMarks(c *chart.Chart) marks {
	var xs, ys []float64
	for _, s := range c.Series {
		for _, p := range s.Points {
			xs, ys = append(xs, p.X), append(ys, p.Y)
			if p.Low != p.High {
				ys = append(ys, p.Low, p.High)
			}
		}
		for _, b := range s.Boxes {
			xs, ys = append(xs, b.X), append(append(ys, b.Low, b.High, b.Q1, b.Q3), b.Outliers...)
		}
		for _, b := range s.Bins {
			xs, ys = append(xs, b.From, b.To), append(ys, float64(b.Count))
		}
	}
	for _, r := range c.Rules {
		xs = append(xs, r.X)
	}
	m := marks{c, newScale(xs, c.X.Log), newScale(ys, c.Y.Log)}
	if n := len(c.X.Categories); n > 0 {
		m.x = scale{lo: -0.5, hi: float64(n) - 0.5}
	}
	if c.Kind == chart.Histogram { // bars stand on the axis
		m.y = newScale(append(ys, 0, 1), c.Y.Log)
		if m.y.lo = 0; c.Y.Log {
			m.y.lo = -0.25
		}
	}
	return m
}

func (m marks) draw(c draw.Canvas) {
	for i, series := range m.Series {
		pen := pen{Canvas: c, style: styleOf(i), x: m.x, y: m.y}
		if n := len(m.X.Categories); n > 0 { // series stand side by side within a category
			pen.slot = min(c.Size().X/vg.Length(n)*0.8/vg.Length(len(m.Series)), 36)
			if m.Kind != chart.Box {
				pen.slot = min(pen.slot, 7)
			}
			pen.shift = pen.slot * vg.Length(2*i+1-len(m.Series)) / 2
		}
		switch m.Kind {
		case chart.Line:
			pen.curve(series.Points)
		case chart.Scatter:
			pen.scatter(series.Points)
		case chart.Box:
			for _, b := range series.Boxes {
				pen.box(b)
			}
		case chart.Histogram:
			pen.histogram(series.Bins, len(m.Series) == 1)
		}
	}
	for i, r := range m.Rules {
		x := c.X(m.x.at(r.X))
		c.StrokeLine2(ruleStyle(m.Chart, i).line(), x, c.Min.Y, x, c.Max.Y)
	}
}

// ruleStyle returns a style that no series has.
func ruleStyle(c *chart.Chart, rule int) style { return styleOf(len(c.Series) + rule) }

// A pen draws one series.
type pen struct {
	draw.Canvas
	style
	x, y        scale
	slot, shift vg.Length // the series' width and place within a category
}

func (p pen) at(x, y float64) vg.Point {
	return vg.Point{X: p.X(p.x.at(x)) + p.shift, Y: p.Y(p.y.at(y))}
}

// whisker draws an upright line that ends in a cap, unless it runs off the plot.
func (p pen) whisker(x, from, to float64, halfCap vg.Length) {
	end := p.at(x, to)
	p.StrokeLines(p.thin(), []vg.Point{p.at(x, from), end})
	if to > 0 || !p.y.log {
		p.StrokeLine2(p.thin(), end.X-halfCap, end.Y, end.X+halfCap, end.Y)
	}
}

func (p pen) curve(points []chart.Point) {
	path := make([]vg.Point, len(points))
	for i, pt := range points {
		path[i] = p.at(pt.X, pt.Y)
		if pt.Low != pt.High {
			p.whisker(pt.X, pt.Y, pt.Low, markerRadius)
			p.whisker(pt.X, pt.Y, pt.High, markerRadius)
		}
	}
	if len(path) > 1 {
		p.StrokeLines(p.line(), path)
	}
	// On a dense line, markers would hide the line itself.
	for i := 0; i < len(path); i += 1 + len(path)/50 {
		p.marker(p.Canvas, path[i], markerRadius)
	}
}

func (p pen) scatter(points []chart.Point) {
	for _, pt := range points {
		p.faint(0xB0).marker(p.Canvas, p.at(pt.X, pt.Y), 0.8*markerRadius)
	}
}

func (p pen) box(b chart.Quartiles) {
	half := vg.Point{X: 0.42 * p.slot}
	p.whisker(b.X, b.Q1, b.Low, half.X/2)
	p.whisker(b.X, b.Q3, b.High, half.X/2)
	p.patch(p.Canvas, vg.Rectangle{Min: p.at(b.X, b.Q1).Sub(half), Max: p.at(b.X, b.Q3).Add(half)}, p.thin())
	median := p.at(b.X, b.Median)
	p.StrokeLines(draw.LineStyle{Color: p.ink, Width: 1.5}, []vg.Point{median.Sub(half), median.Add(half)})
	for _, v := range b.Outliers {
		p.marker(p.Canvas, p.at(b.X, v), 0.6*markerRadius)
	}
}

// histogram draws bars if the series is alone, and otherwise an outline that others show through.
func (p pen) histogram(bins []chart.Bin, alone bool) {
	var outline []vg.Point
	for _, b := range bins {
		left, right := p.at(b.From, float64(b.Count)), p.at(b.To, float64(b.Count))
		outline = append(outline, left, right)
		if alone && b.Count > 0 {
			p.patch(p.Canvas, vg.Rectangle{Min: p.at(b.From, 0), Max: right}, p.thin())
		}
	}
	if !alone && len(bins) > 0 {
		outline = append(append([]vg.Point{p.at(bins[0].From, 0)}, outline...), p.at(bins[len(bins)-1].To, 0))
		p.FillPolygon(p.faint(tint).ink, outline)
		p.StrokeLines(p.line(), outline)
	}
}
