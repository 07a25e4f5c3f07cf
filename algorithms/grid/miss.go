package grid

import "fmt"

// A Weighting is a further weight of the nodes, with each part's limits on it.
type Weighting struct {
	Name string
	// Weights has an entry for each node, as [Map.Weights] does. It, Min and Max are at the Scale.
	Weights  []int64
	Scale    Scale
	Min, Max []int64
}

// Sums returns what each of so many parts has of the weight. A label below 1 is in none.
func (w Weighting) Sums(labels []int32, parts int) []int64 {
	sums := make([]int64, parts)
	for v, label := range labels {
		if label > 0 && w.Weights[v] != Blocked {
			sums[label-1] += w.Weights[v]
		}
	}
	return sums
}

// A WeightingScore says how some parts share a further weight.
type WeightingScore struct {
	Weighting
	// Totals has each part's sum, at the Scale, and Deviations the fraction by which that misses its target.
	Totals     []int64
	Deviations []float64
}

// Deviation returns the largest fraction by which a part misses its target.
func (w WeightingScore) Deviation() float64 { return largestMagnitude(w.Deviations) }

// Also measures each further weight of the terms.
func (p *Partition) Also() (scores []WeightingScore) {
	for _, w := range p.terms.Also {
		var total int64
		for _, weight := range w.Weights {
			total += max(weight, 0)
		}
		sums := w.Sums(p.labels, p.Parts())
		scores = append(scores, WeightingScore{w, sums, p.deviationsOf(sums, total)})
	}
	return scores
}

// A Miss is a limit that a partition does not keep.
type Miss struct {
	// Part is 0 for a limit on the whole.
	Part int
	// Limit is the option that sets it, such as "min" or "max_moved".
	Limit string
	// Of names what is limited. It is empty for the map's own weight.
	Of string
	// Value and Allowed are at the Scale.
	Value, Allowed int64
	Scale          Scale
}

// String states the miss, as in "part 2 weighs 5, below its min 7".
func (m Miss) String() string {
	value, allowed, side := m.Scale.Format(m.Value), m.Scale.Format(m.Allowed), "above"
	if m.Value < m.Allowed {
		side = "below"
	}
	switch {
	case m.Part == 0:
		return fmt.Sprintf("%s is %s, %s %s %s", m.Of, value, side, m.Limit, allowed)
	case m.Of == "":
		return fmt.Sprintf("part %d weighs %s, %s its %s %s", m.Part, value, side, m.Limit, allowed)
	}
	return fmt.Sprintf("part %d has %s of %s, %s its %s %s", m.Part, value, m.Of, side, m.Limit, allowed)
}

// Fraction returns the size of the miss, as a fraction of the larger of the value and the limit.
func (m Miss) Fraction() float64 {
	return 1 - float64(min(m.Value, m.Allowed))/float64(max(m.Value, m.Allowed))
}

// Valid reports whether the partition keeps every limit. Only a relaxed search gives one that does not.
func (p *Partition) Valid() bool { return !p.terms.Relaxed }

// Misses lists the limits that the partition does not keep: on its own weight, on each
// further one, and then on the whole.
func (p *Partition) Misses() []Miss {
	t := p.terms
	misses := t.partMisses(p.labels, p.weights, p.Scale())
	if t.MaxMoved != nil && p.moved > *t.MaxMoved {
		misses = append(misses, Miss{0, "max_moved", "the weight that moved", p.moved, *t.MaxMoved, p.Scale()})
	}
	if t.MaxSplits != nil && p.splits > *t.MaxSplits {
		misses = append(misses, Miss{0, "max_splits", "the number of splits", int64(p.splits), int64(*t.MaxSplits), 0})
	}
	return misses
}

// partMisses lists the limits that some parts do not keep, given their weights.
func (t Terms) partMisses(labels []int32, weights []int64, scale Scale) (misses []Miss) {
	check := func(w Weighting, sums []int64) {
		for i, sum := range sums {
			if w.Min != nil && sum < w.Min[i] {
				misses = append(misses, Miss{i + 1, "min", w.Name, sum, w.Min[i], w.Scale})
			}
			if w.Max != nil && sum > w.Max[i] {
				misses = append(misses, Miss{i + 1, "max", w.Name, sum, w.Max[i], w.Scale})
			}
		}
	}
	check(Weighting{Scale: scale, Min: t.Min, Max: t.Max}, weights)
	for _, w := range t.Also {
		check(w, w.Sums(labels, len(weights)))
	}
	return misses
}
