package graphfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// An arc is one mention of an edge. Its cost is NaN if the file gives none.
type arc struct {
	from, to int32
	cost     float64
}

func (a arc) low() int32  { return min(a.from, a.to) }
func (a arc) high() int32 { return max(a.from, a.to) }

func (d *draft) addArc(a arc) error {
	d.arcs = append(d.arcs, a)
	return d.spend(arcBytes)
}

// hasCosts reports whether the edges are to have costs, and checks that they all do.
func (d *draft) hasCosts() (bool, error) {
	given := slices.ContainsFunc(d.arcs, func(a arc) bool { return !math.IsNaN(a.cost) })
	switch {
	case d.opts.Cost == None || len(d.arcs) == 0:
		return false, nil
	case !given && d.opts.Cost != "":
		return false, fmt.Errorf("no edge has %s for its cost%s", quote(d.opts.Cost), d.edgeNumbers.advice(d.opts.Cost))
	case !given && d.edgeNumbers.seen["weight"]:
		d.note("each edge costs 1; for the cut to sum their weights, pass %s", d.opts.Spelling.Text("cost", "weight"))
	}
	for _, a := range d.arcs {
		switch {
		case !given || a.from == a.to:
		case math.IsNaN(a.cost) || math.IsInf(a.cost, 0):
			return false, fmt.Errorf("%s has no cost: %s is missing or not a finite number", d.edge(a), quote(d.costKey()))
		case a.cost < 0:
			return false, fmt.Errorf("%s: the cost %v is negative", d.edge(a), a.cost)
		}
	}
	return given, nil
}

func (d *draft) edge(a arc) string {
	return fmt.Sprintf("the edge from %s to %s", d.node(int(a.from)), d.node(int(a.to)))
}

// edges returns each edge once, with its cost unless there are none.
func (d *draft) edges() (edges [][2]int, costs *grid.Builder, err error) {
	costed, err := d.hasCosts()
	if err != nil {
		return nil, nil, err
	}
	if costed {
		costs = new(grid.Builder)
	}
	loops, merged := 0, 0
	for rest := d.sortedArcs(); len(rest) > 0; {
		a, n := rest[0], 1
		for n < len(rest) && rest[n].low() == a.low() && rest[n].high() == a.high() {
			n++
		}
		mentions := rest[:n]
		if rest = rest[n:]; a.from == a.to {
			loops++
			continue
		}
		cost, copies, err := d.merge(mentions, costed)
		if err != nil {
			return nil, nil, err
		}
		if edges, merged = append(edges, [2]int{int(a.low()), int(a.high())}), merged+copies-1; costed {
			if err := costs.AddFloat(cost); err != nil {
				return nil, nil, fmt.Errorf("%s: %w", d.edge(a), err)
			}
		}
	}
	if d.statedEdges >= 0 && d.statedEdges != len(edges) && d.statedEdges != len(edges)+merged {
		return nil, nil, fmt.Errorf("the header says %s, but the nodes list %d", plural.Count(d.statedEdges, "edge"), len(edges))
	}
	if loops > 0 {
		d.note("left out %s from a node to itself", plural.Count(loops, "edge"))
	}
	if merged > 0 && d.parallel {
		d.note("merged %s into others between the same nodes", plural.Count(merged, "parallel edge"))
	}
	return edges, costs, nil
}

// merge returns the cost of the one edge that some arcs stand for, and how often the file has it.
func (d *draft) merge(mentions []arc, costed bool) (cost float64, copies int, err error) {
	first := mentions[0]
	var sums [2]float64 // from the first arc's end, and from the other
	var counts [2]int
	for _, a := range mentions {
		if costed && !d.parallel && a.cost != first.cost {
			return 0, 0, fmt.Errorf("%s has two costs, %v and %v", d.edge(first), first.cost, a.cost)
		}
		side := 0
		if d.twoSided && a.from != first.from {
			side = 1
		}
		sums[side] += a.cost
		counts[side]++
	}
	switch {
	case d.twoSided && counts[1] == 0:
		return 0, 0, fmt.Errorf("%s is one-sided: %s does not list it", d.edge(first), d.node(int(first.to)))
	case !costed || !d.parallel:
		return first.cost, counts[0], nil
	case d.twoSided && sums[0] != sums[1]:
		return 0, 0, fmt.Errorf("%s has two costs, %v and %v", d.edge(first), sums[0], sums[1])
	case counts[0] == 1:
		return first.cost, 1, nil
	}
	// Fifteen digits drop the noise of a binary sum, so that 0.1 and 0.2 make 0.3.
	cost, _ = parseNumber(strconv.AppendFloat(nil, sums[0], 'e', 14, 64))
	return cost, counts[0], nil
}

// sortedArcs brings the mentions of each edge together, the cheapest first.
func (d *draft) sortedArcs() []arc {
	next := make([]int, d.nodes+1)
	for _, a := range d.arcs {
		next[a.low()+1]++
	}
	for v := range d.nodes {
		next[v+1] += next[v]
	}
	sorted := make([]arc, len(d.arcs))
	for _, a := range d.arcs {
		sorted[next[a.low()]] = a
		next[a.low()]++
	}
	start := 0
	for _, end := range next {
		slices.SortFunc(sorted[start:end], func(a, b arc) int {
			return cmp.Or(cmp.Compare(a.high(), b.high()), cmp.Compare(a.from, b.from), cmp.Compare(a.cost, b.cost))
		})
		start = end
	}
	return sorted
}
