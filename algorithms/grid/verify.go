package grid

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// The verifier is kept plain and slow on purpose. It shares no code with the
// algorithms or with the constructors, so that their faults cannot hide in it.

// Verify checks the partition from scratch: each free cell is in one part, each
// part is connected and not empty, the weights and the cut are as stated, the
// limits and pins are kept, and the value is within the bound. It cannot check
// that the bound is true. One that is not [Partition.Valid] must miss a limit instead.
func (p *Partition) Verify() error {
	var v view
	if p.graph != nil {
		v = graphView(p.graph)
	} else {
		v = gridView(p.grid)
	}
	v.bridges = map[int][]int{}
	for _, b := range p.terms.Bridges {
		v.bridges[b[0]], v.bridges[b[1]] = append(v.bridges[b[0]], b[1]), append(v.bridges[b[1]], b[0])
	}
	weights, cut, err := v.measure(p.labels, len(p.weights))
	switch {
	case err != nil:
		return err
	case !slices.Equal(weights, p.weights):
		return fmt.Errorf("the parts weigh %v, not %v", weights, p.weights)
	case cut != p.cut:
		return fmt.Errorf("the cut is %d, not %d", cut, p.cut)
	}
	if err := v.checkTerms(p); err != nil {
		return err
	}
	switch value, bound := p.scaledValue(), p.scaledBound(); {
	case p.Objective() == MaxMin && value.Cmp(bound) > 0:
		return fmt.Errorf("the balance %s is above its bound %s", value.RatString(), bound.RatString())
	case p.Objective() != MaxMin && value.Cmp(bound) < 0:
		return fmt.Errorf("the value %s is below its bound %s", value.RatString(), bound.RatString())
	}
	return nil
}

// checkTerms checks the limits, the pins and the weight that moved.
func (v view) checkTerms(p *Partition) error {
	t := p.terms
	for i, pins := range t.Pins {
		for _, pin := range pins {
			if int(p.labels[pin]) != i+1 {
				return fmt.Errorf("part %d does not hold its pin, %s", i+1, v.name(pin))
			}
		}
	}
	var moved int64
	for i, was := range t.Start {
		if now := p.labels[i]; was != 0 && now != 0 && was != now {
			moved += v.weights[i]
		}
	}
	if moved != p.moved {
		return fmt.Errorf("the weight that moved is %d, not %d", moved, p.moved)
	}
	if err := v.checkLocked(p); err != nil {
		return err
	}
	if err := cmp.Or(v.checkSplits(p), v.checkLength(p), v.checkDistance(p)); err != nil {
		return err
	}
	if parts := len(p.weights); !t.Relaxed && (t.Count == Most && parts > t.PartsBound || t.Count == Fewest && parts < t.PartsBound) {
		return fmt.Errorf("there are %d parts, which is beyond their bound %d", parts, t.PartsBound)
	}
	switch misses := p.Misses(); {
	case len(misses) > 0 && !t.Relaxed:
		return errors.New(misses[0].String())
	case len(misses) == 0 && t.Relaxed:
		return errors.New("the partition is marked as not valid, but keeps every limit")
	}
	return nil
}

func (v view) checkSplits(p *Partition) error {
	if p.terms.Groups == nil {
		return nil
	}
	pairs, groups := map[[2]int32]bool{}, map[int32]bool{}
	for i, group := range p.terms.Groups.Codes {
		if group != 0 && p.labels[i] != 0 {
			pairs[[2]int32{group, p.labels[i]}], groups[group] = true, true
		}
	}
	if splits := len(pairs) - len(groups); splits != p.splits {
		return fmt.Errorf("the groups are split %d times, not %d", splits, p.splits)
	}
	return nil
}

func (v view) checkLength(p *Partition) error {
	if p.Objective() != MinLength {
		return nil
	}
	stated, ok := p.Length()
	if !ok {
		return errors.New("only a grid's borders have a length")
	}
	length, cols := int64(p.cut)*EdgeLength, p.grid.cols
	for i := range len(p.labels) - cols - 1 {
		square, alike := [4]int32{p.labels[i], p.labels[i+1], p.labels[i+cols], p.labels[i+cols+1]}, 0
		for _, a := range square {
			for _, b := range square {
				if a == b {
					alike++
				}
			}
		}
		if alike == 3*3+1 && (i+1)%cols != 0 && !slices.Contains(square[:], 0) {
			length -= CornerSaving
		}
	}
	if length != stated {
		return fmt.Errorf("the length is %s, not %s", LengthScale.Format(length), LengthScale.Format(stated))
	}
	return nil
}

func (v view) checkLocked(p *Partition) error {
	locked := map[int32]bool{}
	for _, part := range p.terms.Locked {
		locked[int32(part)] = true
	}
	if len(locked) > 0 && p.terms.Start == nil {
		return errors.New("parts are locked, but there is no start")
	}
	for i := 0; i < len(p.labels) && len(locked) > 0; i++ {
		switch was, now := p.terms.Start[i], p.labels[i]; {
		case was == now || now == 0:
		case locked[was]:
			return fmt.Errorf("part %d is locked, but has lost %s", was, v.name(i))
		case locked[now]:
			return fmt.Errorf("part %d is locked, but has gained %s", now, v.name(i))
		}
	}
	return nil
}

