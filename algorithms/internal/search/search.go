// Package search improves a partition by moving cells between its parts, which
// stay connected throughout.
//
// Levelling passes weight from heavy parts to light ones. Where that gets stuck,
// a kick disturbs a few neighbouring parts, they are levelled again, and the
// result is kept unless it is worse.
package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/stretch"
)

// A Search holds a partition whose balance never falls. Every method stops with
// the meter, and leaves the partition valid unless the meter was cancelled.
type Search struct {
	*board
	goal              int64 // no part needs to weigh more
	typical           int64 // the mean weight of a cell, rounded up
	depth             int   // how hard settle tries
	taboo             int32 // a cell that must stay where a kick put it, or -1
	lastGain          int64 // the work done when an episode last gained
	shortest, longest int   // the least cut seen near the goal, and the most allowed
	rng               *rand.Rand

	all      []int32 // every label
	member   []bool  // by label: the parts that may change
	enrolled []int32
	stuck    map[border]bool
	pinned   map[int32]bool // cells that a shift has found to carry too much

	// Buffers.
	via, queue, chain []int32
	front             front
	flips, apart      []flip
	fingers           []flip
	ranks             []uint64
	bundles           [3][]bundle
	region, draft     []int32
	tree              tree
	trail             trail
}

// New returns a search for so many parts of g, with these weights in place of
// g's own. It has no partition until [Search.Adopt] or [Search.Begin].
func New(g *grid.Grid, weights []int64, parts int, seed uint64, meter *effort.Meter) *Search {
	s := &Search{
		board: newBoard(g, weights, parts, meter),
		taboo: -1, shortest: math.MaxInt, rng: rand.New(rand.NewPCG(seed, 0x736f6c7665)),
		all: make([]int32, parts), member: make([]bool, parts+1), via: make([]int32, parts+1),
		stuck: map[border]bool{}, pinned: map[int32]bool{},
	}
	for i := range s.all {
		s.all[i] = int32(i + 1)
	}
	return s
}

// emptied returns an empty set. A large one is dropped, since every later
// clearing would take as long as it is large.
func emptied[K comparable](set map[K]bool) map[K]bool {
	if len(set) > 64 {
		return map[K]bool{}
	}
	clear(set)
	return set
}

// Adopt replaces the partition with these labels, which it keeps and changes.
func (s *Search) Adopt(labels []int32) {
	s.AdoptWith(labels, func(from, to int) int64 { return stretch.Sum(s.weights[from:to]) })
}

// Scales return the weight of the free cells from one index up to another.
type Scales func(from, to int) int64

// AdoptWith is Adopt for a caller who can weigh cells without reading them all.
func (s *Search) AdoptWith(labels []int32, weigh Scales) {
	s.adopt(labels, weigh)
	s.shortest, s.lastGain = math.MaxInt, s.meter.Spent()
	weight, cells := s.size(s.all)
	s.typical = weight/int64(max(cells, 1)) + 1
}

// Begin makes a first partition from a spanning tree, which works on any
// connected cells. The meter must have no limit.
func (s *Search) Begin() {
	labels := make([]int32, len(s.weights))
	for v, w := range s.weights {
		if w != grid.Blocked {
			labels[v] = 1
		}
	}
	if s.Adopt(labels); s.meter.Live() {
		s.enrol(s.all)
		s.fellFrom(int32(slices.Index(labels, 1)), s.all)
		s.commit()
	}
}

// Labels returns the search's own labels.
func (s *Search) Labels() []int32 { return s.labels }

// Balance returns the weight of the lightest part.
func (s *Search) Balance() int64 { return s.lightest(s.all) }

// Total returns the weight of all the parts.
func (s *Search) Total() int64 {
	weight, _ := s.size(s.all)
	return weight
}

// slight reports whether a weight is too little to be worth a much longer border,
// while there may be other ways to gain it.
func (s *Search) slight(weight int64) bool { return weight <= s.goal/128 }

// Level raises the light parts towards the goal, with no kicks.
func (s *Search) Level(goal int64) {
	s.goal = goal
	s.depth = len(bundleLimits) - 1
	s.level(s.all)
	s.commit()
	s.lastGain = s.meter.Spent()
}
