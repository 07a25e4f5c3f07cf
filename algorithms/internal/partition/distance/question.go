// Package distance lowers the sum of weight × distance^power from each node to its part's
// centre, and bounds it. Package centre measures that sum.
//
// A [Pass] finds good partitions of a map of any size. [TransportBound] is a bound for fixed
// centres and [PackingBound] one for free ones. On a small map, [Exact] closes the gap.
package distance

import (
	"math"

	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// A Question is a problem with its distances.
type Question struct {
	*problem.Problem
	Gauge *centre.Gauge
	// Fixed has the centres by part, which are pins too. It is nil if they are free.
	Fixed []int32
}

// An Answer is a partition, which may miss the limits, with its centres.
type Answer struct {
	*state.Partition
	centre.Siting
}

// Site returns a partition with its centres, or the zero value if the ruler's meter is cancelled. Hints are as in [centre.Ruler.Site].
func (q *Question) Site(s *state.Partition, hints []int32, r *centre.Ruler) Answer {
	if siting := r.Site(s.Label, q.Parts, q.Fixed, hints); !r.Meter.Cancelled() {
		return Answer{s, siting}
	}
	return Answer{}
}

// smoothFrom is the nodes to a part from which its shape is more than a few nodes' accident.
const smoothFrom = 64

// Smooth reports whether the parts should keep smooth borders at a small cost in distance. The
// least distance is often that of thin arms on a grid, on a large graph or under further criteria, and
// is seldom proved there.
func (q *Question) Smooth() bool {
	return q.Free >= smoothFrom*q.Parts && (q.Placed() || q.Free > freeNodes || q.Criteria != nil) && (q.Fixed == nil || !q.Unlimited())
}

// Unlimited reports whether every partition keeps the limits.
func (q *Question) Unlimited() bool {
	for part := 1; part <= q.Parts; part++ {
		if q.Min[part] > 0 || q.Max[part] < q.Total {
			return false
		}
	}
	return q.Plain()
}

// A dual is a Lagrangian bound while it is summed. Any prices give a true one, so floating
// point may choose them; only the error of this sum must be allowed for.
type dual struct{ sum, size, terms float64 }

// add takes in a term, which was worked out in a few operations on numbers of at most some size.
func (d *dual) add(term, size float64) { d.sum, d.size, d.terms = d.sum+term, d.size+size, d.terms+1 }

// limits takes in a part's limits at a price for each unit of its weight.
func (d *dual) limits(price, least, most float64) {
	term := max(float64(price*least), float64(price*most))
	d.add(-term, math.Abs(term))
}

// slack is more than the error of the sum: each operation errs by 2⁻⁵³ of its result.
func (d dual) slack() float64 { return float64(d.size * (d.terms + 16) * 0x1p-51) }

// bound returns a number that the exact sum is not below.
func (d dual) bound() float64 { return d.sum - d.slack() }
