package search

import "slices"

// A link says that a part meets another along so many edges.
type link struct{ part, edges int32 }

// connect adds edges to the border of two parts.
func (b *board) connect(p, q, edges int32) {
	b.cut += int(edges)
	b.parts[p].addEdges(q, edges)
	b.parts[q].addEdges(p, edges)
	b.meter.Spend((len(b.parts[p].links) + len(b.parts[q].links)) / 32)
}

func (p *part) addEdges(q, edges int32) {
	for i := range p.links {
		if l := &p.links[i]; l.part == q {
			if l.edges += edges; l.edges == 0 {
				p.links = slices.Delete(p.links, i, i+1)
			}
			return
		}
	}
	p.links = append(p.links, link{q, edges})
}

func (b *board) onRim(v int32) bool {
	for d := 0; d < 8; d += 2 {
		if p := b.at(v, d); p != 0 && p != b.labels[v] {
			return true
		}
	}
	return false
}

func (b *board) enlist(v int32) {
	if b.slots.get(v) == 0 {
		p := &b.parts[b.labels[v]]
		p.rim = append(p.rim, v)
		b.slots.set(v, int32(len(p.rim)))
	}
}

func (b *board) delist(v int32) {
	if i := b.slots.get(v); i != 0 {
		p := &b.parts[b.labels[v]]
		last := p.rim[len(p.rim)-1]
		p.rim[i-1], p.rim = last, p.rim[:len(p.rim)-1]
		b.slots.set(last, i)
		b.slots.set(v, 0)
	}
}

// sparse holds a number for each cell, and takes memory only near those that
// have been set. On a large grid, clearing a plain array outlasts the search.
type sparse struct {
	page   []int32 // where each page starts in values; the first page is all zeros
	values []int32
}

const pageSize = 32

func newSparse(cells int) sparse {
	return sparse{make([]int32, cells/pageSize+1), make([]int32, pageSize)}
}

func (s *sparse) get(v int32) int32 { return s.values[s.page[uint32(v)/pageSize]+v&(pageSize-1)] }

func (s *sparse) set(v, value int32) {
	page := &s.page[uint32(v)/pageSize]
	if *page == 0 {
		if *page = int32(len(s.values)); len(s.values)+pageSize > cap(s.values) {
			s.values = slices.Grow(s.values, len(s.values))
		}
		s.values = append(s.values, make([]int32, pageSize)...)
	}
	s.values[*page+v&(pageSize-1)] = value
}
