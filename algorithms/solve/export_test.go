package solve

import (
	"context"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// DivideUnenumerated is [Divide] and then [Prove], without the enumeration that settles a
// small map whatever the other bounds say. Each step ends after so much work.
func DivideUnenumerated(ctx context.Context, m grid.Map, opts Options, work int64) (*grid.Partition, error) {
	j, err := ask(ctx, m, opts, newObserver(Options{}))
	if err != nil {
		return nil, err
	}
	j.enumeration = nil
	for _, s := range j.objective.plan.steps {
		j.meter.Within(work, func() { j.follow(plan{j.objective.plan.work, []step{s}}) })
	}
	j.meter.Within(work, func() { j.prove(work) })
	return j.result()
}
