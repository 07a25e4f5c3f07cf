package gridfile

import (
	"bytes"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// benchmarkFile reads the instances of Miyazawa, Moura, Ota and Wakabayashi:
// "N M graph", N lines "id x y weight" and M lines "u v", each part under a line of
// names. The format holds any graph, so the edges are checked to be a grid's.
type benchmarkFile struct {
	source.Spelling
	in         *source.LineScanner
	nodes      []benchmarkNode // by id
	rows, cols int
}

type benchmarkNode struct {
	cell   grid.Cell
	weight []byte
	line   int
	// right and down say that the edge to that neighbour was listed.
	right, down bool
}

func readBenchmark(l *loader) (*grid.Grid, error) {
	b := &benchmarkFile{Spelling: l.Spelling, in: l.src.Scan()}
	sizes, _, err := b.record("the numbers of nodes and edges", 2, 1)
	if err != nil {
		return nil, err
	}
	if sizes[0] > grid.MaxCells {
		return nil, source.ErrorAt(b.in.Number, 1, "%w: %d nodes are past the limit of 10^8 cells", grid.ErrTooLarge, sizes[0])
	}
	if err := b.readNodes(sizes[0]); err != nil {
		return nil, err
	}
	if err := b.readEdges(sizes[1]); err != nil {
		return nil, err
	}
	at, err := b.arrange()
	if err != nil {
		return nil, err
	}
	if err := l.admit(b.rows, b.cols, 0); err != nil {
		return nil, err
	}
	l.cells.Grow(len(at))
	for _, id := range at {
		if id == 0 {
			l.cells.Add(grid.Blocked)
		} else if err := l.cells.addText(b.nodes[id-1].weight, '.'); err != nil {
			return nil, &source.Error{Line: b.nodes[id-1].line, Column: 4, Err: err}
		}
	}
	return l.build(b.rows, b.cols)
}

// nextRecord moves to the next line that is neither blank, a comment nor names.
func (b *benchmarkFile) nextRecord() bool {
	for b.in.Next() {
		if text := source.Trim(delimited.WithoutComment(b.in.Text)); len(text) > 0 && !source.IsLetter(text[0]) {
			return true
		}
	}
	return false
}

// record reads a line of some whole numbers, and at most extra more fields, of
// which it returns the first.
func (b *benchmarkFile) record(what string, wholes, extra int) (values [3]int, tail []byte, err error) {
	if !b.nextRecord() {
		if err := b.in.Err(); err != nil {
			return values, nil, err
		}
		return values, nil, source.ErrorAt(b.in.Number, 0, "%w: it ends before %s", source.ErrCutShort, what)
	}
	f := delimited.Split(delimited.WithoutComment(b.in.Text), ' ')
	for i := range wholes {
		ok := f.Next()
		if !ok {
			return values, nil, source.ErrorAt(b.in.Number, i+1, "the line is too short for %s", what)
		}
		if values[i], ok = parseCount(f.Text); !ok {
			return values, nil, source.ErrorAt(b.in.Number, i+1, "%s is not a whole number, as needed for %s", source.Quote(f.Text), what)
		}
	}
	if extra > 0 && f.Next() {
		tail = f.Text
	}
	if f.Next() {
		return values, nil, source.ErrorAt(b.in.Number, f.Column, `the line is too long for %s; for a plain table of numbers, pass %s`, what, b.Option("format", `"csv"`))
	}
	return values, tail, nil
}

func (b *benchmarkFile) readNodes(n int) error {
	var listed []benchmarkNode // grows with the file, not with the header's claim
	var ids []int
	for range n {
		v, weight, err := b.record("a node (id x y weight)", 3, 1)
		if err != nil {
			return err
		}
		if len(weight) == 0 {
			return source.ErrorAt(b.in.Number, 4, "the node has no weight")
		}
		if v[0] >= n {
			return source.ErrorAt(b.in.Number, 1, "there is no node %d; the header makes them 0 to %d", v[0], n-1)
		}
		b.rows, b.cols = max(b.rows, v[2]+1), max(b.cols, v[1]+1)
		if err := grid.CheckSize(b.rows, b.cols); err != nil {
			return &source.Error{Line: b.in.Number, Column: 2, Err: err}
		}
		ids = append(ids, v[0])
		listed = append(listed, benchmarkNode{cell: grid.Cell{Row: v[2], Col: v[1]}, weight: bytes.Clone(weight), line: b.in.Number})
	}
	b.nodes = make([]benchmarkNode, n)
	for i, node := range listed {
		if old := b.nodes[ids[i]].line; old != 0 {
			return source.ErrorAt(node.line, 1, "node %d was already given on line %d", ids[i], old)
		}
		b.nodes[ids[i]] = node
	}
	return nil
}

func (b *benchmarkFile) readEdges(m int) error {
	for range m {
		ends, _, err := b.record("an edge (u v)", 2, 0)
		if err != nil {
			return err
		}
		for i, id := range ends[:2] {
			if id >= len(b.nodes) {
				return source.ErrorAt(b.in.Number, i+1, "there is no node %d; the header makes them 0 to %d", id, len(b.nodes)-1)
			}
		}
		u, v := &b.nodes[ends[0]], &b.nodes[ends[1]]
		if u.cell.Row+u.cell.Col > v.cell.Row+v.cell.Col {
			u, v = v, u
		}
		switch v.cell {
		case grid.Cell{Row: u.cell.Row, Col: u.cell.Col + 1}:
			u.right = true
		case grid.Cell{Row: u.cell.Row + 1, Col: u.cell.Col}:
			u.down = true
		default:
			return source.ErrorAt(b.in.Number, 1, "this graph is not a grid: nodes %d and %d are joined but do not lie side by side", ends[0], ends[1])
		}
	}
	if b.nextRecord() {
		return source.ErrorAt(b.in.Number, 1, "there are more edges than the header's %d", m)
	}
	return b.in.Err()
}

// arrange returns one more than the id of each cell's node, or 0 where it has none.
func (b *benchmarkFile) arrange() ([]int32, error) {
	if len(b.nodes) == 0 {
		return nil, errNoCells
	}
	// Far-flung nodes are a drawing's coordinates, and would take memory that the file does not justify.
	if b.rows*b.cols/1000 > len(b.nodes) {
		return nil, fmt.Errorf("this graph is not a grid: it has %s in %d×%d places", plural.Count(len(b.nodes), "node"), b.rows, b.cols)
	}
	at := make([]int32, b.rows*b.cols)
	for id, node := range b.nodes {
		i := node.cell.Row*b.cols + node.cell.Col
		if at[i] != 0 {
			return nil, source.ErrorAt(node.line, 2, "nodes %d and %d lie in the same place", at[i]-1, id)
		}
		at[i] = int32(id + 1)
	}
	for id, node := range b.nodes {
		i, other := node.cell.Row*b.cols+node.cell.Col, int32(0)
		if !node.right && node.cell.Col+1 < b.cols {
			other = at[i+1]
		}
		if other == 0 && !node.down && node.cell.Row+1 < b.rows {
			other = at[i+b.cols]
		}
		if other != 0 {
			return nil, source.ErrorAt(node.line, 1, "this graph is not a grid: nodes %d and %d lie side by side but are not joined", id, other-1)
		}
	}
	return at, nil
}