// Verify checks the connector from scratch: it holds s and t, it and the rest
// are both connected, a path is in order, and the weight is as stated and not
// below the bound. A result that is [Connector.Separating] fails.
func (c *Connector) Verify() error {
	g := c.grid
	v := gridView(g)
	v.part = func(label int32) string {
		return [...]string{1: "the connector", 2: "the rest of the grid"}[label]
	}
	labels := make([]int32, len(v.weights))
	for i, w := range v.weights {
		if w != Blocked {
			labels[i] = 2
		}
	}
	for _, i := range c.cells {
		if labels[i] == 1 {
			return fmt.Errorf("%s is listed twice", v.name(int(i)))
		}
		labels[i] = 1
	}
	for _, end := range []Cell{c.claim.S, c.claim.T} {
		if !g.Contains(end) || labels[g.Index(end)] != 1 {
			return fmt.Errorf("the connector does not hold %v", end)
		}
	}
	if c.claim.Path {
		if err := v.checkPath(c.cells, g.Index(c.claim.S), g.Index(c.claim.T)); err != nil {
			return err
		}
	}
	weights, _, err := v.measure(labels, 2)
	switch {
	case err != nil:
		return err
	case c.claim.Separating:
		return errors.New("the connector is marked as separating, but is not")
	case weights[0] != c.weight:
		return fmt.Errorf("the connector weighs %d, not %d", weights[0], c.weight)
	case c.weight < c.claim.Bound:
		return fmt.Errorf("the weight %d is below its bound %d", c.weight, c.claim.Bound)
	}
	return nil
}

// A view is a grid or a graph as the verifier sees it.
type view struct {
	weights    []int64
	neighbours func(i int, buf []int) []int
	cost       func(i, nth int) int // of the edge to the nth neighbour
	bridges    map[int][]int
	name       func(i int) string
	part       func(label int32) string
}

func partName(label int32) string { return fmt.Sprintf("part %d", label) }

func gridView(g *Grid) view {
	return view{
		weights: g.weights,
		neighbours: func(i int, buf []int) []int {
			at := g.Cell(i)
			for _, c := range [...]Cell{{at.Row - 1, at.Col}, {at.Row + 1, at.Col}, {at.Row, at.Col - 1}, {at.Row, at.Col + 1}} {
				if g.At(c) != Blocked {
					buf = append(buf, g.Index(c))
				}
			}
			return buf
		},
		cost: func(int, int) int { return 1 },
		name: func(i int) string { return g.Cell(i).String() },
		part: partName,
	}
}

func graphView(g *Graph) view {
	return view{
		weights: g.Weights(),
		neighbours: func(i int, buf []int) []int {
			for _, u := range g.Neighbours(i) {
				buf = append(buf, int(u))
			}
			return buf
		},
		cost: func(i, nth int) int { return int(g.Cost(i, nth)) },
		name: g.Describe,
		part: partName,
	}
}

func (v view) checkPath(cells []int32, s, t int) error {
	if int(cells[0]) != s || int(cells[len(cells)-1]) != t {
		return errors.New("the path does not run from s to t")
	}
	var buf []int
	for k := 1; k < len(cells); k++ {
		from, to := int(cells[k-1]), int(cells[k])
		if buf = v.neighbours(from, buf[:0]); !slices.Contains(buf, to) {
			return fmt.Errorf("the path jumps from %s to %s", v.name(from), v.name(to))
		}
	}
	return nil
}

func (v view) checkLabels(labels []int32, parts int) error {
	if len(labels) != len(v.weights) {
		return fmt.Errorf("there are %d labels for %d cells", len(labels), len(v.weights))
	}
	for i, label := range labels {
		switch blocked := v.weights[i] == Blocked; {
		case blocked && label != 0:
			return fmt.Errorf("%s is blocked, so its label must be 0, not %d", v.name(i), label)
		case !blocked && (label < 1 || int(label) > parts):
			return fmt.Errorf("%s is in no part: its label is %d, and parts are numbered from 1", v.name(i), label)
		}
	}
	return nil
}

// measure floods each part once, and returns the weights and the cut.
func (v view) measure(labels []int32, parts int) (weights []int64, cut int, err error) {
	if err := v.checkLabels(labels, parts); err != nil {
		return nil, 0, err
	}
	weights = make([]int64, max(parts, 0))
	first := make(map[int32]int)
	seen := make([]bool, len(labels))
	var stack, buf []int
	for start, label := range labels {
		if label == 0 || seen[start] {
			continue
		}
		if other, ok := first[label]; ok {
			return nil, 0, fmt.Errorf("%s is in pieces: %s is cut off from %s", v.part(label), v.name(start), v.name(other))
		}
		first[label], seen[start] = start, true
		for stack = append(stack, start); len(stack) > 0; {
			i := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			weights[label-1] += v.weights[i]
			buf = v.neighbours(i, buf[:0])
			edges := len(buf)
			buf = append(buf, v.bridges[i]...)
			for nth, j := range buf {
				if labels[j] > label && nth < edges {
					cut += v.cost(i, nth)
				} else if labels[j] == label && !seen[j] {
					seen[j] = true
					stack = append(stack, j)
				}
			}
		}
	}
	for label := int32(1); int(label) <= parts; label++ {
		if _, ok := first[label]; !ok {
			return nil, 0, fmt.Errorf("%s is empty", v.part(label))
		}
	}
	return weights, cut, nil
}
