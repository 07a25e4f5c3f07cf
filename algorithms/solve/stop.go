package solve

import (
	"context"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// divideUntil is [Divide] for a search that ends at an improvement, as [Options.StopAfter] asks.
func divideUntil(ctx context.Context, m grid.Map, opts Options) (*grid.Partition, error) {
	search, stop := context.WithCancel(ctx)
	defer stop()
	var answer func() *grid.Partition
	left, tell := opts.StopAfter, opts.Improved
	opts.StopAfter, opts.Prove = 0, false // a proof beside the search would improve at no fixed point
	opts.Improved = func(i Improvement) {
		if answer != nil {
			return
		}
		if tell != nil {
			tell(i)
		}
		if i.Found {
			if left--; left == 0 {
				answer = i.Partition
				stop()
			}
		}
	}
	p, err := Divide(search, m, opts)
	if answer != nil && ctx.Err() == nil {
		return answer(), nil
	}
	return p, err
}
