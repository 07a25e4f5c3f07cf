package sample

import (
	"fmt"
	"iter"
	"math/rand/v2"

	"github.com/gridlua/gridlua/algorithms/grid"
)

const (
	// treesPerPair is how many trees a step draws before it chooses its two parts again.
	treesPerPair = 1000
	// A chain is stuck once a step has failed for stuckPairs pairs, and its trees have had stuckNodes nodes in all.
	stuckPairs, stuckNodes = 20, 1e8
)

// recom runs the chain of DeFord, Duchin and Solomon until the recorder has enough.
func (c *chain) recom(r *recorder) error {
	var pairs []pair
	for r.left() > 0 {
		if pairs = c.neighbours(pairs[:0]); len(pairs) == 0 {
			return r.stay(c.Label, r.left())
		}
		changed, err := c.recombine(pairs)
		if err != nil {
			return err
		}
		if changed {
			r.move()
		}
		if err := r.stay(c.Label, 1); err != nil {
			return err
		}
	}
	return nil
}

// neighbours appends each two parts that can be merged.
func (c *chain) neighbours(pairs []pair) []pair {
	for a, links := range c.Links {
		for _, l := range links {
			if int32(a) < l.Part && !c.locked[a] && !c.locked[l.Part] {
				pairs = append(pairs, pair{int32(a), l.Part})
			}
		}
	}
	return pairs
}

// recombine takes one step, and reports whether it changed the partition.
func (c *chain) recombine(pairs []pair) (changed bool, err error) {
	own := c.workers[0]
	for failed, nodes := 0, 0; failed < stuckPairs || nodes < stuckNodes; failed++ {
		c.begin(own, c.trial)
		c.trial++
		two := pairs[own.rng.IntN(len(pairs))]
		for end := c.trial + treesPerPair; c.trial < end; {
			w, err := c.first(end-c.trial, func(w *worker) bool { return c.draw(w, two) })
			if err != nil {
				return false, err
			} else if w == nil {
				break
			}
			for cut := range shuffled(w.cuts, w.rng) {
				c.propose(w, cut)
				if allowed, changed := c.adopt(w); allowed {
					return changed, nil
				} else if !w.meter.Spend(len(w.tree.Node)) {
					return false, w.meter.Err()
				}
			}
		}
		nodes += treesPerPair * len(own.tree.Node)
	}
	return false, fmt.Errorf("%w: the chain is stuck, since none of many spanning trees could be cut within the limits; loosen them", grid.ErrNotFound)
}

// shuffled yields the items in a random order, which it puts them in.
func shuffled[T any](items []T, rng *rand.Rand) iter.Seq[T] {
	return func(yield func(T) bool) {
		for i := range items {
			j := i + rng.IntN(len(items)-i)
			if items[i], items[j] = items[j], items[i]; !yield(items[i]) {
				return
			}
		}
	}
}
