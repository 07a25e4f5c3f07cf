package solve_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// floorPlan divides a square by walls, each with one or two doors of some width,
// until no room is wider than room. Narrow rooms and doors make it a maze.
func floorPlan(t testing.TB, rng *rand.Rand, side, room, door int) *grid.Grid {
	weights := slices.Repeat([]int64{1}, side*side)
	// A room is its first cell and, each way, a length and the step along it.
	var build func(first, long, along, short, across int)
	build = func(first, long, along, short, across int) {
		if long < short {
			long, along, short, across = short, across, long, along
		}
		if long <= room {
			return
		}
		// Walls stand at odd places and doors open at even ones, so no door is walled up.
		wall := min((long/4+rng.IntN(long/2))|1, (long-3)|1)
		for i := range short {
			weights[first+wall*along+i*across] = grid.Blocked
		}
		for range 1 + rng.IntN(3)/2 {
			at := rng.IntN(short) &^ 1
			for i := at; i < min(at+door, short); i++ {
				weights[first+wall*along+i*across] = 1
			}
		}
		build(first, wall, along, short, across)
		build(first+(wall+1)*along, long-wall-1, along, short, across)
	}
	build(0, side, 1, side, side)
	return gridtest.New(t, side, side, weights)
}

// A hardKind plants a few cells that hold most of the weight in light ground.
type hardKind struct {
	name    string
	lumps   func(rng *rand.Rand) int
	ringed  bool // the cells round each lump are costly to cross
	corners bool
}

var hardKinds = []hardKind{
	{"three-heavy", func(*rand.Rand) int { return 3 }, true, false},
	{"heavy-corners", func(*rand.Rand) int { return 3 }, true, true},
	{"four-heavy", func(*rand.Rand) int { return 4 }, true, false},
	{"lumps", func(rng *rand.Rand) int { return 5 + rng.IntN(4) }, false, false},
}

// draw puts the lumps close together half the time, where they get in each other's way.
func (k hardKind) draw(t testing.TB, rng *rand.Rand, rows, cols int) *grid.Grid {
	weights := make([]int64, rows*cols)
	for i := range weights {
		weights[i] = 1 + rng.Int64N(3)
	}
	size, span := int64(len(weights))*(8+rng.Int64N(30)), 4<<(16*rng.IntN(2))
	top, left := rng.IntN(max(rows-span, 0)+1), rng.IntN(max(cols-span, 0)+1)
	var lumps []int
	for range k.lumps(rng) {
		row, col := top+rng.IntN(min(rows, span)), left+rng.IntN(min(cols, span))
		if k.corners && rng.IntN(2) == 0 {
			row, col = rng.IntN(2)*(rows-1), rng.IntN(2)*(cols-1)
		}
		lumps = append(lumps, row*cols+col)
		for r := max(row-1, 0); k.ringed && r <= min(row+1, rows-1); r++ {
			for c := max(col-1, 0); c <= min(col+1, cols-1); c++ {
				weights[r*cols+c] = 1 + rng.Int64N(size/10)
			}
		}
	}
	for _, v := range lumps {
		weights[v] = size + rng.Int64N(size/2)
	}
	return gridtest.New(t, rows, cols, weights)
}
