// Package table holds the rows of an experiment. It summarises them, describes
// plots of them, and writes them as text, CSV, JSON Lines, Markdown and LaTeX.
package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gridlua/gridlua/internal/words/suggest"
)

// ErrorColumn holds a message in each row that failed.
const ErrorColumn = "error"

// A Field is a named cell.
type Field struct {
	Name  string
	Value Value
}

// A Row is a list of fields with distinct names.
type Row []Field

// Get returns the named cell, which is empty if the row lacks it.
func (r Row) Get(name string) Value {
	for _, f := range r {
		if f.Name == name {
			return f.Value
		}
	}
	return Value{}
}

// Failed reports whether the row holds an error message. A number by that name is a measurement.
func (r Row) Failed() bool { return r.Get(ErrorColumn).kind == KindString }

// String lists the fields as a Lua table would.
func (r Row) String() string {
	parts := make([]string, len(r))
	for i, f := range r {
		parts[i] = f.Name + " = " + f.Value.Quoted()
	}
	return strings.Join(parts, ", ")
}

// CheckName refuses a name that a file could not carry.
func CheckName(name string) error {
	switch {
	case name == "":
		return errors.New("a name cannot be empty")
	case !utf8.ValidString(name):
		return fmt.Errorf("the name %q is not UTF-8 text", name)
	}
	return nil
}

// A Table is a list of rows, and their layout.
type Table struct {
	Layout
	Rows []Row
}

// A Layout gives the order and the roles of the columns, which rows do not record.
type Layout struct {
	Columns []string
	Keys    int // the first Keys columns say which case a row is; the rest were measured
	// Quantity is the column, if any, that says what each row's numbers measure.
	// Different quantities are rounded apart.
	Quantity string
}

// New makes a table. The layout's columns come first, then the others as they first
// appear in the rows, then the error messages.
func New(l Layout, rows []Row) *Table {
	t := &Table{l, rows}
	t.Columns = slices.Clone(l.Columns)
	seen := map[string]bool{}
	for _, name := range l.Columns {
		seen[name] = true
	}
	failed := false
	for _, row := range rows {
		for _, f := range row {
			if f.Name == ErrorColumn && f.Value.kind == KindString {
				failed = true
			} else if !seen[f.Name] {
				seen[f.Name] = true
				t.Columns = append(t.Columns, f.Name)
			}
		}
	}
	if failed && !seen[ErrorColumn] {
		t.Columns = append(t.Columns, ErrorColumn)
	}
	return t
}

// check reports the first name that is not a column, or that is repeated.
func (t *Table) check(option string, names ...string) error {
	for i, name := range names {
		switch {
		case slices.Contains(names[:i], name):
			return fmt.Errorf("%s names the column %q twice", option, name)
		case slices.Contains(t.Columns, name):
		default:
			return cmp.Or(t.checkMeasured(), fmt.Errorf("%s: there is no column %q%s; the columns are %s",
				option, name, suggest.Hint(name, t.Columns), Printable(strings.Join(t.Columns, ", "))))
		}
	}
	return nil
}

// checkMeasured reports that no row has any result, which explains a missing column better
// than its name would.
func (t *Table) checkMeasured() error {
	switch {
	case len(t.Rows) == 0:
		return errors.New("the table has no rows")
	case !slices.ContainsFunc(t.Rows, func(r Row) bool { return !r.Failed() }):
		return fmt.Errorf("every case failed; the first with: %s", t.Rows[0].Get(ErrorColumn))
	}
	return nil
}

// has returns the index of the first row with a value of the given kind in a column, or −1.
func (t *Table) has(column string, kind Kind) int {
	return slices.IndexFunc(t.Rows, func(r Row) bool { return r.Get(column).kind == kind })
}

// checkNumbers is check for columns that will be counted with. Booleans are 0 and 1.
func (t *Table) checkNumbers(option string, names ...string) error {
	if err := t.check(option, names...); err != nil {
		return err
	}
	for _, name := range names {
		if i := t.has(name, KindString); i >= 0 {
			return fmt.Errorf("%s: the column %q must hold numbers, but row %d holds the string %.40q", option, name, i+1, t.Rows[i].Get(name).text)
		}
	}
	return nil
}

// A group is the rows that agree in some columns.
type group struct {
	key  Row
	rows []Row
}

// groups splits rows by the first column, then each part by the second, and so on.
// Numbers ascend; other values follow in the order of their first appearance.
func groups(rows []Row, by []string) []group {
	all := []group{{rows: rows}}
	for _, name := range by {
		rank := map[Value]int{}
		for _, row := range rows {
			if v := row.Get(name).Canonical(); rank[v] == 0 {
				rank[v] = len(rank) + 1
			}
		}
		var split []group
		for _, g := range all {
			split = append(split, g.split(name, rank)...)
		}
		all = split
	}
	return all
}

func (g group) split(name string, rank map[Value]int) []group {
	var values []Value
	parts := map[Value][]Row{}
	for _, row := range g.rows {
		v := row.Get(name).Canonical()
		if parts[v] == nil {
			values = append(values, v)
		}
		parts[v] = append(parts[v], row)
	}
	slices.SortFunc(values, func(a, b Value) int {
		switch {
		case a.kind == KindNumber && b.kind == KindNumber:
			return cmp.Compare(a.Float(), b.Float())
		case a.kind == KindNumber:
			return -1
		case b.kind == KindNumber:
			return 1
		}
		return rank[a] - rank[b]
	})
	split := make([]group, len(values))
	for i, v := range values {
		split[i] = group{append(slices.Clip(g.key), Field{name, v}), parts[v]}
	}
	return split
}
