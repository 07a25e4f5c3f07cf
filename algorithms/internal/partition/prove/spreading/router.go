package spreading

import (
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/fiber"
)

// A router sends flow to one source at a time.
type router struct {
	*network
	nodes   []node
	touched []int32
	settled []int32 // nearest first
	buckets [][]int32
	appeals []int64
}

type node struct {
	distance int64 // from the source, plus 1; 0 if it has not been met
	flow     int32 // that leaves it
	settled  bool
}

// bucketBits is how finely distances up to the price are sorted. Within a bucket the
// nodes go in the order met, which makes the paths only a little longer.
const bucketBits = 10

func newRouter(n *network) *router {
	return &router{network: n, nodes: make([]node, n.Len()), buckets: make([][]int32, 1<<min(bucketBits, bits.Len32(uint32(n.Len()))))}
}

// serve routes to a source from the ball around it in which the flow travels least for
// each unit that must cross the cut, if that is below the price. It returns what must cross.
func (r *router) serve(f *fiber.Fiber, source int32, price int64) int64 {
	crossing, travelled := r.explore(f, source, price)
	if crossing > 0 && travelled < float64(price)*float64(crossing) {
		if r.route(f); r.skeleton {
			r.chargeOwnWeights(f)
		}
	} else {
		crossing = 0
	}
	for _, v := range r.touched {
		r.nodes[v] = node{}
	}
	for i := range r.buckets {
		r.buckets[i] = r.buckets[i][:0]
	}
	f.Spend(len(r.touched)/8 + len(r.buckets)/4)
	return crossing
}

// explore settles the nodes of the ball, by Dial's method. A node lowers the length
// travelled for each unit that crosses if it is nearer than that.
func (r *router) explore(f *fiber.Fiber, source int32, price int64) (crossing int64, travelled float64) {
	crossing = -r.most[r.Pin[source]]
	r.touched, r.settled, r.buckets[0] = append(r.touched[:0], source), r.settled[:0], append(r.buckets[0], source)
	r.nodes[source].distance = 1
	shift := bits.Len64(uint64(price) / uint64(len(r.buckets)))
	for b := range r.buckets {
		for i := 0; i < len(r.buckets[b]); i++ {
			v := r.buckets[b][i]
			at := &r.nodes[v]
			if at.settled {
				continue
			} else if crossing > 0 && float64(at.distance)*float64(crossing) > travelled {
				return crossing, travelled
			}
			at.settled, at.flow, r.settled = true, int32(r.weight[v]), append(r.settled, v)
			crossing, travelled = crossing+r.weight[v], travelled+float64(float64(at.distance)*float64(r.weight[v]))
			arcs := r.arcs[r.First[v]:r.First[v+1]]
			for _, a := range arcs {
				to, further := &r.nodes[a.head], at.distance+int64(a.length)
				if to.settled || further > price || to.distance != 0 && to.distance <= further {
					continue
				} else if to.distance == 0 {
					r.touched = append(r.touched, a.head)
				}
				to.distance, r.buckets[further>>shift] = further, append(r.buckets[further>>shift], a.head)
			}
			f.Spend(2 + len(arcs))
		}
	}
	return crossing, travelled
}

// route passes each node's flow on to nodes that were settled before it, the last node
// first. The flow is divided among all the edges that are nearly on a shortest path,
// which evens the loads far sooner than one tree would.
func (r *router) route(f *fiber.Fiber) {
	for i := len(r.settled) - 1; i > 0; i-- {
		v := r.settled[i]
		at, arcs := &r.nodes[v], r.arcs[r.First[v]:r.First[v+1]]
		at.settled, r.appeals = false, r.appeals[:0]
		var appeals int64
		for _, a := range arcs {
			var appeal int64
			if to := &r.nodes[a.head]; to.settled && to.distance < at.distance {
				gain := float64(at.distance-to.distance) / float64(a.length) // 1 on a shortest path
				appeal = int64(gain * gain * math.MaxInt16)
			}
			r.appeals, appeals = append(r.appeals, appeal), appeals+appeal
		}
		for j, flow := 0, int64(at.flow); flow > 0; j++ {
			if appeal := r.appeals[j]; appeal > 0 {
				share := flow * appeal / appeals // the last takes all that is left
				flow, appeals = flow-share, appeals-appeal
				r.nodes[arcs[j].head].flow += int32(share)
				atomic.AddInt64(&r.load[arcs[j].edge], share) // whole numbers add up alike in any order
			}
		}
		f.Spend(1 + len(arcs))
	}
}

// chargeOwnWeights loads each edge with the weight that its two ends have sent.
func (r *router) chargeOwnWeights(f *fiber.Fiber) {
	for _, v := range r.settled {
		for _, a := range r.arcs[r.First[v]:r.First[v+1]] {
			atomic.AddInt64(&r.load[a.edge], r.weight[v])
		}
		f.Spend(1)
	}
}
