package coarsen

import (
	"math/rand/v2"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// A tiling clusters the nodes of a grid by square tiles, which double at each
// level. The cut counts steps along rows and columns, so a border that follows the
// tiles is as short as the smooth one that it stands for. A border that follows
// the ragged clusters of a matching is not.
type tiling struct {
	origin problem.Point
	shift  int // the side of the last tiles is 1<<shift
	extent int32
}

// largeGrid is the number of cells from which the first tiles are 4×4, since a
// level of 2×2 would cost more than it gains.
const largeGrid = 1 << 17

func newTiling(p *problem.Problem, rng *rand.Rand) tiling {
	t := tiling{origin: problem.Point{Row: rng.Int32N(1 << 16), Col: rng.Int32N(1 << 16)}, extent: int32(max(p.Rows, p.Cols))}
	for _, at := range p.Place {
		t.extent = max(t.extent, at.Row, at.Col)
	}
	if p.Free >= largeGrid {
		t.shift = 1
	}
	return t
}

// covers reports whether larger tiles would change little.
func (t *tiling) covers() bool { return 1<<t.shift >= t.extent }

// cluster doubles the tiles, and makes a cluster of each connected set within one.
func (t *tiling) cluster(l *Level, r *rules, m *effort.Meter) clusters {
	p := l.Problem
	t.shift++
	// Neighbouring tiles differ in the last bits of their row or column.
	tile := make([]uint8, p.Len())
	code := func(row, col int32) uint8 {
		return uint8((row+t.origin.Row)>>t.shift&7<<4 | (col+t.origin.Col)>>t.shift&15)
	}
	for row := range p.Rows {
		line := tile[row*p.Cols:][:p.Cols]
		for col := range line {
			line[col] = code(int32(row), int32(col))
		}
	}
	for v, at := range p.Place {
		tile[v] = code(at.Row, at.Col)
	}
	return flood(l, independentRanges(l.Graph), tile, r, m)
}

// alone is the class of a node that joins no cluster.
const alone = 0xff

// flood makes a cluster of each connected set of nodes of one class, as far as the rules allow.
func flood(l *Level, ranges int, class []uint8, r *rules, m *effort.Meter) clusters {
	p := l.Problem
	return clusterRanges(l, ranges, m, func(from, to int32, of, members []int32, m *effort.Meter) []int32 {
		members, first := members[:0], make([]int32, 1, min(int(to-from), p.Free)/8+2)
		for v := from; v < to; v++ {
			if of[v] != 0 || p.Blocked(v) {
				continue
			}
			id, start, weight := int32(len(first)), len(members), p.Weight[v]
			members, of[v] = append(members, v), id
			for i := start; i < len(members) && class[v] != alone; i++ {
				at := members[i]
				for _, a := range p.Arcs(at) {
					if u := at + a.Step; class[u] == class[v] && u > v && u < to && of[u] == 0 && r.allow(p, v, u, weight) {
						members, of[u], weight = append(members, u), id, weight+p.Weight[u]
					}
				}
			}
			first = append(first, int32(len(members)))
			if m.Spend(1 + len(members) - start); m.Cancelled() {
				break
			}
		}
		return first
	})
}
