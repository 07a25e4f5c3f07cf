package picture

import (
	"image"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// paintLegend paints all that lies below the plot, and returns where it ends.
func (f *figure) paintLegend(c canvas) int {
	summary := f.summary()
	if f.stretched {
		summary += " (not\u00a0to\u00a0scale)"
	}
	y := f.paintKeys(c, f.paintSummary(c, summary), f.keys())
	if f.scale.high == grid.Blocked || f.before != nil {
		return f.paintNotes(c, y, f.notes()...)
	}
	caption := "weight"
	if f.reduced() {
		caption = "mean weight of " + f.blockSize()
	}
	switch {
	case f.scale.low == f.scale.high:
		caption += ": " + decimal(f.scale.low, f.places) + " throughout"
	case f.scale.log:
		caption += " (log scale)"
		fallthrough
	default:
		y = f.paintScale(c, y+f.em/2)
	}
	return f.paintNotes(c, y, append([]string{caption}, f.notes()...)...)
}

// paintScale draws the ramp of each hue in use, over one row of labels.
func (f *figure) paintScale(c canvas, y int) int {
	hues := f.huesInUse()
	img := image.NewPaletted(image.Rect(0, 0, levels, len(hues)), f.colours())
	for i := range img.Pix {
		img.Pix[i] = f.palette.index(hues[i/levels], i%levels)
	}
	size := f.smallSize()
	low, high := f.ends()
	lowRoom, highRoom := f.faces.room(low, size), f.faces.room(high, size)
	width := min(max(24*f.em, 2*(lowRoom+highRoom)), f.width-2*f.em) / levels * levels
	bar := image.Rect(0, 0, width, len(hues)*max(min(f.em/3, 3*f.em/len(hues)), f.em*3/4/len(hues), 1)).Add(image.Pt((f.width-width)/2, y))
	c.cells(bar, img)
	c.fill(faint, frame(bar, f.hairline())...)

	y = bar.Max.Y + f.em
	c.text(faint, image.Pt(bar.Min.X, y), size, flushLeft, low)
	free, end := bar.Min.X+lowRoom, bar.Max.X-highRoom
	for _, w := range f.scale.ticks() {
		text := decimal(w, f.places)
		if len(text) > 7 && w > 0 {
			text = slices.MinFunc([]string{text, scientific(w, f.places)}, func(a, b string) int { return len(a) - len(b) })
		}
		x, half := bar.Min.X+int(f.scale.position(w)*float64(width)), (f.faces.room(text, size)+f.em)/2
		if x-half >= free && x+half <= end {
			c.fill(faint, image.Rect(x, bar.Max.Y, x+f.hairline(), bar.Max.Y+f.em/3))
			c.text(faint, image.Pt(x, y), size, centred, text)
			free = x + half
		}
	}
	if free > end {
		y += f.em
	}
	c.text(faint, image.Pt(bar.Max.X, y), size, flushRight, high)
	return y + f.em*3/4
}

func (s *scene) huesInUse() []hue {
	hues := s.hues
	switch {
	case s.partition != nil:
		hues = hues[1:]
	case s.connector != nil && s.cutOff == 0:
		hues = hues[:severed]
	}
	return slices.Compact(slices.Sorted(slices.Values(hues)))
}
