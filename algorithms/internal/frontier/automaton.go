package frontier

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// An edge leads from a state to a state one cell later.
type edge struct{ to, from uint32 }

// A step holds the edges that place a cell in one row, for each kind of move,
// sorted by target so that a task can compute some targets and write to no others.
type step struct {
	states int
	edges  [moveKinds][]edge
}

// into returns the edges whose targets are from first up to, but without, last.
func into(edges []edge, first, last int) []edge {
	edges = edges[countBefore(edges, first):]
	n := 0
	for n < len(edges) && int(edges[n].to) < last {
		n++
	}
	return edges[:n]
}

func countBefore(edges []edge, target int) int {
	lo, hi := 0, len(edges)
	for lo < hi {
		if mid := (lo + hi) / 2; int(edges[mid].to) < target {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// A start is a way to divide the first column: the rows from first up to, but
// without, last are not in the top part.
type start struct {
	state       uint32
	first, last int
}

// An automaton has one path for each connected bipartition of a grid with m
// rows: from a start, through one step for each later cell, to a final state.
type automaton struct {
	steps  []step
	starts []start
	finals []uint32
}

// cachedWidth is the most rows for which an automaton, under 1 MB, is kept.
const cachedWidth = 10

var automata [cachedWidth + 1]atomic.Pointer[automaton]

// compile returns the automaton for m rows, from 2 to MaxWidth. If it has to build
// one, it adds that work to progress.
func compile(ctx context.Context, m, threads int, progress *reporter, work float64) (*automaton, error) {
	if m <= cachedWidth {
		return cached(m), nil
	}
	var mu sync.Mutex
	progress.total += work
	return build(ctx, m, threads, func() {
		mu.Lock()
		defer mu.Unlock()
		progress.add(work / float64(m))
	})
}

// Prepare builds every automaton that is kept.
func Prepare() {
	for m := 2; m <= cachedWidth; m++ {
		cached(m)
	}
}

func cached(m int) *automaton {
	a := automata[m].Load()
	if a == nil {
		a, _ = build(context.Background(), m, 1, func() {}) // fails only when cancelled
		automata[m].Store(a)
	}
	return a
}

// automatonBytes bounds the memory that compile takes.
func automatonBytes(m int) float64 {
	const edges, sorting = 2 * 8, int(moveKinds) * 4 // for each state in each row
	return float64(States(m) * float64(m*(edges+sorting)))
}

// States returns the most states that the program holds at once for a short
// side of m cells. Past MaxWidth it is an estimate, and may be +Inf.
func States(m int) float64 {
	if m > MaxWidth {
		return States(MaxWidth) * math.Pow(3, float64(m-MaxWidth)) * math.Pow((MaxWidth+4)/float64(m+4), 1.5)
	}
	return float64(statesAfter(m, 0))
}

func build(ctx context.Context, m, threads int, rowDone func()) (*automaton, error) {
	a := &automaton{steps: make([]step, m), finals: []uint32{0}}
	index := func(opens, closes uint32) uint32 { return state{opens: opens, closes: closes}.index(m, m-1) }
	a.starts = append(a.starts, start{index(0, 0), m, m})
	for first := 1; first < m; first++ {
		a.starts = append(a.starts, start{index(0, 1<<first), first, m})
		a.finals = append(a.finals, index(0, 1<<first))
		for last := first + 1; last < m; last++ {
			a.starts = append(a.starts, start{index(0, 1<<first|1<<last), first, last})
			a.finals = append(a.finals, index(1<<first, 1<<last))
		}
	}
	err := parallel(ctx, threads, m, func(row int) {
		a.steps[row] = buildStep(ctx, m, row)
		rowDone()
	})
	return a, err
}

// buildStep sorts by counting. It gives up, with a useless step, once ctx ends.
func buildStep(ctx context.Context, m, row int) step {
	st := step{states: statesAfter(m, row)}
	var places [moveKinds][]uint32
	for how := range places {
		places[how] = make([]uint32, st.states)
	}
	eachEdge(ctx, m, row, func(how move, e edge) { places[how][e.to]++ })
	for how, counts := range places {
		if ctx.Err() != nil {
			return st
		}
		total := uint32(0)
		for to, n := range counts {
			counts[to], total = total, total+n
		}
		st.edges[how] = make([]edge, total)
	}
	eachEdge(ctx, m, row, func(how move, e edge) {
		st.edges[how][places[how][e.to]] = e
		places[how][e.to]++
	})
	return st
}

func eachEdge(ctx context.Context, m, row int, visit func(move, edge)) {
	from, meter := uint32(0), effort.New(ctx)
	for s := range allStates(m, (row+m-1)%m) {
		if meter.Step(1) != nil {
			return
		}
		for _, differ := range [...]bool{false, true} {
			if next, how, ok := s.place(m, row, differ); ok {
				visit(how, edge{next.index(m, row), from})
			}
		}
		from++
	}
}
