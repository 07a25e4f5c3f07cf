package multilevel

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/coarsen"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// deepFrom is the number of parts from which a pass is deep.
	deepFrom = 65
	// topBlocks is about how many blocks the coarsest level of a deep pass has.
	topBlocks = 8
	// A block is divided as soon as each piece can have blockNodes.
	blockNodes = 14
	// The last division waits until the most crowded block has fewestPerPart nodes for each part.
	fewestPerPart = 3
	// blockSweeps is enough to balance blocks and to round them. Their borders will move much further.
	// No deadline cuts that down, since finer levels cannot carry much weight across the map.
	blockSweeps = 40
	blockHeat   = 0.6
	// A block of n parts may use blockPlay/√n of their play, and must leave the rest to them.
	blockPlay = 0.5
)

// deep reports whether the parts are many, and free to lie anywhere.
func (r *pass) deep() bool {
	p := r.Goal
	return p.Parts >= deepFrom && p.Free >= blockNodes*p.Parts && len(r.From) == 0 && p.Pin == nil && p.OnlyWeights()
}

// unfold begins a deep pass, as Gottesbüren, Heuer, Sanders, Schulz and Seemaier call it.
// The coarsest level is divided into a few blocks, each of which stands for many parts. On each
// finer level the blocks are divided further and annealed, so that no weight has far to go.
// It returns the first level at which each block is one part, and that partition, or else nil.
func (r *pass) unfold(level *coarsen.Level) (*coarsen.Level, *state.Partition) {
	blocks := initial.NewDrafter(level.Problem, r.rng, r.meter).Islands()
	aims := r.Goal.Aims(r.Goal.AllParts(), r.Goal.Total)
	for blocks != nil && !r.meter.Cancelled() {
		if level.Free >= blockNodes*level.Parts && roomy(blocks, fewestPerPart) || level.Finer == nil && roomy(blocks, 1) {
			return level, state.Measure(level.Problem, initial.Subdivide(level.Problem, blocks, r.Threads, r.rng, r.meter), r.meter)
		}
		if level.Finer == nil {
			break
		}
		var groups [][]int32 // the parts that each new block stands for
		for i, b := range blocks {
			pieces := max(min(len(b.Nodes)/blockNodes, len(b.Parts)), 1)
			blocks[i].Parts = make([]int32, pieces)
			for j := range pieces {
				groups = append(groups, b.Parts[j*len(b.Parts)/pieces:(j+1)*len(b.Parts)/pieces])
				blocks[i].Parts[j] = int32(len(groups))
			}
		}
		p := r.blockProblem(level, groups, aims)
		labels := initial.Subdivide(p, blocks, r.Threads, r.rng, r.meter)
		if r.meter.Cancelled() {
			break
		}
		s := state.Measure(p, labels, r.meter)
		r.anneal(p, []*state.Partition{s}, float64(workPerMove*blockSweeps*len(s.Border)), blockHeat, refine.Deadline{})
		r.mend(p, s)
		blocks, level = initial.Blocks(level.Project(s, r.meter).Label, groups), level.Finer
	}
	return level, nil
}

// roomy reports whether each block has so many nodes for each of its parts.
func roomy(blocks []initial.Block, nodes int) bool {
	return !slices.ContainsFunc(blocks, func(b initial.Block) bool { return len(b.Nodes) < nodes*len(b.Parts) })
}

// blockProblem returns the problem in which each group of a level's parts is one part.
func (r *pass) blockProblem(level *coarsen.Level, groups [][]int32, aims []float64) *problem.Problem {
	p := problem.New(level.Graph, len(groups), grid.MinCut)
	widening := level.Max[1] - r.Goal.Max[1]
	for i, group := range groups {
		var aim, least, most float64
		p.Share[i+1] = 0
		for _, part := range group {
			aim, least, most = aim+aims[part-1], least+float64(r.Goal.Min[part]), most+float64(r.Goal.Max[part])
			p.Share[i+1] += r.Goal.Share[part]
		}
		play := playOf(group)
		p.Min[i+1] = int64(aim - float64(play*(aim-least)))
		p.Max[i+1] = int64(min(aim+float64(play*(most-aim)), float64(p.Total)))
	}
	for _, c := range level.Criteria {
		p.Criteria = append(p.Criteria, blockWeighting(*c.(*problem.Weighting), level.Problem, groups))
	}
	return p.Widened(widening)
}

func playOf(group []int32) float64 {
	if len(group) == 1 {
		return 1
	}
	return blockPlay / math.Sqrt(float64(len(group)))
}

// blockWeighting returns a further weight of p with limits for groups of its parts.
func blockWeighting(w problem.Weighting, p *problem.Problem, groups [][]int32) *problem.Weighting {
	var total int64
	for _, weight := range w.Weight {
		total += max(weight, 0)
	}
	aims := p.With(w.Min, w.Max).Aims(p.AllParts(), total)
	least, most := make([]int64, len(groups)+1), make([]int64, len(groups)+1)
	for i, group := range groups {
		for _, part := range group {
			aim := aims[part-1]
			least[i+1] += int64(aim - float64(playOf(group)*(aim-float64(w.Min[part]))))
			most[i+1] = min(most[i+1]+int64(aim+float64(playOf(group)*(float64(w.Max[part])-aim))), total)
		}
	}
	w.Min, w.Max = least, most
	return &w
}
