package luabind

import (
	"context"
	"sync"

	"github.com/gridlua/gridlua/algorithms/approx"
	"github.com/gridlua/gridlua/algorithms/exact"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/nsc"
)

// warmUp pays what a process pays only once, so that no case of a sweep is timed with it:
// the tables that the exact method keeps, and the first touch of each algorithm's code.
// It takes some milliseconds. Its answers, and so its errors, are of no use.
var warmUp = sync.OnceFunc(func() {
	exact.Prepare()
	const side = 4
	weights := make([]int64, side*side)
	for i := range weights {
		weights[i] = 2 * int64(1+i*i%7)
	}
	weights[1], weights[6], weights[13] = 301, 302, 304 // three heavy cells take the longest way
	g, _ := grid.New(side, side, weights)
	ctx, l := context.Background(), grid.Limits{Threads: 1}
	exact.FPTAS(ctx, g, 0.5, exact.Options{Limits: l, NoShortcuts: true}) // which begins with solve
	approx.Approx(ctx, g, l)
	nsc.Min(ctx, g, g.Cell(1), g.Cell(10), nsc.Options{Limits: l})
})
