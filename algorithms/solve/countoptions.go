package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
)

// This file reads the options where the number of parts is left to the search.

// checkCount reports what makes no sense when the search chooses the number of parts.
func (o Options) checkCount() error {
	lows, highs := len(o.Min), len(o.Max)
	lists := max(lows, highs) > 1
	for _, w := range o.Also {
		lows, highs, lists = lows+len(w.Min), highs+len(w.Max), lists || max(len(w.Min), len(w.Max)) > 1
	}
	switch {
	case o.Count != grid.Fewest && o.Count != grid.Most:
		return fmt.Errorf(`parts must be a number, "fewest" or "most", not %q`, o.Count)
	case o.Parts != 0:
		return fmt.Errorf("parts is %q, so their number cannot also be %d", o.Count, o.Parts)
	case o.Count == grid.Fewest && highs == 0:
		return errors.New(`parts "fewest" needs a max, or one part would hold everything`)
	case o.Count == grid.Most && lows == 0:
		return errors.New(`parts "most" needs a min, or every node would be a part`)
	case len(o.Targets) > 0:
		return fmt.Errorf("parts %q cannot go with targets, whose length fixes the number of parts", o.Count)
	case len(o.Centres) > 0:
		return fmt.Errorf("parts %q cannot go with centres, whose length fixes the number of parts", o.Count)
	case lists:
		return fmt.Errorf("parts %q needs one min or max for all the parts, since a list fixes their number", o.Count)
	case o.Count == grid.Fewest && (o.MaxMoved != nil || o.Objective == grid.MinMoved):
		return errors.New(`parts "fewest" cannot limit what moves, since parts of the start may have to go; give a number of parts`)
	}
	return nil
}

// withParts returns the options for one number of parts. The pins are those of the first
// parts, and the start's higher parts are left to be assigned.
func (o Options) withParts(parts int) Options {
	o.Count, o.Parts = "", parts
	if len(o.Pins) > 0 {
		o.Pins = append(slices.Clip(o.Pins), make([][]grid.Cell, max(parts-len(o.Pins), 0))...)
	}
	if len(o.PinnedNodes) > 0 {
		o.PinnedNodes = append(slices.Clip(o.PinnedNodes), make([][]int, max(parts-len(o.PinnedNodes), 0))...)
	}
	if o.Start != nil && o.Start.Parts() > parts {
		o.Start, o.StartLabels = nil, o.Start.Labels()
	}
	o.StartLabels = slices.Clone(o.StartLabels)
	for v, part := range o.StartLabels {
		if int(part) > parts {
			o.StartLabels[v] = 0
		}
	}
	return o
}

// partRange returns the numbers of parts that take no search to allow.
func (o Options) partRange(ctx context.Context, m grid.Map) (compile.Range, error) {
	if _, err := o.Check(); err != nil {
		return compile.Range{}, err
	}
	request, err := o.request(m, o.Objective)
	if err != nil {
		return compile.Range{}, err
	}
	all, err := compile.PartRange(m, request, effort.New(ctx))
	return all, cmp.Or(cancelled(ctx), err)
}

// acceptCount is [Accept] where the labels' number of parts answers a count.
func acceptCount(ctx context.Context, m grid.Map, labels []int32, opts Options, algorithm string) (*grid.Partition, error) {
	all, err := opts.partRange(ctx, m)
	if err != nil {
		return nil, err
	}
	p, err := Accept(ctx, m, labels, opts.withParts(int(slices.Max(labels))), algorithm)
	if err != nil {
		return nil, err
	}
	terms := p.Terms()
	if terms.Count, terms.PartsBound = opts.Count, all.Highest; opts.Count == grid.Fewest {
		terms.PartsBound = all.Lowest
	}
	return p.WithTerms(terms), nil
}
