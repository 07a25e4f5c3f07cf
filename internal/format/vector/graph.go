package vector

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/geometry"
	"github.com/gridlua/gridlua/internal/format/graphfile"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// Graph returns the graph of the features, whose coordinate system is as in [grid.Georef].
func (b *Builder) Graph(system string) (*grid.Graph, error) {
	attributes, err := b.Columns.Attributes(b.features)
	if err != nil {
		return nil, err
	}
	return b.graph(attributes, system, nil)
}

// graph leaves out the features that have no geometry, or that are deleted.
func (b *Builder) graph(attributes []grid.Attribute, system string, deleted []bool) (*grid.Graph, error) {
	l := &b.layer
	l.Attributes, l.CRS = attributes, grid.NewCRS(system)
	if err := b.dropEmpty(deleted); err != nil {
		return nil, err
	}
	b.opts.Name = cmp.Or(b.opts.Name, l.idName())
	if b.measured {
		b.file.Note("left out the Z and M values of the coordinates")
	}
	if l.CRS.Geographic && !l.fitsDegrees() {
		b.file.Note("the coordinates are not the longitudes and latitudes that the file says, so lengths are in its own units")
		l.CRS = grid.CRS{}
	}
	if l.Shapes != nil {
		return b.polygonGraph()
	}
	return b.pointGraph()
}

// idName returns the attribute id, in any case, if it tells all the features apart and they have no name.
func (l *Layer) idName() string {
	i := slices.IndexFunc(l.Attributes, func(a grid.Attribute) bool { return strings.EqualFold(a.Name, "id") })
	if i < 0 || slices.ContainsFunc(l.Attributes, func(a grid.Attribute) bool { return a.Name == "name" }) {
		return ""
	} else if _, distinct := l.Attributes[i].Values.Codes(); distinct.Len() < l.Len() {
		return ""
	}
	return l.Attributes[i].Name
}

func (l *Layer) fitsDegrees() bool {
	beyond := func(p [2]float64) bool { return math.Abs(p[0]) > 361 || math.Abs(p[1]) > 90.001 }
	return !slices.ContainsFunc(l.Points, beyond) && !slices.ContainsFunc(l.Shapes, func(s grid.Shape) bool {
		return slices.ContainsFunc(s, func(p grid.Polygon) bool { return slices.ContainsFunc(p[0], beyond) })
	})
}

// dropEmpty keeps the polygons if there are any, and else the points.
func (b *Builder) dropEmpty(deleted []bool) error {
	l, kind := &b.layer, "polygon"
	has := func(v int) bool { return v < len(l.Shapes) && l.Shapes[v] != nil }
	switch {
	case l.Shapes != nil:
		l.Points = nil
	case l.Points != nil:
		kind, has = "point", func(v int) bool { return v < len(l.Points) && !notFinite(l.Points[v]) }
	case b.lines > 0:
		return errors.New("the layer holds lines, and gridlua divides polygons or points; save a network of lines as a list of edges")
	default:
		return errors.New("the layer has no polygons or points")
	}
	var kept []int32
	var empty []string
	for v := range b.features {
		if has(v) {
			kept = append(kept, int32(v))
		} else if deleted == nil || !deleted[v] {
			empty = append(empty, l.describe(v, b.opts))
		}
	}
	if len(kept) == b.features {
		return nil
	} else if len(kept) == 0 {
		return fmt.Errorf("every %s of the layer is marked as deleted", kind)
	}
	if len(empty) > 0 {
		b.file.Note("left out %s with no %s: %s", plural.Count(len(empty), "feature"), kind, some(len(empty), ", ", func(i int) string { return empty[i] }))
	}
	for i, a := range l.Attributes {
		l.Attributes[i].Values = a.Values.Pick(kept)
	}
	l.Shapes = slices.DeleteFunc(l.Shapes, func(s grid.Shape) bool { return s == nil })
	l.Points = slices.DeleteFunc(l.Points, notFinite)
	return nil
}

// describe gives a feature's number in the file, and its name if it has one.
func (l *Layer) describe(v int, o format.Options) string {
	for _, a := range l.Attributes {
		if strings.EqualFold(a.Name, cmp.Or(o.Name, "name")) && a.Values.Text(v) != "" {
			return fmt.Sprintf("feature %d (%.60q)", v+1, a.Values.Text(v))
		}
	}
	return fmt.Sprint("feature ", v+1)
}

// some lists the first few of n things.
func some(n int, separator string, item func(i int) string) string {
	const most = 3
	var items []string
	for i := range min(n, most) {
		items = append(items, item(i))
	}
	if n > most {
		items = append(items, fmt.Sprintf("and %d more", n-most))
	}
	return strings.Join(items, separator)
}

