package compile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/metric"
	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
)

// distanceBytes returns the further memory for the nodes' points, and for the paths from the few centres near each.
func (r Request) distanceBytes(m grid.Map) float64 {
	const bytesPerNode = 96
	if r.Objective != grid.MinDistance {
		return 0
	}
	return float64(m.Len()) * bytesPerNode
}

// setDistance says how distance is measured, if that is the objective, and makes fixed centres pins.
func (q *Question) setDistance(r Request) error {
	if r.Objective != grid.MinDistance {
		return nil
	}
	d := &grid.Distance{Metric: r.Metric, Power: cmp.Or(r.Power, 1), Centres: slices.Clone(r.Centres), Fixed: len(r.Centres) > 0}
	if placed := metric.New(q.Map).Placed(); placed {
		d.Metric = cmp.Or(d.Metric, grid.Straight)
	} else if d.Metric = grid.Path; r.Metric == grid.Straight {
		return errors.New(`the graph's nodes have no positions, so its only metric is "path"`)
	}
	if q.Terms.Distance = d; d.Fixed && q.Terms.Pins == nil {
		q.Terms.Pins = make([][]int, len(d.Centres))
	}
	owner := map[int]int{}
	for i, pins := range q.Terms.Pins {
		for _, v := range pins {
			owner[v] = i + 1
		}
	}
	for i, v := range d.Centres {
		switch other := owner[v]; {
		case v < 0 || v >= q.Map.Len():
			return fmt.Errorf("the centre of part %d: node %d is outside the %s, whose nodes are 1 to %d", i+1, v+1, wordsFor(q.Map).kind, q.Map.Len())
		case q.Map.Weights()[v] == grid.Blocked:
			return fmt.Errorf("the centre of part %d: %s is blocked", i+1, q.Map.Describe(v))
		case other == 0:
			q.Terms.Pins[i], owner[v] = append(q.Terms.Pins[i], v), i+1
		case other <= i && d.Centres[other-1] == v:
			return fmt.Errorf("%s is the centre of two parts, %d and %d", q.Node(int32(v)), other, i+1)
		case other != i+1:
			return fmt.Errorf("%s is the centre of part %d, but a pin of part %d", q.Node(int32(v)), i+1, other)
		}
	}
	return nil
}

// setGauge needs the bridges to be known.
func (q *Question) setGauge(m *effort.Meter) (err error) {
	if q.Terms.Distance == nil {
		return nil
	}
	d := *q.Terms.Distance
	if q.Gauge, err = centre.NewGauge(q.Map, q.Problem.Graph, q.Terms.Bridges, d.Metric, d.Power, m); err == nil {
		d.Exponent, q.Terms.Distance = q.Gauge.Exponent, &d
	}
	return err
}

// Centres returns the fixed centres as a list by part, or nil if there are none.
func (q *Question) Centres() []int32 {
	d := q.Whole().Terms.Distance
	if d == nil || !d.Fixed {
		return nil
	}
	centres := make([]int32, q.Problem.Parts+1)
	for _, part := range q.Problem.AllParts() {
		centres[part] = int32(d.Centres[q.Part(part)-1])
	}
	return centres
}

// Site returns the centres and the costs of any labels, in which 0 is no part.
func (q *Question) Site(labels []int32, m *effort.Meter) centre.Siting {
	return centre.NewRuler(q.Gauge, m).Site(labels, q.Problem.Parts, q.Centres(), nil)
}

// siteLocked measures the locked parts, once and for all.
func (l *lock) siteLocked(locked []bool, m *effort.Meter) {
	if l.whole.Gauge == nil {
		return
	}
	labels := slices.Clone(l.whole.Terms.Start)
	for v, part := range labels {
		if !locked[part] {
			labels[v] = 0
		}
	}
	l.siting = l.whole.Site(labels, m)
	l.fixed.Distance = l.siting.Total()
}

// Distance returns the terms that record a siting, with any locked parts.
func (q *Question) Distance(s centre.Siting) *grid.Distance {
	if l := q.lock; l != nil {
		whole := centre.Siting{Centre: slices.Clone(l.siting.Centre), Cost: slices.Clone(l.siting.Cost)}
		for _, part := range q.Problem.AllParts() {
			whole.Centre[q.Part(part)], whole.Cost[q.Part(part)] = s.Centre[part], s.Cost[part]
		}
		s = whole
	}
	return s.Terms(*q.Whole().Terms.Distance)
}
