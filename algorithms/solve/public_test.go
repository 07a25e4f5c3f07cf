package solve_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/luabind/gridio"
)

func publicGraph(t *testing.T, name, weight string) *grid.Graph {
	t.Helper()
	g, err := gridio.LoadGraph(t.Context(), gridtest.Reference(t, "data/"+name), gridio.GraphOptions{Weight: weight})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestReferenceLooserLimitsCutNoMore(t *testing.T) {
	t.Parallel()
	g := publicGraph(t, "graphs/blockgroup_AR.json.gz", "tot_pop_20")
	for seed := range uint64(3) {
		opts := solve.Options{Parts: 110, Min: []float64{25000}, Seed: seed}
		loose := divided(t, g, opts)
		opts.Max = []float64{35000}
		if strict := divided(t, g, opts); 100*loose.Cut() > 102*strict.Cut() {
			t.Errorf("seed %d: cut %d, but %d with a max too", seed, loose.Cut(), strict.Cut())
		}
	}
}

func TestReferenceRefutations(t *testing.T) {
	t.Parallel()
	for want, ask := range map[string]func() (*grid.Partition, error){
		"node 6933 and the pieces that hang from it": func() (*grid.Partition, error) {
			return solve.Graph(t.Context(), publicGraph(t, "networks/PGPgiantcompo.graph.gz", ""), solve.Options{Parts: 64, Tolerance: new(0.05)})
		},
		"other crossings may allow an answer": func() (*grid.Partition, error) {
			return solve.Graph(t.Context(), publicGraph(t, "layers/RI_precincts.zip", "TOTPOP"), solve.Options{Parts: 15, Tolerance: new(0.01), Islands: solve.BridgeIslands})
		},
	} {
		if _, err := ask(); !errors.Is(err, grid.ErrInfeasible) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestReferenceWardsOfProvidence(t *testing.T) {
	t.Parallel()
	g, wards := publicGraph(t, "layers/Providence_blocks.zip", "TOTPOP"), publicGraph(t, "layers/Providence_blocks.zip", "WARD")
	opts := solve.Options{Tolerance: new(0.01), Objective: grid.MinMoved}
	for _, ward := range wards.Weights() {
		opts.StartLabels = append(opts.StartLabels, int32(ward))
	}
	for opts.Seed = range uint64(3) {
		if p := divided(t, g, opts); p.Value() > 2000 || g.CostScale().Float(int64(p.Cut())) > 62_000 {
			t.Errorf("seed %d: moved %v, with %v m of border", opts.Seed, p.Value(), g.CostScale().Float(int64(p.Cut())))
		}
	}
}
