package solve

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/bound"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// searchedAll is the reason when an exact search has found nothing.
func (j *job) searchedAll(bound.Words) string {
	reason := "a search of every possibility found no connected parts that keep the " + j.constraints()
	if j.best != nil && !j.valid() && j.question.Terms.Min != nil && j.p.Plain() && j.question == j.question.Whole() {
		reason += "; " + j.howNear()
	}
	return reason
}

// howNear says how near the search came, in the terms that the user gave.
func (j *job) howNear() string {
	if len(j.opts.Min)+len(j.opts.Max) == 0 {
		return fmt.Sprintf("the least deviation reached is %.3g%%", 100*j.nearest)
	}
	return j.nearestMisses()
}

func (j *job) nearestMisses() string {
	misses := j.missesOf(j.best)
	if len(misses) == 1 {
		return fmt.Sprintf("in the nearest partition found, %v", misses[0])
	}
	return fmt.Sprintf("in the nearest partition found, %v, which is the worst of %d misses", misses[0], len(misses))
}

// unasked names what the user did not choose and may be to blame for a failure, or is empty.
func (j *job) unasked() (notes string) {
	o, terms := j.opts, j.question.Whole().Terms
	if o.Parts == 0 && j.p.Parts == 2 && max(len(o.Min), len(o.Max)) == 1 && len(o.Targets)+len(terms.Pins)+len(terms.Start) == 0 {
		notes = "; no number of parts was given, and the default is 2"
	}
	if len(terms.Bridges) > 0 && j.weights.RefuteWeights(j.p) == nil {
		how := "load the graph with more links"
		if _, isGrid := j.question.Map.(*grid.Grid); isGrid {
			how = "free some blocked cells between them, at a weight of 0"
		}
		notes += "; this is with the islands bridged by their shortest crossings only, and other crossings may allow an answer: " + how
	}
	return notes
}

func (j *job) constraints() string {
	switch {
	case j.p.Pin == nil:
		return "limits"
	case j.question.Terms.Min == nil:
		return "pins"
	}
	return "limits and pins"
}

// failure says why there is no answer.
func (j *job) failure() error {
	if j.refuted != nil {
		return compile.Infeasible(cmp.Or(j.tooStrict(), j.refuted(j.question)))
	}
	more := j.budget.advice()
	if j.best == nil {
		return fmt.Errorf("%w: the search found no way to give each part its pins; move or drop some pins, or %s", grid.ErrNotFound, more)
	}
	var loosen []string
	if j.opts.Tolerance != nil {
		loosen = append(loosen, "tolerance")
	}
	if len(j.opts.Min) > 0 {
		loosen = append(loosen, "min")
	}
	if len(j.opts.Max) > 0 {
		loosen = append(loosen, "max")
	}
	if j.p.Pin != nil {
		loosen = append(loosen, "the pins")
	}
	return fmt.Errorf("%w: the search ended with no parts that keep the %s, though there may be some; %s; loosen %s, or %s",
		grid.ErrNotFound, j.constraints(), j.howNear(), strings.Join(loosen, " or "), more)
}

// tooStrict explains a tolerance that leaves some part no weight at all, if it does.
func (j *job) tooStrict() string {
	if j.opts.Tolerance == nil || len(j.opts.Min)+len(j.opts.Max) > 0 {
		return ""
	}
	p, scale, unit := j.p, j.question.Map.Scale(), j.weights.Unit()
	for part := 1; part <= p.Parts; part++ {
		if p.Min[part] > p.Max[part]/unit*unit {
			target := scale.Float(p.Total) * float64(p.Share[part]) / float64(p.Mean().Share)
			return fmt.Sprintf("every part weighs a multiple of %s, and none of those lies within %.6g%% of part %d's target, %.10g; loosen the tolerance",
				scale.Format(unit), 100**j.opts.Tolerance, part, target)
		}
	}
	return ""
}

// deviation returns the largest fraction by which a part misses its target.
func deviation(p *problem.Problem, s problem.Score) float64 {
	if p.Total == 0 {
		return 0
	}
	mean := p.Mean()
	ofTarget := func(l problem.Level) float64 {
		return float64(l.Weight) / float64(l.Share) / (float64(mean.Weight) / float64(mean.Share))
	}
	return max(1-ofTarget(s.Lightest), ofTarget(s.Heaviest)-1)
}
