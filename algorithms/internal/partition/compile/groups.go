package compile

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// setGroups numbers the groups, and takes the limit on their splits.
func (q *Question) setGroups(r Request) error {
	switch {
	case r.Groups == nil && r.MaxSplits != nil:
		return errors.New("max_splits needs groups")
	case r.Groups == nil:
		return nil
	case r.MaxSplits != nil && *r.MaxSplits < 0:
		return fmt.Errorf("max_splits must be a count from 0, not %d", *r.MaxSplits)
	case r.Groups.Len() != q.Map.Len():
		return fmt.Errorf("groups: %s needs %d values, not %d", q.Map.Dimensions(), q.Map.Len(), r.Groups.Len())
	}
	codes, values := r.Groups.Codes()
	for v := range q.Problem.Len() {
		if q.Problem.Blocked(v) {
			codes[v] = 0
		}
	}
	if q.Terms.Groups = (&grid.Grouping{Codes: codes, Values: values}); r.MaxSplits != nil {
		q.Terms.MaxSplits = new(*r.MaxSplits)
	}
	return nil
}

// poseGroups makes a criterion of the splits, unless they are only to be counted.
func (q *Question) poseGroups() {
	p, t := q.Problem, q.Terms
	if t.Groups == nil || t.MaxSplits == nil && t.Objective != grid.MinSplits {
		return
	}
	most, codes := int64(problem.AnySplits), t.Groups.Codes
	if t.MaxSplits != nil {
		most = min(int64(*t.MaxSplits), most)
	}
	if q.lock != nil {
		most, codes = most-q.lock.fixed.Splits, slices.Clone(codes)
		for v := range p.Len() {
			if p.Blocked(v) {
				codes[v] = 0
			}
		}
	}
	p.Criteria = append(p.Criteria, problem.NewSplits(p, codes, int32(t.Groups.Values.Len()), most))
}
