// Package search improves a partition by moving cells between its parts, which
// stay connected throughout.
//
// Levelling passes weight from heavy parts to light ones. Where that gets stuck,
// a kick disturbs a few neighbouring parts, they are levelled again, and the
// result is kept unless it is worse.
package search

import (
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// A Search holds a partition whose balance never falls. Every method stops with
// the meter, and leaves the partition valid unless the meter was cancelled.
type Search struct {
	*board
	goal     int64 // no part needs to weigh more
	typical  int64 // the mean weight of a cell, rounded up
	depth    int   // how hard settle tries
	taboo    int32 // a cell that must stay where a kick put it, or -1
	failures int   // episodes since the last that gained
	rng      *rand.Rand

	all      []int32 // every label
	member   []bool  // by label: the parts that may change
	enrolled []int32
	stuck    map[border]bool
	pinned   map[int32]bool // cells that a shift has found to carry too much

	// Buffers.
	via, queue, chain []int32
	front             front
	flips, apart      []flip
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
		depth: 2, taboo: -1, rng: rand.New(rand.NewPCG(seed, 0x736f6c7665)),
		all: make([]int32, parts), member: make([]bool, parts+1), via: make([]int32, parts+1),
		stuck: map[border]bool{}, pinned: map[int32]bool{},
	}
	for i := range s.all {
		s.all[i] = int32(i + 1)
	}
	return s
}

// Adopt replaces the partition with these labels, which it keeps and changes.
func (s *Search) Adopt(labels []int32) {
	s.adopt(labels)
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

// Level raises the light parts towards the goal, with no kicks.
func (s *Search) Level(goal int64) {
	s.goal = goal
	s.depth = len(bundleLimits) - 1
	s.level(s.all)
	s.commit()
}

// Improve searches until every part reaches the goal, or the meter stops it.
func (s *Search) Improve(goal int64) {
	s.goal = goal
	for due := s.meter.Spent(); s.meter.Spend(len(s.all)) && s.Balance() < goal; {
		s.sortByWeight(s.all)
		for _, p := range s.all[:1+len(s.all)/16] {
			if s.parts[p].weight < goal && s.meter.Live() {
				s.episode(s.neighbourhood(p))
			}
		}
		// Only a levelling of all the parts brings weight from far away.
		if start := s.meter.Spent(); len(s.all) > 4 && start >= due {
			s.level(slices.Clone(s.all))
			s.commit()
			due = s.meter.Spent() + 4*(s.meter.Spent()-start)
		}
	}
}

// neighbourhood returns p and some parts round it, most often one or two.
func (s *Search) neighbourhood(p int32) []int32 {
	size := 2 + s.rng.IntN(3)
	for size < 64 && s.rng.IntN(4) == 0 {
		size *= 2
	}
	if size >= len(s.all) {
		return slices.Clone(s.all)
	}
	group := []int32{p}
	for try := 0; len(group) < size && try < 16*size; try++ {
		links := s.parts[group[s.rng.IntN(len(group))]].links
		if q := links[s.rng.IntN(len(links))].part; !slices.Contains(group, q) {
			group = append(group, q)
		}
		s.meter.Spend(4)
	}
	return group
}

func (s *Search) anyRimCell(group []int32) int32 {
	rim := s.parts[group[s.rng.IntN(len(group))]].rim
	return rim[s.rng.IntN(len(rim))]
}

// anyNeighbour returns another part that touches v, or v's own if there is none.
func (s *Search) anyNeighbour(v int32) int32 {
	first := 2 * s.rng.IntN(4)
	for d := first; d < first+8; d += 2 {
		if q := s.at(v, d); q != 0 && q != s.labels[v] {
			return q
		}
	}
	return s.labels[v]
}

// episode kicks a group of parts hard, and then gently for as long as that helps.
func (s *Search) episode(group []int32) {
	s.enrol(group)
	before, cut := s.standing(group), s.cut
	s.depth = 2
	for s.depth < len(bundleLimits)-1 && s.rng.IntN(4) == 0 {
		s.depth++
	}
	s.kick(group, before[0])
	s.level(group)
	now := s.standing(group)
	for patience := s.rng.IntN(8); patience > 0 && now[0] < s.goal && s.meter.Live(); patience-- {
		if s.goal-now[0] > 4*(s.goal-before[0]+s.typical) {
			break // too far behind to catch up
		}
		mark := s.mark()
		s.shake(group)
		s.level(group)
		s.taboo = -1
		switch next := s.standing(group); slices.Compare(next, now) {
		case 1:
			now, patience = next, patience+2
		case -1:
			s.undo(mark)
		}
	}
	s.failures++
	if order := slices.Compare(now, before); order > 0 {
		s.failures = 0
	} else if order < 0 || s.cut > cut {
		s.undo(0)
	}
	s.commit()
}

// kick disturbs a group. Redrawing it would spoil its shape for the sake of a few
// last units, so that waits until gentler ways have failed for a long time.
func (s *Search) kick(group []int32, lightest int64) {
	lack := s.goal - lightest
	switch kind := s.rng.IntN(4); {
	case kind == 0:
		s.shove(group, 1+s.rng.IntN(4))
	case lack <= s.typical && lack <= s.goal/128 && s.failures < 128:
		s.shove(group, 4+s.rng.IntN(6))
	case kind == 1:
		s.fell(group)
	case kind == 2:
		s.sow(group)
	}
}

// shake moves a few cells across the borders within a group, near one place.
func (s *Search) shake(group []int32) {
	v := s.anyRimCell(group)
	for range 1 + s.rng.IntN(8) {
		if q := s.anyNeighbour(v); q != s.labels[v] && s.member[q] && s.member[s.labels[v]] && v != s.taboo {
			if cells, _ := s.cargo(v, nearby); cells != nil {
				s.moveAll(cells, q)
				s.taboo = v
			}
		}
		if d := s.rng.IntN(8); s.at(v, d) != 0 {
			v += s.step[d]
		}
		s.meter.Spend(4)
	}
}

// shove grows a part into its neighbour from one place on their border. When the
// weight comes back from elsewhere, the border has turned.
func (s *Search) shove(group []int32, halvings int) {
	v := s.anyRimCell(group)
	from, to := s.labels[v], s.anyNeighbour(v)
	if !s.member[to] {
		return
	}
	amount := s.parts[from].weight >> halvings
	s.queue = append(s.queue[:0], v)
	for i := 0; i < len(s.queue) && amount >= 0 && s.meter.Spend(2); i++ {
		if v = s.queue[i]; s.labels[v] != from {
			continue
		}
		cells, weight := s.cargo(v, nearby)
		s.moveAll(cells, to)
		amount -= weight
		for d := 0; d < 8 && cells != nil; d += 2 {
			if s.at(v, d) == from {
				s.queue = append(s.queue, v+s.step[d])
			}
		}
	}
}
