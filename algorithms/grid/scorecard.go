package grid

import (
	"fmt"
	"math"
	"slices"
)

// A Scorecard measures labels that need not make a partition.
type Scorecard struct {
	Map   Map
	Parts []PartScore
	// Min and Max are each part's limits, as in [Terms].
	Min, Max []int64
	// Also measures the further weights of the terms.
	Also []WeightingScore
	// Cut is the cost of the edges between parts, at the map's CostScale.
	Cut int64
	// Grouped says that the terms have groups. Split lists those that are split, which they are Splits times in all.
	Grouped bool
	Split   []SplitGroup
	Splits  int
	// Unassigned counts the free nodes that are in no part, and UnassignedWeight weighs them.
	Unassigned       int
	UnassignedWeight int64
	// Limited says that there are limits or pins to keep, and Shaped that the parts have a Compactness.
	Limited, Shaped bool
	// Centred says that the terms have a [Distance].
	Centred bool
}

// A PartScore measures one part.
type PartScore struct {
	// Part is the label.
	Part  int
	Nodes int
	// Weight is at the map's Scale. Target and Deviation are as [Partition.Targets] and
	// [Partition.Deviations] give them.
	Weight            int64
	Target, Deviation float64
	// Groups counts the groups that it has nodes of, and SplitGroups those that it shares with other parts.
	Groups, SplitGroups int
	// Pieces is 1 for a connected part and 0 for an empty one. Bridges join pieces.
	Pieces int
	// Border is the cost of the edges that leave the part, at the map's CostScale.
	Border int64
	// Compactness is that of Polsby and Popper: the part's area over that of a circle with
	// the same perimeter. It is NaN if the part has no shape.
	Compactness float64
	// Centre and Distance are set if the scorecard is Centred. An empty part's free centre is -1.
	Centre   int
	Distance float64
	// Within says that the part keeps its limits and holds its pins.
	Within bool
}

// Scorecard measures each of the partition's parts.
func (p *Partition) Scorecard() *Scorecard {
	s, _ := NewScorecard(p.Map(), p.labels, p.Parts(), p.terms) // a partition's labels fit its map
	return s
}

// NewScorecard measures so many parts of a map, on some terms. A label below 1 stands for
// no part, and those of blocked cells do not count.
func NewScorecard(m Map, labels []int32, parts int, terms Terms) (*Scorecard, error) {
	if len(labels) != m.Len() {
		return nil, fmt.Errorf("%s needs %d labels, not %d", m.Dimensions(), m.Len(), len(labels))
	}
	s := &Scorecard{Map: m, Parts: make([]PartScore, parts), Min: terms.Min, Max: terms.Max, Limited: terms.Min != nil || terms.Max != nil || len(terms.Pins) > 0}
	weights := make([]int64, parts)
	for v, w := range m.Weights() {
		switch label := int(labels[v]); {
		case w == Blocked:
		case label < 1:
			s.Unassigned, s.UnassignedWeight = s.Unassigned+1, s.UnassignedWeight+w
		case label > parts:
			return nil, fmt.Errorf("%s is in part %d, but there are only %d parts", m.Describe(v), label, parts)
		default:
			s.Parts[label-1].Nodes++
			weights[label-1] += w
		}
	}
	shares := &Partition{grid: m.asGrid(), labels: labels, weights: weights, terms: terms}
	targets, deviations := shares.Targets(), shares.Deviations()
	for i, w := range weights {
		p := &s.Parts[i]
		p.Part, p.Weight, p.Target, p.Deviation, p.Compactness = i+1, w, targets[i], deviations[i], math.NaN()
		p.Within = i >= len(terms.Pins) || !slices.ContainsFunc(terms.Pins[i], func(v int) bool { return int(labels[v]) != i+1 })
	}
	for _, miss := range terms.partMisses(labels, weights, m.Scale()) {
		s.Parts[miss.Part-1].Within = false
	}
	s.Also = shares.Also()
	s.Limited = s.Limited || slices.ContainsFunc(terms.Also, func(w Weighting) bool { return w.Min != nil })
	s.measureGroups(labels, terms)
	if d := terms.Distance; d != nil {
		s.Centred = true
		for i, sum := range d.Sums {
			s.Parts[i].Centre, s.Parts[i].Distance = d.Centres[i], d.float(m.Scale(), sum)
		}
	}
	s.measureBorders(labels, terms.Bridges)
	if g, ok := m.(*Graph); ok && g.shapes != nil && g.borders != nil {
		s.measureShapes(g, labels)
	}
	return s, nil
}

// measureBorders floods each piece, and sums the edges that leave it.
func (s *Scorecard) measureBorders(labels []int32, bridges [][2]int) {
	across := map[int][]int{}
	for _, b := range bridges {
		across[b[0]], across[b[1]] = append(across[b[0]], b[1]), append(across[b[1]], b[0])
	}
	seen := make([]bool, len(labels))
	var stack []int32
	var label int32
	reach := func(u int, cost int64) bool {
		switch {
		case labels[u] != label:
			if s.Parts[label-1].Border += cost; labels[u] > label {
				s.Cut += cost
			}
		case !seen[u]:
			seen[u], stack = true, append(stack, int32(u))
		}
		return true
	}
	for first, w := range s.Map.Weights() {
		if label = labels[first]; w == Blocked || label < 1 || seen[first] {
			continue
		}
		s.Parts[label-1].Pieces++
		for reach(first, 0); len(stack) > 0; {
			v := int(stack[len(stack)-1])
			stack = stack[:len(stack)-1]
			s.Map.Adjacent(v)(reach)
			for _, u := range across[v] {
				reach(u, 0)
			}
		}
	}
}

// measureShapes takes a part's perimeter as those of its shapes, less the borders that they share.
func (s *Scorecard) measureShapes(g *Graph, labels []int32) {
	areas, perimeters := make([]float64, len(s.Parts)), make([]float64, len(s.Parts))
	for v, label := range labels {
		if label < 1 {
			continue
		}
		outer := g.crs.Perimeter(g.shapes[v])
		for arc := g.first[v]; arc < g.first[v+1]; arc++ {
			if labels[g.to[arc]] == label {
				outer -= g.borders[arc]
			}
		}
		areas[label-1] += g.crs.Area(g.shapes[v])
		perimeters[label-1] += max(outer, 0) // shapes that overlap can share more than they have
	}
	s.Shaped = true
	for i, perimeter := range perimeters {
		if perimeter > 0 {
			s.Parts[i].Compactness = 4 * math.Pi * areas[i] / (perimeter * perimeter)
		}
	}
}

// Totals returns the sum of a field's numbers in each part, as [Field.Sums] does.
func (p *Partition) Totals(f *Field) ([]float64, error) { return f.Sums(p.labels, p.Parts()) }
