package picture

import (
	"cmp"
	"image"
	"slices"
)

// A legend is all that lies below the plot.
type legend struct {
	summary string
	keys    []key
	// scale is that of the shades of some hues, if there are shades. caption says what they stand for.
	scale   *scale
	hues    []hue
	caption string
	notes   []string
}

// legend returns nil if the options leave it out. shades is nil if they stand for nothing.
func (s *scene) legend(shades *scale, caption string) *legend {
	if s.options.NoLegend {
		return nil
	}
	l := &legend{summary: s.summary(), keys: s.keys(), notes: s.notes(), caption: plain(s.options.Caption)}
	if shades != nil && !shades.empty() {
		l.scale, l.hues, l.caption = shades, s.huesInUse(), cmp.Or(l.caption, caption)
	}
	return l
}

// paintLegend returns where the legend ends.
func (p *page) paintLegend(c canvas) int {
	l := p.legend
	if l == nil {
		return p.plot.Max.Y + p.em/2
	}
	y, caption := p.paintKeys(c, p.paintSummary(c, l.summary), l.keys), l.caption
	switch {
	case l.scale == nil:
	case l.scale.low == l.scale.high:
		caption += ": " + l.scale.label(l.scale.low) + " throughout"
	case l.scale.log:
		caption += " (log scale)"
		fallthrough
	default:
		y = p.paintScale(c, y+p.em/2, *l.scale, l.hues)
	}
	return p.paintNotes(c, y, append([]string{caption}, l.notes...)...)
}

// paintScale draws the ramp of each hue, over one row of labels.
func (p *page) paintScale(c canvas, y int, s scale, hues []hue) int {
	img := image.NewPaletted(image.Rect(0, 0, levels, len(hues)), p.colours())
	for i := range img.Pix {
		img.Pix[i] = p.palette.index(hues[i/levels], i%levels)
	}
	size := p.smallSize()
	low, high := s.ends()
	lowRoom, highRoom := p.faces.room(low, size), p.faces.room(high, size)
	width := min(max(24*p.em, 2*(lowRoom+highRoom)), p.width-2*p.em) / levels * levels
	bar := image.Rect(0, 0, width, len(hues)*max(min(p.em/3, 3*p.em/len(hues)), p.em*3/4/len(hues), 1)).Add(image.Pt((p.width-width)/2, y))
	c.cells(bar, img)
	c.fill(faint, frame(bar, p.hairline())...)

	y = bar.Max.Y + p.em
	c.text(faint, image.Pt(bar.Min.X, y), size, flushLeft, low)
	free, end := bar.Min.X+lowRoom, bar.Max.X-highRoom
	for _, tick := range s.ticks() {
		text := s.tickLabel(tick)
		x, half := bar.Min.X+int(s.position(tick)*float64(width)), (p.faces.room(text, size)+p.em)/2
		if x-half >= free && x+half <= end {
			c.fill(faint, image.Rect(x, bar.Max.Y, x+p.hairline(), bar.Max.Y+p.em/3))
			c.text(faint, image.Pt(x, y), size, centred, text)
			free = x + half
		}
	}
	if free > end {
		y += p.em
	}
	c.text(faint, image.Pt(bar.Max.X, y), size, flushRight, high)
	return y + p.em*3/4
}

func (s *scene) huesInUse() []hue {
	hues := s.hues
	switch {
	case s.partition != nil || s.categories != nil:
		hues = hues[1:]
	case s.connector != nil && s.cutOff == 0:
		hues = hues[:severed]
	}
	return slices.Compact(slices.Sorted(slices.Values(hues)))
}
