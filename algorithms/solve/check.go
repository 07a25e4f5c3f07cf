package solve

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
)

// Check reports options that contradict each other, whatever the map. Otherwise it
// returns the number of parts that they ask for, or under a Count the fewest that the pins allow.
func (o Options) Check() (parts int, err error) {
	if _, err := chooseObjective(o); err != nil {
		return 0, err
	}
	if o.Count != "" {
		return max(len(o.Pins), len(o.PinnedNodes), 1), o.checkCount()
	}
	pins := make([][]int, max(len(o.Pins), len(o.PinnedNodes)))
	return compile.Request{Parts: o.Parts, Limits: o.limits(), Targets: o.Targets, Pins: pins, Centres: o.Centres, Start: o.Start, Also: o.also()}.PartCount(o.StartLabels)
}

// Accept returns labels from any source as an answer to the options, with the bound that
// takes no search. Its error names their first fault: a node in no part, a part that is
// empty or in pieces, or a limit or a pin that is not kept. It keeps the labels.
func Accept(ctx context.Context, m grid.Map, labels []int32, opts Options, algorithm string) (*grid.Partition, error) {
	if len(labels) != m.Len() {
		return nil, fmt.Errorf("%s needs %d labels, not %d", m.Dimensions(), m.Len(), len(labels))
	}
	for v, w := range m.Weights() {
		switch label := labels[v]; {
		case w != grid.Blocked && label < 1:
			return nil, fmt.Errorf("%s is in no part", m.Describe(v))
		case w == grid.Blocked && label != 0:
			return nil, fmt.Errorf("%s is blocked, so its label must be 0, not %d", m.Describe(v), label)
		}
	}
	last := int(slices.Max(labels))
	if gap := firstUnused(labels); gap < last {
		return nil, fmt.Errorf("part %d is empty, though the labels go up to %d; number the parts from 1 with no gaps", gap, last)
	}
	if opts.Count != "" {
		return acceptCount(ctx, m, labels, opts, algorithm)
	}
	asked, err := opts.Check()
	if err != nil {
		return nil, err
	}
	opts.Parts = cmp.Or(opts.Parts, last)
	if parts, _ := opts.Check(); parts != last {
		return nil, fmt.Errorf("the last part in the labels is %d, but in the options it is %d", last, asked)
	}
	q, err := Compile(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	p := q.Answer(labels, algorithm)
	if opts.Relax {
		p = markRelaxed(p)
	}
	if err := p.Verify(); err != nil {
		return nil, err
	}
	return p, nil
}

// firstUnused returns the least part, from 1, that none of the labels names. None may be negative.
func firstUnused(labels []int32) int {
	used := make([]bool, len(labels)+2)
	for _, label := range labels {
		if int(label) <= len(labels) {
			used[label] = true
		}
	}
	return 1 + slices.Index(used[1:], false)
}
