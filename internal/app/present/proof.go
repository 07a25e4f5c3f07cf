package present

import (
	"fmt"
	"math"
	"math/big"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// Proof says what a partition's bounds prove, in a sentence for each.
func Proof(p *grid.Partition) string {
	if !p.Valid() {
		return "Not valid: this is only the nearest partition that was found, so nothing is proved of it."
	}
	bound, ok := p.PartsBound()
	if !ok {
		return valueProof(p, "no answer to this question", "no answer")
	}
	side := map[grid.Count]string{grid.Most: "more", grid.Fewest: "fewer"}[p.Terms().Count]
	none := "no answer in " + plural.Count(p.Parts(), "part")
	return fmt.Sprintf("Proved: no answer has %s than %s.\n%s", side, plural.Count(bound, "part"), valueProof(p, none, none))
}

// valueProof takes the words for no answer, where the value is optimal and where it may not be.
func valueProof(p *grid.Partition, noneAtAll, none string) string {
	noun, better, bound := "value", "lower", rounded(p.ValueBound())
	switch p.Objective() {
	case grid.MinCut:
		noun, better, bound = "cut", "shorter", p.CutScale().Format(p.Bound())
	case grid.MinDistance:
		noun, bound = "distance", picture.Significant(p.ValueBound())
	case grid.MinSplits:
		noun = "number of splits"
	case grid.MinLength:
		noun, better, bound = "border", "shorter", grid.LengthScale.Format(p.Bound())
	case grid.MinMoved:
		noun, better, bound = "moved weight", "lower", p.Scale().Format(p.Bound())
	case grid.MaxMin:
		noun, better, bound = "lightest part", "heavier", p.Scale().Format(p.Bound())
	case grid.MinMax:
		noun, better, bound = "heaviest part", "lighter", p.Scale().Format(p.Bound())
	}
	if p.Terms().Shares != nil && (p.Objective() == grid.MaxMin || p.Objective() == grid.MinMax) {
		noun += " (for its target)"
	}
	value, exact := p.ExactValue()
	switch {
	case p.Optimal():
		return fmt.Sprintf("Proved optimal: %s has a %s %s.", noneAtAll, better, noun)
	case exact.Sign() == 0:
		return fmt.Sprintf("Nothing is proved about how much %s the %s could be.", better, noun)
	case p.Objective() == grid.MaxMin:
		return fmt.Sprintf("Proved: %s has a %s above %s, so this one is at most %s below the best.", none, noun, bound, gap(value, exact))
	case p.Ratio() >= 2:
		return fmt.Sprintf("Proved: %s has a %s below %s, so this one is at most %s times the best, and may be much closer.",
			none, noun, bound, roundedUp(new(big.Rat).Quo(value, exact)))
	}
	return fmt.Sprintf("Proved: %s has a %s below %s, so this one is at most %s above the best.", none, noun, bound, gap(value, exact))
}

// gap returns how far a value is from its bound, as a percentage of that.
func gap(value, bound *big.Rat) string {
	share := new(big.Rat).Sub(value, bound)
	share.Quo(share.Abs(share), bound)
	return roundedUp(share.Mul(share, big.NewRat(100, 1))) + "%"
}

// roundedUp writes a positive number to two digits, or whole, and never as less than it is.
func roundedUp(x *big.Rat) string {
	near, _ := x.Float64()
	places := max(1-int(math.Floor(math.Log10(near))), 0)
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil)
	units, rest := new(big.Int).QuoRem(new(big.Int).Mul(x.Num(), unit), x.Denom(), new(big.Int))
	return new(big.Rat).SetFrac(units.Add(units, big.NewInt(int64(rest.Sign()))), unit).FloatString(places)
}
