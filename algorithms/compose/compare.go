package compose

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/heap"
)

// Difference returns the weight that is in another part under some labels than in p, once their
// parts are renumbered to make it least. It is at the scale of p's weights. The labels may have
// any number of parts, and a node with the label 0 does not count.
func Difference(ctx context.Context, p *grid.Partition, labels []int32) (int64, error) {
	if err := checkLen(p.Map(), len(labels)); err != nil {
		return 0, err
	}
	theirs, distinct := grid.NewLabelField(labels).Codes()
	ours, weights := p.Labels(), p.Map().Weights()
	shared, total := map[[2]int32]int64{}, int64(0)
	for v := 0; v < len(ours); {
		both, weight := [2]int32{ours[v], theirs[v]}, int64(0)
		for ; v < len(ours) && both == [2]int32{ours[v], theirs[v]}; v++ {
			weight += weights[v]
		}
		if both[0] != 0 && both[1] != 0 {
			shared[both] += weight
			total += weight
		}
	}
	offers := make([][]offer, p.Parts())
	for _, both := range slices.SortedFunc(maps.Keys(shared), comparePairs) {
		offers[both[0]-1] = append(offers[both[0]-1], offer{both[1] - 1, shared[both]})
	}
	kept, err := heaviestMatching(offers, distinct.Len(), effort.New(ctx))
	return total - kept, err
}

func comparePairs(a, b [2]int32) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) }

// An offer is what a row gains by being matched with a column.
type offer struct {
	column int32
	gain   int64
}

// heaviestMatching returns the most that can be gained when no row or column is matched twice.
// It is the Hungarian method on a sparse matrix: each row in turn takes a shortest augmenting path.
func heaviestMatching(offers [][]offer, columns int, m *effort.Meter) (gain int64, err error) {
	const none, far = -1, math.MaxInt64
	for row := range offers { // a column of its own stands for staying unmatched
		offers[row] = append(offers[row], offer{column: int32(columns + row)})
	}
	columns += len(offers)
	type step struct {
		row int32
		offer
	}
	var (
		taken    = slices.Repeat([]offer{{column: none}}, len(offers))
		owner    = slices.Repeat([]int32{none}, columns)
		distance = slices.Repeat([]int64{far}, columns)
		price    = make([]int64, columns)
		via      = make([]step, columns)
		queue    heap.Queue
		seen     []int32
	)
	// leave offers a row's columns, where giving up what it has costs so much.
	leave := func(row int32, cost int64) {
		for _, o := range offers[row] {
			if d := cost + price[o.column] - o.gain; d < distance[o.column] {
				if distance[o.column] == far {
					seen = append(seen, o.column)
				}
				distance[o.column], via[o.column] = d, step{row, o}
				queue.Push(o.column, d)
			}
		}
	}
	for row := range offers {
		leave(int32(row), 0)
		end, length := queue.Pop()
		for ; owner[end] != none; end, length = queue.Pop() {
			if length == distance[end] {
				leave(owner[end], length+taken[owner[end]].gain-price[end])
			}
		}
		for column := end; column != none; {
			s := via[column]
			owner[column] = s.row
			column, taken[s.row] = taken[s.row].column, s.offer
		}
		for _, column := range seen {
			price[column] += max(length-distance[column], 0)
			distance[column] = far
		}
		if err := m.Step(len(seen)); err != nil {
			return 0, err
		}
		queue.Reset()
		seen = seen[:0]
		gain -= length
	}
	return gain, nil
}
