package grid

import (
	"math"
	"math/big"
	"slices"
)

// A Distance is the figure of [MinDistance]: the sum of weight × distance^Power from each
// node to its part's centre. Its lists begin with part 1.
type Distance struct {
	Metric Metric
	// Power is 1 or 2.
	Power int
	// Centres holds a node of each part. Fixed says that they were given, and not chosen.
	Centres []int
	Fixed   bool
	// Sums holds each part's share, in units of 10^Exponent at the scale of the weights. Each node's
	// term is rounded to that unit, which is about 10⁻¹⁵ of the most that the sum could be.
	Sums     []int64
	Exponent int
}

// Unreachable is the sum of a part in pieces, of which some have no path to its centre.
const Unreachable = -1

// Exact returns so many units at the scale of the weights.
func (d *Distance) Exact(units int64) *big.Rat {
	unit := new(big.Rat).SetInt(Scale(max(d.Exponent, -d.Exponent)).Denominator())
	if d.Exponent < 0 {
		unit.Inv(unit)
	}
	return unit.Mul(unit, big.NewRat(units, 1))
}

// float returns the total of some sums in the user's units.
func (d *Distance) float(scale Scale, sums ...int64) float64 {
	if slices.Contains(sums, Unreachable) {
		return math.Inf(1)
	}
	total := d.total(sums)
	return nearest(total.Quo(total, new(big.Rat).SetInt(scale.Denominator())))
}

func (d *Distance) total(sums []int64) *big.Rat {
	var total int64
	for _, sum := range sums {
		total += sum
	}
	return d.Exact(total)
}

// Distance returns the figure of [MinDistance] in the user's units, and whether that is the objective.
func (p *Partition) Distance() (sum float64, ok bool) {
	if d := p.terms.Distance; d != nil {
		return d.float(p.Scale(), d.Sums...), true
	}
	return 0, false
}

// Centres returns the centre of each part, or nil unless the objective is [MinDistance].
func (p *Partition) Centres() []int {
	if d := p.terms.Distance; d != nil {
		return slices.Clone(d.Centres)
	}
	return nil
}

// Distance returns the sum over the parts, if the scorecard is Centred.
func (s *Scorecard) Distance() (sum float64) {
	for _, part := range s.Parts {
		sum += part.Distance
	}
	return sum
}
