package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// String returns the table as aligned text, without the middle of a very long one.
func (t *Table) String() string {
	const longest, shown = 500, 20
	n := len(t.Rows)
	if n <= longest {
		return strings.Join(t.lines(DefaultDigits), "\n")
	}
	ends := Table{t.Layout, slices.Concat(t.Rows[:shown], t.Rows[n-shown:])}
	return strings.Join(slices.Insert(ends.lines(DefaultDigits), 1+shown, fmt.Sprintf("... %d more rows ...", n-2*shown)), "\n")
}

func (t *Table) lines(digits int) []string {
	if len(t.Columns) == 0 {
		return []string{"(no columns)"}
	}
	cells, _ := t.align(digits, "-", Printable, func(number string) string { return number })
	lines := make([]string, len(cells))
	for i, row := range cells {
		lines[i] = strings.TrimRight(strings.Join(row, "  "), " ")
	}
	return lines
}

// align returns the heading and the rows as cells padded to their column's width, and
// says which columns are set to the right: those of numbers.
func (t *Table) align(digits int, empty string, text, number func(string) string) (cells [][]string, right []bool) {
	const widest = 60 // one long message must not stretch every row
	cells = make([][]string, 1+len(t.Rows))
	quantities := groups(t.Rows, []string{t.Quantity})
	for c, name := range t.Columns {
		round := map[Value]func(float64) string{}
		for _, q := range quantities {
			round[q.key[0].Value] = rounding(q.rows, name, digits, c < t.Keys)
		}
		column := []string{text(name)}
		for _, row := range t.Rows {
			switch v := row.Get(name); {
			case v.kind == KindNumber:
				column = append(column, number(round[row.Get(t.Quantity).Canonical()](v.Float())))
			case v.kind != KindNone:
				column = append(column, text(v.String()))
			case name == ErrorColumn:
				column = append(column, "")
			default:
				column = append(column, empty)
			}
		}
		right = append(right, t.has(name, KindString) < 0 && t.has(name, KindBool) < 0)
		room := 0
		for _, cell := range column {
			room = max(room, min(displayWidth(cell), widest))
		}
		for i, cell := range column {
			if pad := strings.Repeat(" ", max(0, room-displayWidth(cell))); right[c] {
				cells[i] = append(cells[i], pad+cell)
			} else {
				cells[i] = append(cells[i], cell+pad)
			}
		}
	}
	return cells, right
}

// rounding gives a column one number of decimals: enough to show its largest number to
// the given digits and its smallest to three, and no more than exactness needs. A column
// that would need too many is written with exponents. Keys are never rounded together.
func rounding(rows []Row, name string, digits int, key bool) func(float64) string {
	var xs []float64
	least, most, needed := math.Inf(1), 0.0, 0
	for _, row := range rows {
		if v := row.Get(name); v.kind == KindNumber && finite(v.Float()) && v.Float() != 0 {
			xs = append(xs, v.Float())
			least, most = min(least, math.Abs(v.Float())), max(most, math.Abs(v.Float()))
			_, fraction, _ := strings.Cut(strconv.FormatFloat(v.Float(), 'f', -1, 64), ".")
			needed = max(needed, len(fraction))
		}
	}
	decimals := needed
	if needed > 0 {
		decimals = min(needed, max(0, digits-1-exponent(most), min(digits, 3)-1-exponent(least)))
	}
	round := func(x float64) string {
		switch {
		case !finite(x):
			return exact(x)
		case decimals > 0 && decimals+max(0, exponent(most)) > digits+4 || most >= 1e17:
			return strconv.FormatFloat(x, 'g', digits, 64)
		}
		return strconv.FormatFloat(x, 'f', decimals, 64)
	}
	if key {
		meaning := map[string]float64{}
		for _, x := range xs {
			if other, ok := meaning[round(x)]; ok && other != x {
				return exact
			}
			meaning[round(x)] = x
		}
	}
	return round
}

// exponent returns the power of ten of a number's first digit, exactly.
func exponent(x float64) int {
	_, tail, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	n, _ := strconv.Atoi(tail)
	return n
}

// Printable spells out control characters and bytes that are not UTF-8, so that text
// stays on its line and cannot command a terminal.
func Printable(s string) string {
	var out strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.Quote(s[:size]), `"`))
		}
		s = s[size:]
	}
	return out.String()
}

func displayWidth(s string) (columns int) {
	for _, r := range s {
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			columns += 2
		} else if !unicode.In(r, unicode.Mn, unicode.Me) {
			columns++
		}
	}
	return columns
}
