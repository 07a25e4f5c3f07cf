package graphfile

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A listing is the way that a file mentions an edge.
type listing int

const (
	bothEnds  listing = iota // once from each end, or it is a fault
	oneEnd                   // once
	eitherEnd                // from one end or from both
	directed                 // the same, but an edge from one end only is worth a note
)

// arcs holds each mention of an edge. Either from lies beside to, or the arcs are
// grouped, and those of node v run from first[v] up to first[v+1].
type arcs struct {
	from, first, to []int32
	// cost is nil until an arc has one, and NaN for an arc that has none.
	cost []float64
	// loops and repeats count the edges that were left out and merged.
	loops, repeats int
}

// costFrom returns the value of an edge's attribute if that is the cost, and otherwise NaN.
func (d *draft) costFrom(key string, value float64) float64 {
	if !math.IsNaN(value) {
		d.edgeNumbers.add(key)
	}
	if key != d.costKey() || key == None {
		return math.NaN()
	}
	d.nanCosts = d.nanCosts || math.IsNaN(value)
	return value
}

func (d *draft) addArc(from, to int32, cost float64) error {
	if len(d.to) >= math.MaxInt32/2 {
		return fmt.Errorf("%w: the graph is past the limit of 2^30 edges", grid.ErrTooLarge)
	}
	if d.cost != nil || !math.IsNaN(cost) {
		d.cost = append(column.Padded(d.cost, len(d.to), math.NaN()), cost)
	}
	d.from, d.to = append(d.from, from), append(d.to, to)
	return d.spend(arcBytes)
}

// all yields the node and the index of each grouped arc.
func (a *arcs) all() iter.Seq2[int32, int32] {
	return func(yield func(v, at int32) bool) {
		for v := range int32(len(a.first) - 1) {
			for at := a.first[v]; at < a.first[v+1]; at++ {
				if !yield(v, at) {
					return
				}
			}
		}
	}
}

// reverse finds the arc that runs against one of v, once the lists are sorted.
func (a *arcs) reverse(v, at int32) (back int32, found bool) {
	u := a.to[at]
	nth, found := slices.BinarySearch(a.to[a.first[u]:a.first[u+1]], v)
	return a.first[u] + int32(nth), found
}

func (d *draft) edge(v, u int32) string {
	return fmt.Sprintf("the edge from %s to %s", d.node(int(v)), d.node(int(u)))
}

// pairArcs leaves the arcs as [grid.Graph.Adjacency] has them, unless the file has a one-sided edge.
func (d *draft) pairArcs() error {
	if d.first == nil {
		d.group(d.listing == oneEnd)
	}
	d.first = column.Padded(d.first, d.nodes+1, int32(len(d.to)))
	if err := d.checkCosts(); err != nil {
		return err
	}
	if err := d.merge(); err != nil {
		return err
	}
	if d.loops > 0 {
		d.Note("left out %s from a node to itself", plural.Count(d.loops, "edge"))
	}
	if d.repeats > 0 && d.parallel && d.cost != nil {
		d.Note("merged %s into others between the same nodes, and added the costs", plural.Count(d.repeats, "parallel edge"))
	} else if d.repeats > 0 {
		d.Note("found %s; an edge given twice counts once", plural.Count(d.repeats, "repeated edge"))
	}
	if d.listing == bothEnds || d.listing == oneEnd {
		return nil
	}
	d.dropReverses()
	d.group(true)
	d.listing, d.parallel = oneEnd, true
	return d.merge()
}

// group sorts the arcs by their nodes. With mirror, it adds the reverse of each.
func (d *draft) group(mirror bool) {
	old, first := d.arcs, make([]int32, d.nodes+1)
	for i, v := range old.from {
		if first[v]++; mirror {
			first[old.to[i]]++
		}
	}
	for v := range d.nodes {
		first[v+1] += first[v]
	}
	if d.arcs = (arcs{first: first, to: make([]int32, first[d.nodes])}); old.cost != nil {
		d.cost = make([]float64, len(d.to))
	}
	put := func(v, u int32, i int) {
		first[v]--
		if d.to[first[v]] = u; old.cost != nil {
			d.cost[first[v]] = old.cost[i]
		}
	}
	for i, v := range slices.Backward(old.from) {
		if put(v, old.to[i], i); mirror {
			put(old.to[i], v, i)
		}
	}
}

