package model

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// A builder adds the variables and rows of one question. Its parts count from 0.
type builder struct {
	*Model
	on    grid.Map
	terms grid.Terms
	parts int
	// count, if it is set, says that any but the fewest first parts may be empty.
	count  grid.Count
	fewest int
	meter  *effort.Meter

	nodes []int // the free ones
	edges []edge
	first map[int]int // by node: its variable for the first part, which those for the others follow
	used  []int       // by part: the variable that is 1 unless it is empty
}

// An edge or a bridge has a variable that is at least 1 if its ends lie in different parts.
type edge struct {
	u, v int
	cost int64
	cut  int
}

func (b *builder) listEdges() {
	for _, v := range b.nodes {
		for u, cost := range b.on.Adjacent(v) {
			if u > v {
				b.edges = append(b.edges, edge{u: v, v: u, cost: cost})
			}
		}
	}
	for _, ends := range b.terms.Bridges {
		b.edges = append(b.edges, edge{u: ends[0], v: ends[1]})
	}
}

// place returns what the names of variables call a node.
func (b *builder) place(v int) string {
	if g, ok := b.on.(*grid.Grid); ok {
		return fmt.Sprint(g.Cell(v).Row+1, "_", g.Cell(v).Col+1)
	}
	return fromOne(v)
}

func fromOne(index int) string { return strconv.Itoa(index + 1) }

// in returns the variable that is 1 if a node is in a part, times a factor.
func (b *builder) in(v, part int, factor float64) term { return term{b.first[v] + part, factor} }

// assign puts each node in one part, and marks the edges between parts.
func (b *builder) assign() {
	b.first = make(map[int]int, len(b.nodes))
	for _, v := range b.nodes {
		var all []term
		for part := range b.parts {
			all = append(all, term{b.variable(binary, "x", b.place(v), fromOne(part)), 1})
		}
		b.first[v] = all[0].variable
		b.require("assign", equal, 1, all...)
	}
	for i := range b.edges {
		e := &b.edges[i]
		e.cut = b.variable(continuous, "cut", b.place(e.u), b.place(e.v))
		for part := range b.parts {
			b.require("border", atLeast, 0, term{e.cut, 1}, b.in(e.u, part, -1), b.in(e.v, part, 1))
		}
	}
}

// connect sends a unit of flow to each node from the root of its part, along edges that are not cut.
// The root is the part's first node, so that no partition has two solutions with other roots.
func (b *builder) connect() {
	n, interchangeable := float64(len(b.nodes)), b.interchangeable()
	inflow := make(map[int][]term, len(b.nodes))
	b.used = make([]int, b.parts)
	for i, v := range b.nodes {
		for part := range b.parts {
			root, seen := b.variable(continuous, "root", b.place(v), fromOne(part)), b.variable(continuous, "seen", b.place(v), fromOne(part))
			roots := []term{{seen, 1}, {root, -1}}
			if i > 0 {
				roots = append(roots, term{b.used[part], -1})
			}
			b.require("roots", equal, 0, roots...)
			b.require("root", atMost, 0, term{root, 1}, b.in(v, part, -1))
			b.require("first", atLeast, 0, term{seen, 1}, b.in(v, part, -1))
			if b.used[part], inflow[v] = seen, append(inflow[v], term{root, n}); part > 0 && interchangeable {
				b.require("order", atMost, 0, term{seen, 1}, term{b.used[part-1], -1})
			}
		}
	}
	for part, used := range b.used {
		if b.count == "" || part < b.fewest {
			b.require("part", equal, 1, term{used, 1})
			continue
		}
		if b.require("part", atMost, 1, term{used, 1}); part > 0 && !interchangeable {
			b.require("order", atMost, 0, term{used, 1}, term{b.used[part-1], -1})
		}
	}
	for _, e := range b.edges {
		forth, back := b.variable(continuous, "flow", b.place(e.u), b.place(e.v)), b.variable(continuous, "flow", b.place(e.v), b.place(e.u))
		inflow[e.v], inflow[e.u] = append(inflow[e.v], term{forth, 1}, term{back, -1}), append(inflow[e.u], term{forth, -1}, term{back, 1})
		b.require("capacity", atMost, n, term{forth, 1}, term{back, 1}, term{e.cut, n})
	}
	for _, v := range b.nodes {
		b.require("reach", atLeast, 1, inflow[v]...)
	}
}

