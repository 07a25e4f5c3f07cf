package gridtest

import (
	"math/bits"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A Set holds cells of a grid of at most 32: bit i is cell i in reading order.
type Set uint32

// Has reports whether the set holds cell i.
func (s Set) Has(i int) bool { return s>>i&1 == 1 }

// Weight returns the weight of the set's cells in g.
func (s Set) Weight(g *grid.Grid) (sum int64) {
	for ; s != 0; s &= s - 1 {
		sum += g.Weights()[bits.TrailingZeros32(uint32(s))]
	}
	return sum
}

type shape struct {
	cols          int
	free, notLeft Set
}

func shapeOf(g *grid.Grid) shape {
	if g.Len() > 32 {
		panic("gridtest: too many cells to enumerate")
	}
	sh := shape{cols: g.Cols()}
	for i, w := range g.Weights() {
		if w != grid.Blocked {
			sh.free |= 1 << i
		}
		if i%g.Cols() != 0 {
			sh.notLeft |= 1 << i
		}
	}
	return sh
}

func (sh shape) connected(s Set) bool {
	for seen := s & -s; ; {
		next := s & (seen | seen<<sh.cols | seen>>sh.cols | seen<<1&sh.notLeft | seen&sh.notLeft>>1)
		if next == seen {
			return s != 0 && seen == s
		}
		seen = next
	}
}

// firstParts calls visit with each connected subset of s that holds its first cell.
func (sh shape) firstParts(s Set, visit func(Set)) {
	first := s & -s
	others := s ^ first
	for sub := others; ; sub = (sub - 1) & others {
		if sh.connected(sub | first) {
			visit(sub | first)
		}
		if sub == 0 {
			return
		}
	}
}

var (
	splitsMu sync.Mutex
	splits   = map[shape][]Set{}
)

// Bipartitions lists every connected bipartition of g's free cells once, as the
// part that holds the first of them. It tries every subset, once for each shape,
// which is quick up to about 20 cells.
func Bipartitions(g *grid.Grid) []Set {
	splitsMu.Lock()
	defer splitsMu.Unlock()
	sh := shapeOf(g)
	list, ok := splits[sh]
	if !ok {
		sh.firstParts(sh.free, func(part Set) {
			if sh.connected(sh.free ^ part) {
				list = append(list, part)
			}
		})
		splits[sh] = list
	}
	return list
}

// Optimum returns the best balance of so many connected parts, or -1 if there is
// no such partition. Beyond two parts it is quick up to about 14 cells.
func Optimum(g *grid.Grid, parts int) int64 {
	best := int64(-1)
	if parts == 2 {
		for _, part := range Bipartitions(g) {
			w := part.Weight(g)
			best = max(best, min(w, g.Total()-w))
		}
		return best
	}
	sh := shapeOf(g)
	var search func(rest Set, parts int, lightest int64)
	search = func(rest Set, parts int, lightest int64) {
		switch {
		case rest == 0 || lightest <= best:
		case parts > 1:
			sh.firstParts(rest, func(part Set) { search(rest^part, parts-1, min(lightest, part.Weight(g))) })
		case sh.connected(rest):
			best = max(best, min(lightest, rest.Weight(g)))
		}
	}
	search(sh.free, parts, g.Total())
	return best
}

// SmallMaps draws so many hostile grids that are small enough to enumerate, most
// with blocked cells. It calls check on each with two, three and four parts, as
// far as it has the cells, and with the best balance.
func SmallMaps(t testing.TB, rng *rand.Rand, count int, check func(g *grid.Grid, parts int, optimum int64)) {
	t.Helper()
	for range count {
		rows := 1 + rng.IntN(5)
		g := Punch(t, rng, Hostile(t, rng, rows, 1+rng.IntN(16/rows)), 15*rng.IntN(3))
		free := g.Len() - g.Blocked()
		for parts := 2; parts <= min(4, free) && (parts == 2 || free <= 13); parts++ {
			check(g, parts, Optimum(g, parts))
		}
	}
}

// MinConnector returns the weight of the lightest non-separating connector of s
// and t, or -1 if there is none.
func MinConnector(g *grid.Grid, s, t grid.Cell) int64 {
	best, free := int64(-1), shapeOf(g).free
	for _, part := range Bipartitions(g) {
		if !part.Has(g.Index(s)) {
			part = free ^ part
		}
		if w := part.Weight(g); part.Has(g.Index(t)) && (best < 0 || w < best) {
			best = w
		}
	}
	return best
}
