package graphfile

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/gridfile"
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
		crs = appendString([]byte(`,"crs":`), projection)
	}
	head := fmt.Sprintf(`{"format":%q,"version":%d%s,"directed":false,"multigraph":false,"graph":[],"nodes":[`+"\n", graphFormat, graphVersion, crs)
	err := writeLines(w, head, g, func(dst []byte, v int) []byte {
		dst = g.Scale().Append(fmt.Appendf(dst, `{"id":%d,"weight":`, v+1), g.Weights()[v])
		if names := g.Names(); names != nil {
			dst = appendString(append(dst, `,"name":`...), names[v])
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

func appendString(dst []byte, text string) []byte {
	quoted, _ := json.Marshal(text) // a string always encodes
	return append(dst, quoted...)
}

// appendAttribute leaves out a value that is missing, or that JSON cannot hold.
func appendAttribute(dst []byte, a grid.Attribute, v int) []byte {
	text := a.Values.Text(v)
	if text == "" || !a.Values.IsText() && strings.HasSuffix(text, "Inf") {
		return dst
	}
	switch dst = append(appendString(append(dst, ','), a.Name), ':'); {
	case a.Values.IsText():
		return appendString(dst, text)
	case a.Type == grid.BooleanType:
		return strconv.AppendBool(dst, text != "0")
	}
	return append(dst, text...)
}

// writeMETIS leaves out names and positions, which the format cannot hold.
func writeMETIS(w io.Writer, g *grid.Graph) error {
	head, fields := "", "010"
	if g.Scale() > 0 {
		head += fmt.Sprintf(gridfile.METISScale, "weights", g.Scale())
	}
	if g.CostScale() > 0 {
		head += fmt.Sprintf(gridfile.METISScale, "costs", g.CostScale())
	}
	if g.HasCosts() {
		fields = "011"
	}
	head += fmt.Sprintf("%d %d %s\n", g.Len(), g.Edges(), fields)
	return writeLines(w, head, g, func(dst []byte, v int) []byte {
		dst = strconv.AppendInt(dst, g.Weights()[v], 10)
		for nth, u := range g.Neighbours(v) {
			if dst = strconv.AppendInt(append(dst, ' '), int64(u)+1, 10); g.HasCosts() {
				dst = strconv.AppendInt(append(dst, ' '), g.Cost(v, nth), 10)
			}
		}
		return dst
	})
}