func (b *Builder) pointGraph() (*grid.Graph, error) {
	l := &b.layer
	if b.opts.Adjacency != "" || b.opts.Snap != 0 {
		return nil, fmt.Errorf("%ws %s and %s are for polygons, and this layer holds points", format.ErrOption, b.opts.Spelling.Name("adjacency"), b.opts.Spelling.Name("snap"))
	}
	if err := b.spend(3 * len(l.Points) * edgeBytes); err != nil {
		return nil, err
	}
	edges, err := geometry.Join(b.file.Ctx, l.CRS, l.Points)
	if err != nil {
		return nil, err
	}
	return graphfile.Build(b.file, graphfile.Source{Nodes: l.Len(), Attributes: l.Attributes, Edges: edges, Positions: l.Points, CRS: l.CRS}, b.opts)
}

func (b *Builder) polygonGraph() (*grid.Graph, error) {
	l, admitted := &b.layer, 0
	centroids, areas := make([][2]float64, l.Len()), make([]float64, l.Len())
	var measuring sync.WaitGroup // which takes half as long as to find the edges
	measuring.Go(func() {
		for v := 0; v < l.Len() && b.file.Ctx.Err() == nil; v++ {
			centroids[v], _ = l.CRS.Centroid(l.Shapes[v])
			areas[v] = l.CRS.Area(l.Shapes[v])
		}
		areas = rounded(areas)
	})
	found, err := geometry.Adjacent(b.file.Ctx, l.CRS, l.Shapes, geometry.Rule{Queen: b.opts.Adjacency == "queen", Snap: b.opts.Snap,
		Admit: func(edges int) error {
			more := edges - admitted
			admitted = edges
			return b.spend(more * edgeBytes)
		}})
	measuring.Wait()
	if err := cmp.Or(err, b.file.Ctx.Err()); err != nil {
		return nil, err
	}
	g, err := graphfile.Build(b.file, graphfile.Source{
		Nodes: l.Len(), Attributes: l.Attributes, Derived: []grid.Attribute{{Name: "area", Type: grid.RealType, Values: grid.NewField(areas)}},
		Edges: found.Edges, Costs: rounded(found.Lengths), Positions: centroids, Shapes: l.Shapes, CRS: l.CRS,
	}, b.opts)
	if err != nil {
		return nil, err
	}
	b.noteFaults(g, found)
	return g.WithBorders(found.Edges, found.Lengths)
}

// rounded keeps the decimal places that give the median measure five digits, since costs and
// weights are summed exactly and further digits are noise. No measure becomes 0.
func rounded(measures []float64) []float64 {
	sorted := slices.DeleteFunc(slices.Clone(measures), func(x float64) bool { return x == 0 })
	slices.Sort(sorted)
	scale := 1.0
	for len(sorted) > 0 && sorted[len(sorted)/2]*scale < 1e4 && sorted[len(sorted)-1]*scale < 1e9 && scale < 1e20 {
		scale *= 10
	}
	out := make([]float64, len(measures))
	for i, x := range measures {
		if x > 0 {
			out[i] = max(math.Round(x*scale), 1) / scale
		}
	}
	return out
}

// noteFaults tells of overlaps, and of gaps that make islands.
func (b *Builder) noteFaults(g *grid.Graph, found *geometry.Adjacency) {
	pair := func(ends [2]int32) string { return g.Describe(int(ends[0])) + " and " + g.Describe(int(ends[1])) }
	unit := " m"
	if !g.CRS().InMetres() {
		unit = ""
	}
	if n := len(found.Overlaps); n > 0 {
		b.file.Note("polygons overlap in %s: %s. If their borders are meant to be shared, set %s to more than the overlaps' width",
			plural.Count(n, "place"), some(n, "; ", func(i int) string { return pair(found.Overlaps[i]) }), b.opts.Spelling.Name("snap"))
	}
	// A gap may well be wider elsewhere than where it was measured.
	const margin = 3
	byWidth := func(a, b geometry.Gap) int { return cmp.Compare(a.Width, b.Width) }
	tell := func(fault string, gaps []geometry.Gap, typical geometry.Gap) {
		b.file.Note("%s: %s. If they are meant to touch, try %s", fault,
			some(len(gaps), "; ", func(i int) string {
				return pair(gaps[i].Between) + " are " + digits(gaps[i].Width, 2) + unit + " apart"
			}),
			b.opts.Spelling.Option("snap", digits(margin*typical.Width, 1)))
	}
	if len(found.NearMisses) > 0 {
		tell("some borders all but coincide", found.NearMisses, slices.MaxFunc(found.NearMisses, byWidth))
	}
	if gaps := slices.Compact(slices.SortedStableFunc(slices.Values(found.Gaps), byWidth)); len(gaps) > 0 {
		tell("narrow gaps make islands", gaps, gaps[len(gaps)/2])
	}
}

// digits writes a number to so many significant digits, with no exponent.
func digits(x float64, n int) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', n-1, 64), 64) // which always parses
	return strconv.FormatFloat(x, 'f', -1, 64)
}
