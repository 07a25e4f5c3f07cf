package search

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/packing"
)

// maxLumps is the most cells that sow places one by one.
const maxLumps = 24

// A lump is a cell so heavy that it matters which part gets it.
type lump struct {
	cell   int32
	weight int64
	owner  int // a place in the group
}

// sow redraws a group of parts from seeds. It deals the lumps out, joins each
// part's lumps by light paths, and lets the parts grow out from those.
func (s *Search) sow(group []int32) {
	weight, cells := s.size(group)
	if !s.survey(s.anyRimCell(group), cells) {
		return
	}
	share := weight / int64(len(group))
	lumps := s.findLumps(weight, share)
	s.deal(lumps, group, share)
	for _, v := range s.region {
		s.draft[v] = 0
	}
	for _, l := range lumps {
		s.draft[l.cell] = -group[l.owner] // claimed, but not yet joined
	}
	plots := make([]plot, len(group))
	for _, i := range s.rng.Perm(len(group)) {
		plots[i].cells = s.join(lumps, i, group[i])
	}
	for i := range plots {
		for try := 0; len(plots[i].cells) == 0; try++ {
			if v := s.region[s.rng.IntN(cells)]; s.draft[v] == 0 {
				plots[i].cells, s.draft[v] = []int32{v}, group[i]
			} else if try > 16 {
				return
			}
		}
	}
	if s.grow(plots, group, share); s.meter.Live() {
		s.redraw()
	}
}

// findLumps returns some of the heaviest cells of s.region, heaviest first.
func (s *Search) findLumps(total, share int64) []lump {
	var lumps []lump
	for _, v := range packing.Heaviest(s.weights, s.region, 2+s.rng.IntN(maxLumps-1), share/256, s.meter) {
		lumps = append(lumps, lump{cell: v, weight: s.weights[v]})
	}
	n := 0
	for i, l := range lumps {
		if total -= l.weight; l.weight > 3*total/int64(len(s.region)) {
			n = i + 1
		}
	}
	return lumps[:n]
}

// deal chooses an owner for each lump by a short random descent: first so that
// no part passes its share, and then so that each part's lumps lie close together.
func (s *Search) deal(lumps []lump, group []int32, share int64) {
	if len(lumps) == 0 {
		return
	}
	fresh := s.rng.IntN(4) > 0
	for i := range lumps {
		if lumps[i].owner = slices.Index(group, s.labels[lumps[i].cell]); fresh {
			lumps[i].owner = s.rng.IntN(len(group))
		}
	}
	// The best deal may be impossible to draw, so a worse one must turn up at times.
	share += share >> (1 + s.rng.IntN(24))
	loads := make([]int64, len(group))
	excess := func() (sum int64) {
		clear(loads)
		for _, l := range lumps {
			loads[l.owner] += l.weight
		}
		for _, load := range loads {
			sum += max(load-share, 0)
		}
		return sum
	}
	best, spread := excess(), s.spread(lumps)
	for range s.rng.IntN(4*len(lumps) + min(len(s.region)/16, 64*len(lumps))) {
		a, b := &lumps[s.rng.IntN(len(lumps))], &lumps[s.rng.IntN(len(lumps))]
		wasA, wasB := a.owner, b.owner
		if a.owner, b.owner = wasB, wasA; wasA == wasB || s.rng.IntN(2) == 0 {
			b.owner, a.owner = wasB, s.rng.IntN(len(group))
		}
		s.meter.Spend(2 + (len(lumps)+len(group))/4)
		if e := excess(); e <= best {
			if d := s.spread(lumps); e < best || d <= spread {
				best, spread = e, d
				continue
			}
		}
		a.owner, b.owner = wasA, wasB
	}
}

// spread measures how far apart each part's lumps are: the distance from each
// to the nearest heavier one with the same owner.
func (s *Search) spread(lumps []lump) (sum int) {
	for i, l := range lumps {
		nearest := 0
		for _, m := range lumps[:i] {
			if m.owner != l.owner {
				continue
			}
			if d := s.distance(l.cell, m.cell); nearest == 0 || d < nearest {
				nearest = d
			}
		}
		sum += nearest
	}
	s.meter.Spend(len(lumps) * len(lumps) / 8)
	return sum
}

func (s *Search) distance(u, v int32) int {
	cols := int32(s.cols)
	rise, run := u/cols-v/cols, u%cols-v%cols
	return int(max(rise, -rise) + max(run, -run))
}

// A plot is a part that is growing in s.draft.
type plot struct {
	cells        []int32 // those that it has yet to expand from
	need, gained int64
}

// grow fills the rest of s.region. Each plot spreads at a rate that suits the
// weight that it lacks, and one that lacks none gets only what it encloses.
func (s *Search) grow(plots []plot, group []int32, share int64) {
	for i := range plots {
		plots[i].need = share
		for _, v := range plots[i].cells {
			plots[i].need -= s.weights[v]
		}
	}
	progress := func(p *plot) float64 {
		if p.need <= 0 {
			return 1 << 62
		}
		return float64(p.gained) / float64(p.need)
	}
	for s.meter.Spend(len(plots)) {
		next := -1
		for i := range plots {
			if len(plots[i].cells) > 0 && (next < 0 || progress(&plots[i]) < progress(&plots[next])) {
				next = i
			}
		}
		if next < 0 {
			return
		}
		p := &plots[next]
		for batch := 1 + len(p.cells)/4; batch > 0 && s.meter.Spend(2); batch-- {
			v := p.cells[0]
			p.cells = p.cells[1:]
			for d := 0; d < 8; d += 2 {
				if u := v + s.step[d]; s.member[s.at(v, d)] && s.draft[u] == 0 {
					p.cells, s.draft[u] = append(p.cells, u), group[next]
					p.gained += s.weights[u]
				}
			}
		}
	}
}
