package problem

import "github.com/gridlua/gridlua/algorithms/grid"

// A Score holds all that any objective asks about a partition.
type Score struct {
	// Excess is the weight by which the limits are missed, in all, as [CappedSum] adds it up.
	Excess             int64
	Lightest, Heaviest Level
	Moved, Cut         int64
	Splits             int64
	Length             int64
	// Distance is left to the driver, since it takes centres.
	Distance int64
	// Pull is what the criteria add to the cut to guide a search, in its units.
	Pull float64
}

// CappedSum adds two weights, but stops far above any total. A limit for each of many parts would otherwise overflow.
func CappedSum(a, b int64) int64 { return min(a+b, 64*grid.MaxTotal) }

// Miss returns how far a weight lies outside a part's limits.
func (p *Problem) Miss(part int32, weight int64) int64 {
	return max(p.Min[part]-weight, weight-p.Max[part], 0)
}

// Score sums up a partition from its weights by part, leaving out the criteria.
func (p *Problem) Score(weights []int64, cut, moved int64) Score {
	first := Level{weights[1], p.Share[1]}
	s := Score{Excess: max(moved-p.MaxMoved, 0), Lightest: first, Heaviest: first, Moved: moved, Cut: cut}
	for part := int32(1); int(part) <= p.Parts; part++ {
		s.Excess = CappedSum(s.Excess, p.Miss(part, weights[part]))
		if l := (Level{weights[part], p.Share[part]}); l.Compare(s.Lightest) < 0 {
			s.Lightest = l
		} else if l.Compare(s.Heaviest) > 0 {
			s.Heaviest = l
		}
	}
	return s
}

// Negligible is the fraction of a part's weight, as its inverse, for less than
// which no answer pays in border. Weights with many digits would otherwise fray
// the borders without end.
const Negligible = 100_000

// Slack returns the most weight that is negligible for a part at some level.
func (l Level) Slack(share int64) int64 { return max(l.Floor(share)-1, 0) / Negligible }

// Plus returns the score of two sets of parts together. A zero level stands for none.
func (s Score) Plus(t Score) Score {
	sum := s.Tighter(t) // which keeps the lighter and the heavier
	sum.Excess, sum.Moved, sum.Cut = CappedSum(s.Excess, t.Excess), s.Moved+t.Moved, s.Cut+t.Cut
	sum.Splits, sum.Length, sum.Distance = s.Splits+t.Splits, s.Length+t.Length, s.Distance+t.Distance
	return sum
}

// Tighter returns the tighter of two bounds, figure by figure. In b, a zero figure bounds nothing.
func (s Score) Tighter(b Score) Score {
	if b.Lightest.Share > 0 && (s.Lightest.Share == 0 || b.Lightest.Compare(s.Lightest) < 0) {
		s.Lightest = b.Lightest
	}
	if b.Heaviest.Share > 0 && (s.Heaviest.Share == 0 || b.Heaviest.Compare(s.Heaviest) > 0) {
		s.Heaviest = b.Heaviest
	}
	s.Moved, s.Cut = max(s.Moved, b.Moved), max(s.Cut, b.Cut)
	s.Splits, s.Length, s.Distance = max(s.Splits, b.Splits), max(s.Length, b.Length), max(s.Distance, b.Distance)
	return s
}
