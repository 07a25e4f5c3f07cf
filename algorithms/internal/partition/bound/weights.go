package bound

import (
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Words put weights, nodes and parts as the user knows them.
type Words interface {
	Weight(int64) string
	Node(int32) string
	Part(int32) int32
}

// AtScale spells the weights of a reason at another scale.
type AtScale struct {
	Words
	Scale grid.Scale
}

func (a AtScale) Weight(weight int64) string { return a.Scale.Format(weight) }

// A Reason says why no partition lies within some limits.
type Reason func(Words) string

// Weights refutes limits by the weights of the nodes, the pins and the islands.
type Weights struct {
	// Lightest is a weight that no partition's lightest part exceeds. Other bounds may sharpen it.
	Lightest int64

	p        *problem.Problem
	unit     int64   // every part weighs a multiple of it
	heavy    []int32 // the heaviest nodes, heaviest first
	pinned   []int64 // by part: the weight of its pins
	islands  []problem.Piece
	cutNodes []cutNode // nil until FindCutNodes
}

// NewWeights prepares for problems that differ from p only in their limits. The
// islands are needed only if there are several.
func NewWeights(p *problem.Problem, islands []problem.Piece, m *effort.Meter) *Weights {
	w := &Weights{Lightest: p.Total, p: p, pinned: make([]int64, p.Parts+1), islands: islands}
	w.unit = max(dense.Divisor(p.Weight), 1)
	// Lighter nodes than a quarter of the smallest target seldom decide anything.
	w.heavy = p.HeaviestOf(nil, p.Parts+1, p.Mean().Floor(slices.Min(p.Share[1:]))/4, m)
	for v, part := range p.Pin {
		if part != 0 {
			w.pinned[part] += p.Weight[v]
		}
	}
	return w
}

// Unit returns the greatest common divisor of the weights, or 1 if all are 0.
func (w *Weights) Unit() int64 { return w.unit }

// Rounded returns q with its limits narrowed to the weights that a part can have.
func (w *Weights) Rounded(q *problem.Problem) *problem.Problem {
	least, most := slices.Clone(q.Min), slices.Clone(q.Max)
	for part := 1; part <= q.Parts; part++ {
		least[part] = (max(least[part], w.pinned[part]) + w.unit - 1) / w.unit * w.unit
		if most[part] > 0 {
			most[part] -= most[part] % w.unit
		}
	}
	return q.With(least, most)
}

// RefuteWeights is [Weights.Refute] for the reasons that hold whatever the edges are.
func (w *Weights) RefuteWeights(q *problem.Problem) Reason {
	if reason := w.refuteSums(q, ""); reason != nil {
		return reason
	}
	for part := 1; part <= q.Parts; part++ {
		if pins, most := w.pinned[part], q.Max[part]; pins > most {
			return because("the pins of part %d weigh %s, above its max %s", partName(part), weight(pins), weight(most))
		}
	}
	if w.unit > 1 || q.Pin != nil {
		q = w.Rounded(q)
		if reason := w.refuteSums(q, ", given the weights and pins that there are"); reason != nil {
			return reason
		}
	}
	return w.refuteHeavy(q)
}

// Refute returns a reason why no partition lies within q's limits, or nil.
func (w *Weights) Refute(q *problem.Problem) Reason {
	if reason := w.RefuteWeights(q); reason != nil {
		return reason
	}
	if w.unit > 1 || q.Pin != nil {
		q = w.Rounded(q)
	}
	q = q.Tightened()
	least, most := slices.Min(q.Min[1:]), slices.Max(q.Max[1:])
	if reason := w.refuteCutNodes(least, most); reason != nil {
		return reason
	}
	if least > w.Lightest {
		return because("some part must weigh %s or less, below min %s", weight(w.Lightest), weight(least))
	}
	return w.refuteIslands(least, most)
}

func (w *Weights) refuteSums(q *problem.Problem, given string) Reason {
	for part := 1; part <= q.Parts; part++ {
		if q.Min[part] > q.Total {
			return because("the min of part %d is above the total %s", partName(part), weight(q.Total))
		}
		if q.Min[part] > q.Max[part] {
			return because("part %d must weigh at least %s and at most %s"+given, partName(part), weight(q.Min[part]), weight(q.Max[part]))
		}
	}
	if sum := problem.Sum(q.Min); sum > q.Total {
		return because("the parts' low limits add up to %s, above the total %s"+given, weight(sum), weight(q.Total))
	}
	if sum := problem.Sum(q.Max); sum < q.Total {
		return because("the parts' high limits add up to %s, below the total %s"+given, weight(sum), weight(q.Total))
	}
	return nil
}

func (w *Weights) refuteHeavy(q *problem.Problem) Reason {
	if len(w.heavy) == 0 {
		return nil
	}
	most := slices.Max(q.Max[1:])
	if v := w.heavy[0]; q.Weight[v] > most {
		return because("%s weighs %s, above max %s", nodeName(v), weight(q.Weight[v]), weight(most))
	}
	if k := q.Parts; len(w.heavy) > k {
		if pair := q.Weight[w.heavy[k-1]] + q.Weight[w.heavy[k]]; pair > most {
			return because("two of the %d heaviest weights must share a part, and come to at least %s, above max %s", k+1, weight(pair), weight(most))
		}
	}
	// The j heaviest nodes lie in at most j parts, and the rest must fill the others.
	mins := slices.Sorted(slices.Values(q.Min[1:]))
	rest, needed := q.Total, problem.Sum(q.Min)
	for j, v := range w.heavy[:min(len(w.heavy), q.Parts-1)] {
		if rest, needed = rest-q.Weight[v], needed-mins[q.Parts-1-j]; rest < needed {
			return because("%s weighs %s; it and those heavier leave %s for the other parts, which need %s",
				nodeName(v), weight(q.Weight[v]), weight(rest), weight(needed))
		}
	}
	return nil
}

// refuteIslands counts the parts that each island needs and can hold.
func (w *Weights) refuteIslands(least, most int64) Reason {
	if len(w.islands) < 2 {
		return nil
	}
	var needed, held int64
	for _, island := range w.islands {
		needs, holds := max((island.Weight+most-1)/max(most, 1), 1), int64(island.Nodes)
		if least > 0 {
			holds = min(holds, island.Weight/least)
		}
		if needs > holds {
			return because("the island that holds %s weighs %s, and cannot be divided into parts that each weigh from %s to %s",
				nodeName(island.First), weight(island.Weight), weight(least), weight(most))
		}
		needed, held = needed+needs, held+holds
	}
	switch parts := int64(w.p.Parts); {
	case needed > parts:
		return because("within the limits the islands need %d parts, not %d", needed, parts)
	case held < parts:
		return because("within the limits the islands hold only %d parts, not %d", held, parts)
	}
	return nil
}

// These mark the arguments of a reason that [Words] must spell.
type (
	weight   int64
	nodeName int32
	partName int32
)

func because(format string, args ...any) Reason {
	return func(words Words) string {
		spelled := slices.Clone(args)
		for i, arg := range args {
			switch arg := arg.(type) {
			case weight:
				spelled[i] = words.Weight(int64(arg))
			case nodeName:
				spelled[i] = words.Node(int32(arg))
			case partName:
				spelled[i] = words.Part(int32(arg))
			}
		}
		return fmt.Sprintf(format, spelled...)
	}
}
