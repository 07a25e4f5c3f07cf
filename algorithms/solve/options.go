package solve

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Options say what to divide for. The zero value asks for two parts, as even as
// they can be. Lists by part begin with part 1.
type Options struct {
	grid.Limits
	// Parts is the number of parts. If it is 0, it is the length of any list by
	// part, or the number of parts in the start, or else 2.
	Parts int
	// Count, in place of Parts, asks for the fewest parts under Max or the most over Min. The
	// objective then applies to that number, and the pins are those of the first parts.
	Count grid.Count
	// Seed chooses the search's random steps.
	Seed uint64

	// Objective is [grid.MaxMin] by default, and [grid.MinCut] once Tolerance, Min
	// or Max is given. [grid.MinCut] and [grid.MinMoved] need one of those.
	Objective grid.Objective
	// Tolerance keeps each part within this fraction of its target, on both sides.
	// It is read as the shortest decimal that gives the float: new(0.03) is exactly 3%.
	Tolerance *float64
	// Min and Max limit the parts' weights, in the user's units and not the grid's
	// scale. Each holds one number for all the parts, or one for each.
	Min, Max []float64
	// Targets gives each part a positive share of the total, on any scale.
	Targets []float64

	// Also lists more weights to balance. Targets applies to them all.
	Also []Weighting

	// Groups has a code for each node, such as its county, or no value for a node in no group.
	// With a limit on the weights it selects [grid.MinSplits].
	Groups *grid.Field
	// MaxSplits, if set, limits [grid.Partition.Splits] under any objective.
	MaxSplits *int

	// Centres holds a node for each part, by its index, which the part must hold. It selects
	// [grid.MinDistance]. Without it, that objective takes the best node of each part.
	Centres []int
	// Power is 1, the default, or 2. Metric is [grid.Straight] by default, if the nodes have positions.
	Power  int
	Metric grid.Metric

	// Pins lists, for each part of a grid, the cells that it must hold.
	Pins [][]grid.Cell
	// PinnedNodes is Pins for any map, with nodes by their indices.
	PinnedNodes [][]int

	// Start is a partition to continue from, perhaps of an earlier version of the
	// map. Parts keep their numbers, and the result is no worse than a valid start.
	Start *grid.Partition
	// StartLabels gives the start as a label for each cell or node instead. They may
	// be out of balance or in pieces, and 0 stands for a cell not yet assigned.
	StartLabels []int32
	// MaxMoved, if set, is the most weight that may leave its part in the start, in the user's units.
	MaxMoved *float64
	// Locked lists parts of the start that must stay exactly as they are.
	Locked []int

	// Relax returns the nearest partition in place of an error, where none is found within
	// the limits. It is connected and holds its pins, but is not [grid.Partition.Valid].
	Relax bool

	// Islands says what to do if the free cells or the nodes are not connected.
	Islands Islands
	// Effort multiplies the fixed amount of work; 0 means 1.
	Effort float64
	// StopAfter, if it is above 0, ends the search at that call of Improved which has an answer,
	// counting from 1. So it repeats a search that someone stopped. It turns Prove off.
	StopAfter int
	// Prove also does the work of [Prove], beside the search and within the Timeout. On a
	// large map it does only a small share of it, so that the call takes little longer.
	Prove bool

	// Report, if set, is told how the search stands, now and then during a long
	// one. Calls never overlap each other or Progress, and must be quick.
	Report func(Status)
	// Improved, if set, is told at once of each better answer and each tighter bound,
	// on the same conditions.
	Improved func(Improvement)
}

// A Weighting is a further weight to balance.
type Weighting struct {
	// Name is what results and messages call it; by default "weight2" for the first, and so on.
	Name string
	// Weights needs a number from 0 for each free node.
	Weights *grid.Field
	// These are as in [Options]. If none is given, the Tolerance of the options applies.
	Tolerance *float64
	Min, Max  []float64
}

// Islands is a way to treat a map that is not connected.
type Islands string

const (
	// RefuseIslands, the default, fails with [grid.ErrIslands].
	RefuseIslands Islands = "error"
	// BridgeIslands joins the islands by the shortest crossings, which the cut does
	// not count. A graph needs positions for it.
	BridgeIslands Islands = "bridge"
	// SeparateIslands lets no part span two islands.
	SeparateIslands Islands = "separate"
)

func (o Options) limits() problem.Limits {
	return problem.Limits{Tolerance: o.Tolerance, Min: o.Min, Max: o.Max}
}

func (o Options) also() (list []compile.Weighting) {
	for _, w := range o.Also {
		list = append(list, compile.Weighting(w))
	}
	return list
}

// request returns the options that say what is asked, as against how to search.
func (o Options) request(m grid.Map, objective grid.Objective) (r compile.Request, err error) {
	switch {
	case !(o.Effort >= 0) || math.IsInf(o.Effort, 1):
		return r, fmt.Errorf("effort must be a positive number, not %v", o.Effort)
	case !slices.Contains([]Islands{"", RefuseIslands, BridgeIslands, SeparateIslands}, o.Islands):
		return r, fmt.Errorf(`islands must be "error", "bridge" or "separate", not %q`, o.Islands)
	}
	r = compile.Request{
		Objective: objective, Parts: o.Parts, Limits: o.limits(), Targets: o.Targets, Start: o.Start, StartLabels: o.StartLabels,
		Bridge: o.Islands == BridgeIslands, Separate: o.Islands == SeparateIslands, Memory: o.Memory,
		Also: o.also(), MaxMoved: o.MaxMoved, Locked: o.Locked,
		Groups: o.Groups, MaxSplits: o.MaxSplits, Centres: o.Centres, Power: o.Power, Metric: o.Metric,
	}
	r.Pins, err = o.pinnedNodes(m)
	return r, err
}

func (o Options) pinnedNodes(m grid.Map) ([][]int, error) {
	g, isGrid := m.(*grid.Grid)
	switch {
	case len(o.Pins) == 0:
		return o.PinnedNodes, nil
	case !isGrid:
		return nil, errors.New("a graph takes its pins as nodes, in PinnedNodes, and not in Pins")
	case len(o.PinnedNodes) > 0:
		return nil, errors.New("give Pins or PinnedNodes, not both")
	}
	pins := make([][]int, len(o.Pins))
	for i, cells := range o.Pins {
		for _, c := range cells {
			if err := g.CheckCell(c); err != nil {
				return nil, fmt.Errorf("a pin of part %d: %w", i+1, err)
			}
			pins[i] = append(pins[i], g.Index(c))
		}
	}
	return pins, nil
}

// checkDistance returns what is wrong with the options that say how distance is measured.
func (o Options) checkDistance(objective grid.Objective) error {
	switch {
	case o.Power != 0 && o.Power != 1 && o.Power != 2:
		return fmt.Errorf("power must be 1 or 2, not %d", o.Power)
	case o.Metric != "" && o.Metric != grid.Straight && o.Metric != grid.Path:
		return fmt.Errorf("metric must be %q or %q, not %q", grid.Straight, grid.Path, o.Metric)
	case objective == grid.MinDistance:
		return nil
	case len(o.Centres) > 0:
		return fmt.Errorf(`centres are for the objective "distance", not %q; to make each part hold a node, use pins`, objective)
	case o.Power != 0 || o.Metric != "":
		return fmt.Errorf(`power and metric are for the objective "distance", not %q; name that objective, or give centres`, objective)
	}
	return nil
}
