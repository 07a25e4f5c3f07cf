package labelfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/join"
	"github.com/gridlua/gridlua/internal/format/source"
)

// partHeadings are what people call the column of parts.
var partHeadings = []string{"part", "district", "assignment", "partition", "districtid", "zone", "territory", "cluster"}

// openTable finds a header that names the parts beside another column. A title such as "District plan" is none.
func openTable(file *source.File, m grid.Map) (*delimited.Table, error) {
	g, _ := m.(*grid.Graph)
	opts := delimited.Options{HashIsData: g != nil && slices.ContainsFunc(g.Names(), func(name string) bool { return strings.HasPrefix(name, "#") })}
	opts.Header = func(names []string) bool {
		x, _ := delimited.PointColumns(names)
		return delimited.Find(names, partHeadings...) >= 0 && (x >= 0 || delimited.Find(names, "name", "node", "row") >= 0)
	}
	return delimited.Open(file, opts)
}

// readTable reads a row for each node, with a column that says which node and one of parts; or just the parts, in order.
func readTable(file *source.File, g *grid.Graph) (*grid.Field, error) {
	if parts, err := readList(file, g, 0); !errors.Is(err, errNoList) {
		return parts, err
	}
	t, err := openTable(file, g)
	if err != nil {
		return nil, err
	}
	part := delimited.Find(t.Names, partHeadings...)
	if len(t.Names) == 1 {
		return readColumn(t, g, part >= 0)
	}
	headless := part < 0 && len(t.Names) == 2 && isNode(g, t.Names[0])
	if t.Rewind(headless); headless {
		t.Names = []string{"", "part"}
	} else if part < 0 && len(t.Names) > 2 && (len(t.Names) > 3 || t.Names[0] != "") {
		return nil, fmt.Errorf(`no column is headed "part" or "district"; the first line must name the columns, as in name,part or node,part`)
	}
	if part < 0 {
		part = len(t.Names) - 1
	}
	rows, err := t.ReadAll(grid.MaxCells)
	if err != nil {
		return nil, err
	}
	nodes, err := findNodes(file, g, rows, part)
	if err != nil {
		return nil, err
	}
	return assign(g, nodes, rows.Texts[part], rows.Lines)
}

// isNode tells the first row of a table that has no header.
func isNode(g *grid.Graph, text string) bool {
	if _, found := join.Choose(g, "", []string{text}); found > 0 {
		return true
	}
	return text != "" && source.IsDigit(text[0])
}

func readColumn(t *delimited.Table, g *grid.Graph, headed bool) (*grid.Field, error) {
	t.Rewind(true)
	rows, err := t.ReadAll(g.Len() + 1)
	if err != nil {
		return nil, err
	}
	parts := rows.Texts[0]
	if headed || len(parts) > g.Len() && !slices.Contains(parts[1:], parts[0]) {
		parts = parts[1:]
	}
	if len(parts) != g.Len() {
		return nil, errCount(len(parts), g)
	}
	return grid.NewTextField(parts), nil
}

func errCount(labels int, g *grid.Graph) error {
	return fmt.Errorf("there are %d labels, but the graph has %d nodes", labels, g.Len())
}

// findNodes returns the node of each row: by name, by number under "node", or by whatever the table and the graph share.
func findNodes(file *source.File, g *grid.Graph, rows *delimited.Columns, part int) ([]int, error) {
	name, number := delimited.Find(rows.Names, "name"), delimited.Find(rows.Names, "node")
	if name >= 0 && inOrder(g, rows.Texts[name]) {
		return everyNode(g), nil
	}
	if name < 0 && number >= 0 {
		nodes, err := eachRow(rows.Texts[number], rows.Lines, func(text string) (int, error) {
			if n, ok := whole(text, 1); ok && n <= g.Len() {
				return n - 1, nil
			}
			return 0, fmt.Errorf(`the node must be a number from 1 to %d, not %.40q; for names, head the column "name"`, g.Len(), text)
		})
		if _, found := join.Choose(g, "node", rows.Texts[number]); err == nil || found < len(rows.Lines) {
			return nodes, err
		}
	}
	column, key := name, join.ByName(g)
	if name < 0 || slices.ContainsFunc(rows.Texts[name], func(text string) bool { return key.Find(text) < 0 }) {
		column, key = join.Column(g, rows, part)
	}
	if key.Attribute != "" && !strings.EqualFold(key.Attribute, rows.Names[column]) {
		file.Note("matched the rows to the nodes by their %s", key.Attribute)
	}
	return eachRow(rows.Texts[column], rows.Lines, key.Node)
}

// inOrder reports whether a table lists the graph's own names in their order, when they need not be unique.
func inOrder(g *grid.Graph, names []string) bool {
	for v := 0; len(names) == g.Len(); v++ {
		if v == len(names) {
			return true
		} else if name := format.NodeName(g, v); names[v] != name && names[v] != strings.TrimSpace(table.Defuse(name)) {
			break
		}
	}
	return false
}

func everyNode(g *grid.Graph) []int {
	nodes := make([]int, g.Len())
	for v := range nodes {
		nodes[v] = v
	}
	return nodes
}

// eachRow finds the node of each text. Lines may be nil.
func eachRow(texts []string, lines []int, find func(string) (int, error)) (nodes []int, err error) {
	nodes = make([]int, len(texts))
	for row, text := range texts {
		if nodes[row], err = find(text); err != nil {
			return nil, errorAt(lines, row, err)
		}
	}
	return nodes, nil
}

func errorAt(lines []int, row int, err error) error {
	if lines == nil {
		return err
	}
	return &source.Error{Line: lines[row], Err: err}
}

// assign gives each row's part to its node.
func assign(g *grid.Graph, nodes []int, parts []string, lines []int) (*grid.Field, error) {
	if len(nodes) == 0 {
		return nil, errors.New("the file gives no node a part")
	}
	own, seen := make([]string, g.Len()), make([]bool, g.Len())
	for row, v := range nodes {
		if seen[v] {
			return nil, errorAt(lines, row, fmt.Errorf("%s is listed twice", g.Describe(v)))
		}
		own[v], seen[v] = pointless(parts[row]), true
	}
	return grid.NewTextField(own), nil
}
