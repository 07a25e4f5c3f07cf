package frontier

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"
)

// A plan says how the program will run, before any memory is taken for it.
//
// The sweep keeps only some layers, as marks. The partition is traced back from
// mark to mark: by a search over the edges if they are at most hop cells apart,
// and otherwise by sweeping that stretch again, with closer marks.
type plan struct {
	*problem
	sets  sets
	stop  int       // the sweep's last layer; the cells after it are searched backwards
	words []float64 // bounds the size of each layer up to stop
	work  []float64 // to compute each of them
	walk  float64   // the work after stop
	hop   int
}

// Work is counted in words of a bitset, which take about half a nanosecond.
const (
	stateWork   = 8   // for each state in a layer, whatever its set
	spanWork    = 4   // for each span of a bitset
	entryWork   = 24  // for each entry of a list
	nodeWork    = 120 // for each step of a backward search
	compileWork = 300 // for each state in each row
	layerWork   = 1000
)

// plans returns the ways to solve p, the quickest first.
func (p *problem) plans() []*plan {
	plans := []*plan{p.bitsetPlan(), p.listPlan()}
	if plans[1].sweepWork() < plans[0].sweepWork() {
		slices.Reverse(plans)
	}
	for _, pl := range plans {
		// A search over n cells visits about 2^n nodes, and should cost little beside their layers.
		perLayer := (pl.sweepWork() - pl.walk) / float64(pl.stop-p.m+1)
		pl.hop = min(max(math.Ilogb(perLayer/nodeWork)+6, 4), 24)
	}
	return plans
}

func (p *problem) newPlan(s sets) *plan {
	return &plan{problem: p, sets: s, stop: p.cells, words: make([]float64, p.cells+1), work: make([]float64, p.cells+1)}
}

func (p *problem) states(k int) int { return statesAfter(p.m, (k-1)%p.m) }

func (p *problem) bitsetPlan() *plan {
	pl := p.newPlan(bitsets{p})
	for k := p.m; k <= p.cells; k++ {
		states, row := float64(p.states(k)), rowWords(p.windows[k])
		pl.words[k] = float64(states*float64(row)) + 2*margin
		pl.work[k] = float64(states*float64(row+stateWork+spanWork*int64(len(p.windows[k])))) + layerWork
	}
	return pl
}

// listPlan meets in the middle where that pays: lists grow with each cell, and
// so does the number of ways to finish.
func (p *problem) listPlan() *plan {
	pl := p.newPlan(lists{p, p.distinctSums()})
	var paths pathCounts
	if p.m <= cachedWidth {
		paths = countPaths[p.m]()
	}
	swept, least := 0.0, math.Inf(1)
	for k := p.m; k <= p.cells; k++ {
		states := float64(p.states(k))
		entries := float64(states * float64(pl.sets.(lists).longest(k, p.windows[k])))
		if k-p.m < len(paths.forward) {
			entries = min(entries, paths.forward[k-p.m])
		}
		pl.words[k] = entries + states + states
		pl.work[k] = float64(pl.words[k]*entryWork) + layerWork
		swept += pl.work[k]
		walk := 0.0
		if left := p.cells - k; left > len(paths.backward) {
			continue
		} else if left > 0 {
			walk = float64(paths.backward[left-1] * nodeWork)
		}
		if swept+walk < least {
			least, pl.stop, pl.walk = swept+walk, k, walk
		}
	}
	pl.words, pl.work = pl.words[:pl.stop+1], pl.work[:pl.stop+1]
	return pl
}

// distinctSums returns for each layer the logarithm of a bound on the number of
// sums that the placed cells can make.
func (p *problem) distinctSums() []uint8 {
	logs := make([]uint8, p.cells+1)
	for k := range p.cells {
		logs[k+1] = logs[k]
		if p.weight(k) > 0 && logs[k] < 62 {
			logs[k+1]++
		}
	}
	return logs
}

// pathCounts says how an automaton's paths multiply, over the first few cells.
type pathCounts struct {
	forward  []float64 // paths from a start, over 0, 1, … cells
	backward []float64 // nodes of a full search from the final states, over 1, 2, … cells
}

var countPaths = func() (counts [cachedWidth + 1]func() pathCounts) {
	for m := range counts {
		counts[m] = sync.OnceValue(func() pathCounts { return cached(m).pathCounts() })
	}
	return counts
}()

