package bound

import (
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Count returns the fewest and the most parts that a graph can be divided into, if each must
// weigh from least to most. If a node or an island alone rules out every number, it says why.
//
// Each island needs its weight over most, and no two nodes above half of that share a part.
// A part either holds a node that reaches least by itself, or lies in one connected set of
// the others, and then has two or more of them.
func Count(g *problem.Graph, least, most int64, m *effort.Meter) (lowest, highest int, impossible Reason) {
	heavy, large := make([]int32, g.Len()), 0
	for v, w := range g.Weight {
		if w > most {
			return 1, 1, because("%s weighs %s, above max %s", nodeName(v), weight(w), weight(most))
		}
		if w >= least {
			heavy[v], highest = 1, highest+1
		}
		if 2*w > most {
			large++
		}
	}
	islands, _ := g.Pieces(nil, m)
	for _, island := range islands {
		if island.Weight < least && len(islands) == 1 {
			return 1, 1, because("the total is %s, below min %s", weight(island.Weight), weight(least))
		} else if island.Weight < least {
			return 1, 1, because("the island that holds %s weighs %s, below min %s", nodeName(island.First), weight(island.Weight), weight(least))
		}
		lowest += int(max((island.Weight+most-1)/max(most, 1), 1))
	}
	if highest > 0 && highest < g.Free {
		islands, _ = g.Pieces(heavy, m)
	}
	for _, light := range islands {
		if heavy[light.First] == 0 {
			highest += int(min(light.Weight/least, int64(light.Nodes/2)))
		}
	}
	return max(lowest, large), highest, nil
}
