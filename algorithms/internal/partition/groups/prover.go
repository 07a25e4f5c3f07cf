package groups

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/coarsen"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/enumerate"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// A Prover bounds the splits by searching all the clusterings of a few groups.
type Prover struct {
	p       *problem.Problem
	graph   *problem.Graph // with a node for each group
	islands int

	whole  *coarsen.Level // with a node for each piece of a group; nil until it is needed
	search *enumerate.Search
}

// NewProver returns nil if there are too many groups.
func NewProver(p *problem.Problem, m *effort.Meter) *Prover {
	c := p.Splits()
	node, ofGroup := make([]int32, p.Len()), make([]int32, c.Groups+1) // from 1
	var weights []int64
	for v := range p.Len() {
		if p.Blocked(v) {
			continue
		}
		if c.Group[v] == 0 || ofGroup[c.Group[v]] == 0 {
			if weights = append(weights, 0); len(weights) > enumerate.MaxNodes {
				return nil
			}
			ofGroup[c.Group[v]] = int32(len(weights))
		}
		node[v] = ofGroup[c.Group[v]]
		weights[node[v]-1] += p.Weight[v]
	}
	var touch [enumerate.MaxNodes][enumerate.MaxNodes]bool
	for v := range p.Len() {
		for _, a := range p.Arcs(v) {
			touch[node[v]-1][node[v+a.Step]-1] = true
		}
	}
	m.Spend(int(p.Len()))
	first, arcs := []int32{0}, []problem.Arc{}
	for i := range weights {
		for j := range weights {
			if touch[i][j] && i != j {
				arcs = append(arcs, problem.Arc{Step: int32(j - i), Cost: 1})
			}
		}
		first = append(first, int32(len(arcs)))
	}
	graph := problem.NewGraph(weights, first, arcs)
	islands, _ := graph.Pieces(nil, m)
	return &Prover{p: p, graph: graph, islands: len(islands)}
}

// Try reports whether it has proved, within the meter's work, that so few splits are not enough.
// For no splits at all the search is exact, and may return the labels of a valid partition instead.
func (r *Prover) Try(splits int64, m *effort.Meter) (labels []int32, refuted bool) {
	if splits == 0 && r.whole == nil {
		r.whole = joinGroups(r.p.Splitting(0), pinnedApart(r.p), nil, m)
	}
	switch {
	case splits > 0 || r.whole == nil || r.whole.Free > enumerate.MaxNodes || r.whole.Free < r.p.Parts:
		return nil, r.refutes(splits, m)
	case r.search == nil:
		r.search = enumerate.New(r.whole.Problem)
	}
	if labels = r.search.Find(r.whole.Problem, problem.NoCut, m); labels == nil {
		return nil, m.Live()
	}
	return r.whole.Project(state.Measure(r.whole.Problem, labels, m), m).Label, false
}

// refutes reports whether there are too few clusters in the main weight.
func (r *Prover) refutes(splits int64, m *effort.Meter) bool {
	// More clusters could be merged into just so many.
	clusters := int64(r.p.Parts) - splits
	switch {
	case clusters <= int64(r.islands):
		return false
	case clusters > int64(r.graph.Free):
		return true
	}
	q := problem.New(r.graph, int(clusters), grid.MinCut)
	least, most := slices.Min(r.p.Min[1:]), max(slices.Max(r.p.Max[1:]), 1)
	// possible tries each way to share some parts among the clusters from one on, the largest first.
	var possible func(cluster, parts, largest int64) bool
	possible = func(cluster, parts, largest int64) bool {
		if !m.Spend(int(clusters)) {
			return true
		}
		if cluster > clusters {
			return enumerate.New(q).Find(q.Tightened(), problem.NoCut, m) != nil || !m.Spend(enumerate.MaxNodes*enumerate.MaxNodes)
		}
		others := clusters - cluster
		for size := min(largest, parts-others); size*(others+1) >= parts; size-- {
			if q.Min[cluster], q.Max[cluster] = size*least, min(size, q.Total/most+1)*most; possible(cluster+1, parts-size, size) {
				return true
			}
		}
		return false
	}
	return !possible(1, int64(r.p.Parts), int64(r.p.Parts))
}
