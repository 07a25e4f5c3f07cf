package sample

import (
	"context"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Write τ for a number of spanning trees. The new parts A and B of a union U come from
// τ(A) τ(B) s of its τ(U) trees, where s counts the edges between them. Each such tree proposes
// them with probability 1/b, and accepting with probability b / (M s) leaves τ(A) τ(B) / (M τ(U)).
// That is in detailed balance with the product of all the parts' τ, provided that b / (M s)
// never passes 1. To refuse what breaks a pin or a further limit keeps the balance.

const (
	// The trial steps that choose M draw at most pilotTrees trees, with pilotNodes nodes in all.
	pilotTrees, pilotNodes = 4000, 4e6
	// pilotMargin is how far M lies above the largest b / s among them.
	pilotMargin = 2
	// batchNodes limits the steps that are tried before they are counted, by the nodes in their trees.
	batchNodes = 1 << 20
)

// reversible runs the chain of Cannon, Duchin, Randall and Rule until the recorder has enough.
func reversible(ctx context.Context, p *problem.Problem, labels []int32, r *recorder) (err error) {
	if p.Parts == 1 {
		return r.stay(labels, r.left())
	}
	m := r.opts.MaxBalanced
	if m == 0 {
		if m, err = newChain(ctx, p, slices.Clone(labels), r).pilot(); err != nil {
			return err
		}
	}
	r.e.maxBalanced = m
	c := newChain(ctx, p, labels, r)
	c.trial = pilotTrees // past the pilot's random numbers
	batch := 1 + batchNodes*int64(p.Parts)/(2*int64(p.Free))
	clipped, needed := 0, 0
	for r.left() > 0 && err == nil {
		before := c.trial
		var w *worker
		if w, err = c.first(min(r.left(), batch), func(w *worker) bool { return c.accepts(w, m) }); err != nil {
			break
		} else if w == nil {
			err = r.stay(c.Label, c.trial-before)
			continue
		}
		if err = r.stay(c.Label, c.trial-before-1); err != nil {
			break
		}
		allowed, changed := c.adopt(w)
		if least := (len(w.cuts) + w.border - 1) / w.border; allowed && least > m {
			clipped, needed = clipped+1, max(needed, least)
		}
		if changed {
			r.move()
		}
		err = r.stay(c.Label, 1)
	}
	if clipped > 0 {
		r.warn("in %d of %d steps a tree had too many balanced edges for a max_balanced of %d, so the shares of the states are not exact; "+
			"run it again with %d or more", clipped, r.steps, m, needed)
	}
	return err
}

// accepts makes one step's proposal, and reports whether it is accepted.
func (c *chain) accepts(w *worker, m int) bool {
	parts := int32(c.p.Parts)
	a, b := 1+w.rng.Int32N(parts), 1+w.rng.Int32N(parts-1)
	if b >= a {
		b++
	}
	if two := (pair{min(a, b), max(a, b)}); !c.canMerge(two) || !c.draw(w, two) {
		return false
	}
	c.pick(w)
	return w.rng.Float64()*float64(m)*float64(w.border) < float64(len(w.cuts))
}

// pick proposes one of the balanced cuts, each as likely as any other, and counts the edges between its parts.
func (c *chain) pick(w *worker) {
	c.propose(w, w.cuts[w.rng.IntN(len(w.cuts))])
	nodes := w.region.Nodes
	w.border = 0
	for i, v := range nodes {
		if w.labels[v] != w.pair.a {
			continue
		}
		for _, j := range w.region.Neighbours(int32(i)) {
			if w.labels[nodes[j]] == w.pair.b {
				w.border++
			}
		}
	}
}

// pilot chooses M from steps that accept every proposal, and so range more widely than the chain
// does. The largest b would do, but where borders are long it would slow the chain for nothing.
func (c *chain) pilot() (int, error) {
	w, most, needed := c.workers[0], 1, 1
	var pairs []pair
	for trial, nodes := int64(0), 0; trial < pilotTrees && nodes < pilotNodes && w.meter.Spend(1); trial++ {
		if pairs = c.neighbours(pairs[:0]); len(pairs) == 0 {
			break
		}
		if c.begin(w, trial); c.draw(w, pairs[w.rng.IntN(len(pairs))]) {
			c.pick(w)
			most, needed = max(most, len(w.cuts)), max(needed, (pilotMargin*len(w.cuts)+w.border-1)/w.border)
			c.adopt(w)
		}
		nodes += len(w.tree.Node)
	}
	return min(most, needed), w.meter.Err()
}
