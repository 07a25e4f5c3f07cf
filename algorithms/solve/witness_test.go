package solve_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// A witness is a good partition of a map that is too large to enumerate, with options that it only just keeps.
type witness struct {
	*grid.Partition
	opts solve.Options
}

// drawMap returns a grid with holes and islands, or a graph with positions and costs from 0.
func drawMap(t *testing.T, rng *rand.Rand, side int) grid.Map {
	cells := gridtest.Hostile(t, rng, side, side)
	if rng.IntN(2) == 0 {
		return gridtest.Punch(t, rng, cells, 12*rng.IntN(3))
	}
	edges, at := gridtest.Roads(rng, side), make([][2]float64, side*side)
	if rng.IntN(2) == 0 {
		edges = slices.DeleteFunc(gridtest.Blocks(rng, side), func([2]int) bool { return rng.IntN(4) == 0 })
	}
	var costs grid.Builder
	for range edges {
		costs.Add(rng.Int64N(4))
	}
	for v := range at {
		at[v] = [2]float64{float64(v%side) + rng.Float64(), float64(v / side)}
	}
	g, err := grid.NewGraph(cells.Weights(), edges)
	if err == nil {
		g, _, err = g.WithCosts(edges, &costs)
	}
	if err == nil {
		g, err = g.WithPositions(at)
	}
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// drawWitness reports false if the map has more islands than parts.
func drawWitness(t *testing.T, rng *rand.Rand, side int) (witness, bool) {
	m := drawMap(t, rng, side)
	o := solve.Options{
		Parts: 2 + rng.IntN(7), Seed: rng.Uint64(), Effort: 0.005, Tolerance: new(0.2), Relax: true,
		Islands: []solve.Islands{solve.BridgeIslands, solve.SeparateIslands}[rng.IntN(2)],
	}
	sometimes := func() bool { return rng.IntN(3) == 0 }
	if sometimes() {
		for range o.Parts {
			o.Targets = append(o.Targets, float64(1+rng.IntN(3)))
		}
	}
	p, err := solve.Divide(t.Context(), m, o)
	if err != nil {
		return witness{}, false
	}
	labels := p.Labels()
	hull := func(f *grid.Field) (least, most []float64) {
		sums, _ := p.Totals(f)
		if sometimes() {
			return sums, sums
		}
		return []float64{slices.Min(sums)}, []float64{slices.Max(sums)}
	}
	field := func(value func(v int) int) *grid.Field {
		numbers := make([]float64, m.Len())
		for v := range numbers {
			numbers[v] = float64(value(v))
		}
		return grid.NewField(numbers)
	}
	o.Relax, o.Tolerance, o.Seed = false, nil, rng.Uint64()
	o.Min, o.Max = hull(field(func(v int) int { return int(max(m.Weights()[v], 0)) }))
	objectives := []grid.Objective{grid.MaxMin, grid.MinMax, grid.MinCut, grid.MinDistance}
	if p.Grid() != nil {
		objectives = append(objectives, grid.MinLength)
	}
	if sometimes() {
		w := solve.Weighting{Weights: field(func(int) int { return rng.IntN(3) })}
		w.Min, w.Max = hull(w.Weights)
		o.Also = append(o.Also, w)
	}
	if sometimes() { // some groups are in pieces, and some straddle parts
		bands, straddling := 1+rng.IntN(3), rng.IntN(2)
		o.Groups = field(func(v int) int { return max(int(labels[v])-straddling, 1)*bands + v/side/2%bands })
		objectives = append(objectives, grid.MinSplits, grid.MinSplits)
	}
	if sometimes() {
		o.PinnedNodes = make([][]int, o.Parts)
		for _, v := range rng.Perm(m.Len())[:o.Parts] {
			if labels[v] != 0 {
				o.PinnedNodes[labels[v]-1] = append(o.PinnedNodes[labels[v]-1], v)
			}
		}
	}
	if rng.IntN(2) == 0 {
		o.StartLabels, objectives = slices.Clone(labels), append(objectives, grid.MinMoved, grid.MinMoved)
		o.Locked = []int{1, o.Parts}[:rng.IntN(3)]
		for range side {
			v, to := rng.IntN(m.Len()), rng.IntN(o.Parts+1)
			if !slices.Contains(o.Locked, to) && !slices.Contains(o.Locked, int(labels[v])) {
				o.StartLabels[v] = int32(to)
			}
		}
	}
	if o.Objective = objectives[rng.IntN(len(objectives))]; o.Objective == grid.MinDistance {
		o.Power, o.Metric = 1+rng.IntN(2), []grid.Metric{grid.Straight, grid.Path}[rng.IntN(2)]
	}
	if p, err = solve.Accept(t.Context(), m, labels, o, ""); err != nil {
		t.Fatalf("%v\n%+v", err, o)
	}
	if splits, ok := p.Splits(); ok && sometimes() {
		o.MaxSplits = &splits
	}
	if moved, ok := p.Moved(); ok && sometimes() {
		o.MaxMoved = new(float64(moved))
	}
	if o.PinnedNodes == nil && rng.IntN(2) == 0 {
		o.Centres = p.Centres()
	}
	return witness{p, o}, true
}

// contradiction returns how an answer, or the lack of one, conflicts with the witness.
func (w witness) contradiction(p *grid.Partition, err error) error {
	if errors.Is(err, grid.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	known, _ := w.ExactValue()
	_, bound := p.ExactValue()
	if order := bound.Cmp(known); order != 0 && (order < 0) == (p.Objective() == grid.MaxMin) {
		return fmt.Errorf("the bound %v passes the value %v", bound, known)
	}
	return p.Verify()
}

func TestNothingContradictsAWitness(t *testing.T) {
	t.Parallel()
	for seed := range gridtest.Pick[uint64](3, 6, 300) {
		rng := rand.New(rand.NewPCG(seed, 9))
		w, ok := drawWitness(t, rng, 5+rng.IntN(14))
		if !ok {
			continue
		}
		divide := func(what string, limits grid.Limits) (answer string) {
			o := w.opts
			o.Limits, o.Prove = limits, true
			p, err := solve.Divide(t.Context(), w.Map(), o)
			if err := w.contradiction(p, err); err != nil {
				t.Errorf("seed %d, %s: %v\n%+v", seed, what, err, o)
			} else if p != nil {
				answer = fmt.Sprint(p.Labels(), p.ValueBound())
			}
			return answer
		}
		if divide("one thread", grid.Limits{Threads: 1}) != divide("three threads", grid.Limits{Threads: 3}) {
			t.Errorf("seed %d: the answer depends on the threads\n%+v", seed, w.opts)
		}
		divide("a timeout", grid.Limits{Timeout: time.Duration(1 + rng.IntN(5e6))})
		if err := w.contradiction(solve.Prove(t.Context(), w.Partition, solve.ProveOptions{Effort: 0.005})); err != nil {
			t.Errorf("seed %d, proving: %v\n%+v", seed, err, w.opts)
		}
		o := w.opts
		o.Parts, o.Count = 0, []grid.Count{grid.Fewest, grid.Most}[seed%2]
		if _, err := o.Check(); err != nil {
			continue
		}
		p, err := solve.Divide(t.Context(), w.Map(), o)
		if err == nil {
			if parts, _ := p.PartsBound(); parts != w.Parts() && (parts < w.Parts()) == (o.Count == grid.Most) {
				t.Errorf("seed %d: the bound of %d parts passes %d\n%+v", seed, parts, w.Parts(), o)
			}
			err = p.Verify()
		}
		if err != nil && !errors.Is(err, grid.ErrNotFound) {
			t.Errorf("seed %d, counting: %v\n%+v", seed, err, o)
		}
	}
}

func TestEveryMixOfAimsCanBeCancelled(t *testing.T) {
	t.Parallel()
	for seed := range gridtest.Pick[uint64](1, 3, 40) {
		rng := rand.New(rand.NewPCG(seed, 10))
		if w, ok := drawWitness(t, rng, 5+rng.IntN(14)); ok {
			gridtest.CancelEverywhere(t, func(ctx context.Context) error {
				if _, err := solve.Divide(ctx, w.Map(), w.opts); err != nil && !errors.Is(err, grid.ErrNotFound) {
					return err
				}
				_, err := solve.Prove(ctx, w.Partition, solve.ProveOptions{Effort: 0.005})
				return err
			})
		}
	}
}
