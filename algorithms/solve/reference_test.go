package solve_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func load(t testing.TB, name string) *grid.Grid {
	t.Helper()
	g, err := gridfile.Load(t.Context(), files.OS{}, gridtest.Reference(t, name), gridfile.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// A publicGrid is one of the 240 of Miyazawa, Moura, Ota and Wakabayashi.
type publicGrid struct {
	name            string
	grid            *grid.Grid
	optimum, metis4 int64
}

func publicGrids(t testing.TB) (list []publicGrid) {
	t.Helper()
	text, err := os.ReadFile(gridtest.Reference(t, "data/benchmark/answers.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		var c publicGrid
		if _, err := fmt.Sscan(line, &c.name, &c.optimum, new(int64), &c.metis4); err != nil {
			t.Fatal(err)
		}
		c.grid = load(t, "data/benchmark/"+c.name+".in")
		list = append(list, c)
	}
	return list
}

var rasterNames = []string{"volcano.csv", "jacksboro_elevation.npy", "hugo_site.asc", "uganda_popu.asc", "turtlebot3_map.pgm"}

// raster returns a raster's largest island or, of the robot's map, that of its free floor.
func raster(t testing.TB, name string) *grid.Grid {
	t.Helper()
	g := load(t, "data/rasters/"+name)
	if strings.HasSuffix(name, ".pgm") {
		const floor = 254
		weights := slices.Clone(g.Weights())
		for i, w := range weights {
			if w != floor {
				weights[i] = grid.Blocked
			}
		}
		g = gridtest.New(t, g.Rows(), g.Cols(), weights)
	}
	return g.LargestComponent()
}

func TestReferencePublicGridsAreProved(t *testing.T) {
	t.Parallel()
	for _, c := range publicGrids(t) {
		if p := solved(t, c.grid, solve.Options{}); p.Balance() != c.optimum || p.Bound() != c.optimum {
			t.Errorf("%s: balance %d and bound %d, want %d", c.name, p.Balance(), p.Bound(), c.optimum)
		}
	}
}

func TestReferenceCasesAreProved(t *testing.T) {
	t.Parallel()
	for _, c := range slices.Concat(gridtest.Cases(t, "cases/hard.jsonl"), gridtest.Cases(t, "cases/bipartition.jsonl")) {
		if p := solved(t, c.Grid, solve.Options{}); p.Balance() != c.Optimum || p.Bound() != c.Optimum {
			t.Errorf("%s: balance %d and bound %d, want %d%s", c.Family, p.Balance(), p.Bound(), c.Optimum, gridtest.Text(c.Grid))
		}
	}
}

func TestReferenceRasters(t *testing.T) {
	t.Parallel()
	for _, name := range rasterNames {
		g := raster(t, name)
		for _, parts := range []int{2, 4, 8} {
			p := solved(t, g, solve.Options{Parts: parts})
			if gap(p.Balance(), g.Total()/int64(parts)) > 0.1 || parts == 2 && !p.Optimal() {
				t.Errorf("%s in %d: balance %d, bound %d", name, parts, p.Balance(), p.Bound())
			}
		}
	}
}
