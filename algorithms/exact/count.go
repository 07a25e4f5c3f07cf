package exact

import (
	"context"
	"math/big"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/frontier"
)

// Count returns the number of ways to divide a grid into two connected parts,
// neither empty, with no order between them. For squares this is OEIS A068416.
//
// It runs the program of [Solve] with a number in place of each set of weights,
// in O(3^m × N²/64) time, and fails in the same ways.
func Count(ctx context.Context, rows, cols int, l grid.Limits) (*big.Int, error) {
	if err := grid.CheckSize(rows, cols); err != nil {
		return nil, err
	}
	return frontier.Count(ctx, min(rows, cols), max(rows, cols), l)
}
