package solve_test

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// A puzzle is a small question, in terms that share no code with the solver.
type puzzle struct {
	grid  *grid.Grid // or else graph
	graph *grid.Graph
	opts  solve.Options

	weights []int64
	edges   [][3]int64 // two nodes and a cost
	pins    [][]int

	// keeps holds further tests that a partition must pass, and figure, if set, is the
	// value to lower for an objective that outcome does not know.
	keeps  []func(labels []int32) bool
	figure func(labels []int32) *big.Rat
}

func (z *puzzle) String() string {
	tolerance := "none"
	if z.opts.Tolerance != nil {
		tolerance = fmt.Sprint(*z.opts.Tolerance)
	}
	text := fmt.Sprintf("%+v, tolerance %s", z.opts, tolerance)
	if z.grid != nil {
		return text + gridtest.Text(z.grid)
	}
	return fmt.Sprint(text, z.weights, z.edges)
}

func (z *puzzle) solve(t testing.TB) (*grid.Partition, error) {
	if z.grid != nil {
		return solve.Solve(t.Context(), z.grid, z.opts)
	}
	return solve.Graph(t.Context(), z.graph, z.opts)
}

// drawGrid makes the puzzle a hostile grid, perhaps with blocked cells and islands.
func (z *puzzle) drawGrid(t testing.TB, rng *rand.Rand, nodes int) {
	rows := 1 + rng.IntN(4)
	cols := max(nodes/rows, 1)
	z.weights = slices.Clone(gridtest.Hostile(t, rng, rows, cols).Weights())
	for range rng.IntN(3) {
		z.weights[rng.IntN(len(z.weights))] = grid.Blocked
	}
	z.grid = gridtest.New(t, rows, cols, z.weights)
	for v, w := range z.weights {
		for _, u := range []int{v - cols, v - 1} {
			if u >= 0 && (u == v-cols || v%cols > 0) && min(w, z.weights[u]) >= 0 && !slices.Contains(z.edges, [3]int64{int64(u), int64(v), 1}) {
				z.edges = append(z.edges, [3]int64{int64(u), int64(v), 1})
			}
		}
	}
}