// pathCounts stops while a float64 is still exact.
func (a *automaton) pathCounts() (counts pathCounts) {
	const enough = 1 << 50
	m := len(a.steps)
	now, next := make([]float64, a.steps[0].states), make([]float64, a.steps[0].states)
	advance := func(row int, forward bool) (total float64) {
		clear(next)
		for _, edges := range a.steps[row].edges {
			for _, e := range edges {
				if !forward {
					e.to, e.from = e.from, e.to
				}
				next[e.to] += now[e.from]
				total += now[e.from]
			}
		}
		now, next = next, now
		return total
	}
	for _, s := range a.starts {
		now[s.state] = 1
	}
	for k, total := 0, float64(len(a.starts)); total < enough; k++ {
		counts.forward = append(counts.forward, total)
		total = advance(k%m, true)
	}
	clear(now)
	for _, state := range a.finals {
		now[state] = 1
	}
	for k, total := 0, 0.0; total < enough; k++ {
		total += advance(m-1-k%m, false)
		counts.backward = append(counts.backward, total)
	}
	return counts
}

func (pl *plan) sweepWork() float64 {
	total := pl.walk
	for _, w := range pl.work {
		total += w
	}
	return total
}

// A schedule gives the distance between marks at each depth of the trace, down
// to the plan's hop, and the words that marks and two working layers then need.
type schedule struct {
	strides []int
	words   float64
}

// schedules lists the choices from one sweep with many marks to repeated halving.
func (pl *plan) schedules() []schedule {
	hops := (pl.stop-pl.m)/pl.hop + 1
	var all []schedule
	for depth := 1; depth <= bits.Len(uint(hops)); depth++ {
		var strides []int
		for fan := 2; len(strides) == 0 || strides[0]*(fan-1) < hops*pl.hop; fan++ {
			strides = append(strides[:0], pl.hop)
			for len(strides) < depth && strides[0] < hops*pl.hop {
				strides = slices.Insert(strides, 0, strides[0]*fan)
			}
		}
		marks := pl.words[pl.m] + pl.markWords(pl.m, pl.stop, strides)
		all = append(all, schedule{strides, marks + float64(2*slices.Max(pl.words))})
	}
	return all
}

// markWords returns the most words that the marks between two layers hold at once.
func (pl *plan) markWords(from, to int, strides []int) (peak float64) {
	if len(strides) == 0 {
		return 0
	}
	held := 0.0
	for k := from; k < to; k += strides[0] {
		if k > from {
			held += pl.words[k]
		}
		peak = max(peak, held+pl.markWords(k, min(k+strides[0], to), strides[1:]))
	}
	return peak
}

// fixedBytes is the memory taken besides the layers.
func (p *problem) fixedBytes() float64 {
	spans := 0
	for _, w := range p.windows {
		spans += cap(w)
	}
	return automatonBytes(p.m) + float64(bytesPerCell*int64(p.cells)+32*int64(spans))
}

// cost gives the least memory, and the work of one sweep.
func (pl *plan) cost() Cost {
	least := math.Inf(1)
	for _, s := range pl.schedules() {
		least = min(least, s.words)
	}
	return Cost{
		Bytes: pl.fixedBytes() + float64(8*least),
		Work:  pl.sweepWork() + float64(States(pl.m)*float64(pl.m*compileWork)),
	}
}

// schedule returns the quickest choice within the budget, which must cover the
// plan's cost. Sweeping a stretch again is cheap, since the weight to reach is
// known by then, so a large budget is not used up merely to avoid it.
func (pl *plan) schedule(budget float64) schedule {
	const modest = 512 << 20
	room := (min(budget, max(modest, 3*pl.cost().Bytes)) - pl.fixedBytes()) / 8
	all := pl.schedules()
	return all[slices.IndexFunc(all, func(s schedule) bool { return s.words <= room })]
}

// roughCost bounds the cost without looking at single weights.
func roughCost(s strip, balance span) Cost {
	states, cells := States(s.m), float64(s.g.Len())
	layer := float64(states * float64((s.g.Total()-balance.lo)/64+2*margin+stateWork))
	layers := float64(bits.Len(uint(s.g.Len())) + 3)
	return Cost{
		Bytes: automatonBytes(s.m) + float64(cells*2*bytesPerCell) + float64(8*layer*layers),
		Work:  float64(cells*(layer+layerWork)) + float64(states*float64(s.m*compileWork)),
	}
}

func exactCost(s strip, balance span) Cost {
	p, _ := newProblem(context.Background(), s, balance) // fails only when cancelled
	if p.hopeless() {
		return Cost{}
	}
	return p.plans()[0].cost()
}
