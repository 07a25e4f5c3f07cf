package picture

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// The room that a picture may take when it is printed unasked.
const screenWidth, screenHeight = 80, 40

// Small reports whether [Picture.Text] shows every cell within 80 columns and 40 lines.
func (p *Picture) Small() bool {
	if g, ok := p.subject.(*grid.Grid); !ok || g.Cols() > screenWidth || g.Rows() > screenHeight {
		return false
	}
	return p.terminal(screenWidth, screenHeight, false).cellByCell() != nil
}

// Text returns the best drawing that fits in so many characters and lines:
// weights and borders, or else one mark a cell, or else a thumbnail that says
// so. Colour adds nothing that the characters do not tell. A limit below 1
// stands for that of [Picture.Small]. There is no newline at the end, and no
// text at all if it is not [Picture.Drawable].
func (p *Picture) Text(width, height int, colour bool) string {
	if !p.Drawable() {
		return ""
	}
	if width < 1 {
		width = screenWidth
	}
	if height < 1 {
		height = screenHeight
	}
	t := p.terminal(width, height, colour)
	if t.graph != nil {
		return strings.Join(t.sketch(), "\n")
	}
	lines := t.cellByCell()
	if lines == nil {
		lines = t.thumbnail()
	}
	return strings.Join(lines, "\n")
}

// A terminal draws a scene in characters.
type terminal struct {
	*scene
	width, height int
	colour        bool
}

func (p *Picture) terminal(width, height int, colour bool) *terminal {
	s, _ := p.scene(context.Background(), Options{}) // only a context's end is an error
	return &terminal{s, min(width, 1<<30), min(height, 1<<30), colour}
}

func (t *terminal) view(rows, cols int) *view {
	v, _ := t.reduce(context.Background(), rows, cols) // as above
	return v
}

// cellByCell returns a drawing of every cell, or nil if none fits.
func (t *terminal) cellByCell() []string {
	g := t.grid
	if g.Rows() > t.height || g.Cols() > t.width {
		return nil
	}
	v := t.view(g.Rows(), g.Cols())
	if lines := t.table(v); lines != nil {
		if lines = append(lines, t.legend(nil)...); len(lines) <= t.height {
			return lines
		}
	}
	if legend := t.legend(t.shadeKey(v.scale)); v.rows+len(legend) <= t.height {
		return append(t.marks(v, 2*v.cols <= t.width), legend...)
	}
	return nil
}

// thumbnail merges cells until they fit. A mark stands for twice as many rows as
// columns, since a character is twice as tall as it is wide.
func (t *terminal) thumbnail() []string {
	g := t.grid
	for spare := min(1, t.height-1); ; {
		rows := t.height - spare
		step := max(ceilDiv(g.Cols(), t.width), ceilDiv(g.Rows(), 2*rows))
		down := max(ceilDiv(g.Rows(), rows), 2*step-1)
		v := t.view(ceilDiv(g.Rows(), down), ceilDiv(g.Cols(), step))
		notes := t.shadeKey(v.scale)
		if v.reduced() {
			notes = slices.Insert(notes, 0, "reduced: a mark is "+v.blockSize())
		}
		legend := t.legend(notes)
		if v.rows+len(legend) <= t.height || spare >= t.height/2 {
			return append(t.marks(v, false), legend[:min(len(legend), t.height-v.rows)]...)
		}
		spare = min(len(legend), t.height/2)
	}
}

// shades are the marks of a plain grid's cells, from light to heavy.
var shades = [...]rune{'·', '░', '▒', '▓', '█'}

// letters is the number of parts that can each have a letter of their own.
const letters = 26

// regionMark returns the character for the cells of a region.
func (s *scene) regionMark(region int32) rune {
	switch {
	case s.connector != nil:
		return [...]rune{rest: '·', joined: 'o', severed: 'x'}[region]
	case len(s.hues)-1 <= letters:
		return 'a' + region - 1
	}
	return 'a' + rune(s.hues[region]%letters)
}

// blockMark returns the character for a free block, which is a capital if it has changed parts.
func (s *scene) blockMark(b block) rune {
	if b.moved {
		return unicode.ToUpper(s.regionMark(b.region))
	}
	return s.regionMark(b.region)
}

