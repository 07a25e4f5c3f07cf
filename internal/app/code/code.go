// Package code writes values, options and the loading of a file as Lua source.
package code

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// String returns a literal for any bytes, on one line.
func String(s string) string {
	var b strings.Builder
	b.WriteByte('"')
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + s[:1])
		case r != utf8.RuneError && unicode.IsPrint(r):
			b.WriteRune(r)
		default:
			for _, c := range []byte(s[:size]) {
				fmt.Fprintf(&b, `\%03d`, c)
			}
		}
		s = s[size:]
	}
	return b.String() + `"`
}

// Number returns the shortest literal that reads back as x.
func Number(x float64) string {
	switch size := math.Abs(x); {
	case math.IsInf(x, 0):
		return strings.NewReplacer("+", "", "Inf", "math.huge").Replace(fmt.Sprint(x))
	case size >= 1e16 || size < 1e-6 && x != 0:
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// Table returns a constructor of some items, which are source already.
func Table(items ...string) string {
	if len(items) == 0 {
		return "{}"
	}
	return "{ " + strings.Join(items, ", ") + " }"
}

// List returns a constructor of what write makes of each value.
func List[T any](values []T, write func(T) string) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = write(v)
	}
	return Table(items...)
}

// Place returns a node as scripts name it: a cell of a grid, or a number from 1.
func Place(m grid.Map, node int) string {
	if g, ok := m.(*grid.Grid); ok {
		return fmt.Sprintf("{%d, %d}", g.Cell(node).Row+1, g.Cell(node).Col+1)
	}
	return strconv.Itoa(node + 1)
}

// Places returns a list of nodes.
func Places(m grid.Map, nodes []int) string {
	return List(nodes, func(v int) string { return Place(m, v) })
}

// Pins returns a list of nodes for each part.
func Pins(m grid.Map, pins [][]int) string {
	return List(pins, func(own []int) string { return Places(m, own) })
}
