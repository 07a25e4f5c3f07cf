package combs

// retreat is how many levels a spine may go back from a dead end.
const retreat = 32

// A gift is weight that a tooth counts towards one comb.
type gift struct {
	tooth  int32
	weight int64
}

// A spine is a connected set of edges, each between two levels. No two share an edge.
type spine struct {
	id     int32
	path   []int32 // from its first node to the one at which it grows
	gifts  []gift
	weight int64 // of the gifts
}

// growSpines tries a spine along each edge that is on none, the lowest first, and raises
// the bound with each comb that weighs more than a part.
func (c *packing) growSpines(raise func(edges int64)) {
	var s spine
	var combs, rest int64 // what the combs weigh over a part: in whole surpluses, and the rest
	for _, v := range c.order {
		for c.leadsUp(v) {
			if c.growSpine(&s, v); s.weight <= c.most {
				for _, g := range s.gifts {
					c.teeth[g.tooth].left += g.weight
				}
				continue
			}
			if rest += s.weight - c.most; rest >= c.surplus {
				combs, rest = combs+1, rest-c.surplus
			}
			edges := combs + min(rest, 1)
			if c.thickness > 1 { // one edge may then cut both a tooth and a spine
				edges = (edges + 1) / 2
			}
			raise(edges)
		}
	}
}

// growSpine searches upwards, depth first, until the comb is full or is stuck.
func (c *packing) growSpine(s *spine, start int32) {
	s.id, s.path, s.gifts, s.weight = s.id+1, s.path[:0], s.gifts[:0], 0
	longest := 0
	// A spine that turned further back would use up the ground that others need.
	for c.extend(s, start); len(s.path) > max(longest-retreat, 0) && s.weight < c.most+c.surplus; {
		if v := s.path[len(s.path)-1]; c.leadsUp(v) {
			c.nodes[v].tried++
			c.extend(s, v+c.Arcs(v)[c.nodes[v].tried-1].Step)
			longest = max(longest, len(s.path))
		} else {
			s.path = s.path[:len(s.path)-1]
		}
	}
}

// leadsUp skips the arcs of v that do not lead to the next level, and reports whether any are left.
func (c *packing) leadsUp(v int32) bool {
	at, arcs := &c.nodes[v], c.Arcs(v)
	for c.f.Spend(1); int(at.tried) < len(arcs); at.tried++ {
		if a := arcs[at.tried]; c.nodes[v+a.Step].level > at.level && a.Cost >= c.cost {
			return true
		}
	}
	return false
}

// extend puts v on the spine, which takes what its tooth can give if they have not met before.
func (c *packing) extend(s *spine, v int32) {
	id := c.toothOf(v)
	s.path = append(s.path, v)
	if t := &c.teeth[id]; t.spine != s.id {
		weight := min(t.weight, t.left, c.most+c.surplus-s.weight)
		t.spine, t.left, s.weight = s.id, t.left-weight, s.weight+weight
		s.gifts = append(s.gifts, gift{id, weight})
	}
}
