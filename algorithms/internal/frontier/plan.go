package frontier

import (
	"math"
	"math/bits"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A plan says how the program will run, before any memory is taken for it.
//
// The sweep keeps only some layers, as checkpoints. The partition is traced back from
// checkpoint to checkpoint: by a depth-first search of the edges if they are close, and
// otherwise by sweeping the layers between them again, with closer checkpoints.
type plan struct {
	*problem
	sets          sets
	stop          int       // the sweep's last layer; the cells after it are searched backwards
	words         []float64 // bounds the size of each layer
	work          []float64 // to compute each layer
	largest       float64   // of the words up to stop
	sweepWork     float64   // of the layers up to stop
	backtrackWork float64   // after stop
	schedules     []schedule
}

// A schedule gives the distance between checkpoints at each depth of the trace, and
// the words that the checkpoints and two working layers then need.
type schedule struct {
	strides []int
	words   float64
}

// Work is counted in words of a bitset. Products are converted explicitly, which
// keeps a compiler from fusing them with sums: plans are the same on any machine.
const (
	stateWork   = 8    // for each state in a layer, whatever its set
	spanWork    = 4    // for each span of a bitset
	entryWork   = 16   // for each entry of a list
	nodeWork    = 80   // for each node of a backward search
	compileWork = 100  // for each state in each row
	layerWork   = 1000 // for each layer
)

// plans returns the ways to solve p, the quickest first, or none if the
// weights alone show it infeasible. They are useless if p's context has ended.
func (p *problem) plans() []*plan {
	if p.infeasible() || !p.live() {
		return nil
	}
	plans := []*plan{p.bitsetPlan(), p.listPlan()}
	if plans[1].sweepWork+plans[1].backtrackWork < plans[0].sweepWork {
		slices.Reverse(plans)
	}
	return plans
}

func (p *problem) newPlan(s sets) *plan {
	return &plan{problem: p, sets: s, words: make([]float64, p.cells+1), work: make([]float64, p.cells+1)}
}

func (p *problem) bitsetPlan() *plan {
	pl := p.newPlan(bitsets{p})
	for k := p.m; k <= p.cells && p.live(); k++ {
		states, row := float64(p.states(k)), rowWords(p.windows[k])
		pl.words[k] = float64(states*float64(row)) + 2*margin
		pl.work[k] = float64(states*float64(row+stateWork+spanWork*int64(len(p.windows[k])))) + layerWork
	}
	return pl.stopAt(p.cells)
}

// listPlan computes lists up to some layer, and searches backwards from the last cell to
// that layer. Each half grows exponentially with its cells, so the layer is chosen to
// minimise their sum: a meet-in-the-middle search.
func (p *problem) listPlan() *plan {
	ls := newLists(p)
	pl, paths := p.newPlan(ls), countPaths(p.m)
	stop, swept, least := p.cells, 0.0, math.Inf(1)
	for k := p.m; k <= p.cells && p.live(); k++ {
		states := float64(p.states(k))
		entries := float64(states * float64(ls.longest(k, p.windows[k])))
		if k-p.m < len(paths.forward) {
			entries = min(entries, paths.forward[k-p.m])
		}
		pl.words[k] = entries + states + states
		pl.work[k] = float64(pl.words[k]*entryWork) + layerWork
		swept += pl.work[k]
		if left := p.cells - k; left < len(paths.backward) {
			if backward := float64(paths.backward[left] * nodeWork); swept+backward < least {
				stop, least, pl.backtrackWork = k, swept+backward, backward
			}
		}
	}
	return pl.stopAt(stop)
}

// stopAt completes a plan whose layers are sized.
func (pl *plan) stopAt(stop int) *plan {
	pl.stop = stop
	for k := pl.m; k <= stop && pl.live(); k++ {
		pl.largest, pl.sweepWork = max(pl.largest, pl.words[k]), pl.sweepWork+pl.work[k]
	}
	// A backward search over n cells visits fewer than 2^n nodes, and should cost little
	// beside their layers.
	perLayer := max(pl.sweepWork/float64(stop-pl.m+1), 1)
	hop := min(max(math.Ilogb(perLayer/nodeWork)+6, 4), 24)
	// The choices run from one sweep with many checkpoints to repeated halving.
	hops := (stop-pl.m)/hop + 1
	for depth := 1; depth <= bits.Len(uint(hops)); depth++ {
		pl.schedules = append(pl.schedules, pl.newSchedule(strides(hop, hops, depth)))
	}
	return pl
}

// strides returns the distance between checkpoints at each depth, longest first, for so many
// hops of so many layers. Each is the same multiple of the next, as small as depth allows.
func strides(hop, hops, depth int) []int {
	for fan := 2; ; fan++ {
		all, reach := []int{hop}, fan
		for ; len(all) < depth && reach < hops; reach *= fan {
			all = append(all, hop*reach)
		}
		if reach >= hops || depth == 1 {
			slices.Reverse(all)
			return all
		}
	}
}

func (pl *plan) newSchedule(strides []int) schedule {
	return schedule{strides, pl.largest + pl.largest + pl.words[pl.m] + pl.checkpointWords(pl.m, pl.stop, strides)}
}

// checkpointWords returns the most words that the checkpoints between two layers hold at once.
func (pl *plan) checkpointWords(from, to int, strides []int) (peak float64) {
	if len(strides) == 0 {
		return 0
	}
	held := 0.0
	for k := from; k < to && pl.live(); k += strides[0] {
		if k > from {
			held += pl.words[k]
		}
		peak = max(peak, held+pl.checkpointWords(k, min(k+strides[0], to), strides[1:]))
	}
	return peak
}

func (pl *plan) bytes(s schedule) float64 {
	return automatonBytes(pl.m) + float64(cellBytes*pl.cells+spanBytes*pl.spans) + float64(8*s.words)
}

// method describes a run on a schedule, whose memory is taken in one block at the start.
func (pl *plan) method(s schedule) grid.Method {
	name := "lists"
	if _, dense := pl.sets.(bitsets); dense {
		name = "bitsets"
	}
	return grid.Method{Name: name, States: int64(States(pl.m)), Memory: int64(pl.bytes(s))}
}

// cost gives the least memory, and the work of one sweep.
func (pl *plan) cost() Cost {
	c := Cost{math.Inf(1), pl.sweepWork + pl.backtrackWork + compileCost(pl.m)}
	for _, s := range pl.schedules {
		c.Bytes = min(c.Bytes, pl.bytes(s))
	}
	return c
}

func compileCost(m int) float64 { return float64(States(m) * float64(m*compileWork)) }

// schedule returns the quickest choice within the budget, which must cover the
// plan's cost. Sweeping some layers again is cheap, since the weight to reach is
// known by then, so a large budget is not used up merely to avoid it.
func (pl *plan) schedule(budget int64) schedule {
	const modest = 512 << 20
	room := min(float64(budget), max(modest, 3*pl.cost().Bytes))
	return pl.schedules[slices.IndexFunc(pl.schedules, func(s schedule) bool { return pl.bytes(s) <= room })]
}

// roughCost bounds the cost of bitsets without looking at single weights.
func roughCost(s strip, balance span) Cost {
	cells := s.g.Len()
	layer := float64(States(s.m) * float64((s.g.Total()-balance.lo)/64+2*margin+stateWork))
	layers := float64(bits.Len(uint(cells)) + 1)
	return Cost{
		Bytes: automatonBytes(s.m) + float64(cells*(cellBytes+spanBytes*spanLimit(cells))) + float64(8*layer*layers),
		Work:  float64(float64(cells)*(layer+layerWork)) + compileCost(s.m),
	}
}
