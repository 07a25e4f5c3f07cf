package frontier

import (
	"context"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// Reserve is [run.Reserve] for work on a short side of m cells, which past
// MaxWidth no budget allows.
func Reserve(l grid.Limits, m int, bytes float64) error {
	if m <= MaxWidth {
		return run.Reserve(l, bytes)
	}
	need := "more than 1e+300 bytes"
	if bytes < 1e300 {
		need = "about " + run.Size(bytes)
	}
	return fmt.Errorf("%w: it would need %s of memory (the short side is %d cells, and the limit is %d)",
		grid.ErrTooLarge, need, m, MaxWidth)
}

// allocate returns so many zero words, and the function that gives them back.
func allocate(ctx context.Context, words int64) (memory []uint64, release func(), err error) {
	if words < 1<<18 {
		return make([]uint64, words), func() {}, nil
	}
	memory, free, err := allocateLarge(words)
	if err != nil {
		return nil, nil, fmt.Errorf("%w: it would need about %s of memory, which the system refuses (%v)",
			grid.ErrTooLarge, run.Size(8*float64(words)), err)
	}
	return memory, func() {
		if ctx.Err() != nil {
			go free() // gigabytes take longer than a cancelled call may
		} else {
			free()
		}
	}, nil
}