// pointMarks returns the marks of a connector's ends, or of pins and bridges, by block.
func (v *view) pointMarks() map[int]rune {
	if v.connector == nil {
		marks := map[int]rune{}
		for _, ends := range v.bridges {
			marks[v.locate(v.grid.Cell(ends[0]))], marks[v.locate(v.grid.Cell(ends[1]))] = '=', '='
		}
		for _, i := range slices.Concat(v.pins...) {
			marks[v.locate(v.grid.Cell(i))] = '@'
		}
		return marks
	}
	s, t := v.connector.Ends()
	if v.locate(s) == v.locate(t) {
		return map[int]rune{v.locate(s): '&'}
	}
	return map[int]rune{v.locate(s): 's', v.locate(t): 't'}
}

func (v *view) holdsHeavy(block int) bool {
	return slices.ContainsFunc(v.heavy, func(c grid.Cell) bool { return v.locate(c) == block })
}

// marks draws each block as one character, or as two if wide.
func (t *terminal) marks(v *view, wide bool) []string {
	lines, ends := make([]string, v.rows), v.pointMarks()
	for r := range lines {
		var line styledLine
		for i := r * v.cols; i < (r+1)*v.cols; i++ {
			line.add(t.style(v.blocks[i]), v.mark(i, ends[i], wide))
		}
		lines[r] = line.String()
	}
	return lines
}

func (v *view) mark(i int, end rune, wide bool) string {
	var first, second rune
	switch b := v.blocks[i]; {
	case end != 0 && wide && v.partition != nil && !b.blocked():
		first, second = v.blockMark(b), end
	case end != 0:
		first, second = end, ' '
	case b.blocked() && v.blank:
		first, second = ' ', ' '
	case b.blocked():
		first, second = '#', '#'
	case v.regions == nil:
		first = shades[v.scale.level(b.value, len(shades))]
		second = first
	default:
		first, second = v.blockMark(b), ' '
	}
	switch heavy := v.holdsHeavy(i); {
	case heavy && wide:
		return string(first) + "*"
	case wide:
		return string(first) + string(second)
	case heavy && end == 0:
		return "*"
	}
	return string(first)
}

// shadeKey explains the marks of a plain grid.
func (t *terminal) shadeKey(s scale) []string {
	switch low, high := s.ends(); {
	case t.regions != nil || s.empty():
		return nil
	case low == high:
		return []string{fmt.Sprintf("%c %s", shades[s.level(s.low, len(shades))], low)}
	case s.log:
		return []string{fmt.Sprintf("%s %s to %s (log scale)", string(shades[:]), low, high)}
	default:
		return []string{fmt.Sprintf("%s %s to %s", string(shades[:]), low, high)}
	}
}

// legend sets some notes and then the keys, as many to a line as fit.
func (t *terminal) legend(entries []string) (lines []string) {
	for _, k := range t.keys() {
		mark := [...]rune{startKey: 's', endKey: 't', heavyKey: '*', blockedKey: '#', pinKey: '@', bridgeKey: '='}[k.kind]
		switch {
		case k.kind == groupKey || k.kind == centreKey: // they are not drawn
			continue
		case k.kind == regionKey && k.colour == lacking, // it is blank
			k.kind == partKey && t.partition.Parts() > letters: // its letter is that of others too
			entries = append(entries, k.text)
			continue
		case k.kind == partKey || k.kind == regionKey:
			mark = t.regionMark(k.region)
		case k.kind == movedKey:
			entries = append(entries, "capitals "+k.text)
			continue
		}
		entries = append(entries, fmt.Sprintf("%c %s", mark, k.text))
	}
	if len(t.hues)-1 > letters {
		entries = append(entries, "letters repeat, but neighbours differ")
	}
	fits := func(line string) bool { return utf8.RuneCountInString(line) <= t.width }
	for _, entry := range entries {
		if last := len(lines) - 1; last >= 0 && fits(lines[last]+"   "+entry) {
			lines[last] += "   " + entry
		} else {
			lines = append(lines, wrap(entry, t.height, fits)...)
		}
	}
	return lines
}
