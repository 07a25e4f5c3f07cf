package graphfile

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
)

// The marks of our own JSON, which NetworkX passes over.
const (
	graphFormat  = "gridlua-graph"
	graphVersion = 1
)

// writeLines writes a head, and then what line appends for each node.
func writeLines(w io.Writer, head string, g *grid.Graph, line func(dst []byte, v int) []byte) error {
	buf := []byte(head)
	for v := range g.Len() {
		if _, err := w.Write(append(line(buf, v), '\n')); err != nil {
			return err
		}
		buf = buf[:0]
	}
	return nil
}

// writeJSON uses the adjacency form, whose keys no version of NetworkX has changed.
// The ids are the nodes' numbers.
func writeJSON(w io.Writer, g *grid.Graph) error {
	end := func(dst []byte, v int, last string) []byte {
		if v == g.Len()-1 {
			return append(dst, last...)
		}
		return append(dst, ',')
	}
	attributes := slices.DeleteFunc(slices.Clone(g.Attributes()), func(a grid.Attribute) bool {
		return slices.Contains([]string{"id", "weight", "name", "x", "y", "pos[0]", "pos[1]"}, a.Name)
	})
	var crs []byte
	if projection := g.CRS().Projection; projection != "" {
		crs = source.AppendQuoted([]byte(`,"crs":`), projection)
	}
	head := fmt.Sprintf(`{"format":%q,"version":%d%s,"directed":false,"multigraph":false,"graph":[],"nodes":[`+"\n", graphFormat, graphVersion, crs)
	err := writeLines(w, head, g, func(dst []byte, v int) []byte {
		dst = g.Scale().Append(fmt.Appendf(dst, `{"id":%d,"weight":`, v+1), g.Weights()[v])
		if names := g.Names(); names != nil {
			dst = source.AppendQuoted(append(dst, `,"name":`...), names[v])
		}
		if at := g.Positions(); at != nil {
			dst = fmt.Appendf(dst, `,"x":%v,"y":%v`, at[v][0], at[v][1])
		}
		for _, a := range attributes {
			dst = appendAttribute(dst, a, v)
		}
		return end(append(dst, '}'), v, `],"adjacency":[`)
	})
	if err != nil {
		return err
	}
	return writeLines(w, "", g, func(dst []byte, v int) []byte {
		dst = append(dst, '[')
		for nth, u := range g.Neighbours(v) {
			if nth > 0 {
				dst = append(dst, ',')
			}
			if dst = strconv.AppendInt(append(dst, `{"id":`...), int64(u)+1, 10); g.HasCosts() {
				dst = g.CostScale().Append(append(dst, `,"cost":`...), g.Cost(v, nth))
			}
			dst = append(dst, '}')
		}
		return end(append(dst, ']'), v, "]}")
	})
}

// appendAttribute leaves out a value that is missing, or that JSON cannot hold.
func appendAttribute(dst []byte, a grid.Attribute, v int) []byte {
	text := a.Values.Text(v)
	if text == "" || !a.Values.IsText() && strings.HasSuffix(text, "Inf") {
		return dst
	}
	switch dst = append(source.AppendQuoted(append(dst, ','), a.Name), ':'); {
	case a.Values.IsText():
		return source.AppendQuoted(dst, text)
	case a.Type == grid.BooleanType:
		return strconv.AppendBool(dst, text != "0")
	}
	return append(dst, text...)
}