// drawGraph makes it a graph of any density, with costs from 0.
func (z *puzzle) drawGraph(t testing.TB, rng *rand.Rand, nodes int) {
	z.weights = gridtest.Hostile(t, rng, 1, nodes).Weights()
	var pairs [][2]int
	var costs grid.Builder
	density, dearest := rng.Float64()*rng.Float64(), []int64{0, 3, 1e12}[rng.IntN(3)]
	for v := 1; v < nodes; v++ {
		parent := rng.IntN(v*21/20 + rng.IntN(20)/19) // now and then no node, which leaves islands
		for u := range v {
			if u == parent || rng.Float64() < density {
				cost := int64(1)
				if dearest > 0 {
					cost = rng.Int64N(dearest + 1)
				}
				pairs, z.edges = append(pairs, [2]int{u, v}), append(z.edges, [3]int64{int64(u), int64(v), cost})
				costs.Add(cost)
			}
		}
	}
	g, err := grid.NewGraph(z.weights, pairs)
	if err == nil {
		z.graph, _, err = g.WithCosts(pairs, &costs)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// drawPuzzle combines the options at random.
func drawPuzzle(t testing.TB, rng *rand.Rand, nodes int) *puzzle {
	z := &puzzle{opts: solve.Options{Parts: 1 + (rng.IntN(10)+2)/3, Seed: rng.Uint64(), Islands: solve.SeparateIslands}}
	if rng.IntN(2) == 0 {
		z.drawGrid(t, rng, nodes)
	} else {
		z.drawGraph(t, rng, nodes)
	}
	o, total := &z.opts, int64(0)
	var free []int
	for v, w := range z.weights {
		if w >= 0 {
			free, total = append(free, v), total+w
		}
	}
	each := func(draw func() float64) (list []float64) {
		for range o.Parts {
			list = append(list, draw())
		}
		return list
	}
	if rng.IntN(3) == 0 {
		o.Targets = each(func() float64 { return []float64{1, 1, 2, 3, 0.7, 2.5}[rng.IntN(6)] })
	}
	o.Objective = []grid.Objective{grid.MaxMin, grid.MinMax, grid.MinCut, grid.MinMoved}[rng.IntN(4)]
	mean := total/int64(o.Parts) + 1
	for limited := o.Objective == grid.MaxMin || o.Objective == grid.MinMax; !limited || rng.IntN(4) == 0; limited = true {
		switch rng.IntN(4) {
		case 0:
			o.Min = each(func() float64 { return float64(rng.Int64N(mean)) })[:1+rng.IntN(2)*(o.Parts-1)]
		case 1:
			o.Max = each(func() float64 { return float64(mean + rng.Int64N(mean+1)) })[:1+rng.IntN(2)*(o.Parts-1)]
		default:
			o.Tolerance = new([]float64{0, 0.05, 0.1, 0.25, 0.5, 0.9, 1.5}[rng.IntN(7)])
		}
	}
	if o.Objective == grid.MinMoved || rng.IntN(5) == 0 {
		o.StartLabels = make([]int32, len(z.weights))
		for v := range o.StartLabels {
			if o.StartLabels[v] = int32(1 + v*o.Parts/len(z.weights)); rng.IntN(4) == 0 {
				o.StartLabels[v] = rng.Int32N(int32(o.Parts + 1))
			}
		}
	}
	if rng.IntN(3) == 0 {
		z.pin(rng, free)
	}
	return z
}

func (z *puzzle) pin(rng *rand.Rand, free []int) {
	z.pins = make([][]int, z.opts.Parts)
	for _, i := range rng.Perm(len(free))[:min(len(free), 1+rng.IntN(5))] {
		part := rng.IntN(z.opts.Parts)
		z.pins[part] = append(z.pins[part], free[i])
	}
	if z.grid == nil {
		z.opts.PinnedNodes = z.pins
		return
	}
	z.opts.Pins = make([][]grid.Cell, len(z.pins))
	for part, nodes := range z.pins {
		for _, v := range nodes {
			z.opts.Pins[part] = append(z.opts.Pins[part], z.grid.Cell(v))
		}
	}
}

// An outcome is what the objectives ask of a partition. Its levels are weights over
// shares with a mean of 1.
type outcome struct {
	lightest, heaviest *big.Rat
	moved, cut         int64
	figure             *big.Rat // or nil
}

func (o outcome) value(objective grid.Objective) *big.Rat {
	if o.figure != nil {
		return o.figure
	}
	return map[grid.Objective]*big.Rat{
		grid.MaxMin: o.lightest, grid.MinMax: o.heaviest, grid.MinCut: big.NewRat(o.cut, 1), grid.MinMoved: big.NewRat(o.moved, 1),
	}[objective]
}

// compare is negative if o is the better, with the tie rules.
func (o outcome) compare(p outcome, objective grid.Objective) int {
	light, heavy, cut := p.lightest.Cmp(o.lightest), o.heaviest.Cmp(p.heaviest), cmp.Compare(o.cut, p.cut)
	if o.figure != nil {
		return cmp.Or(o.figure.Cmp(p.figure), cut)
	}
	switch objective {
	case grid.MaxMin:
		return cmp.Or(light, heavy, cut)
	case grid.MinMax:
		return cmp.Or(heavy, light, cut)
	case grid.MinMoved:
		return cmp.Or(cmp.Compare(o.moved, p.moved), cut)
	}
	return cut
}

func decimal(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'f', -1, 64))
	return r
}

// shares returns the targets scaled to a mean of 1.
func (z *puzzle) shares() []*big.Rat {
	shares, mean := make([]*big.Rat, z.opts.Parts), new(big.Rat)
	for i := range shares {
		if shares[i] = big.NewRat(1, 1); z.opts.Targets != nil {
			shares[i] = decimal(z.opts.Targets[i])
		}
		mean.Add(mean, new(big.Rat).Quo(shares[i], big.NewRat(int64(len(shares)), 1)))
	}
	for _, share := range shares {
		share.Quo(share, mean)
	}
	return shares
}

