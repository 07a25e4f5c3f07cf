package picture

import (
	"context"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// addTerritories gives nodes that have only places some ground. The land is what their edges
// enclose, and a margin round it, and each sample of it goes to the nearest node.
func (c *cover) addTerritories(ctx context.Context, g *grid.Graph, places []point, margin float64) error {
	land := c.enclosed(g, places)
	c.widen(land, margin)
	c.addNearest(ctx, places)
	for i, isLand := range land {
		if !isLand {
			c.node[i] = -1
		}
	}
	return ctx.Err()
}

// enclosed returns the samples that cannot be reached from the rim without crossing an edge or a node.
func (c *cover) enclosed(g *grid.Graph, places []point) []bool {
	wall := make([]bool, len(c.node))
	// Edges that cover the page many times over enclose no more than the first of them did.
	work := 8 * len(wall)
	for v, from := range places {
		wall[c.index(from)] = true
		for _, u := range g.Neighbours(v) {
			if int(u) < v || work < 0 {
				continue
			}
			steps := 1 + int(c.sample(from).distance(c.sample(places[u])))
			for i := range steps {
				wall[c.index(from.towards(places[u], float64(i)/float64(steps)))] = true
			}
			work -= steps
		}
	}
	land := slices.Repeat([]bool{true}, len(wall))
	var front, next []int
	visit := func(i int) {
		if land[i] && !wall[i] {
			land[i], next = false, append(next, i)
		}
	}
	for i := range max(c.rows, c.cols) {
		row, col := min(i, c.rows-1), min(i, c.cols-1)
		for _, rim := range [...]int{col, len(wall) - 1 - col, row * c.cols, (row+1)*c.cols - 1} {
			visit(rim)
		}
	}
	for len(next) > 0 {
		front, next = next, front[:0]
		for _, i := range front {
			// A step off one side lands on the other, which is rim too.
			for _, j := range [...]int{i - 1, i + 1, i - c.cols, i + c.cols} {
				if j >= 0 && j < len(wall) {
					visit(j)
				}
			}
		}
	}
	return land
}

// widen adds to the land all that lies within so many pixels of its coast.
func (c *cover) widen(land []bool, margin float64) {
	var coast []int
	for i, isLand := range land {
		if isLand && !(land[max(i-1, 0)] && land[min(i+1, len(land)-1)] && land[max(i-c.cols, 0)] && land[min(i+c.cols, len(land)-1)]) {
			coast = append(coast, i)
		}
	}
	across, down := margin*float64(c.cols)/float64(c.plot.Dx()), margin*float64(c.rows)/float64(c.plot.Dy())
	full := slices.Repeat([]bool{true}, 2*int(across)+1)
	for rows := -int(down); rows <= int(down); rows++ {
		half := int(across * math.Sqrt(1-float64(rows*rows)/max(down*down, 1)))
		for _, i := range coast {
			if row, col := i/c.cols+rows, i%c.cols; row >= 0 && row < c.rows {
				copy(land[row*c.cols:][max(col-half, 0):min(col+half+1, c.cols)], full)
			}
		}
	}
}

// addNearest gives each sample to the nearest of some places. It learns of that from its
// neighbours, in two sweeps (Danielsson's method).
func (c *cover) addNearest(ctx context.Context, places []point) {
	at, stretch := make([]point, len(places)), float64(c.plot.Dy()*c.cols)/float64(c.plot.Dx()*c.rows)
	for v, place := range places {
		at[v], c.node[c.index(place)] = c.sample(place), int32(v)
	}
	squared := func(row, col int, v int32) float64 {
		x, y := at[v].x-float64(col)-0.5, (at[v].y-float64(row)-0.5)*stretch
		return x*x + y*y
	}
	for _, step := range [...]int{1, -1} {
		for row := (c.rows - 1) * (1 - step) / 2; row >= 0 && row < c.rows && ctx.Err() == nil; row += step {
			line := c.node[row*c.cols:][:c.cols]
			offer := func(col int, v int32) {
				if own := line[col]; v >= 0 && v != own && (own < 0 || squared(row, col, v) < squared(row, col, own)) {
					line[col] = v
				}
			}
			if before := row - step; before >= 0 && before < c.rows {
				for col, v := range c.node[before*c.cols:][:c.cols] {
					offer(col, v)
				}
			}
			for col := 1; col < c.cols; col++ {
				offer(col, line[col-1])
			}
			for col := c.cols - 2; col >= 0; col-- {
				offer(col, line[col+1])
			}
		}
	}
}

// margin returns how far the land extends past the outermost nodes: half way to a neighbour, within limits.
func margin(g *grid.Graph, at []point, least, most float64) float64 {
	const sampled = 5000
	lengths := []float64{0}
	for v := 0; v < len(at); v += ceilDiv(len(at), sampled) {
		for _, u := range g.Neighbours(v) {
			lengths = append(lengths, at[v].distance(at[u]))
		}
	}
	slices.Sort(lengths)
	return min(max(lengths[len(lengths)/2]/2, least), most)
}
