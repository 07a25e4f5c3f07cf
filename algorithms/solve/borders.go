package solve

import (
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

func shortenBorders(j *job) { j.shorten(j.limits, j.budget.borders(j.passes), false) }

// shorten looks for shorter borders within some limits, which the answer meets, for
// so much work. It keeps a population of partitions, and improves and combines them.
// Between rounds it runs the prover, if told to, which needs the limits to be
// those of the question.
func (j *job) shorten(limits *problem.Problem, work int64, proving bool) {
	exactWork := int64(tinyWork)
	if !j.tiny() {
		exactWork = j.budget.balance() / sparseShare
	}
	if (j.tiny() || j.enumeration == nil && j.score.Cut > j.bound.Cut && j.enumerates(limits)) && j.enumerateShorter(limits, exactWork) {
		if proving {
			j.tighten(problem.Score{Cut: j.score.Cut})
		}
		return
	}
	open := func() bool { return j.live() && j.score.Cut > j.bound.Cut }
	pop := population{members: []*state.Partition{j.best}}
	var searched, lastGain int64
	// A pass costs some work for each node, however short it is.
	for round := 0; work-searched > 8*int64(j.p.Free) && open(); round++ {
		start, passWork := j.meter.Spent(), min(j.budget.laterPass(), (work-searched)/int64(j.budget.width()))
		for _, s := range j.breed(&pop, round, limits, passWork) {
			if j.offer(s) {
				lastGain = searched
			}
		}
		spent := j.meter.Spent() - start
		searched += max(spent, passWork*int64(j.budget.width()))
		if proving && j.cutProver().Useful() && open() && j.worthProving(searched) {
			if searched > 2*lastGain+stalePasses*j.budget.pass() {
				spent *= proofPatience
			}
			j.proveCut(spent)
		}
	}
}

// worthProving reports whether the prover should have a turn after so much search.
func (j *job) worthProving(searched int64) bool {
	if j.p.Free <= provedUpTo {
		return true
	}
	return j.budget.generous() && (j.p.Parts <= fewParts || searched > proofWorkPerNode*int64(j.p.Free))
}

// enumerateShorter asks for a shorter border until there is none, and reports whether it got that far.
func (j *job) enumerateShorter(limits *problem.Problem, work int64) bool {
	for end, cut := j.meter.Spent()+work, j.score.Cut; ; {
		labels, complete := j.enumerate(limits, cut-1, end-j.meter.Spent())
		if labels == nil {
			return complete
		}
		s := j.adopt(labels, j.meter)
		j.offer(s)
		cut = s.Cut
	}
}
