package gridfile

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// A dressing is one of the many ways that a program could write a grid as a table.
type dressing struct {
	rng                 *rand.Rand
	sep, decimal, blank string
	header, index       bool
}

func (d dressing) pick(choices ...string) string { return choices[d.rng.IntN(len(choices))] }

func (d dressing) write(g *grid.Grid) string {
	var lines []string
	left, right := "", ""
	if d.sep != " " {
		left, right = d.pick("", "", "", d.sep), d.pick("", "", "", d.sep)
	}
	add := func(fields []string) { lines = append(lines, left+strings.Join(fields, d.sep)+right) }
	if title := d.pick("", "", "Rainfall", "# made by hand", "Survey of 2024"); title != "" {
		lines = append(lines, title+d.pick("", strings.Repeat(d.sep, g.Cols()-1))+d.pick("", "\n"))
	}
	rowName, colName := d.pick("%d", `"%d"`, "r%d"), d.pick("%d", `"V%d"`, "c%d")
	if rowName == `"%d"` && d.sep == d.decimal {
		rowName = "%d" // among quoted weights, nothing would mark these as names
	}
	from := 0
	if rowName != "%d" && colName != "%d" {
		from = 1
	}
	if d.header {
		var names []string
		if d.index && d.sep == " " {
			names = append(names, d.pick(`""`, "id"))
		} else if d.index {
			names = append(names, d.pick("", `""`, "id"))
		}
		for c := range g.Cols() {
			names = append(names, fmt.Sprintf(colName, c+from))
		}
		add(names)
	}
	for r := range g.Rows() {
		var fields []string
		if d.index {
			fields = append(fields, fmt.Sprintf(rowName, r+from))
		}
		for _, w := range g.Weights()[r*g.Cols():][:g.Cols()] {
			text := strings.Replace(g.Scale().Format(w), ".", d.decimal, 1)
			if w == grid.Blocked {
				text = d.blank
			} else if strings.Contains(text, d.sep) {
				text = `"` + text + `"`
			}
			fields = append(fields, text)
		}
		add(fields)
	}
	return strings.ReplaceAll(strings.Join(lines, "\n")+d.pick("", "\n", "\n\nSource: us\n"), "\n", d.pick("\n", "\r\n", "\r"))
}

// However a table is dressed, it reads right, or fails and names an option; and with
// its options given, it reads right.
func TestDressedTables(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	tables := gridtest.Pick(50, 150, 3000)
	refused := 0
	for range tables {
		rows, cols := 3+rng.IntN(4), 2+rng.IntN(5)
		var b grid.Builder
		for i, exp := 0, -rng.IntN(3); i < rows*cols; i++ {
			if i/cols != 1 && i%cols != 1 && rng.IntN(6) == 0 { // no row or column is all blocked
				b.Add(grid.Blocked)
			} else {
				b.AddDecimal(5+rng.Int64N(1800), exp)
			}
		}
		g, _, _ := b.Build(rows, cols)
		d := dressing{rng: rng, header: rng.IntN(2) == 0, index: rng.IntN(2) == 0}
		d.sep, d.decimal, d.blank = d.pick(",", ";", "\t", " "), d.pick(".", ","), d.pick("NA", "")
		if d.sep == " " {
			d.blank = "nan"
		}
		text := d.write(g)
		for _, opts := range []Options{{}, {Header: &d.header, Index: &d.index, Sep: d.sep, Decimal: d.decimal}} {
			got, notes, err := loadBytes(t, "t.csv", []byte(text), opts)
			if err != nil && opts.Header == nil && strings.Contains(err.Error(), "; pass ") {
				refused++
			} else if err != nil {
				t.Errorf("%q with options %v: %v", text, opts.Header != nil, err)
			} else if drawn(got) != drawn(g) {
				t.Errorf("%q with options %v: read %s with notes %q", text, opts.Header != nil, drawn(got), notes)
			}
		}
	}
	if refused > tables/3 {
		t.Errorf("refused %d of %d tables", refused, tables)
	}
}
