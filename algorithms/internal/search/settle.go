package search

import (
	"math/bits"
	"slices"
)

// A flip is a border cell that can change sides, with what that adds to the
// weight of the receiving part and to the cut.
type flip struct {
	gain int64
	cell int32
	cost int32
}

// A bundle is a set of up to 64 flips, as bits, with their sums.
type bundle struct {
	gain int64
	set  uint64
	cost int32
}

// bundleLimits holds, for each depth of search, how many bundles it may list.
var bundleLimits = [...]int{1: 65, 2: 300, 3: 2000, 4: 12000, 5: 70000}

// settle brings a part nearer to its order by flipping a few border cells,
// chosen by subset sum. It tries two flips before four, and so on, since each
// one roughens the border.
func (s *Search) settle(o order) {
	for depth := 1; depth <= s.depth && s.meter.Live(); {
		before := o.miss(s.parts[o.to].weight)
		if before == 0 {
			return
		}
		flips := s.findFlips(o, depth)
		for _, f := range s.choose(o, flips, depth) {
			s.move(f.cell, o.from+o.to-s.labels[f.cell])
		}
		if after := o.miss(s.parts[o.to].weight); after > before/2 {
			if len(flips)/2 < bits.Len(uint(bundleLimits[depth])) {
				return // every subset has been tried
			}
			depth++
		}
	}
}

// findFlips returns up to 128 flips, no two within a step of each other, even
// diagonally. Each then leaves the cells round the others alone, so any subset
// of them keeps both parts connected.
func (s *Search) findFlips(o order, depth int) []flip {
	s.flips = s.flips[:0]
	s.collectFlips(o.from, o.to, 1, 64<<depth)
	s.collectFlips(o.to, o.from, -1, 64<<depth)
	// Cells of about the size of the miss make the most useful sums.
	scale, ranks := bits.Len64(uint64(o.miss(s.parts[o.to].weight))), s.ranks[:0]
	blur := s.rng.IntN(3) // since cells of one size can make too few different sums
	for i, f := range s.flips {
		size := bits.Len64(uint64(max(f.gain, -f.gain)))
		rank := max(size-scale, scale-size)>>blur + int(f.cost) + 4
		ranks = append(ranks, uint64(rank)<<48|s.rng.Uint64()>>32<<16|uint64(i))
	}
	slices.Sort(ranks)
	apart := s.apart[:0]
	for _, rank := range ranks {
		if f := s.flips[uint16(rank)]; s.fits(apart, f, 2*depth) {
			if apart = append(apart, f); len(apart) == 128 {
				break
			}
		}
	}
	s.meter.Spend(len(ranks) * (4 + len(apart)/16))
	s.ranks, s.apart = ranks, apart
	return apart
}

// collectFlips appends to s.flips up to so many cells that could leave one part
// for another, from a random place on its rim.
func (s *Search) collectFlips(from, to int32, sign int64, quota int) {
	rim := s.parts[from].rim
	looked := 0
	for i := s.rng.IntN(len(rim)); looked < len(rim) && quota > 0; looked++ {
		if i++; i == len(rim) {
			i = 0
		}
		if v := rim[i]; s.touching(v, to) > 0 && s.weights[v] > 0 && v != s.taboo && s.loose(v) {
			s.flips = append(s.flips, flip{sign * s.weights[v], v, int32(s.lengthening(v, to))})
			quota--
		}
	}
	s.meter.Spend(looked)
}

// fits reports whether f lies apart from the chosen flips, and its gain is not
// already there so many times.
func (s *Search) fits(chosen []flip, f flip, copies int) bool {
	for _, g := range chosen {
		if g.gain == f.gain {
			copies--
		}
		// Cells at opposite ends of two rows also fail, which does no harm.
		d := max(g.cell-f.cell, f.cell-g.cell)
		if d <= 1 || uint32(d-int32(s.cols)+1) <= 2 || copies == 0 {
			return false
		}
	}
	return true
}

// choose returns the flips that miss the order least, and among those cost
// least. It meets in the middle: the even flips against the odd ones.
func (s *Search) choose(o order, flips []flip, depth int) []flip {
	even, odd := s.listBundles(0, flips, depth), s.listBundles(1, flips, depth)
	weight := s.parts[o.to].weight
	var best [2]bundle
	bestMiss, bestCost := o.miss(weight), int32(0)
	j := len(odd) - 1
	for _, a := range even {
		for j > 0 && weight+a.gain+odd[j].gain >= o.least {
			j--
		}
		for _, b := range odd[j:min(j+4, len(odd))] {
			miss, cost := o.miss(weight+a.gain+b.gain), a.cost+b.cost
			if miss < bestMiss || miss == bestMiss && cost < bestCost {
				best, bestMiss, bestCost = [2]bundle{a, b}, miss, cost
			}
		}
	}
	s.meter.Spend(len(even))
	chosen := s.flips[:0]
	for half, b := range best {
		for set := b.set; set != 0; set &= set - 1 {
			chosen = append(chosen, flips[2*bits.TrailingZeros64(set)+half])
		}
	}
	return chosen
}

// listBundles returns subsets of every second flip, the cheapest for each gain,
// in order of gain. Where there are too many, it keeps to depth flips in each.
func (s *Search) listBundles(half int, flips []flip, depth int) []bundle {
	limit := bundleLimits[depth]
	if n := (len(flips) + 1) / 2; n < bits.Len(uint(limit)) {
		depth = n
	}
	list, next := append(s.bundles[half][:0], bundle{}), s.bundles[2]
	for i := half; i < len(flips) && len(list) < limit && s.meter.Spend(1+len(list)/2); i += 2 {
		next = next[:0]
		old := 0
		for _, b := range list {
			if bits.OnesCount64(b.set) >= depth {
				continue
			}
			b = bundle{b.gain + flips[i].gain, b.set | 1<<(i/2), b.cost + flips[i].cost}
			for ; old < len(list) && list[old].gain < b.gain; old++ {
				next = append(next, list[old])
			}
			if old < len(list) && list[old].gain == b.gain {
				if list[old].cost <= b.cost {
					b = list[old]
				}
				old++
			}
			next = append(next, b)
		}
		list, next = append(next, list[old:]...), list
	}
	s.bundles[half], s.bundles[2] = list, next
	return list
}
