package picture

import (
	"fmt"
	"image"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// listedParts is the most parts whose weights a legend lists one by one.
const listedParts = 16

// A key is one entry of a legend, in an image or in text.
type key struct {
	kind   keyKind
	region int32 // of a regionKey
	text   string
}

type keyKind int

const (
	regionKey keyKind = iota
	startKey
	endKey
	heavyKey
	blockedKey
)

func (s *scene) keys() (keys []key) {
	switch {
	case s.partition != nil:
		keys = s.partKeys()
	case s.connector != nil:
		from, to := s.connector.Ends()
		keys = []key{{regionKey, joined, "connector: " + count(len(s.connector.Indices()), "cell")}}
		if s.cutOff > 0 {
			keys = append(keys, key{regionKey, severed, "cut off: " + count(s.cutOff, "cell")})
		}
		keys = append(keys, key{kind: startKey, text: from.String()}, key{kind: endKey, text: to.String()})
	}
	for _, c := range s.heavy {
		text := fmt.Sprintf("heavy: %s at %v", s.number(s.grid.At(c)), c)
		if s.partition != nil {
			text += fmt.Sprintf(", in part %d", s.regions[s.grid.Index(c)])
		}
		keys = append(keys, key{kind: heavyKey, text: text})
	}
	if n := s.grid.Blocked(); n > 0 {
		keys = append(keys, key{kind: blockedKey, text: "blocked: " + count(n, "cell")})
	}
	return keys
}

func (s *scene) partKeys() (keys []key) {
	weights := s.partition.Weights()
	add := func(i int, remark string) {
		keys = append(keys, key{regionKey, int32(i + 1), fmt.Sprintf("part %d%s: %s", i+1, remark, s.number(weights[i]))})
	}
	if len(weights) <= listedParts {
		for i := range weights {
			add(i, "")
		}
		return keys
	}
	lightest, heaviest := slices.Index(weights, slices.Min(weights)), slices.Index(weights, slices.Max(weights))
	if lightest == heaviest {
		add(lightest, ", like all the others")
		return keys
	}
	add(lightest, ", the lightest")
	add(heaviest, ", the heaviest")
	return keys
}

// summary states the result in one sentence.
func (p *Picture) summary() string {
	text := fmt.Sprintf("%d×%d grid", p.grid.Rows(), p.grid.Cols())
	optimal := false
	switch q, c := p.partition, p.connector; {
	case q != nil:
		text += fmt.Sprintf(" in %s: balance %s, bound %s, cut %d", count(q.Parts(), "part"), p.number(q.Balance()), p.number(q.Bound()), q.Cut())
		optimal = q.Optimal()
	case c != nil && c.Separating():
		text += fmt.Sprintf(": weight %s, bound %s, separating", p.number(c.Weight()), p.number(c.Bound()))
	case c != nil:
		text += fmt.Sprintf(": connector of weight %s, bound %s", p.number(c.Weight()), p.number(c.Bound()))
		optimal = c.Optimal()
	default:
		text += ": total " + p.number(p.grid.Total())
	}
	if optimal {
		text += ", optimal"
	}
	return text
}

// paintLegend paints all that lies below the plot, and returns where it ends.
func (f *figure) paintLegend(c canvas) int {
	const mostLines = 8
	y := f.plot.Max.Y + f.em
	summary := f.summary()
	if f.stretched {
		summary += " (not\u00a0to\u00a0scale)"
	}
	for _, line := range f.wrap(summary, f.em, mostLines) {
		c.text(ink, image.Pt(f.width/2, y+f.em/2), f.em, centred, line)
		y += f.em * 3 / 2
	}
	y = f.paintKeys(c, y+f.em/4)
	if f.scale.high == grid.Blocked {
		return y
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
	for _, line := range f.wrap(caption, f.smallSize(), mostLines) {
		c.text(faint, image.Pt(f.width/2, y+f.em/2), f.smallSize(), centred, line)
		y += f.em * 5 / 4
	}
	return y
}

// paintKeys sets the keys in centred columns of one width, from y down.
func (f *figure) paintKeys(c canvas, y int) int {
	keys := f.keys()
	for len(keys) > 0 {
		// Those of heavy cells are long, and get columns of their own.
		n := slices.IndexFunc(keys, func(k key) bool { return (k.kind >= heavyKey) != (keys[0].kind >= heavyKey) })
		if n < 0 {
			n = len(keys)
		}
		y, keys = f.paintKeyTable(c, y, keys[:n]), keys[n:]
	}
	return y
}

func (f *figure) paintKeyTable(c canvas, y int, keys []key) int {
	size, indent, gap, leading := f.smallSize(), f.em*3/2, f.em, f.em*3/2
	across, widest := f.width-2*f.em, 0
	for _, k := range keys {
		widest = max(widest, min(indent+f.faces.room(k.text, size), across))
	}
	rows := ceilDiv(len(keys), (across+gap)/(widest+gap))
	columns := ceilDiv(len(keys), rows)
	left := (f.width - columns*(widest+gap) + gap) / 2
	for row := range slices.Chunk(keys, columns) {
		tallest := 1
		for i, k := range row {
			x := left + i*(widest+gap)
			f.paintSymbol(c, k, image.Rect(x, y, x+f.em, y+f.em))
			lines := wrap(k.text, 4, func(line string) bool { return indent+f.faces.room(line, size) <= widest })
			for j, line := range lines {
				c.text(ink, image.Pt(x+indent, y+f.em/2+j*leading), size, flushLeft, line)
			}
			tallest = max(tallest, len(lines))
		}
		y += tallest * leading
	}
	return y
}

func (f *figure) paintSymbol(c canvas, k key, box image.Rectangle) {
	middle := box.Min.Add(box.Max).Div(2)
	switch k.kind {
	case regionKey:
		c.fill(f.hues[k.region].shade(levels/2), box)
		c.fill(faint, frame(box, f.hairline())...)
	case startKey:
		f.badge(c, middle, f.em*3/5, "s", ink, paper)
	case endKey:
		f.badge(c, middle, f.em*3/5, "t", ink, paper)
	case heavyKey:
		star(c, middle, f.em/2)
	case blockedKey:
		c.hatch(box, f.em/2)
		c.fill(faint, frame(box, f.hairline())...)
	}
}

// paintScale draws the ramp of each hue in use, over one row of labels.
func (f *figure) paintScale(c canvas, y int) int {
	hues := f.huesInUse()
	img := image.NewPaletted(image.Rect(0, 0, levels, len(hues)), cellPalette())
	for i := range img.Pix {
		img.Pix[i] = hues[i/levels].index(i % levels)
	}
	size := f.smallSize()
	low, high := f.ends()
	lowRoom, highRoom := f.faces.room(low, size), f.faces.room(high, size)
	width := min(max(24*f.em, 2*(lowRoom+highRoom)), f.width-2*f.em) / levels * levels
	bar := image.Rect(0, 0, width, len(hues)*max(f.em/3, f.em*3/4/len(hues))).Add(image.Pt((f.width-width)/2, y))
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
