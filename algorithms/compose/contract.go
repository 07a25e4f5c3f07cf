package compose

import (
	"context"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/metric"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Contract returns a graph with a node for each value of a field, in rising order and named by it.
// Weights and the costs of edges are summed, and so are attributes that are numbers; any other
// is kept if each group agrees on it. A node lies at its group's centre of weight. The graph's
// origin is m, so [grid.Field.Carry] takes its answers back.
//
// broken lists the nodes whose groups are in pieces. A part that holds one may not be connected in m.
func Contract(ctx context.Context, m grid.Map, f *grid.Field) (g *grid.Graph, broken []int, err error) {
	if f, err = f.Carry(m, m); err != nil { // blocked cells make no group
		return nil, nil, err
	}
	codes, values := f.Codes()
	weights, names, node := make([]int64, values.Len()), make([]string, values.Len()), make([]int32, m.Len())
	for v, w := range m.Weights() {
		if node[v] = codes[v] - 1; codes[v] > 0 {
			weights[node[v]] += w
		} else if w != grid.Blocked {
			return nil, nil, fmt.Errorf("%s has no value, and so is in no group", m.Describe(v))
		}
	}
	for i := range names {
		names[i] = values.Text(i)
	}
	if g, err = quotient(m, weights, contacts(m, codes)); err != nil {
		return nil, nil, err
	}
	for _, with := range []func() (*grid.Graph, error){
		func() (*grid.Graph, error) { return g.WithNames(names) },
		func() (*grid.Graph, error) { return g.WithOrigin(m, node) },
		func() (*grid.Graph, error) { return withCentres(g, m, node) },
		func() (*grid.Graph, error) { return g.WithAttributes(mergedAttributes(g, m, f, codes)) },
	} {
		if g, err = with(); err != nil {
			return nil, nil, err
		}
	}
	meter, count := effort.New(ctx), make([]int, g.Len())
	pieces, _ := problem.FromMap(m).Pieces(codes, meter)
	for _, piece := range pieces {
		if count[piece.Label-1]++; count[piece.Label-1] == 2 {
			broken = append(broken, int(piece.Label-1))
		}
	}
	return g, broken, meter.Check()
}

// quotient returns the graph of some groups of m's nodes, given their weights and borders.
func quotient(m grid.Map, weights []int64, borders []Contact) (*grid.Graph, error) {
	var nodes, costs grid.Builder
	for _, w := range weights {
		if err := nodes.AddDecimal(w, -int(m.Scale())); err != nil {
			return nil, err
		}
	}
	edges := make([][2]int, len(borders))
	for i, b := range borders {
		edges[i] = [2]int{b.A - 1, b.B - 1}
		if err := costs.AddDecimal(b.Border, -int(m.CostScale())); err != nil {
			return nil, err
		}
	}
	g, _, err := nodes.BuildGraph(edges) // sums of what was held exactly need no rounding
	if err == nil {
		g, _, err = g.WithOrderedCosts(&costs)
	}
	return g, err
}

// withCentres puts each node at the centre of its group's weight, or of its nodes if it has none.
func withCentres(g *grid.Graph, m grid.Map, node []int32) (*grid.Graph, error) {
	space := metric.New(m)
	if !space.Placed() {
		return g, nil
	}
	crs, centres, masses := space.CRS(), make([][2]float64, g.Len()), make([]float64, g.Len())
	for v, i := range node {
		if i < 0 {
			continue
		}
		mass, at := float64(m.Weights()[v]), space.Position(int32(v))
		if g.Weights()[i] == 0 {
			mass = 1
		}
		if masses[i] == 0 {
			centres[i], masses[i] = at, mass
			continue
		}
		masses[i] += mass
		for axis, x := range crs.Near(at, centres[i][0]) {
			centres[i][axis] += float64((x - centres[i][axis]) * (mass / masses[i]))
		}
	}
	return g.WithCRS(crs).WithPositions(centres)
}

func mergedAttributes(g *grid.Graph, m grid.Map, groups *grid.Field, codes []int32) (merged []grid.Attribute) {
	source, ok := m.(grid.Layer)
	if !ok {
		return nil
	}
	for _, a := range source.Attributes() {
		if (a.Type == grid.IntegerType || a.Type == grid.RealType) && !a.Values.IsText() && !a.Values.Equal(groups) {
			sums, _ := a.Values.Sums(codes, g.Len()) // they are numbers, one for each node
			merged = append(merged, grid.Attribute{Name: a.Name, Type: a.Type, Values: grid.NewField(sums)})
		} else if agreed, err := a.Values.Carry(m, g); err == nil {
			merged = append(merged, grid.Attribute{Name: a.Name, Type: a.Type, Values: agreed})
		}
	}
	return merged
}
