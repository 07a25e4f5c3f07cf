package problem

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// Limits are the limits on the parts' weights as a user gives them.
type Limits struct {
	// Tolerance is a fraction of each part's target, or nil.
	Tolerance *float64
	// Min and Max are in the user's units: none, one for all the parts, or one for each.
	Min, Max []float64
}

// Given reports whether there is any limit.
func (l Limits) Given() bool { return l.Tolerance != nil || len(l.Min) > 0 || len(l.Max) > 0 }

// Resolve returns the least and the most that each part may weigh, at the scale
// of the weights. Shares and results are lists by part. Each number is read as
// the shortest decimal that gives it; low limits are rounded up and high ones down.
// No high limit exceeds the total. The limits may be impossible to meet.
func (l Limits) Resolve(total int64, scale grid.Scale, shares []int64) (least, most []int64, err error) {
	parts := len(shares) - 1
	if err := cmp.Or(checkLimit("min", l.Min, parts), checkLimit("max", l.Max, parts)); err != nil {
		return nil, nil, err
	}
	least, most = make([]int64, parts+1), slices.Repeat([]int64{total}, parts+1)
	most[0] = 0
	if l.Tolerance != nil {
		if t := *l.Tolerance; !(t >= 0) || math.IsInf(t, 1) {
			return nil, nil, fmt.Errorf("tolerance must be a fraction from 0, such as 0.03, not %v", t)
		}
		tolerate(Decimal(*l.Tolerance), total, shares, least, most)
	}
	unit := new(big.Rat).SetInt(scale.Denominator())
	var low, high int64
	for part := 1; part <= parts; part++ {
		if part <= len(l.Min) {
			low = ceiling(new(big.Rat).Mul(Decimal(min(l.Min[part-1], math.MaxFloat64)), unit))
		}
		if part <= len(l.Max) {
			high = floor(new(big.Rat).Mul(Decimal(min(l.Max[part-1], math.MaxFloat64)), unit))
		}
		least[part] = max(least[part], low)
		if len(l.Max) > 0 {
			most[part] = min(most[part], high)
		}
	}
	return least, most, nil
}

func checkLimit(name string, list []float64, parts int) error {
	if len(list) > 1 && len(list) != parts {
		return fmt.Errorf("%s has %d numbers, but there are %d parts; give one number, or one for each part", name, len(list), parts)
	}
	for _, x := range list {
		if !(x >= 0) {
			return fmt.Errorf("%s must be a weight from 0, not %v", name, x)
		}
	}
	return nil
}

func tolerate(tolerance *big.Rat, total int64, shares, least, most []int64) {
	var sum int64
	for _, share := range shares[1:] {
		sum += share
	}
	one := big.NewRat(1, 1)
	below, above := new(big.Rat).Sub(one, tolerance), new(big.Rat).Add(one, tolerance)
	for part := 1; part < len(shares); part++ {
		if part > 1 && shares[part] == shares[part-1] {
			least[part], most[part] = least[part-1], most[part-1]
			continue
		}
		target := big.NewRat(shares[part], sum)
		target.Mul(target, big.NewRat(total, 1))
		least[part] = ceiling(new(big.Rat).Mul(target, below))
		most[part] = min(floor(new(big.Rat).Mul(target, above)), total)
	}
}

// Decimal returns the shortest decimal that reads back as x, which must be finite.
func Decimal(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return r
}

// beyondAnyTotal stands for every larger limit, so that sums of a few cannot overflow.
const beyondAnyTotal = 2 * grid.MaxTotal

// floor rounds down, to a number from 0 to beyondAnyTotal.
func floor(r *big.Rat) int64 {
	switch whole := new(big.Int).Quo(r.Num(), r.Denom()); {
	case r.Sign() < 0:
		return 0
	case whole.IsInt64():
		return min(whole.Int64(), beyondAnyTotal)
	}
	return beyondAnyTotal
}

func ceiling(r *big.Rat) int64 {
	if r.Sign() > 0 && !r.IsInt() {
		return floor(r) + 1
	}
	return floor(r)
}
