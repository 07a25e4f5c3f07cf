package model

import (
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
)

// aim sets the objective. Where its figure is a whole number at some scale, the model
// says so, since a solver can then round its bound.
func (b *builder) aim() (err error) {
	var figure int
	scale := b.on.Scale()
	switch objective := b.terms.Objective; {
	case b.count != "":
		var used []term
		for _, v := range b.used {
			used = append(used, term{v, 1})
		}
		figure, scale, b.maximise = b.define(integer, "parts", used, 0), 0, b.count == grid.Most
	case objective == grid.MaxMin:
		figure, b.maximise = b.level(atLeast), true
	case objective == grid.MinMax:
		figure = b.level(atMost)
	case objective == grid.MinCut:
		figure, scale = b.define(integer, "cut", b.cut(1), 0), b.on.CostScale()
	case objective == grid.MinLength:
		figure, scale = b.define(integer, "length", append(b.cut(grid.EdgeLength), b.corners()...), 0), grid.LengthScale
	case objective == grid.MinMoved:
		figure = b.moved("moved")
	case objective == grid.MinSplits:
		figure, scale = b.splits("splits"), 0
	case objective == grid.MinDistance:
		figure, err = b.distance()
	default:
		err = fmt.Errorf("the objective %q has no model", objective)
	}
	b.objective = term{figure, scale.Float(1)}
	return err
}

// level returns a variable to which each part's weight, over its share, stands in a relation.
func (b *builder) level(relation relation) int {
	shares, kind, total := b.terms.Shares, continuous, 0.0
	for _, share := range shares {
		total += float64(share)
	}
	if shares == nil {
		kind = integer
	}
	level := b.variable(kind, "level")
	for part := range b.parts {
		share := 1.0
		if shares != nil {
			share = float64(shares[part]) * float64(b.parts) / total
		}
		b.require("level", relation, 0, append(b.weigh(b.on.Weights(), part), term{level, -share})...)
	}
	return level
}

func (b *builder) cut(factor int64) (sum []term) {
	for _, e := range b.edges {
		if e.cost > 0 {
			sum = append(sum, term{e.cut, float64(e.cost * factor)})
		}
	}
	return sum
}

// corners returns what a grid's borders save wherever just three of four cells are in one part.
func (b *builder) corners() (sum []term) {
	g, cut := b.on.(*grid.Grid), map[[2]int]int{}
	for _, e := range b.edges {
		if e.cost > 0 {
			cut[[2]int{e.u, e.v}], cut[[2]int{e.v, e.u}] = e.cut, e.cut
		}
	}
	for _, v := range b.nodes {
		square, sides := [4]int{v, v + 1, v + 1 + g.Cols(), v + g.Cols()}, []int{}
		for i, u := range square {
			if side, ok := cut[[2]int{u, square[(i+1)%4]}]; ok {
				sides = append(sides, side)
			}
		}
		for i := 0; i < 4 && len(sides) == 4; i++ {
			// Cell i is the odd one out: the two far sides are not cut, and the far cell is in another part.
			corner := b.variable(continuous, "corner", b.place(v), fromOne(i))
			b.require("corner", atMost, 1, term{corner, 1}, term{sides[(i+1)%4], 1})
			b.require("corner", atMost, 1, term{corner, 1}, term{sides[(i+2)%4], 1})
			for part := range b.parts {
				b.require("corner", atMost, 2, term{corner, 1}, b.in(square[i], part, 1), b.in(square[(i+2)%4], part, 1))
			}
			sum = append(sum, term{corner, -grid.CornerSaving})
		}
	}
	return sum
}

// distance returns a variable for the sum of weight × distance to the centres.
func (b *builder) distance() (int, error) {
	q, err := compile.FromTerms(b.on, b.parts, b.terms, b.meter)
	if err != nil || b.meter.Cancelled() {
		return 0, err
	}
	ruler := centre.NewRuler(q.Gauge, b.meter)
	island, _ := grid.Components(b.on)
	// reaches reports whether a part could hold both nodes. No path joins two that it could not.
	reaches := func(u, v int) bool { return island[u] == island[v] || len(b.terms.Bridges) > 0 }
	var sum []term
	charge := func(variable, v int, from *centre.Source) {
		if cost := float64(b.on.Weights()[v]) * from.Raised(int32(v)); cost > 0 {
			sum = append(sum, term{variable, cost})
		}
	}
	for part := 0; part < b.parts && b.meter.Live(); part++ {
		if d := b.terms.Distance; d.Fixed {
			from := ruler.From(int32(d.Centres[part]))
			for _, v := range b.nodes {
				if reaches(v, d.Centres[part]) {
					charge(b.first[v]+part, v, from)
				}
			}
			continue
		}
		var centres []term
		served := map[int][]term{}
		for _, c := range b.nodes {
			chosen, from := b.variable(binary, "centre", b.place(c), fromOne(part)), ruler.From(int32(c))
			centres = append(centres, term{chosen, 1})
			b.require("centre", atMost, 0, term{chosen, 1}, b.in(c, part, -1))
			for _, v := range b.nodes {
				if reaches(v, c) {
					serves := b.variable(continuous, "serves", b.place(c), b.place(v), fromOne(part))
					served[v] = append(served[v], term{serves, 1})
					b.require("serves", atMost, 0, term{serves, 1}, term{chosen, -1})
					charge(serves, v, from)
				}
			}
		}
		b.require("centres", equal, 1, centres...)
		for _, v := range b.nodes {
			b.require("served", equal, 0, append(served[v], b.in(v, part, -1))...)
		}
	}
	return b.define(continuous, "distance", sum, 0), nil
}
