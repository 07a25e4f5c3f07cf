package compose

import (
	"maps"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A Contact is the border between two parts, with A below B.
type Contact struct {
	A, B int
	// Border is the number of edges between them, or their cost at [grid.Partition.CutScale].
	Border int64
}

// Adjacent returns each two parts that an edge joins, in order. Bridges do not count.
func Adjacent(p *grid.Partition) []Contact { return contacts(p.Map(), p.Labels()) }

func contacts(m grid.Map, labels []int32) []Contact {
	borders := map[[2]int32]int64{}
	eachCutEdge(m, labels, func(v, u int32, cost int64) { borders[[2]int32{labels[v], labels[u]}] += cost })
	list := make([]Contact, 0, len(borders))
	for _, both := range slices.SortedFunc(maps.Keys(borders), comparePairs) {
		list = append(list, Contact{int(both[0]), int(both[1]), borders[both]})
	}
	return list
}

// Border returns 1 for each node that has a neighbour in another part, and 0 for the other free ones.
func Border(p *grid.Partition) *grid.Field {
	numbers := make([]float64, len(p.Labels()))
	eachCutEdge(p.Map(), p.Labels(), func(v, u int32, _ int64) { numbers[v], numbers[u] = 1, 1 })
	return freeOnly(p.Map(), numbers)
}
