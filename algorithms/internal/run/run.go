// Package run applies a call's limits and the checks that algorithms share.
package run

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/gridlua/gridlua/algorithms/grid"
)

const defaultMemory = 4 << 30

// Begin returns a context that also ends when the call's own timeout does.
func Begin(ctx context.Context, l grid.Limits) (context.Context, context.CancelFunc) {
	if l.Timeout <= 0 {
		return ctx, func() {}
	}
	return context.WithTimeoutCause(ctx, l.Timeout, fmt.Errorf("%w after %v", grid.ErrTimeout, l.Timeout))
}

// Err returns nil while ctx is live. Then it returns an error that wraps
// [grid.ErrTimeout] if the call's own timeout ended it, or else ctx.Err().
// It is cheap, but not enough so for every cell.
func Err(ctx context.Context) error {
	err := ctx.Err()
	if err == nil {
		return nil
	}
	if cause := context.Cause(ctx); errors.Is(cause, grid.ErrTimeout) {
		return cause
	}
	return err
}

// Threads returns how many goroutines may work at once.
func Threads(l grid.Limits) int {
	if l.Threads > 0 {
		return min(l.Threads, runtime.GOMAXPROCS(0))
	}
	return runtime.GOMAXPROCS(0)
}

// Memory returns the budget in bytes.
func Memory(l grid.Limits) int64 {
	if l.Memory > 0 {
		return l.Memory
	}
	return defaultMemory
}

// Reserve returns an error that wraps [grid.ErrTooLarge] unless so many bytes
// fit the budget. They are a float64 since an estimate can pass any integer.
func Reserve(l grid.Limits, bytes float64) error {
	if budget := float64(Memory(l)); bytes > budget {
		return fmt.Errorf("%w: it would need about %s of memory, and the budget is %s", grid.ErrTooLarge, Size(bytes), Size(budget))
	}
	return nil
}

// Size writes a number of bytes for people.
func Size(bytes float64) string {
	unit := "bytes"
	for _, next := range []string{"KiB", "MiB", "GiB", "TiB", "PiB", "EiB"} {
		if bytes < 1000 {
			break
		}
		bytes, unit = bytes/1024, next
	}
	return fmt.Sprintf("%.3g %s", bytes, unit)
}

// Rectangle returns an error unless g has no blocked cell and at least two
// cells, as the paper's algorithms require.
func Rectangle(g *grid.Grid) error {
	if n := g.Blocked(); n > 0 {
		return fmt.Errorf("%w, but the grid has blocked cells (%d of %d)", grid.ErrBlocked, n, g.Len())
	}
	if g.Len() < 2 {
		return fmt.Errorf("%w: a 1×1 grid cannot be split in two", grid.ErrInfeasible)
	}
	return nil
}
