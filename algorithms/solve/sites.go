package solve

import (
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/distance"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// sites is what the incumbent needs for the objective distance, which a partition's own sums do not hold.
type sites struct {
	*distance.Question
	rulers       []*centre.Ruler // one for each search of a round
	best, latest distance.Answer
	exact        *distance.Exact // nil until it is needed
}

func newSites(q *compile.Question) *sites {
	if q.Gauge == nil {
		return nil
	}
	return &sites{Question: &distance.Question{Problem: q.Problem, Gauge: q.Gauge, Fixed: q.Centres()}}
}

// ruler returns that of a search, with its meter. It may be called by several at once only for rulers that exist.
func (s *sites) ruler(search int, m *effort.Meter) *centre.Ruler {
	for len(s.rulers) <= search {
		s.rulers = append(s.rulers, centre.NewRuler(s.Gauge, nil))
	}
	s.rulers[search].Meter = m
	return s.rulers[search]
}

// measure returns a partition's score, with its distance if that is the objective.
func (in *incumbent) measure(s *state.Partition) problem.Score {
	score, t := s.Score(in.p), in.sites
	if t == nil {
		return score
	}
	if t.latest.Partition == in.best {
		t.best = t.latest
	}
	if s == t.best.Partition {
		t.latest = t.best
	} else if s != t.latest.Partition {
		t.latest = t.Site(s, t.best.Centre, t.ruler(0, in.meter))
	}
	score.Distance = t.latest.Total()
	return score
}

// sited returns the best partition with its centres.
func (in *incumbent) sited() distance.Answer {
	if t := in.sites; t.latest.Partition == in.best {
		t.best = t.latest
	}
	return in.sites.best
}

// offerSited is offer for a partition whose centres are known.
func (j *job) offerSited(a distance.Answer) {
	if a.Partition == nil || j.meter.Cancelled() {
		return
	}
	if s := j.renumbered(a.Partition, j.meter); s != a.Partition {
		moved := centre.Siting{Centre: make([]int32, len(a.Centre)), Cost: make([]int64, len(a.Cost))}
		for _, part := range j.p.AllParts() {
			now := s.Label[a.Centre[part]]
			moved.Centre[now], moved.Cost[now] = a.Centre[part], a.Cost[part]
		}
		a = distance.Answer{Partition: s, Siting: moved}
	}
	j.sites.best, j.sites.latest = j.sited(), a
	j.offer(a.Partition)
}
