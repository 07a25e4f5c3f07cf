// Package coarsen contracts a problem, again and again, into smaller ones. Each
// coarse node is a connected set of finer ones, so a part that is connected at
// one level is connected at every finer level.
package coarsen

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// A Level is one problem of a hierarchy.
type Level struct {
	*problem.Problem
	// Finer is the level that this one was contracted from, or nil.
	Finer *Level
	// Depth is the number of finer levels.
	Depth int

	clusters
	threads int
}

// Options say how far to contract, and what to keep apart.
type Options struct {
	// NodesPerPart is about how many nodes the coarsest level has for each part.
	NodesPerPart int
	// Blocks, unless 0, stands for the number of parts in that, so that contraction goes further.
	Blocks int
	// Keep holds labellings. No coarse node has two labels in any of them.
	Keep [][]int32
	// Tiles is the number of levels of a grid that are contracted by square tiles,
	// before matching takes over.
	Tiles int
	// Ground makes the first level join each stretch of empty ground into one node.
	Ground bool
	// Threads is how many threads may share the work on a large level. It does not change the result.
	Threads int
}

// matchedUpTo is the most nodes of a grid that matching takes over at. It finds the
// doors of a floor, but on wide ground its ragged clusters only mislead.
const matchedUpTo = 2000

// heaviestShare is the most that a cluster may weigh, over the mean of the coarsest level.
const heaviestShare = 3

// A contraction that leaves more than so many of a hundred nodes is not worth a level.
const usefulShrinkage = 90

// Hierarchy contracts p and returns the coarsest level, which may be p's own. It
// also returns the first labelling of o.Keep, if any, at that level.
func Hierarchy(p *problem.Problem, o Options, rng *rand.Rand, m *effort.Meter) (*Level, []int32) {
	level := &Level{Problem: p, threads: max(o.Threads, 1)}
	lightestAim := slices.Min(p.Aims(p.AllParts(), p.Total))
	// A part with a small share needs finer nodes, though not at any price.
	lightestAim = max(lightestAim, float64(p.Total)/float64(4*p.Parts))
	r := rules{heaviest: int64(heaviestShare * lightestAim / float64(o.NodesPerPart)), keep: slices.Clone(o.Keep)}
	if p.LimitsMoved() {
		r.keep = append(r.keep, p.Start)
	}
	for _, c := range p.Criteria {
		if apart := c.Apart(); apart != nil {
			r.keep = append(r.keep, apart)
		}
	}
	tiles := newTiling(p, rng)
	parts := cmp.Or(o.Blocks, p.Parts)
	for (level.Free > o.NodesPerPart*parts || o.Ground) && !m.Cancelled() {
		if o.Blocks > 0 {
			r.heaviest = max(r.heaviest, int64(2*heaviestShare*float64(p.Total)/float64(level.Free)))
		}
		r.begin(level.Problem)
		var c clusters
		if o.Ground {
			o.Ground, c = false, joinGround(level, &r, m)
		} else if level.Placed() && (level.Depth < o.Tiles || level.Free > matchedUpTo) && !tiles.covers() {
			c = tiles.cluster(level, &r, m)
			if !m.Cancelled() && 100*c.count() > usefulShrinkage*level.Free {
				continue // larger tiles may do
			}
		} else if level.Free > max(aggregatedFrom, aggregateSize*o.NodesPerPart*parts/2) {
			c = aggregate(level, &r, m)
		} else {
			c = match(level.Problem, &r, rng, m)
		}
		if m.Cancelled() || 100*c.count() > usefulShrinkage*level.Free || c.count() < parts {
			break
		}
		coarse := contract(level, c, p, m)
		if m.Cancelled() {
			break
		}
		for i, labels := range r.keep {
			r.keep[i] = coarse.restrict(labels)
		}
		level = coarse
	}
	if len(o.Keep) == 0 {
		return level, nil
	}
	return level, r.keep[0]
}

// contract makes a node of each cluster. The limits are those of the original,
// widened since coarse nodes cannot meet them as closely.
func contract(fine *Level, c clusters, original *problem.Problem, m *effort.Meter) *Level {
	n, graph := int32(c.count()), quotient(fine, c, m)
	if m.Cancelled() {
		return nil
	}
	var squares float64 // of the weights that were contracted
	for v, w := range graph.Weight {
		if c.first[v+1]-c.first[v] > 1 {
			squares += float64(float64(w) * float64(w))
		}
	}
	typical := squares / float64(max(original.Total, 1))
	q := original.Widened(int64(typical * problem.CoarsePlay))
	q.Graph, q.Pin, q.Start, q.Criteria = graph, nil, nil, nil
	for _, criterion := range fine.Criteria {
		q.Criteria = append(q.Criteria, criterion.Contract(c.of, n))
	}
	level := &Level{Problem: q, Finer: fine, Depth: fine.Depth + 1, clusters: c, threads: fine.threads}
	if fine.Placed() {
		q.Place = make([]problem.Point, n)
		for v := range n {
			q.Place[v] = fine.At(c.members[c.first[v]])
		}
	}
	if fine.Pin != nil {
		q.Pin = make([]int32, n)
		for u, part := range fine.Pin {
			if part != 0 {
				q.Pin[c.of[u]-1] = part
			}
		}
	}
	if original.LimitsMoved() {
		q.Start = level.restrict(fine.Start)
		q.MaxMoved += int64(typical * problem.CoarsePlay)
	}
	return level
}

func (l *Level) restrict(labels []int32) []int32 {
	coarse := make([]int32, l.count())
	for v := range coarse {
		coarse[v] = labels[l.members[l.first[v]]]
	}
	return coarse
}

// Members returns the nodes of the next finer level that make up one of this. Do not change the slice.
func (l *Level) Members(v int32) []int32 { return l.at(v) }

// Project returns a partition of this level as one of the next finer level.
func (l *Level) Project(s *state.Partition, m *effort.Meter) *state.Partition {
	byCluster := append(make([]int32, 1, len(s.Label)+1), s.Label...)
	labels := dense.Make[int32](len(l.of))
	m.Ranges(l.threads, effort.CountRanges(l.Finer.Len(), 8*rangeNodes), l.Finer.Len(), func(r effort.Range, _ int, _ *effort.Meter) {
		into := labels[r.From:r.To]
		for i, c := range l.of[r.From:r.To] {
			into[i] = byCluster[c]
		}
	})
	borders := make([][]int32, effort.CountRanges(int32(len(s.Border)), rangeNodes))
	m.Ranges(l.threads, len(borders), int32(len(s.Border)), func(r effort.Range, _ int, _ *effort.Meter) {
		border := make([]int32, 0, 2*(r.To-r.From))
		for _, c := range s.Border[r.From:r.To] {
			for _, v := range l.at(c) {
				if state.OnBorder(l.Finer.Graph, labels, v) {
					border = append(border, v)
				}
			}
		}
		borders[r.Index] = border
	})
	fine := &state.Partition{Label: labels, Weight: slices.Clone(s.Weight), Cut: s.Cut, Moved: s.Moved, Border: concat(borders)}
	if l.Start == nil {
		fine.Moved = dense.Changed(l.Finer.Start, labels, l.Finer.Weight)
	}
	fine.MeasureCriteria(l.Finer.Problem, m)
	m.Spend(len(labels)/6 + 2*len(fine.Border))
	return fine
}
