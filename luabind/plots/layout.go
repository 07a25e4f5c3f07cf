package plots

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/gridlua/gridlua/internal/chart"
)

// drawChart stacks the title, the legend and the plot. The legend stands above the
// axes, where it cannot hide data.
func drawChart(page draw.Canvas, c *chart.Chart) error {
	page.SetColor(color.White)
	page.Fill(page.Rectangle.Path())
	page = draw.Crop(page, 4, -8, 4, -4)
	if c.Title != "" {
		style := textStyle(titleSize)
		style.XAlign = text.XCenter
		page.Max.Y -= 1.4 * titleSize
		page.FillText(style, vg.Point{X: page.Center().X, Y: page.Max.Y + 2}, fit(c.Title, titleSize, page.Size().X))
	}
	page.Max.Y -= drawLegend(page, c)

	m := newMarks(c)
	p := plot.New()
	p.BackgroundColor = nil
	p.Add(m)
	setAxis(&p.X, fit(c.X.Label, labelSize, 0.75*page.Size().X))
	setAxis(&p.Y, fit(c.Y.Label, labelSize, 0.8*page.Size().Y))
	p.Y.Tick.Marker = plot.ConstantTicks(m.y.ticks(max(3, min(int(page.Size().Y/28), 10))))
	width := p.DataCanvas(page).Size().X
	if len(c.X.Categories) > 0 {
		setCategories(&p.X, m, width, page.Size().Y/3)
	} else {
		setNumbers(&p.X, m.x, width)
	}
	if room := p.DataCanvas(page).Size(); !(room.X >= 30 && room.Y >= 30) {
		return fmt.Errorf("the labels and the legend leave no room for the data in %g by %g inches; raise width or height", c.Width, c.Height)
	}
	p.Draw(page)
	return nil
}

func setAxis(a *plot.Axis, label string) {
	a.Min, a.Max, a.Padding = 0, 1, 0
	a.Label.Text, a.Label.Padding, a.Label.TextStyle.Font = label, 3, sans(labelSize)
	a.Tick.Length, a.Tick.Marker = 4, plot.ConstantTicks(nil)
	a.Tick.Label.Font, a.Tick.Label.Handler = sans(smallSize), powers{plot.DefaultTextHandler}
}

// setNumbers marks a horizontal axis with as many labels as stand clear of each other.
func setNumbers(a *plot.Axis, s scale, width vg.Length) {
	for n := max(2, min(int(width/40), 12)); n >= 2; n-- {
		ticks := s.ticks(n)
		a.Tick.Marker = plot.ConstantTicks(ticks)
		if !crowded(ticks, a.Tick.Label, width) {
			return
		}
	}
}

func crowded(ticks []plot.Tick, style text.Style, width vg.Length) bool {
	edge := vg.Length(math.Inf(-1))
	for _, tick := range ticks {
		if tick.IsMinor() {
			continue
		}
		centre, half := width*vg.Length(tick.Value), style.Width(tick.Label)/2+2
		if centre-half < edge {
			return true
		}
		edge = centre + half
	}
	return false
}

// setCategories names the categories. Crowded names are turned upright, and thinned if need be.
func setCategories(a *plot.Axis, m marks, width, height vg.Length) {
	a.Tick.Label.Handler = plot.DefaultTextHandler
	names := m.X.Categories
	ticks := func(stride int, room vg.Length) (ticks plot.ConstantTicks) {
		for i := 0; i < len(names); i += stride {
			ticks = append(ticks, plot.Tick{Value: m.x.at(float64(i)), Label: fit(names[i], smallSize, room)})
		}
		return ticks
	}
	stride := max(1, int(math.Ceil(float64(smallSize*vg.Length(len(names))/max(width, 1)))))
	if level := ticks(stride, width); stride == 1 && !crowded(level, a.Tick.Label, width) {
		a.Tick.Marker = level
		return
	}
	a.Tick.Marker = ticks(stride, height)
	a.Tick.Label.Handler = upright{plot.DefaultTextHandler}
	a.Tick.Label.Rotation, a.Tick.Label.XAlign, a.Tick.Label.YAlign = math.Pi/2, text.XRight, text.YCenter
}

// drawLegend lists the named series in centred rows at the top of the page, and returns their height.
func drawLegend(page draw.Canvas, c *chart.Chart) (height vg.Length) {
	const sample, gap, leading = 22, 10, 1.4 * smallSize
	style := textStyle(smallSize)
	style.YAlign = text.YCenter
	type entry struct {
		series int
		name   string
		x      vg.Length
	}
	var row []entry
	var used vg.Length
	flush := func() {
		for _, e := range row {
			at := vg.Point{X: page.Center().X - (used-gap)/2 + e.x, Y: page.Max.Y - height - leading/2}
			drawSample(page, c.Kind, styleOf(e.series), at, sample-4)
			page.FillText(style, at.Add(vg.Point{X: sample, Y: 1}), e.name)
		}
		row, used, height = nil, 0, height+leading
	}
	for i, s := range c.Series {
		if s.Name == "" {
			continue
		}
		name := fit(s.Name, smallSize, page.Size().X-sample)
		width := sample + style.Width(name)
		if len(row) > 0 && used+width > page.Size().X {
			flush()
		}
		row, used = append(row, entry{i, name, used}), used+width+gap
	}
	if len(row) > 0 {
		flush()
	}
	return height + 3
}

func drawSample(c draw.Canvas, kind chart.Kind, s style, left vg.Point, width vg.Length) {
	patch := vg.Rectangle{Min: left.Add(vg.Point{X: 4, Y: -3.5}), Max: left.Add(vg.Point{X: width, Y: 3.5})}
	switch kind {
	case chart.Line:
		c.StrokeLine2(s.line(), left.X, left.Y, left.X+width, left.Y)
		s.marker(c, left.Add(vg.Point{X: width / 2}), markerRadius)
	case chart.Scatter:
		s.marker(c, left.Add(vg.Point{X: width - markerRadius}), markerRadius)
	case chart.Box:
		s.patch(c, patch, s.thin())
	case chart.Histogram:
		s.patch(c, patch, s.line())
	}
}
