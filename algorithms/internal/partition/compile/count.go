package compile

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/bound"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// A Range holds every number of parts that a request could be answered with.
type Range struct {
	Lowest, Highest int
	// Within LikelyLowest and LikelyHighest the parts have enough play for one pass to meet the limits.
	LikelyLowest, LikelyHighest int
	// Free is the number of free nodes, and Started the number of parts in the start.
	Free, Started int
	// Impossible says why there is no such number, if that is so.
	Impossible error
}

// PartRange bounds the number of parts by the min and max of each weight, which must be the same for
// all parts, and by the parts that the pins and the start name.
func PartRange(m grid.Map, r Request, meter *effort.Meter) (Range, error) {
	start, err := r.startLabels(m)
	if err != nil {
		return Range{}, err
	}
	one := Request{Objective: grid.MaxMin, Parts: 1, Limits: problem.Limits{Min: r.Limits.Min, Max: r.Limits.Max}, Bridge: r.Bridge, AnyIslands: r.Separate, Memory: r.Memory}
	for i, w := range r.Also {
		if len(w.Min)+len(w.Max) > 0 {
			one.Also = append(one.Also, Weighting{Name: r.alsoName(i), Weights: w.Weights, Min: w.Min, Max: w.Max})
		}
	}
	q, err := New(m, one, meter)
	if err != nil || meter.Cancelled() {
		return Range{}, err
	}
	p := q.Problem
	all := Range{Lowest: slices.Max(append([]int{1, len(r.Pins)}, r.Locked...)), Highest: p.Free, LikelyHighest: p.Free, Free: p.Free}
	for v, part := range start {
		if !p.Blocked(int32(v)) {
			all.Started = max(all.Started, int(part))
		}
	}
	if r.MaxMoved != nil || r.Objective == grid.MinMoved {
		all.Lowest = max(all.Lowest, all.Started)
	}
	named := all.Lowest
	narrow := func(g *problem.Graph, least, most int64, prefix string, scale grid.Scale) {
		low, high := likelyCount(g, least, most)
		all.LikelyLowest, all.LikelyHighest = max(all.LikelyLowest, low), min(all.LikelyHighest, high)
		lowest, highest, reason := bound.Count(g, least, most, meter)
		if all.Lowest, all.Highest = max(all.Lowest, lowest), min(all.Highest, highest); reason != nil && all.Impossible == nil {
			all.Impossible = Infeasible(prefix + reason(bound.AtScale{Words: q, Scale: scale}))
		}
	}
	narrow(p.Graph, p.Min[1], p.Max[1], "", m.Scale())
	for _, w := range q.Terms.Also {
		narrow(p.WithWeights(w.Weights), w.Min[0], w.Max[0], "in "+w.Name+", ", w.Scale)
	}
	if t := r.Limits.Tolerance; t != nil && *t >= 0 && *t < float64(p.Free) && p.Heaviest > 0 { // the heaviest node must fit in a part
		parts := new(big.Rat).Add(problem.Decimal(*t), big.NewRat(1, 1))
		parts.Mul(parts, big.NewRat(p.Total, p.Heaviest))
		all.Highest = min(all.Highest, int(new(big.Int).Quo(parts.Num(), parts.Denom()).Int64()))
	}
	if all.Lowest > all.Highest && all.Impossible == nil {
		why := ""
		if all.Lowest == named {
			why = " to keep those that the pins or the start name"
		}
		all.Impossible = Infeasible(fmt.Sprintf("there must be at least %d parts%s, and the limits allow at most %d", all.Lowest, why, all.Highest))
	}
	return all, nil
}

// A part needs likelyPlay of a typical node's weight within its limit. With many parts
// one in spareShare is given up too, since weight has far to go among them.
const likelyPlay, spareShare = 0.4, 80

// likelyCount returns the fewest and the most parts that leave each such play.
func likelyCount(g *problem.Graph, least, most int64) (lowest, highest int) {
	unit := float64(dense.Divisor(g.Weight)) // equal nodes need none
	measure := func(limit int64) (total, play float64) {
		var squares float64
		for _, w := range g.Weight {
			x := float64(min(max(w, 0), limit))
			total, squares = total+x, squares+float64(x*x)
		}
		return total, float64(likelyPlay * max(squares/max(total, 1)-unit, 0))
	}
	if highest = g.Free; least > 0 {
		total, play := measure(least)
		highest = int(total / (float64(least) + play))
		highest -= highest / spareShare
	}
	if 0 < most && most < g.Total {
		total, play := measure(most)
		lowest = int(math.Ceil(total / (float64(most) - play)))
	}
	return lowest + lowest/spareShare, highest
}
