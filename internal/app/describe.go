package app

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/format/crs"
)

// Describe says what a map consists of, with a newline after each fact.
func Describe(m grid.Map) string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fact := func(name, format string, args ...any) { fmt.Fprintf(w, name+"\t"+format+"\n", args...) }
	var attributes []grid.Attribute
	placed := false
	switch g := m.(type) {
	case *grid.Grid:
		fact("cells", "%d×%d, with %d blocked", g.Rows(), g.Cols(), g.Blocked())
		if ref, ok := g.Georef(); ok {
			placed = true
			fact("cell size", "%.10g by %.10g", ref.CellWidth, ref.CellHeight)
		}
	case *grid.Graph:
		attributes, placed = g.Attributes(), g.Positions() != nil
		fact("nodes", "%d%s", g.Len(), describeNodes(g))
		fact("edges", "%d%s", g.Edges(), describeCosts(g))
	}
	fact("islands", "%s", describeIslands(m))
	fact("weights", "%s", describeWeights(m))
	if placed {
		fact("coordinates", "%s", describeCRS(m.CRS()))
	}
	if len(attributes) > 0 {
		fmt.Fprint(w, "\nattribute\ttype\ttotal\tmissing\tvalues\n")
	}
	for _, a := range attributes {
		fmt.Fprintf(w, "%s\t%s\t%s\n", table.Printable(a.Name), a.Type, describeValues(a))
	}
	w.Flush() // a Builder takes all
	return text.String()
}

func describeNodes(layer grid.Layer) (text string) {
	if layer.Shapes() != nil {
		text = ", with polygons"
	} else if layer.Positions() != nil {
		text = ", with positions"
	}
	if names := layer.Names(); names != nil {
		text += fmt.Sprintf(", named as in %.40q", names[0])
	}
	return text
}

func describeCosts(g *grid.Graph) string {
	_, _, costs := g.Adjacency()
	if costs == nil {
		return ""
	}
	var twice int64
	for _, cost := range costs {
		twice += cost
	}
	return ", which cost " + g.CostScale().Format(twice/2) + borderUnit(g) + " in all"
}

func describeIslands(m grid.Map) string {
	const shown = 8
	_, sizes := grid.Components(m)
	if len(sizes) < 2 {
		return strconv.Itoa(len(sizes))
	}
	var list []string
	for _, size := range sizes[:min(len(sizes), shown)] {
		list = append(list, strconv.Itoa(size))
	}
	if len(sizes) > shown {
		list = append(list, "fewer")
	}
	return fmt.Sprintf("%d, of %s and %s %ss", len(sizes), strings.Join(list[:len(list)-1], ", "), list[len(list)-1], nodeNoun(m))
}

func describeWeights(m grid.Map) string {
	least, most := int64(grid.MaxTotal), int64(0)
	for _, w := range m.Weights() {
		if w != grid.Blocked {
			least, most = min(least, w), max(most, w)
		}
	}
	show := m.Scale().Format
	if least >= most {
		return fmt.Sprintf("%s each, total %s", show(most), show(m.Total()))
	}
	return fmt.Sprintf("%s to %s, total %s", show(least), show(most), show(m.Total()))
}

func describeCRS(c grid.CRS) string {
	var facts []string
	// Well-known text starts with the system's name.
	if quoted := strings.SplitN(crs.WKT(c.Projection), `"`, 3); len(quoted) == 3 {
		facts = append(facts, table.Printable(quoted[1]))
	}
	if code := crs.Code(c.Projection); code != 0 {
		facts = append(facts, fmt.Sprint("EPSG:", code))
	}
	name := cmp.Or(strings.Join(facts, ", "), "no known system")
	switch {
	case c.OnGlobe():
		return name + "; measured on the globe, in metres"
	case c.InMetres():
		return name + "; measured in a plane, in metres"
	}
	return name + "; measured in a plane, in the file's units"
}

// describeValues returns an attribute's total, how many of its values are missing, and their range.
func describeValues(a grid.Attribute) string {
	codes, values := a.Values.Codes()
	missing := 0
	for _, code := range codes {
		missing += 1 - int(min(code, 1))
	}
	show := func(x float64) string {
		if x == math.Trunc(x) && math.Abs(x) <= grid.MaxTotal {
			return strconv.FormatFloat(x, 'f', 0, 64)
		}
		return strconv.FormatFloat(x, 'g', 12, 64)
	}
	total, span := "", "none"
	if numbers, _ := values.Numbers(); values.Len() > 0 && !a.Values.IsText() {
		sums, _ := a.Values.Sums(nil, 1) // they are numbers
		total, span = show(sums[0]), fmt.Sprintf("%d distinct, from %s to %s", len(numbers), show(numbers[0]), show(numbers[len(numbers)-1]))
	} else if values.Len() > 0 {
		span = fmt.Sprintf("%d distinct, such as %.30q", values.Len(), values.Text(0))
	}
	return fmt.Sprintf("%s\t%d\t%s", total, missing, span)
}
