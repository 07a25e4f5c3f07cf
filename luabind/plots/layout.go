package plots

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/gridlua/gridlua/internal/render/chart"
)

// drawChart stacks the title, the legend and the plot. The legend stands above the
// axes, where it cannot hide data.
func drawChart(page draw.Canvas, c *chart.Chart) error {
	page.SetColor(color.White)
	page.Fill(page.Rectangle.Path())
	page = draw.Crop(page, 4, -4, 2, -2)
	title := fit(c.Title, titleSize, page.Size().X)
	title.draw(page, vg.Point{X: page.Center().X, Y: page.Max.Y - title.height()/2}, atMiddle)
	page.Max.Y -= title.height()
	page.Max.Y -= drawLegend(page, c)

	m := newMarks(c)
	f := newFrame(page, m)
	if room := f.area.Size(); !(room.X >= 30 && room.Y >= 30) {
		return fmt.Errorf("the labels and the legend leave no room for the data in %g by %g inches; raise width or height", c.Width, c.Height)
	}
	f.draw(page)
	m.draw(f.area)
	return nil
}

// drawLegend lists the named series and rules in centred rows at the top of the page, and returns their height.
func drawLegend(page draw.Canvas, c *chart.Chart) (height vg.Length) {
	const sample, gap, leading = 22, 10, 1.4 * smallSize
	type entry struct {
		series int
		name   label
		x      vg.Length
	}
	var row []entry
	var used vg.Length
	flush := func() {
		for _, e := range row {
			at := vg.Point{X: page.Center().X - (used-gap)/2 + e.x, Y: page.Max.Y - height - leading/2}
			if rule := e.series - len(c.Series); rule >= 0 {
				page.StrokeLine2(ruleStyle(c, rule).line(), at.X, at.Y, at.X+sample-4, at.Y)
			} else {
				drawSample(page, c.Kind, styleOf(e.series), at, sample-4)
			}
			e.name.draw(page, at.Add(vg.Point{X: sample}), atStart)
		}
		row, used, height = nil, 0, height+leading
	}
	var names []string
	for _, s := range c.Series {
		names = append(names, s.Name)
	}
	for _, r := range c.Rules {
		names = append(names, r.Name)
	}
	for i, text := range names {
		if text == "" {
			continue
		}
		name := fit(text, smallSize, page.Size().X-sample)
		width := sample + name.width()
		if len(row) > 0 && used+width > page.Size().X {
			flush()
		}
		row, used = append(row, entry{i, name, used}), used+width+gap
	}
	if len(row) > 0 {
		flush()
	}
	return height + 5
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