func (z *puzzle) weigh(set uint32) (weight int64) {
	for ; set != 0; set &= set - 1 {
		weight += z.weights[bits.TrailingZeros32(set)]
	}
	return weight
}

// allows reports whether a part may be this set, connection apart.
func (z *puzzle) allows(part int, share *big.Rat, set, all uint32) bool {
	for other, nodes := range z.pins {
		for _, v := range nodes {
			if (set>>v&1 == 1) != (other == part) {
				return false
			}
		}
	}
	o, weight := z.opts, z.weigh(set)
	if len(o.Min) > 0 && float64(weight) < o.Min[min(part, len(o.Min)-1)] || len(o.Max) > 0 && float64(weight) > o.Max[min(part, len(o.Max)-1)] {
		return false
	}
	if o.Tolerance == nil {
		return true
	}
	target := new(big.Rat).Mul(share, big.NewRat(z.weigh(all), int64(o.Parts)))
	miss := new(big.Rat).Sub(big.NewRat(weight, 1), target)
	return miss.Abs(miss).Cmp(target.Mul(target, decimal(*o.Tolerance))) <= 0
}

func (z *puzzle) connected(set uint32) bool {
	for seen, before := set&-set, uint32(0); ; before = seen {
		for _, e := range z.edges {
			if both := uint32(1<<e[0] | 1<<e[1]); both&set == both && both&seen != 0 {
				seen |= both
			}
		}
		if seen == before {
			return set != 0 && seen == set
		}
	}
}

// measure returns the outcome of some labels.
func (z *puzzle) measure(labels []int32, shares []*big.Rat) (o outcome) {
	sums := make([]int64, len(shares))
	for v, label := range labels {
		if label == 0 {
			continue
		}
		if sums[label-1] += z.weights[v]; z.opts.StartLabels != nil && z.opts.StartLabels[v] != 0 && z.opts.StartLabels[v] != label {
			o.moved += z.weights[v]
		}
	}
	for _, e := range z.edges {
		if labels[e[0]] != labels[e[1]] {
			o.cut += e[2]
		}
	}
	if z.figure != nil {
		o.figure = z.figure(labels)
	}
	levels := make([]*big.Rat, len(sums))
	for i, sum := range sums {
		levels[i] = new(big.Rat).Quo(big.NewRat(sum, 1), shares[i])
	}
	o.lightest, o.heaviest = slices.MinFunc(levels, (*big.Rat).Cmp), slices.MaxFunc(levels, (*big.Rat).Cmp)
	return o
}

func (z *puzzle) keepsAll(labels []int32) bool {
	return !slices.ContainsFunc(z.keeps, func(keeps func([]int32) bool) bool { return !keeps(labels) })
}

// optimum returns the best outcome if there is one.
func (z *puzzle) optimum() (best outcome, found bool) {
	shares := z.shares()
	z.eachAnswer(func(labels []int32) {
		if o := z.measure(labels, shares); !found || o.compare(best, z.opts.Objective) < 0 {
			best, found = o, true
		}
	})
	return best, found
}

// eachAnswer tries every partition, and visits those that keep the limits and pins.
func (z *puzzle) eachAnswer(visit func(labels []int32)) {
	var all uint32
	for v, w := range z.weights {
		if w >= 0 {
			all |= 1 << v
		}
	}
	shares, fits := z.shares(), make([]uint8, all+1)
	for set := all; set != 0; set = (set - 1) & all {
		for part := 0; part < len(shares) && z.connected(set); part++ {
			if z.allows(part, shares[part], set, all) {
				fits[set] |= 1 << part
			}
		}
	}
	labels := make([]int32, len(z.weights))
	var assign func(part int, rest uint32)
	assign = func(part int, rest uint32) {
		for set := rest; set != 0 && (part < len(shares)-1 || set == rest); set = (set - 1) & rest {
			if fits[set]>>part&1 == 0 {
				continue
			}
			for left := set; left != 0; left &= left - 1 {
				labels[bits.TrailingZeros32(left)] = int32(part + 1)
			}
			if part < len(shares)-1 {
				assign(part+1, rest&^set)
			} else if z.keepsAll(labels) {
				visit(labels)
			}
		}
	}
	assign(0, all)
}