// checkCosts makes sure that every edge has a cost, or that none was asked for.
func (d *draft) checkCosts() error {
	switch chosen := d.opts.Cost; {
	case d.cost != nil:
	case chosen == None || len(d.to) == 0:
		return nil
	case d.nanCosts:
		d.Note("%s has no value on any edge, so each edge costs 1", quote(d.costKey()))
		return nil
	case chosen != "":
		return fmt.Errorf("no edge has %s for its cost%s", quote(chosen), d.edgeNumbers.advice(chosen))
	case d.edgeNumbers.seen["weight"]:
		d.Note("each edge costs 1; for the cut to sum their weights, pass %s", d.opts.Spelling.Text("cost", "weight"))
		fallthrough
	default:
		return nil
	}
	for v, at := range d.all() {
		switch u, cost := d.to[at], d.cost[at]; {
		case u == v:
		case !isFinite(cost):
			return fmt.Errorf("%s has no cost: %s is missing or not a finite number", d.edge(v, u), quote(d.costKey()))
		case cost < 0:
			return fmt.Errorf("%s: the cost %v is negative", d.edge(v, u), cost)
		}
	}
	return nil
}

// merge sorts each node's arcs, drops its loops, and makes one of those that have the same end.
func (d *draft) merge() error {
	var repeats [2]int // of arcs that rise, and that fall
	var scratch []costedArc
	kept := int32(0)
	for v := range int32(d.nodes) {
		at, end := d.first[v], d.first[v+1]
		if d.cost != nil {
			scratch = d.sortWithCosts(at, end, scratch[:0])
		} else if list := d.to[at:end]; !slices.IsSorted(list) {
			slices.Sort(list)
		}
		for d.first[v] = kept; at < end; {
			u, start := d.to[at], at
			for at++; at < end && d.to[at] == u; at++ {
			}
			if u == v {
				d.loops++
				continue
			} else if u > v {
				repeats[0] += int(at - start - 1)
			} else {
				repeats[1] += int(at - start - 1)
			}
			if d.cost != nil {
				costs := d.cost[start:at]
				if last := costs[len(costs)-1]; !d.parallel && costs[0] != last {
					return fmt.Errorf("%s has two costs, %v and %v", d.edge(v, u), costs[0], last)
				} else if !d.parallel {
					costs = costs[:1]
				}
				d.cost[kept] = sum(costs)
			}
			d.to[kept] = u
			kept++
		}
	}
	if d.first[d.nodes], d.to = kept, d.to[:kept]; d.cost != nil {
		d.cost = d.cost[:kept]
	}
	if d.repeats = repeats[0] + repeats[1]; d.listing == bothEnds || d.listing == oneEnd {
		d.repeats = max(repeats[0], repeats[1])
	}
	return d.Ctx.Err()
}

type costedArc struct {
	to   int32
	cost float64
}

func (a *arcs) sortWithCosts(start, end int32, list []costedArc) []costedArc {
	for at := start; at < end; at++ {
		list = append(list, costedArc{a.to[at], a.cost[at]})
	}
	slices.SortFunc(list, func(a, b costedArc) int { return cmp.Or(cmp.Compare(a.to, b.to), cmp.Compare(a.cost, b.cost)) })
	for i, arc := range list {
		a.to[int(start)+i], a.cost[int(start)+i] = arc.to, arc.cost
	}
	return list
}

func sum(costs []float64) float64 {
	total := costs[0]
	if len(costs) == 1 {
		return total
	}
	for _, cost := range costs[1:] {
		total += cost
	}
	// Fifteen digits drop the noise of a binary sum, so that 0.1 and 0.2 make 0.3.
	total, _ = parseNumber(strconv.AppendFloat(nil, total, 'e', 14, 64))
	return total
}

// dropReverses turns grouped arcs into a list of edges. Two arcs that run against each
// other are one edge, unless some such pair differs in cost: then all are flows, which add up.
func (d *draft) dropReverses() {
	oneWay, flows := 0, false
	for v, at := range d.all() {
		if back, found := d.reverse(v, at); !found {
			oneWay++
		} else if d.cost != nil && d.cost[at] != d.cost[back] {
			flows = true
		}
	}
	if flows {
		d.Note("the two directions of an edge differ in cost, so each edge costs their sum")
	}
	if oneWay > 0 && d.listing == directed {
		d.Note("%s in one direction only; a graph's edges run both ways", plural.Count(oneWay, "edge"))
	}
	var edges arcs
	for v, at := range d.all() {
		if _, found := d.reverse(v, at); !found || flows || v < d.to[at] {
			if edges.from, edges.to = append(edges.from, v), append(edges.to, d.to[at]); d.cost != nil {
				edges.cost = append(edges.cost, d.cost[at])
			}
		}
	}
	d.arcs = edges
}

// checkSides finds an edge that its two ends do not list alike.
func (d *draft) checkSides() error {
	if d.listing != bothEnds {
		return nil
	}
	for v, at := range d.all() {
		if back, found := d.reverse(v, at); !found {
			return fmt.Errorf("%s is one-sided: %s does not list it", d.edge(v, d.to[at]), d.node(int(d.to[at])))
		} else if d.cost != nil && d.cost[at] != d.cost[back] {
			return fmt.Errorf("%s has two costs, %v and %v", d.edge(v, d.to[at]), d.cost[at], d.cost[back])
		}
	}
	return nil
}
