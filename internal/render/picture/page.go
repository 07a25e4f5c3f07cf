package picture

import (
	"cmp"
	"image"
	"image/color"
	"slices"
	"strconv"
)

// A page is what the images of grids and graphs share: a title above the plot, and a legend below.
type page struct {
	faces   faces
	width   int
	em      int // the size of ordinary text, and the unit of all spacing
	title   []string
	plot    image.Rectangle
	palette palette
	legend  *legend // nil if it is left out
}

const maxTitleLines, maxCaptionLines = 4, 8

// newPage leaves the plot to be placed. natural is the width at which it reads best.
func newPage(o Options, natural, zoom int) page {
	p := page{faces: faces{}, width: cmp.Or(o.Width, natural*zoom)}
	if p.em = emFor(p.width); p.width > natural {
		p.em = emFor(natural) * p.width / natural // the same figure, only sharper
	}
	p.title = p.wrap(plain(o.Title), p.titleSize(), maxTitleLines)
	return p
}

// size returns that of the whole image, which depends on how the legend wraps.
func (p *page) size() image.Point { return image.Pt(p.width, p.paintLegend(blank{})+p.em/2) }

func (p *page) colours() color.Palette { return p.palette.colours }

func emFor(width int) int { return max(min(width/25, 14), width/64) }

func (p *page) titleSize() int    { return p.em * 5 / 4 }
func (p *page) titleLeading() int { return p.em * 7 / 4 }
func (p *page) belowTitle() int   { return p.em + len(p.title)*p.titleLeading() }
func (p *page) smallSize() int    { return p.em * 6 / 7 }
func (p *page) legible() int      { return max(9, p.em/2) }
func (p *page) hairline() int     { return max(1, p.em/14) }

// wrap breaks text into lines as wide as the page.
func (p *page) wrap(text string, size, limit int) []string {
	return wrap(text, limit, func(line string) bool { return p.faces.room(line, size) <= p.width-2*p.em })
}

func (p *page) paintTitle(c canvas) {
	for i, line := range p.title {
		c.text(ink, image.Pt(p.width/2, 3*p.em/2+i*p.titleLeading()), p.titleSize(), centred, line)
	}
}

// paintSummary starts the legend. Like all its painters, it returns where it ends.
func (p *page) paintSummary(c canvas, summary string) int {
	y := p.plot.Max.Y + p.em
	for _, line := range p.wrap(summary, p.em, maxCaptionLines) {
		c.text(ink, image.Pt(p.width/2, y+p.em/2), p.em, centred, line)
		y += p.em * 3 / 2
	}
	return y + p.em/4
}

func (p *page) paintNotes(c canvas, y int, notes ...string) int {
	for _, note := range notes {
		for _, line := range p.wrap(note, p.smallSize(), maxCaptionLines) {
			c.text(faint, image.Pt(p.width/2, y+p.em/2), p.smallSize(), centred, line)
			y += p.em * 5 / 4
		}
	}
	return y
}

// paintKeys sets the keys in centred columns of one width, from y down.
func (p *page) paintKeys(c canvas, y int, keys []key) int {
	for len(keys) > 0 {
		// Those of marks are long, and get columns of their own.
		n := slices.IndexFunc(keys, func(k key) bool { return (k.kind >= heavyKey) != (keys[0].kind >= heavyKey) })
		if n < 0 {
			n = len(keys)
		}
		y, keys = p.paintKeyTable(c, y, keys[:n]), keys[n:]
	}
	return y
}

func (p *page) paintKeyTable(c canvas, y int, keys []key) int {
	size, indent, gap, leading := p.smallSize(), p.em*3/2, p.em, p.em*3/2
	across, widest := p.width-2*p.em, 0
	for _, k := range keys {
		widest = max(widest, min(indent+p.faces.room(k.text, size), across))
	}
	rows := ceilDiv(len(keys), (across+gap)/(widest+gap))
	columns := ceilDiv(len(keys), rows)
	left := (p.width - columns*(widest+gap) + gap) / 2
	for row := range slices.Chunk(keys, columns) {
		tallest := 1
		for i, k := range row {
			x := left + i*(widest+gap)
			p.paintSymbol(c, k, image.Rect(x, y, x+p.em, y+p.em))
			lines := wrap(k.text, 4, func(line string) bool { return indent+p.faces.room(line, size) <= widest })
			for j, line := range lines {
				c.text(ink, image.Pt(x+indent, y+p.em/2+j*leading), size, flushLeft, line)
			}
			tallest = max(tallest, len(lines))
		}
		y += tallest * leading
	}
	return y
}

func (p *page) paintSymbol(c canvas, k key, box image.Rectangle) {
	middle := box.Min.Add(box.Max).Div(2)
	switch k.kind {
	case partKey, regionKey, movedKey:
		if k.shared {
			p.badge(c, middle, p.em*3/5, strconv.Itoa(int(k.region)), paper, ink)
			return
		}
		c.fill(k.colour, box)
		c.fill(faint, frame(box, p.hairline())...)
	case blockedKey:
		c.hatch(box, p.em/2)
		c.fill(faint, frame(box, p.hairline())...)
	case startKey:
		p.badge(c, middle, p.em*3/5, "s", ink, paper)
	case endKey:
		p.badge(c, middle, p.em*3/5, "t", ink, paper)
	case heavyKey:
		star(c, middle, p.em/2)
	case pinKey:
		paintPins(c, []point{pointOf(middle)}, float64(p.em)/2)
	case centreKey:
		paintCentres(c, []point{pointOf(middle)}, float64(p.em)/2)
	case groupKey:
		c.fill(k.colour, image.Rect(box.Min.X, middle.Y-p.hairline(), box.Max.X, middle.Y+p.hairline()))
	case bridgeKey:
		p.paintBridges(c, []segment{{pointOf(image.Pt(box.Min.X, middle.Y)), pointOf(image.Pt(box.Max.X, middle.Y))}})
	}
}
