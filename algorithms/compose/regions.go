package compose

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// Region returns some parts of p, numbered from 1, as a map of their own. See [grid.Where].
func Region(p *grid.Partition, parts []int) (grid.Map, error) {
	chosen, err := choose(p, parts)
	if err != nil {
		return nil, err
	}
	keep := make([]bool, len(p.Labels()))
	for v, label := range p.Labels() {
		keep[v] = chosen[label]
	}
	return grid.Where(p.Map(), keep)
}

// choose returns, by label, whether it is among some parts.
func choose(p *grid.Partition, parts []int) ([]bool, error) {
	if len(parts) == 0 {
		return nil, errors.New("at least one part is needed")
	}
	chosen := make([]bool, p.Parts()+1)
	for _, part := range parts {
		if part < 1 || part > p.Parts() {
			return nil, fmt.Errorf("there is no part %d; the parts are 1 to %d", part, p.Parts())
		} else if chosen[part] {
			return nil, fmt.Errorf("part %d is listed twice", part)
		}
		chosen[part] = true
	}
	return chosen, nil
}

// Replace returns p with some parts divided as q, which is a partition of their [Region]. The
// parts of q take the numbers listed, in order, and any more follow p's last.
//
// If the result still answers p's question, with as many parts and within its limits, it
// has p's terms and bound. Otherwise it has those of [grid.Score].
func Replace(p *grid.Partition, parts []int, q *grid.Partition) (*grid.Partition, error) {
	chosen, err := choose(p, parts)
	if err != nil {
		return nil, err
	}
	m, count := p.Map(), p.Parts()-len(parts)+q.Parts()
	if q.Parts() < len(parts) && slices.Min(parts[q.Parts():]) <= count {
		return nil, fmt.Errorf("with only %d in place of %d parts, the number %d would be left unused; only the last numbers can go, listed last",
			q.Parts(), len(parts), slices.Min(parts[q.Parts():]))
	}
	labels, err := LabelsOn(m, q)
	if err != nil {
		return nil, fmt.Errorf("the new partition: %w", err)
	}
	for v, old := range p.Labels() {
		switch part := int(labels[v]); {
		case chosen[old] != (part != 0):
			return nil, fmt.Errorf("the new partition is not of the region of those parts: they differ at %s", m.Describe(v))
		case part == 0:
			labels[v] = old
		case part <= len(parts):
			labels[v] = int32(parts[part-1])
		default:
			labels[v] = int32(p.Parts() + part - len(parts))
		}
	}
	const algorithm = "replace"
	added := bridgesOn(m, q, p.Terms().Bridges)
	if count == p.Parts() && added == nil {
		if same := partitionOf(m, labels, count, p.Bound(), algorithm).WithTerms(p.Terms()); same.Verify() == nil {
			return same, nil
		}
	}
	plain := partitionOf(m, labels, count, m.Bound(count), algorithm).WithTerms(grid.Terms{Bridges: slices.Concat(p.Terms().Bridges, added)})
	if err := plain.Verify(); err != nil {
		return nil, err
	}
	return plain, nil
}

// LabelsOn returns q's labels for the nodes of another map, in a new slice, with 0 where it
// has none. The maps must be related as [grid.Field.Carry] asks.
func LabelsOn(m grid.Map, q *grid.Partition) ([]int32, error) {
	f, err := grid.NewLabelField(q.Labels()).Carry(q.Map(), m)
	if err != nil {
		return nil, err
	}
	return f.Labels(m)
}

// bridgesOn returns q's bridges between nodes of m, less some that are known. Where a node
// of q stands for several, there are none.
func bridgesOn(m grid.Map, q *grid.Partition, known [][2]int) (bridges [][2]int) {
	if q.Terms().Bridges == nil {
		return nil
	}
	numbers := make([]float64, m.Len())
	for v := range numbers {
		numbers[v] = float64(v)
	}
	f, err := grid.NewField(numbers).Carry(m, q.Map())
	if err != nil {
		return nil
	}
	numbers, _ = f.Numbers() // they are no texts
	for _, b := range q.Terms().Bridges {
		if u, v := int(numbers[b[0]]), int(numbers[b[1]]); !slices.Contains(known, [2]int{u, v}) && !slices.Contains(known, [2]int{v, u}) {
			bridges = append(bridges, [2]int{u, v})
		}
	}
	return bridges
}
