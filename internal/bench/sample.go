package main

import (
	"fmt"
	"runtime"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/algorithms/solve"
)

const (
	// chainNodes is the fewest nodes for each part with which a graph's chain is timed. With fewer, its limits seldom let it move.
	chainNodes = 100
	// rejections is how many more steps the reversible chain is given, since it rejects most.
	rejections = 10
)

// sampling times both chains, and measures the memory of a long one.
func (b *bench) sampling() error {
	g, err := b.open(shape{24, 24})
	if err != nil {
		return err
	}
	tasks := []task{{input: gridInput("24×24", g), parts: 3}}
	for _, t := range b.graphs {
		if t.parts > 1 && t.Len() >= chainNodes*t.parts {
			tasks = append(tasks, t)
		}
	}
	s := b.sheet("Sampling", fmt.Sprintf("Steps a second, with each part within %s of the mean; one run each, with its search for a start. "+
		"The reversible chain's changes are the steps that it accepts.", percent(censusTolerance)),
		"Map", "Nodes", "Parts", "ReCom, one core", "ReCom, all cores", "Reversible, one core", "Reversible, all cores", "Its changes")
	for _, t := range tasks {
		row := []string{t.name, whole(t.Len()), whole(t.parts)}
		var e *sample.Ensemble
		for _, opts := range []sample.Options{{Count: b.chainSteps}, {Method: sample.Reversible, Count: rejections * b.chainSteps}} {
			var alone []int32
			for _, threads := range []int{1, 0} {
				var c cost
				if e, c, err = b.chain(t, opts, threads); err != nil {
					return err
				}
				if last := e.Get(e.Len() - 1).Labels(); threads == 1 {
					alone = last
				} else if !slices.Equal(last, alone) {
					return fmt.Errorf("%v: the threads changed the chain", t)
				}
				row = append(row, figure(float64(e.Len())/c.time.Seconds()))
			}
		}
		s.add(append(row, percent(ratio(e.Changes(), e.Len())))...)
	}
	return b.storedChain(tasks[min(1, len(tasks)-1)])
}

// chain runs one, and inspects its last state.
func (b *bench) chain(t task, opts sample.Options, threads int) (*sample.Ensemble, cost, error) {
	opts.Options = solve.Options{Parts: t.parts, Tolerance: new(censusTolerance), Limits: grid.Limits{Threads: threads}}
	e, c, err := callFor(b, 0, func() (*sample.Ensemble, error) { return sample.Run(b.ctx, t.Map, opts) })
	if err == nil {
		_, err = ours(e.Get(e.Len()-1), opts.Tolerance)
	}
	if err != nil {
		err = fmt.Errorf("%v: %w", t, err)
	}
	return e, c, err
}

func (b *bench) storedChain(t task) error {
	before := liveHeap()
	e, _, err := b.chain(t, sample.Options{Count: b.storedStates}, 0)
	if err != nil {
		return err
	}
	held := liveHeap() - before
	const fetched = 1000
	_, c, err := call(b, func() (p *grid.Partition, _ error) {
		for i := range fetched {
			p = e.Get(i * (e.Len() - 1) / fetched)
		}
		return p, nil
	})
	b.sheet("An ensemble in memory", "Every state of a ReCom chain.", "Map", "States", "Memory", "Time of get").
		add(t.String(), whole(e.Len()), megabytes(held), duration(c.time/fetched))
	return err
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
