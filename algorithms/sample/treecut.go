package sample

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/spanning"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
	"github.com/gridlua/gridlua/algorithms/internal/run"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// The work of [TreeCut]: a fixed amount, and for each node enough for a few hundred trees, and a few more for each part.
const baseWork, workPerNode, workPerNodeAndPart = 2e7, 2000, 40

// TreeCut returns a random partition that keeps the options' limits and pins. It cuts one part
// at a time from a uniform spanning tree of what is left, and draws again until that works.
// With no limit it cuts one tree as evenly as it can. It does not shorten the borders.
//
// The error wraps [grid.ErrNotFound] if the Effort or the Timeout ran out.
func TreeCut(ctx context.Context, m grid.Map, opts solve.Options) (*grid.Partition, error) {
	ctx, cancel := run.Begin(ctx, opts.Limits)
	defer cancel()
	meter := effort.New(ctx)
	q, p, err := pose(ctx, m, opts, meter)
	var labels []int32
	switch {
	case err != nil:
		return nil, err
	case p.Islands:
		return nil, errors.New("a spanning tree needs a connected map, so the islands cannot stay separate; bridge them")
	case p.Start != nil:
		return nil, errors.New("cuts of random trees take no start")
	case limited(opts) || !p.Plain() || p.Pin != nil:
		labels = peel(p, opts, meter)
	default:
		labels = newPeeler(p, opts.Seed, meter).even()
	}
	if err := meter.Check(); labels == nil || meter.Cancelled() {
		return nil, cmp.Or(err, fmt.Errorf("%w: no spanning tree that was drawn could be cut within the limits; "+
			"loosen them, raise the effort, or solve instead", grid.ErrNotFound))
	}
	return q.Answer(labels, "tree_cut"), nil
}

// A peeler cuts parts from the rest of a map, which has the last part's label.
type peeler struct {
	p      *problem.Problem
	rng    *rand.Rand
	meter  *effort.Meter
	last   int32
	labels []int32
	member []bool
	region spanning.Region
	tree   spanning.Tree
	cuts   []spanning.Cut
}

func newPeeler(p *problem.Problem, seed uint64, meter *effort.Meter) *peeler {
	e := &peeler{p: p, rng: rand.New(rand.NewPCG(mix(seed), 0x7065656c)), meter: meter, last: int32(p.Parts), labels: make([]int32, p.Len())}
	e.member = append(make([]bool, p.Parts), true)
	return e
}

// reset puts every node in the rest.
func (e *peeler) reset() {
	for v := range e.p.Len() {
		if !e.p.Blocked(v) {
			e.labels[v] = e.last
		}
	}
}

func (e *peeler) gather() {
	e.region.Gather(e.p.Graph, e.labels, e.member, int32(slices.Index(e.labels, e.last)), e.meter)
}

func (e *peeler) even() []int32 {
	e.reset()
	if e.gather(); !e.region.Uniform(&e.tree, e.rng, e.meter) {
		return nil
	}
	e.tree.Label(e.labels, e.tree.Even(e.p, e.p.AllParts(), e.meter)...)
	return e.labels
}

// peel returns the labels of a valid partition, or nil if it finds none.
func peel(p *problem.Problem, opts solve.Options, meter *effort.Meter) (labels []int32) {
	if p.Islands || p.Heaviest > slices.Max(p.Max) {
		return nil
	}
	e := newPeeler(p, opts.Seed, meter)
	work := (baseWork + float64(p.Free)*(workPerNode+workPerNodeAndPart*float64(p.Parts))) * cmp.Or(opts.Effort, 1)
	meter.Within(int64(min(work, effort.Unlimited/2)), func() {
		for labels == nil && meter.Spend(int(p.Len())) {
			e.reset()
			part := int32(1)
			for ; part < e.last && e.cutOff(part); part++ {
			}
			if part == e.last && state.Measure(p, e.labels, meter).Score(p).Excess == 0 {
				labels = e.labels
			} else if len(e.tree.Node) == 0 {
				return // the limits leave no weight for the first part, and never will
			}
		}
	})
	return labels
}

// cutOff gives a part some of the rest, and reports whether it could.
func (e *peeler) cutOff(part int32) bool {
	e.gather()
	two := pair{part, e.last}
	p := e.against(part)
	for trees := 0; p != nil && trees < treesPerPair && e.meter.Live() && e.region.Uniform(&e.tree, e.rng, e.meter); trees++ {
		e.cuts = balanced(e.cuts[:0], &e.tree, p, two, false)
		for cut := range shuffled(e.cuts, e.rng) {
			e.tree.Label(e.labels, cut, spanning.Cut{Part: two.other(cut.Part)})
			if !e.meter.Spend(len(e.tree.Node)) {
				return false
			} else if e.allowed(part) {
				return true
			}
		}
	}
	return false
}

// against returns the problem in which the last part has the limits of all those after one, or nil
// if the rest cannot meet them. The cut may use up only a share of their slack, to leave some for each.
func (e *peeler) against(part int32) *problem.Problem {
	var total, least, most int64
	for _, v := range e.region.Nodes {
		total += e.p.Weight[v]
	}
	open := e.p.AllParts()[part-1:]
	for _, later := range open[1:] {
		least, most = min(least+e.p.Min[later], total+1), min(most+e.p.Max[later], total)
	}
	least, most = max(least, total-e.p.Max[part]), min(most, total-e.p.Min[part])
	if least > most {
		return nil
	}
	p := e.p.With(slices.Clone(e.p.Min), slices.Clone(e.p.Max))
	p.Min[e.last], p.Max[e.last] = least, most
	if len(open) > 2 {
		aim := min(max(total-int64(e.p.Aims(open, total)[0]), least), most)
		p.Min[e.last], p.Max[e.last] = aim-(aim-least+1)/2, aim+(most-aim+1)/2
	}
	return p
}

// allowed reports whether a part holds its own pins and no others, keeps any further limits, and leaves enough nodes.
func (e *peeler) allowed(part int32) bool {
	rest := e.last - part
	for _, v := range e.tree.Node {
		if pin := e.p.Pinned(v); pin != 0 && (pin == part) != (e.labels[v] == part) {
			return false
		} else if e.labels[v] != part {
			rest--
		}
	}
	return rest <= 0 && (e.p.Criteria == nil || state.Measure(e.p, e.labels, e.meter).CriteriaMiss(e.p, part) == 0)
}
