package view

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/geometry"
	"github.com/gridlua/gridlua/internal/render/picture"
)

// A grid is drawn as one canvas, and these are the largest that every browser makes.
const maxSide, maxCells = 1 << 14, 1 << 24

func checkSize(rows, cols int) error {
	if max(rows, cols) > maxSide || rows*cols > maxCells {
		return fmt.Errorf("%w: the page shows grids of up to %d cells and %d to a side, not %d×%d; crop it first", grid.ErrTooLarge, maxCells, maxSide, rows, cols)
	}
	return nil
}

func checkDrawable(m grid.Map) error {
	if g, ok := m.(*grid.Grid); ok {
		return checkSize(g.Rows(), g.Cols())
	} else if !picture.Graph(m.(*grid.Graph)).Drawable() {
		return picture.ErrNoPositions
	}
	return nil
}

// A layout is what painting does not change about a map.
type layout struct {
	// Kind is "grid", "shapes" or "points". A cell is 1 wide.
	Kind   string  `json:"kind"`
	Nodes  int     `json:"nodes"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
	// Metres is the length of a unit, or 0 if that is not known.
	Metres     float64         `json:"metres"`
	Names      []string        `json:"names"`
	Attributes []attribute     `json:"attributes"`
	Exports    []format.Choice `json:"exports"`
	// CutUnit is that of the cut: "edges", "m", or empty if it is not known.
	CutUnit string `json:"cutUnit"`
}

type attribute struct {
	Name    string `json:"name"`
	Numeric bool   `json:"numeric"`
}

// sameLayout reports whether two maps differ in no more than their weights.
func sameLayout(a, b grid.Map) bool {
	if a == nil || a.Dimensions() != b.Dimensions() {
		return false
	}
	g, isGraph := a.(*grid.Graph)
	if !isGraph {
		before, _ := a.(*grid.Grid).Georef()
		after, _ := b.(*grid.Grid).Georef()
		return before == after
	}
	h := b.(*grid.Graph)
	_, to, _ := g.Adjacency()
	_, also, _ := h.Adjacency()
	return same(to, also) && same(g.Positions(), h.Positions()) && same(g.Shapes(), h.Shapes()) && same(g.Attributes(), h.Attributes())
}

// same reports whether two slices are one.
func same[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

// addLayout describes a map, and adds the arrays that place a graph's nodes.
func addLayout(ctx context.Context, p *packet, m grid.Map) (*layout, error) {
	l := &layout{Kind: "grid", Nodes: m.Len(), Attributes: []attribute{}, Exports: exportChoices(m), CutUnit: "edges"}
	g, isGraph := m.(*grid.Graph)
	if !isGraph {
		raster := m.(*grid.Grid)
		l.Width, l.Height = float64(raster.Cols()), float64(raster.Rows())
		if middle := raster.Index(grid.Cell{Row: raster.Rows() / 2}); m.CRS().InMetres() && raster.Cols() > 1 {
			l.Metres = m.CRS().Distance(raster.Position(middle), raster.Position(middle+1))
		}
		return l, nil
	}
	const size = 1000
	flat := picture.Flatten(g, size)
	l.Kind, l.Width, l.Height, l.Metres, l.Names = "points", flat.Width, flat.Height, flat.Metres, g.Names()
	for _, a := range g.Attributes() {
		l.Attributes = append(l.Attributes, attribute{a.Name, !a.Values.IsText()})
	}
	if g.HasCosts() {
		if l.CutUnit = ""; costsAreBorders(g) && g.CRS().InMetres() {
			l.CutUnit = "m"
		}
	}
	add(p, "positions", appendPoints(nil, flat.Positions...))
	if flat.Shapes == nil {
		add(p, "pairs", edgesOf(g))
		return l, nil
	}
	l.Kind = "shapes"
	addRings(p, flat.Shapes)
	sides, err := geometry.Sides(ctx, flat.Shapes, size*1e-5) // a hundredth of a pixel, when all is in view
	ends, pairs := make([]float32, 0, 4*len(sides)), make([]int32, 0, 2*len(sides))
	for _, s := range sides {
		ends, pairs = appendPoints(ends, s.From, s.To), append(pairs, s.Between[:]...)
	}
	add(p, "sides", ends)
	add(p, "pairs", pairs)
	return l, err
}

// costsAreBorders reports whether the edges cost what the shapes share, but for rounding.
func costsAreBorders(g *grid.Graph) bool {
	_, _, costs := g.Adjacency()
	for i, length := range g.Borders() {
		if off := g.CostScale().Float(costs[i]) - length; max(off, -off) > 1 {
			return false
		}
	}
	return g.Borders() != nil
}

func appendPoints(list []float32, points ...[2]float64) []float32 {
	for _, at := range points {
		list = append(list, float32(at[0]), float32(at[1]))
	}
	return list
}

func edgesOf(g *grid.Graph) (pairs []int32) {
	for v := range g.Len() {
		for _, u := range g.Neighbours(v) {
			if int(u) > v {
				pairs = append(pairs, int32(v), u)
			}
		}
	}
	return pairs
}

// addRings adds the vertices, where each ring's begin, and where each node's rings begin.
func addRings(p *packet, shapes []grid.Shape) {
	var vertices []float32
	rings, first := []int32{0}, []int32{0}
	for _, shape := range shapes {
		for _, polygon := range shape {
			for _, ring := range polygon {
				vertices = appendPoints(vertices, ring...)
				rings = append(rings, int32(len(vertices)))
			}
		}
		first = append(first, int32(len(rings)-1))
	}
	add(p, "vertices", vertices)
	add(p, "rings", rings)
	add(p, "first", first)
}

// sendAttribute sends an attribute's numbers, or for texts their codes from 1.
func (s *session) sendAttribute(w io.Writer, name string) error {
	st, _ := s.look()
	if st.now.m == nil {
		return errors.New("open a map first")
	}
	f, err := grid.AttributeField(st.now.m, name)
	if err != nil {
		return err
	}
	var data struct {
		Shading    picture.Shading `json:"shading"`
		Categories []string        `json:"categories"`
	}
	if f.IsText() {
		codes, distinct := f.Codes()
		for i := range distinct.Len() {
			data.Categories = append(data.Categories, distinct.Text(i))
		}
		f = grid.NewLabelField(codes)
	}
	values, _ := f.Numbers() // they are numbers now
	data.Shading = picture.Shade(values)
	var p packet
	add(&p, "values", values)
	return p.send(w, data)
}
