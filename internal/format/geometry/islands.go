package geometry

import (
	"context"
	"math"
	"slices"

	"github.com/peterstace/simplefeatures/rtree"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A Gap parts two shapes whose borders run side by side.
type Gap struct {
	Between [2]int32
	Width   float64
}

const (
	// widestGap is the share of a typical shape's width beyond which a gap is surely real, like a strait.
	widestGap = 0.25
	// mostProbes limits each search for the cause of islands, since a note needs only examples.
	mostProbes = 2000
)

// explainIslands looks for gaps and overlaps that keep islands from the largest.
func (u *unpaired) explainIslands(ctx context.Context, a *Adjacency, snap float64) error {
	islands, sizes := newForest(len(u.shapes)), make([]int32, len(u.shapes))
	for _, e := range a.Edges {
		islands.join(e[0], e[1])
	}
	for v := range islands {
		sizes[islands.root(int32(v))]++
	}
	largest := int32(slices.Index(sizes, slices.Max(sizes)))
	var coast []int
	for i, c := range u.chains {
		if islands.root(c.owner) != largest {
			coast = append(coast, i)
		}
	}
	if len(coast) == 0 {
		return nil
	}
	widest, gapOf := widestGap*typicalWidth(u.crs, u.shapes), map[int32]int{}
	boxes := newIndex(len(u.shapes), func(v int) rtree.Box { box := u.crs.Bounds(u.shapes[v]); return boxOf(box[0], box[1]) })
	overlapping, probed := map[[2]int32]bool{}, map[int32]bool{}
	for _, ends := range a.Overlaps {
		overlapping[ends] = true
	}
	missed := map[int32]bool{}
	for _, gap := range a.NearMisses {
		missed[islands.root(gap.Between[0])], missed[islands.root(gap.Between[1])] = true, true
	}
	// Whole runs of chains are probed, so that a small island is seen from every side.
	for _, nth := range coast[:min(len(coast), mostProbes*chainLength)] {
		if err := ctx.Err(); err != nil {
			return err
		}
		c := u.chains[nth]
		island, within := islands.root(c.owner), widest
		if i, ok := gapOf[island]; ok {
			within = a.Gaps[i].Width
		} else if missed[island] {
			continue
		}
		foreign := func(other int32) bool { return islands.root(other) != island }
		u.near(nth, within, foreign, func(other int32, p *pair) {
			// A border is longer than its gap is wide, and a corner is not.
			if length, width := p.beside(); p.facing() && width > snap && width < within && length > 2*width {
				if _, ok := gapOf[island]; !ok {
					gapOf[island], a.Gaps = len(a.Gaps), append(a.Gaps, Gap{})
				}
				a.Gaps[gapOf[island]], within = Gap{[2]int32{min(c.owner, other), max(c.owner, other)}, width}, width
			}
		})
		if probed[island] || len(probed) == mostProbes || snap > 0 {
			continue
		}
		// A shape that lies on top of another crosses none of its sides.
		probed[island] = true
		at := u.justInside(u.sides[c.first], 0.5)
		boxes.search(boxOf(at), func(other int) {
			ends := [2]int32{min(c.owner, int32(other)), max(c.owner, int32(other))}
			if foreign(int32(other)) && !overlapping[ends] && u.crs.Holds(u.shapes[other], at) && u.crs.Holds(u.shapes[c.owner], at) {
				overlapping[ends], a.Overlaps = true, append(a.Overlaps, ends)
			}
		})
	}
	return nil
}

// typicalWidth returns the side of a square as large as the median of some of the shapes.
func typicalWidth(crs grid.CRS, shapes []grid.Shape) float64 {
	var areas []float64
	for v := 0; v < len(shapes); v += 1 + len(shapes)/mostProbes {
		areas = append(areas, crs.Area(shapes[v]))
	}
	slices.Sort(areas)
	return math.Sqrt(areas[len(areas)/2])
}
