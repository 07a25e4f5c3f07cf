package graphfile

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/join"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// This file joins the table of the nodes' attributes that the options name.

// bareNodes returns the nodes alone, to be looked up.
func (d *draft) bareNodes(names []string) (*grid.Graph, error) {
	g, err := grid.NewGraph(make([]int64, d.nodes), nil)
	if err == nil && names != nil {
		g, err = g.WithNames(names)
	}
	if err != nil {
		return nil, err
	}
	return g.WithAttributes(d.attributes)
}

// readBeside opens another file as a table, and keeps its notes.
func (d *draft) readBeside(name string, opts delimited.Options, read func(*source.File, *delimited.Table) error) error {
	return source.Read(d.Ctx, d.FS, name, source.Telling(func(text string) { d.Note("%s", text) }, func(f *source.File) error {
		t, err := delimited.Open(f, opts)
		if err != nil {
			return err
		}
		return read(f, t)
	}))
}

// joinTable gives the nodes the columns of a table, in place of any attributes with the same names.
func (d *draft) joinTable(f *source.File, t *delimited.Table) error {
	names := d.bareIDs()
	if field := d.attribute(d.nameKey()); field != nil {
		names = texts(field)
	}
	g, err := d.bareNodes(names)
	if err != nil {
		return err
	}
	if len(t.Names) < 2 {
		return errors.New("a table of nodes needs a column of names, and another of values")
	}
	if _, number := parseNumber([]byte(t.Names[1])); number && len(t.Names) == 2 && join.ByName(g).Find(t.Names[0]) >= 0 {
		t.Rewind(true)
		t.Names = []string{"id", "weight"}
	}
	rows, err := t.ReadAll(grid.MaxCells)
	if err != nil {
		return err
	} else if len(rows.Lines) == 0 {
		return errors.New("the table has no rows")
	}
	column, key := join.Column(g, rows, -1, d.opts.Name)
	rowOf, err := d.matchRows(f, rows, column, key)
	if err != nil {
		return err
	}
	if key.Attribute != "" {
		f.Note("joined the column %s to the nodes' %s", quote(rows.Names[column]), clip(key.Attribute))
	}
	// The key is no amount, and must not rename the nodes unless that was asked for.
	if heading := rows.Names[column]; heading != d.opts.Name || d.attribute(heading) != nil {
		rows.Names[column], rows.Texts[column] = "", nil
	}
	for _, a := range rows.Attributes() {
		a.Values = a.Values.Pick(rowOf)
		d.attributes = append(slices.DeleteFunc(slices.Clone(d.attributes), func(old grid.Attribute) bool { return old.Name == a.Name }), a)
	}
	return nil
}

// matchRows returns each node's row. Where the graph's file could not hold a node with no edge, the table may add some.
func (d *draft) matchRows(f *source.File, rows *delimited.Columns, column int, key *join.Key) ([]int32, error) {
	rowOf, keys := slices.Repeat([]int32{-1}, d.nodes), rows.Texts[column]
	var strays []int32
	for row, text := range keys {
		if v := key.Find(text); v < 0 {
			strays = append(strays, int32(row))
		} else if rowOf[v] >= 0 {
			return nil, source.ErrorAt(rows.Lines[row], 0, "%s has a row already, on line %d", d.node(v), rows.Lines[rowOf[v]])
		} else {
			rowOf[v] = int32(row)
		}
	}
	if v := slices.Index(rowOf, -1); v >= 0 {
		err := fmt.Errorf("the column %s has no row for %s", quote(rows.Names[column]), d.node(v))
		if len(strays) > 0 {
			if _, why := key.Node(keys[strays[0]]); why != nil {
				err = fmt.Errorf("%w; on line %d, %w", err, rows.Lines[strays[0]], why)
			}
		}
		return nil, err
	}
	if len(strays) == 0 {
		return rowOf, nil
	}
	example := fmt.Sprintf("such as %s on line %d", quote(keys[strays[0]]), rows.Lines[strays[0]])
	if !d.onlyEdges {
		f.Note("left out %s that no node has, %s", plural.Count(len(strays), "row"), example)
		return rowOf, nil
	}
	f.Note("added %s that no edge mentions, %s", plural.Count(len(strays), "node"), example)
	for _, row := range strays {
		d.ids = append(d.ids, keys[row])
	}
	return append(rowOf, strays...), d.addNodes(int64(len(strays)))
}
