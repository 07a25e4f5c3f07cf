// Package bisect is the shortcut that the exact methods try first: the two-part
// heuristics and bounds of package solve, with no dynamic program.
package bisect

import (
	"context"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/portfolio"
)

// Best returns a good bipartition of any connected grid, with a true bound. On a
// full rectangle neither is worse than that of approx, unless the timeout comes
// first. It does a fixed amount of work, which a timeout can only shorten.
func Best(ctx context.Context, g *grid.Grid, l grid.Limits) (*grid.Partition, error) {
	return portfolio.Run(ctx, g, portfolio.Plan{Limits: l, Parts: 2, Work: portfolio.DefaultWork(g) / 8}, "bisect")
}
