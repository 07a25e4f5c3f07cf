package picture

import (
	"strings"
	"unicode/utf8"
)

// table writes out the weights, with lines between regions. It returns nil if
// that cannot fit. Rows with no border between them are set close.
func (t *terminal) table(v *view) (lines []string) {
	if 2*v.cols+1 > t.width || v.rows+2 > t.height {
		return nil
	}
	texts, widths, total := v.cellTexts(), make([]int, v.cols), 0
	for i, text := range texts {
		widths[i%v.cols] = max(widths[i%v.cols], utf8.RuneCountInString(text))
	}
	for _, w := range widths {
		total += w
	}
	pad := 1
	if total+3*v.cols+1 > t.width {
		pad = 0
	}
	if total+v.cols+1 > t.width {
		return nil
	}
	for r := 0; ; r++ {
		if rule := v.rule(r, widths, pad); strings.Contains(rule, "─") {
			lines = append(lines, rule)
		}
		if r == v.rows {
			return lines
		}
		var line styledLine
		for c, width := range widths {
			i := r*v.cols + c
			style := t.style(v.blocks[i])
			if v.divides(r, c-1, r, c) {
				line.add("", "│")
			} else {
				line.add(style, " ")
			}
			line.add(style, strings.Repeat(" ", pad+width-utf8.RuneCountInString(texts[i]))+texts[i]+strings.Repeat(" ", pad))
		}
		line.add("", "│")
		lines = append(lines, line.String())
	}
}

// cellTexts returns each cell's weight and marks. Borders show the extent of a
// part, so only its first cell bears its letter, and those that moved.
func (v *view) cellTexts() []string {
	texts, ends, named := make([]string, len(v.blocks)), v.pointMarks(), map[int32]bool{}
	for i, b := range v.blocks {
		if b.blocked() {
			texts[i] = "#"
			continue
		}
		switch {
		case v.connector != nil && ends[i] != 0:
			texts[i] = string(ends[i]) + ":"
		case b.moved:
			texts[i] = string(v.blockMark(b)) + ":"
		case v.connector != nil && b.region != rest, v.partition != nil && !named[b.region]:
			texts[i], named[b.region] = string(v.blockMark(b))+":", true
		}
		if v.partition != nil && ends[i] != 0 {
			texts[i] += string(ends[i])
		}
		if v.holdsHeavy(i) {
			texts[i] += "*"
		}
		texts[i] += v.cellText(b)
	}
	return texts
}

func (v *view) cellText(b block) string {
	if v.categories != nil {
		return plain(v.categories.Text(int(b.region - 1)))
	}
	return v.scale.label(b.value)
}

// divides reports whether a line runs between two blocks. A plain grid's
// blocked cells need none.
func (v *view) divides(r1, c1, r2, c2 int) bool {
	a, b := v.zone(r1, c1), v.zone(r2, c2)
	return a != b && (v.regions != nil || a == outside || b == outside)
}

// rule returns the line of borders above row r.
func (v *view) rule(r int, widths []int, pad int) string {
	junctions := []rune(" ╵╷│╴┘┐┤╶└┌├─┴┬┼") // by arms: up 1, down 2, left 4, right 8
	var line strings.Builder
	for c := 0; ; c++ {
		right, arms := v.divides(r-1, c, r, c), 0
		for bit, arm := range [...]bool{v.divides(r-1, c-1, r-1, c), v.divides(r, c-1, r, c), v.divides(r-1, c-1, r, c-1), right} {
			if arm {
				arms |= 1 << bit
			}
		}
		line.WriteRune(junctions[arms])
		if c == v.cols {
			return line.String()
		}
		stroke := " "
		if right {
			stroke = "─"
		}
		line.WriteString(strings.Repeat(stroke, widths[c]+2*pad))
	}
}