// interchangeable reports whether the parts could be numbered in any order.
func (b *builder) interchangeable() bool {
	t := b.terms
	lists := [][]int64{t.Shares, t.Min, t.Max}
	for _, w := range t.Also {
		lists = append(lists, w.Min, w.Max)
	}
	return t.Start == nil && t.Pins == nil && !slices.ContainsFunc(lists, func(list []int64) bool { return list != nil && slices.Min(list) != slices.Max(list) })
}

// limit adds the pins, the locked parts and every limit.
func (b *builder) limit() {
	t := b.terms
	for part, pins := range t.Pins {
		for _, v := range pins {
			b.require("pin", equal, 1, b.in(v, part, 1))
		}
	}
	for _, part := range t.Locked {
		for _, v := range b.nodes {
			if int(t.Start[v]) == part {
				b.require("locked", equal, 1, b.in(v, part-1, 1))
			} else {
				b.require("locked", equal, 0, b.in(v, part-1, 1))
			}
		}
	}
	for i, w := range append([]grid.Weighting{{Weights: b.on.Weights(), Min: t.Min, Max: t.Max}}, t.Also...) {
		for part := 0; part < b.parts && w.Min != nil; part++ {
			b.require("min"+fromOne(i), atLeast, 0, append(b.weigh(w.Weights, part), term{b.used[part], -float64(w.Min[part])})...)
			b.require("max"+fromOne(i), atMost, 0, append(b.weigh(w.Weights, part), term{b.used[part], -float64(w.Max[part])})...)
		}
	}
	if t.MaxMoved != nil {
		b.require("max_moved", atMost, float64(*t.MaxMoved), term{b.moved("limited_moved"), 1})
	}
	if t.MaxSplits != nil {
		b.require("max_splits", atMost, float64(*t.MaxSplits), term{b.splits("limited_splits"), 1})
	}
}

// weigh returns a part's sum of some weights.
func (b *builder) weigh(weights []int64, part int) (sum []term) {
	for _, v := range b.nodes {
		if weights[v] > 0 {
			sum = append(sum, b.in(v, part, float64(weights[v])))
		}
	}
	return sum
}

// define returns a new variable that equals some terms and a number.
func (b *builder) define(kind kind, name string, terms []term, number float64) int {
	sum := b.variable(kind, name)
	b.require(name, equal, 0-number, append(terms, term{sum, -1})...)
	return sum
}

// moved returns a variable for the weight that has left its part in the start.
func (b *builder) moved(name string) int {
	var sum []term
	for _, v := range b.nodes {
		for part := range b.parts {
			if was, weight := int(b.terms.Start[v]), b.on.Weights()[v]; was != 0 && was != part+1 && weight > 0 {
				sum = append(sum, b.in(v, part, float64(weight)))
			}
		}
	}
	return b.define(integer, name, sum, 0)
}

// splits returns a variable that is at least the sum over the groups of the parts that each lies in, less one.
func (b *builder) splits(name string) int {
	var sum []term
	first := map[int32]int{} // by group: its place in sum
	for _, v := range b.nodes {
		group := b.terms.Groups.Codes[v]
		if group == 0 {
			continue
		}
		if _, known := first[group]; !known {
			first[group] = len(sum)
			for part := range b.parts {
				sum = append(sum, term{b.variable(continuous, name, strconv.Itoa(int(group)), fromOne(part)), 1})
			}
		}
		for part := range b.parts {
			b.require("group", atLeast, 0, sum[first[group]+part], b.in(v, part, -1))
		}
	}
	return b.define(integer, name, sum, -float64(len(first)))
}
