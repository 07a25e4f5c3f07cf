package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// aimTolerance is that of the questions to which an aim is added.
const aimTolerance = 0.02

// someGroups grows up to so many groups from random nodes, breadth first.
func someGroups(m grid.Map, groups int) *grid.Field {
	rng, codes := rand.New(rand.NewPCG(1, 1)), make([]float64, m.Len())
	var queue []int
	for _, v := range rng.Perm(m.Len()) {
		if len(queue) < groups && m.Weights()[v] != grid.Blocked {
			queue = append(queue, v)
			codes[v] = float64(len(queue))
		}
	}
	for i := 0; i < len(queue); i++ {
		for u := range m.Adjacent(queue[i]) {
			if codes[u] == 0 {
				codes[u], queue = codes[queue[i]], append(queue, u)
			}
		}
	}
	return grid.NewField(codes)
}

// divide times a solve, and verifies its answer.
func (b *bench) divide(m grid.Map, opts solve.Options) (*grid.Partition, cost, error) {
	return verified(b, func() (*grid.Partition, error) { return solve.Divide(b.ctx, m, opts) })
}

// groupsAndCounts measures what groups, a count and the true length add to a solve.
func (b *bench) groupsAndCounts() error {
	g, err := b.lakes(b.large)
	if err != nil {
		return err
	}
	s := b.sheet("Groups, counts and lengths", fmt.Sprintf("The %v with lakes, at the default effort. Parts lie within %s of the mean. "+
		"A count's limit leaves room for a third of a part.", b.large, percent(aimTolerance)),
		"Parts", "Aim", "Figure", "Bound", "Length", "Time", "Times the plain solve", "Memory")
	for _, parts := range []int{max(b.lakeParts/8, 2), b.lakeParts} {
		total, within := g.Scale().Float(g.Total()), new(aimTolerance)
		var plain cost
		for i, aim := range []struct {
			name string
			solve.Options
		}{
			{"cut", solve.Options{Parts: parts, Tolerance: within}},
			{"length", solve.Options{Parts: parts, Tolerance: within, Objective: grid.MinLength}},
			{"splits of " + whole(3*parts) + " groups", solve.Options{Parts: parts, Tolerance: within, Groups: someGroups(g, 3*parts)}},
			{"splits of " + whole(40*parts) + " groups", solve.Options{Parts: parts, Tolerance: within, Groups: someGroups(g, 40*parts)}},
			{"most parts", solve.Options{Count: grid.Most, Min: []float64{total / (float64(parts) + 1.0/3)}}},
			{"fewest parts", solve.Options{Count: grid.Fewest, Max: []float64{total / (float64(parts) - 1.0/3)}}},
		} {
			p, c, err := b.divide(g, aim.Options)
			if err != nil {
				return fmt.Errorf("%s in %d parts: %w", aim.name, parts, err)
			}
			if i == 0 {
				plain = c
			}
			figure, bound := int(p.Value()), int(p.ValueBound())
			if count, ok := p.PartsBound(); ok {
				figure, bound = p.Parts(), count
			}
			length, _ := p.Length()
			s.add(whole(parts), aim.name, whole(figure), whole(bound), whole(length/grid.EdgeLength), duration(c.time), times(ratio(c.time, plain.time)), megabytes(c.memory))
		}
	}
	return b.wholeCounties()
}

// countyAttribute holds each tract's county in the census graphs.
const countyAttribute = "COUNTYFP10"

func (b *bench) wholeCounties() error {
	if !b.hasGraphs() {
		return nil
	}
	s := b.sheet("Whole counties", fmt.Sprintf("Tracts in parts within %s of the mean, at the default effort.", percent(censusTolerance)),
		"Graph", "Parts", "Splits", "Bound", "Cut", "Time")
	for _, t := range b.graphs {
		counties, err := grid.AttributeField(t.Map, countyAttribute)
		if err != nil {
			continue
		}
		if _, distinct := counties.Codes(); distinct.Len() == t.Len() {
			continue // its nodes are the counties
		}
		p, c, err := b.divide(t.Map, solve.Options{Parts: t.parts, Tolerance: new(censusTolerance), Groups: counties})
		if err != nil {
			return fmt.Errorf("%v: %w", t, err)
		}
		s.add(t.name, whole(t.parts), whole(int(p.Value())), whole(p.Bound()), whole(p.Cut()), duration(c.time))
	}
	return nil
}

// mostRegions compares the most parts over a floor with spopt's max-p heuristic.
func (b *bench) mostRegions() error {
	s := b.sheet("The most regions over a floor", "Lattices of log-uniform weights from 1 to 100, at the default effort. "+
		"spopt's max-p heuristic has its default settings, and is timed without its imports.",
		"Nodes", "Floor", "Bound", "Regions", "Time", "Regions of spopt", "Time of spopt")
	peer := b.hasSpopt()
	for _, size := range slices.Compact([]int{6, max(6, b.large.rows/125)}) { // spopt is slow on more
		rng, weights := rand.New(rand.NewPCG(uint64(size), 1)), make([]int64, size*size)
		for v := range weights {
			weights[v] = int64(math.Pow(100, rng.Float64()) + 0.5)
		}
		g, err := grid.New(size, size, weights)
		if err != nil {
			return err
		}
		for _, floor := range []int{60, 150} {
			p, c, err := b.divide(g, solve.Options{Count: grid.Most, Min: []float64{float64(floor)}})
			if err != nil {
				return err
			}
			bound, _ := p.PartsBound()
			row := []string{whole(g.Len()), whole(floor), whole(bound), whole(p.Parts()), duration(c.time), "", ""}
			if peer {
				regions, took, err := b.spopt(g, floor)
				if err != nil {
					return err
				} else if regions > bound {
					return fmt.Errorf("spopt finds %d regions, above gridlua's bound of %d", regions, bound)
				}
				row[5], row[6] = whole(regions), duration(took)
			}
			s.add(row...)
		}
	}
	return nil
}

func (b *bench) hasSpopt() bool {
	if !b.has(python) {
		return false
	}
	_, err := output(b.program(b.ctx, b.peers[python], "-c", "import spopt"))
	if err != nil {
		b.skip(python + " has no spopt")
	}
	return err == nil
}

// spopt returns the number of its regions that reach the floor.
func (b *bench) spopt(g *grid.Grid, floor int) (regions int, took time.Duration, err error) {
	const program = `import sys, time, numpy, pandas, libpysal, spopt.region
side, floor, *weights = map(int, sys.argv[1:])
numpy.random.seed(1)
table, start = pandas.DataFrame({"weight": weights}), time.perf_counter()
model = spopt.region.MaxPHeuristic(table, libpysal.weights.lat2W(side, side), ["weight"], "weight", floor)
model.solve()
print((table.groupby(numpy.asarray(model.labels_)).weight.sum() >= floor).sum(), time.perf_counter() - start)`
	args := []string{"-W", "ignore", "-c", program, strconv.Itoa(g.Rows()), strconv.Itoa(floor)}
	out, _, err := b.launch(b.peers[python], append(args, strings.Fields(strings.Trim(fmt.Sprint(g.Weights()), "[]"))...)...)
	var seconds float64
	if err == nil {
		_, err = fmt.Sscan(out, &regions, &seconds)
	}
	return regions, time.Duration(seconds * float64(time.Second)), err
}
