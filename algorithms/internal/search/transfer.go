package search

import "math"

// An order asks that one part take weight from another, until it weighs from
// least to most.
type order struct {
	from, to    int32
	least, most int64
}

// miss returns how far a weight lies outside the range that o asks for.
func (o order) miss(weight int64) int64 { return max(o.least-weight, weight-o.most, 0) }

// transfer comes as near as it can to filling an order, and returns its miss.
// It moves the border in bulk, and then finds the last units by subset sum.
func (s *Search) transfer(o order) int64 {
	miss := func() int64 { return o.miss(s.parts[o.to].weight) }
	for round := 0; round < 4 && miss() > 0 && s.meter.Live(); round++ {
		before := miss()
		if s.parts[o.to].weight < o.least {
			s.shift(o, round)
		} else {
			both := s.parts[o.from].weight + s.parts[o.to].weight
			s.shift(order{from: o.to, to: o.from, least: both - o.most, most: both - o.least}, round)
		}
		if s.settle(o); miss() > 0 && s.barren(o, miss()) {
			s.fetch(o)
			s.settle(o)
		}
		if round > 0 && miss() == before {
			break
		}
	}
	return miss()
}

// A front holds the cells that could cross a border, by what each would add to
// the cut, and first come first served among equals. That fills one line of
// cells before it starts the next.
type front struct {
	queues [7][]int32 // for a lengthening from -4 to 2
	heads  [7]int
}

func (f *front) reset() {
	for i := range f.queues {
		f.queues[i], f.heads[i] = f.queues[i][:0], 0
	}
}

func (f *front) push(v int32, lengthening int) {
	f.queues[lengthening+4] = append(f.queues[lengthening+4], v)
}

func (f *front) pop() (v int32, lengthening int, ok bool) {
	for i, queue := range &f.queues {
		if f.heads[i] < len(queue) {
			f.heads[i]++
			return queue[f.heads[i]-1], i - 4, true
		}
	}
	return 0, 0, false
}

// offer puts v on the front, if it touches the part that would take it.
func (s *Search) offer(v, to int32) {
	if v != s.taboo && s.touching(v, to) > 0 {
		s.front.push(v, s.lengthening(v, to))
	}
}

// openFront starts a front along the whole border between two parts.
func (s *Search) openFront(from, to int32) {
	s.front.reset()
	s.pinned = emptied(s.pinned)
	for _, v := range s.parts[from].rim {
		s.offer(v, to)
	}
	s.meter.Spend(len(s.parts[from].rim))
}

// nextOnFront returns the cell whose move would add least to the cut, or -1.
func (s *Search) nextOnFront(from, to int32) (v int32, lengthening int) {
	for s.meter.Spend(3) {
		v, lengthening, ok := s.front.pop()
		if !ok {
			break
		}
		if s.labels[v] == from && s.lengthening(v, to) == lengthening {
			return v, lengthening
		}
	}
	return -1, 0
}

// advanceFront moves a cell and its cargo, and offers the cells behind it.
func (s *Search) advanceFront(cargo []int32, from, to int32) {
	s.moveAll(cargo, to)
	for d := 0; d < 8; d += 2 {
		if s.at(cargo[0], d) == from {
			s.offer(cargo[0]+s.step[d], to)
		}
	}
}

// shift moves cells across the border, those that shorten it first, without
// passing o.most. In round 0 it stops near its aim at a cell that is too heavy;
// later rounds go round such cells, and look further for loops that can be cut.
func (s *Search) shift(o order, round int) {
	s.openFront(o.from, o.to)
	useful, to := s.mark(), &s.parts[o.to]
	longest := math.MaxInt
	if s.slight(o.least - to.weight) {
		longest = s.cut + 16 + len(to.rim)/8 // each cell gone round leaves a neck behind it
	}
	for to.weight < o.least && s.cut <= longest {
		v, _ := s.nextOnFront(o.from, o.to)
		if v < 0 {
			break
		}
		room := o.most - to.weight
		if s.weights[v] > room && round == 0 && room <= 4*s.typical {
			break
		}
		if cells, weight := s.lightCargo(v, room, round); cells != nil {
			if s.advanceFront(cells, o.from, o.to); weight > 0 {
				useful = s.mark()
			}
		}
	}
	s.undo(useful) // weightless cells that led nowhere
}

// lightCargo is cargo, but returns nil for one that weighs more than room.
func (s *Search) lightCargo(v int32, room int64, round int) ([]int32, int64) {
	if s.weights[v] > room {
		return nil, 0
	}
	if s.loose(v) {
		s.load = append(s.load[:0], v)
		return s.load, s.weights[v]
	}
	if s.pinned[v] || s.arcs(v) == 0 {
		return nil, 0
	}
	reach := int(min(room/s.typical, int64(len(s.labels)))*4+nearby) << (2 * round)
	if cells, weight := s.cargo(v, reach); cells != nil && weight <= room {
		return cells, weight
	}
	// The rest of a thin neck would fail too, each cell at the same cost.
	for _, p := range &s.probes {
		for _, u := range p.cells[:p.neck] {
			s.pinned[u] = true
		}
		s.meter.Spend(p.neck)
	}
	return nil, 0
}
