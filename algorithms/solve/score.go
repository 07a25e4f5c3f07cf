package solve

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
)

// Score measures any labels on the terms of some options, with no search. Parts may be empty,
// in pieces or outside their limits, nodes may be in none, and the map may have islands.
//
// Unless the options say how many parts there are, they run from 1 to the highest label. Labels
// that are too high for that, such as postcodes, give a part for each one that is used.
func Score(ctx context.Context, m grid.Map, labels []int32, opts Options) (*grid.Scorecard, error) {
	if len(labels) != m.Len() {
		return nil, fmt.Errorf("%s needs %d labels, not %d", m.Dimensions(), m.Len(), len(labels))
	}
	labels, free := slices.Clone(labels), 0
	for v, w := range m.Weights() {
		if w != grid.Blocked {
			labels[v], free = max(labels[v], 0), free+1
		} else {
			labels[v] = 0
		}
	}
	var codes []float64
	if int(slices.Max(labels)) > free {
		var used *grid.Field
		labels, used = grid.NewLabelField(labels).Codes()
		codes, _ = used.Numbers() // they are numbers
	}
	opts.Start, opts.StartLabels, opts.MaxMoved, opts.Locked = nil, nil, nil, nil
	if opts.Count != "" {
		opts = opts.withParts(int(slices.Max(labels)))
	}
	objective := grid.MaxMin
	if opts.Objective == grid.MinDistance || len(opts.Centres) > 0 || opts.Power != 0 || opts.Metric != "" {
		objective = grid.MinDistance
	}
	request, err := opts.request(m, objective)
	if err = cmp.Or(err, opts.checkDistance(objective)); err != nil {
		return nil, err
	}
	if request.Parts, err = request.PartCount(labels); err != nil {
		return nil, err
	}
	request.AnyIslands, request.Measuring = !request.Bridge, true
	q, err := compile.New(m, request, effort.New(ctx))
	if err = cmp.Or(cancelled(ctx), err); err != nil {
		return nil, err
	}
	if q.Gauge != nil && int(slices.Max(labels)) <= request.Parts {
		if q.Terms.Distance = q.Distance(q.Site(labels, effort.New(ctx))); cancelled(ctx) != nil {
			return nil, cancelled(ctx)
		}
	}
	card, err := grid.NewScorecard(m, labels, request.Parts, q.Terms)
	if err != nil {
		return nil, err
	}
	for i, code := range codes {
		card.Parts[i].Part = int(code)
	}
	return card, nil
}
