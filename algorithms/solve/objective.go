package solve

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// objectives lists them all. Where the options name none, the last that they imply is taken.
var objectives = []*objective{&maxMin, &minMax, &leastCut, &leastMoved, &leastSplits, &leastLength, &leastDistance}

// An objective is all that the driver knows about one way to rank answers.
type objective struct {
	name grid.Objective
	// implied, if set, reports whether some options select this objective without naming it.
	implied func(Options) bool
	// check, if set, returns what the options lack for it.
	check func(Options) error

	// order compares two scores by their figures alone, and is negative if a is the better.
	order func(a, b problem.Score) int
	// rank is order with the rules for ties and for negligible gains. It is nil if the cut breaks ties.
	rank func(a, b problem.Score) int
	// trades says that rank holds even against an answer that meets the bound.
	trades bool
	// figure returns a score's value, and the scale that it is at.
	figure func(*compile.Question, problem.Score) (*big.Rat, grid.Scale)
	// byBorders says that only the cut counts, once the limits are met.
	byBorders bool

	// firstBound returns the bound that takes no search.
	firstBound func(*job) problem.Score
	plan       plan
	// prove, if set, tightens the bound in so much work, or until a timeout. It may be
	// called with no answer, and should then leave to the plan whatever needs one.
	prove func(j *job, work int64)
}

// A plan is the steps of a search, in order.
type plan struct {
	// work is about what it takes at most, to measure progress by.
	work  func(budget) int64
	steps []step
}

// A step is skipped once it is proved that there is no answer.
type step struct {
	name string
	// until is the share of a timeout by which it must end.
	until float64
	run   func(*job)
}

// withAnswer returns a step's function that does nothing unless there is a valid answer.
func withAnswer(run func(*job)) func(*job) {
	return func(j *job) {
		if j.valid() {
			run(j)
		}
	}
}

// chooseObjective returns the objective that the options name or imply.
func chooseObjective(o Options) (*objective, error) {
	name := o.Objective
	for _, candidate := range objectives {
		if o.Objective == "" && candidate.implied != nil && candidate.implied(o) {
			name = candidate.name
		}
	}
	chosen, err := objectiveNamed(name)
	if err == nil {
		err = o.checkDistance(name)
	}
	if err == nil && chosen.check != nil {
		err = chosen.check(o)
	}
	return chosen, err
}

func objectiveNamed(name grid.Objective) (*objective, error) {
	var names []string
	for _, candidate := range objectives {
		if candidate.name == name {
			return candidate, nil
		}
		names = append(names, strconv.Quote(string(candidate.name)))
	}
	last := len(names) - 1
	return nil, fmt.Errorf("objective must be %s or %s, not %q", strings.Join(names[:last], ", "), names[last], name)
}

// needsLimit is the check of an objective that would otherwise put nearly all in one part.
func needsLimit(o Options) error {
	if !o.limits().Given() && len(o.Also) == 0 {
		return fmt.Errorf("the objective %q needs a limit on the parts: give tolerance, min or max", o.Objective)
	}
	return nil
}

// compare is negative if a is the better answer, given the best score that the
// bounds allow. It goes by the limits, then the objective and its tie rule, and
// then the cut. A negligible gain comes after the cut, unless it meets the bound.
func (o *objective) compare(a, b, bound problem.Score) int {
	switch value := o.order(a, b); {
	case a.Excess != b.Excess:
		return cmp.Compare(a.Excess, b.Excess)
	case value != 0 && !o.trades && (o.order(a, bound) <= 0 || o.order(b, bound) <= 0):
		return value
	case o.rank != nil:
		return o.rank(a, b)
	default:
		return cmp.Or(value, cmp.Compare(a.Cut, b.Cut))
	}
}
