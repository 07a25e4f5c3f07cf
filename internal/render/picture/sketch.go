package picture

import (
	"context"
	"image"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// sketch draws a graph with a mark for whatever lies at each character, and blanks round it.
func (t *terminal) sketch() []string {
	legend := t.legend(nil)
	if t.regions == nil {
		if t.values == nil {
			t.values, _ = grid.WeightField(t.graph).Numbers() // they are no texts
		}
		legend = t.legend(t.shadeKey(t.valueScale()))
	}
	legend = legend[:min(len(legend), t.height/2)]
	// A pixel is as wide as a character, and half as tall.
	p := project(t.graph, t.shows)
	p.fit(float64(min(t.width, mostSamples)), float64(2*min(t.height-len(legend), mostSamples)))
	cols, rows := max(int(p.pixels.x+0.5), 1), max(int(p.pixels.y/2+0.5), 1)
	p.pixels = point{float64(cols), float64(2 * rows)}
	c := &cover{image.Rect(0, 0, cols, 2*rows), cols, rows, slices.Repeat([]int32{-1}, cols*rows)}
	at := p.nodes(t.graph)
	if shapes := t.graph.Shapes(); shapes != nil {
		_ = c.addShapes(context.Background(), &p, shapes, t.shows) // only a context's end is an error
	} else {
		_ = c.addTerritories(context.Background(), t.graph, at, margin(t.graph, at, 0.5, float64(cols)/12))
	}
	cells, _ := grid.New(rows, cols, make([]int64, rows*cols)) // the shape is sound
	s := t.on(cells, c.node)
	// Marks go where their nodes lie, even if a neighbour has that character.
	place := func(v int) int { return c.index(at[v]) }
	s.pins, s.centres, s.bridges = [][]int{nil}, nil, nil
	for _, v := range slices.Concat(t.pins...) {
		s.pins[0] = append(s.pins[0], place(v))
	}
	for _, ends := range t.bridges {
		s.bridges = append(s.bridges, [2]int{place(ends[0]), place(ends[1])})
	}
	v, _ := s.reduce(context.Background(), rows, cols)
	if v.blank = true; t.values != nil {
		v.scale = t.valueScale()
	}
	return append(t.marks(v, false), legend...)
}
