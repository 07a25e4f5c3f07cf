package solve_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// drawGroups draws groups in bands or scattered, with some nodes in none.
func drawGroups(z *puzzle, rng *rand.Rand) {
	codes, count, scatter := make([]float64, len(z.weights)), 1+rng.IntN(1+len(z.weights)/2), rng.IntN(3)
	for v := range codes {
		if codes[v] = float64(v * count / len(codes)); rng.IntN(4) < scatter {
			codes[v] = []float64{math.NaN(), float64(rng.IntN(count))}[rng.IntN(2)]
		}
	}
	splits := func(labels []int32) (splits int) {
		seen := map[float64]map[int32]bool{}
		for v, code := range codes {
			switch {
			case math.IsNaN(code) || labels[v] == 0:
			case seen[code] == nil:
				seen[code] = map[int32]bool{labels[v]: true}
			case !seen[code][labels[v]]:
				seen[code][labels[v]], splits = true, splits+1
			}
		}
		return splits
	}
	o := &z.opts
	o.Groups = grid.NewField(codes)
	if rng.IntN(2) == 0 {
		o.MaxSplits = new(rng.IntN(o.Parts + 1))
		z.keeps = append(z.keeps, func(labels []int32) bool { return splits(labels) <= *o.MaxSplits })
	}
	if (o.Tolerance != nil || o.Min != nil || o.Max != nil) && z.figure == nil && rng.IntN(3) > 0 {
		o.Objective = grid.MinSplits
		z.figure = func(labels []int32) *big.Rat { return big.NewRat(int64(splits(labels)), 1) }
	}
}

// squares returns a grid of unlike weights, in square groups of some side.
func squares(t testing.TB, side, groupSide int) (*grid.Grid, *grid.Field) {
	rng, weights, codes := rand.New(rand.NewPCG(1, 1)), make([]int64, side*side), make([]float64, side*side)
	for v := range weights {
		code := v/side/groupSide*side + v%side/groupSide
		weights[v], codes[v] = 1+rng.Int64N(int64(10+code*code%23)), float64(code)
	}
	return gridtest.New(t, side, side, weights), grid.NewField(codes)
}

// A plain solve splits about three groups for each part.
func TestSplitsStayBelowThePartsAtAnyGrain(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ side, groupSide, parts, most int }{{24, 3, 4, 0}, {24, 6, 12, 10}, {90, 30, 7, 6}} {
		g, groups := squares(t, c.side, c.groupSide)
		opts := solve.Options{Parts: c.parts, Tolerance: new(0.02), Groups: groups, Effort: gridtest.Pick(0.2, 0.5, 1)}
		p, err := solve.Divide(t.Context(), g, opts)
		if err != nil {
			t.Fatal(err)
		}
		if splits, _ := p.Splits(); splits > c.most || p.Verify() != nil {
			t.Errorf("%+v: %d splits (%v)", c, splits, p.Verify())
		}
		opts.Objective, opts.MaxSplits = grid.MinCut, &c.most
		if p, err = solve.Divide(t.Context(), g, opts); err != nil || p.Verify() != nil {
			t.Errorf("%+v under max_splits: %v", c, err)
		}
	}
}

func TestAGroupInPiecesIsWholeOnlyInOnePart(t *testing.T) {
	t.Parallel()
	const side = 12
	g, codes := gridtest.New(t, side, side, slices.Repeat([]int64{1}, side*side)), slices.Repeat([]float64{math.NaN()}, side*side)
	codes[0], codes[side*side-1] = 7, 7 // opposite corners
	p, err := solve.Divide(t.Context(), g, solve.Options{Parts: 2, Tolerance: new(0.1), Groups: grid.NewField(codes)})
	if err != nil || p.Labels()[0] != p.Labels()[side*side-1] || !p.Optimal() {
		t.Fatalf("the corners are apart (%v)", err)
	}
	halves := slices.Concat(slices.Repeat([]int32{1}, side*side/2), slices.Repeat([]int32{2}, side*side/2))
	_, err = solve.Accept(t.Context(), g, halves, solve.Options{Groups: grid.NewField(codes), MaxSplits: new(0)}, "")
	if err == nil || err.Error() != "the number of splits is 1, above max_splits 0" {
		t.Errorf("the halves gave %v", err)
	}
}

func referenceGraph(t testing.TB, name, weight string) grid.Map {
	t.Helper()
	m, err := formats.All.Load(t.Context(), files.OS{}, gridtest.Reference(t, name), format.Map, format.Options{Weight: weight}, func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestReferenceStatesKeepTheirCountiesWhole(t *testing.T) {
	t.Parallel()
	for state, parts := range map[string]int{"AR": 4, "ID": 2, "ME": 2, "MS": 4, "NE": 3, "NM": 3, "WV": 3} {
		m := referenceGraph(t, "data/graphs/tract_"+state+".json.gz", "TOTPOP")
		counties, err := grid.AttributeField(m, "COUNTYFP10")
		if err != nil {
			t.Fatal(err)
		}
		for seed := range uint64(gridtest.Pick(1, 2, 20)) {
			p, err := solve.Divide(t.Context(), m, solve.Options{Parts: parts, Tolerance: new(0.005), Groups: counties, Seed: seed})
			if err != nil {
				t.Fatal(err)
			} else if p.Value() != 0 || p.Verify() != nil {
				t.Errorf("%s, seed %d: %v splits (%v)", state, seed, p.Value(), p.Verify())
			}
		}
	}
}
