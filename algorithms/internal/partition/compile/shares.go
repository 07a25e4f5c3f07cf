package compile

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// maxShareBits keeps the sum of the shares within an int64.
const maxShareBits = 62

// setShares turns the targets into whole numbers in the same proportions.
func (q *Question) setShares(targets []float64) error {
	if len(targets) == 0 {
		return nil
	}
	shares, sum := make([]*big.Rat, len(targets)), new(big.Rat)
	for i, t := range targets {
		if !(t > 0) || math.IsInf(t, 1) {
			return fmt.Errorf("targets: the share of part %d must be a positive number, not %v", i+1, t)
		}
		if shares[i] = intended(t); sum.Denom().BitLen() > 4*maxShareBits {
			shares[i] = problem.Decimal(t) // many different denominators would make the sum slow
		}
		sum.Add(sum, shares[i])
	}
	scale := big.NewInt(1) // the common denominator of the shares as fractions of their sum
	for _, share := range shares {
		if share.Quo(share, sum); scale.BitLen() <= maxShareBits {
			scale.Mul(scale, new(big.Int).Quo(share.Denom(), new(big.Int).GCD(nil, nil, scale, share.Denom())))
		}
	}
	if scale.BitLen() > maxShareBits {
		scale.Lsh(big.NewInt(1), maxShareBits)
	}
	for i, share := range shares {
		whole := new(big.Int).Mul(share.Num(), scale)
		if q.Problem.Share[i+1] = whole.Quo(whole, share.Denom()).Int64(); q.Problem.Share[i+1] == 0 {
			return fmt.Errorf("targets: the share of part %d, %v, is too small beside the others", i+1, targets[i])
		}
	}
	if slices.Min(q.Problem.Share[1:]) != slices.Max(q.Problem.Share[1:]) {
		q.Terms.Shares = q.Problem.Share[1:]
	}
	return nil
}

// maxDenominator is the largest for which a float is taken to be a fraction, not a decimal.
const maxDenominator = 1e6

// intended returns the simple fraction that gives x, so that 1/3 is exactly a third,
// or else its shortest decimal.
func intended(x float64) *big.Rat {
	// The convergents of the continued fraction are the only candidates.
	num, den, lastNum, lastDen := 1.0, 0.0, 0.0, 1.0
	for rest := x; ; {
		whole, fraction := math.Modf(rest)
		num, den, lastNum, lastDen = float64(whole*num)+lastNum, float64(whole*den)+lastDen, num, den
		switch {
		case !(den <= maxDenominator && num <= maxDenominator):
			return problem.Decimal(x)
		case num/den == x:
			return big.NewRat(int64(num), int64(den))
		}
		rest = 1 / fraction
	}
}
