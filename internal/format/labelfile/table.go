package labelfile

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/format"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/format/gridfile"
)

// otherHeadings are what people also call the columns.
var otherHeadings = map[string]string{"column": "col", "district": "part"}

// eachRow reads a table whose header holds one of some lists of columns, in any
// order and among any others. It passes on those columns of each row, and returns
// the list that it found. Lines above the header are taken for a title.
func eachRow(file gridfile.TextFile, choices [][]string, row func(line int, columns, values []string) error) (columns []string, err error) {
	const longestTitle = 20 // lines
	var h header
	var pending []byte // a row whose quotes are still open
	number := 0
	for line, err := range file.Lines() {
		if number++; err != nil {
			return nil, err
		}
		line = gridfile.FromCodePage(line)
		if h.columns == nil {
			if h = findHeader(line, choices); h.columns == nil && number > longestTitle {
				break
			}
			continue
		}
		const longestRow = 1 << 20
		if pending = append(pending, line...); len(pending) > longestRow {
			return nil, errorAt(number, "the row is past the limit of 1 MiB; is a quote left open?")
		}
		if bytes.Count(pending, []byte(`"`))%2 == 1 {
			pending = append(pending, '\n')
			continue
		}
		values, err := h.pick(pending)
		if pending = pending[:0]; values != nil {
			err = row(number, h.columns, values)
		}
		if err != nil {
			return nil, errorAt(number, "%w", err)
		}
	}
	if len(pending) > 0 {
		return nil, errorAt(number, "the file ends within quotes")
	}
	if h.columns == nil {
		var forms []string
		for _, choice := range choices {
			forms = append(forms, strings.Join(choice, ","))
		}
		return nil, fmt.Errorf("the first line must name the columns: %s", strings.Join(forms, " or "))
	}
	return h.columns, nil
}

// A header says where the wanted columns are.
type header struct {
	separator rune
	columns   []string
	places    []int
	width     int
}

func findHeader(line []byte, choices [][]string) header {
	for _, separator := range ",;\t| " {
		fields := split(line, separator)
		for i, field := range fields {
			if fields[i] = strings.ToLower(strings.TrimLeft(field, "# ")); otherHeadings[fields[i]] != "" && !slices.Contains(fields, otherHeadings[fields[i]]) {
				fields[i] = otherHeadings[fields[i]]
			}
		}
		for _, columns := range choices {
			h := header{separator: separator, columns: columns, width: len(fields)}
			for _, column := range columns {
				h.places = append(h.places, slices.Index(fields, column))
			}
			if !slices.Contains(h.places, -1) {
				return h
			}
		}
	}
	return header{}
}

// pick returns the wanted values of a row, or nil if it is empty.
func (h header) pick(line []byte) ([]string, error) {
	fields := split(line, h.separator)
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	if len(fields) == 0 {
		return nil, nil
	}
	if len(fields) > h.width {
		return nil, fmt.Errorf("the row has %d values, but the header has %d", len(fields), h.width)
	}
	values := make([]string, len(h.places))
	for i, place := range h.places {
		if place < len(fields) {
			values[i] = fields[place]
		}
	}
	return values, nil
}

func split(line []byte, separator rune) []string {
	r := csv.NewReader(bytes.NewReader(bytes.TrimRight(line, " ")))
	r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, true, separator != '\t'
	fields, _ := r.Read() // with lazy quotes, only an empty line fails
	for i, field := range fields {
		fields[i] = strings.TrimSpace(field)
	}
	return fields
}

// eachNode reads a table of nodes, whose parts count from least. It returns the
// heading of their column, which says whether they are given by "name" or as a "node".
func eachNode(file gridfile.TextFile, least int, visit func(entry) error) (key string, err error) {
	columns, err := eachRow(file, [][]string{{"name", "part"}, {"node", "part"}}, func(line int, _, values []string) error {
		part, ok := whole(values[1], least)
		if !ok && (least > 0 || values[1] != "") {
			return fmt.Errorf("the part must be a whole number from 1, not %.40q", values[1])
		}
		return visit(entry{values[0], part, line})
	})
	if err != nil {
		return "", err
	}
	return columns[0], nil
}

// sameName reports whether text is a name as a table holds it.
func sameName(text, name string) bool {
	return text == name || text == strings.TrimSpace(table.Defuse(name))
}

// finder returns a function that finds a node in the column headed key.
func finder(g *grid.Graph) func(key, text string) (int, error) {
	var index *format.Index
	return func(key, text string) (int, error) {
		if key == "node" {
			if n, ok := whole(text, 1); ok && n <= g.Len() {
				return n - 1, nil
			}
			return 0, fmt.Errorf(`the node must be a number from 1 to %d, not %.40q; for names, head the column "name"`, g.Len(), text)
		}
		if index == nil {
			index = format.NewIndex(g)
		}
		if bare, defused := strings.CutPrefix(text, "'"); defused && sameName(text, bare) {
			if v, err := index.Node(bare); err == nil {
				return v, nil
			}
		}
		return index.Node(text)
	}
}
