package centre

import (
	"math"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/heap"
	"github.com/gridlua/gridlua/algorithms/internal/metric"
)

// rememberedNodes is the largest map on which a ruler keeps the paths from every node, in about 16 MB.
const rememberedNodes = 1024

// A Ruler measures from centres, and keeps the paths that it has found. It is for one goroutine.
type Ruler struct {
	*Gauge
	// Meter counts the work of paths. Once it is cancelled, distances may be wrong.
	Meter *effort.Meter

	sources map[int32]*Source
	buffer  []metric.Step
}

// NewRuler returns a ruler that has found no paths yet.
func NewRuler(g *Gauge, m *effort.Meter) *Ruler {
	return &Ruler{Gauge: g, Meter: m, sources: map[int32]*Source{}}
}

// From returns the distances from a free node.
func (r *Ruler) From(node int32) *Source {
	s := r.sources[node]
	if s == nil {
		if s = r.newSource(node); r.ByPath {
			r.sources[node] = s
		}
	}
	return s
}

// Keep lets the ruler forget the paths from all but some nodes.
func (r *Ruler) Keep(nodes []int32) {
	if r.graph.Len() <= rememberedNodes {
		return
	}
	kept := map[int32]*Source{}
	for _, v := range nodes {
		if s := r.sources[v]; s != nil {
			kept[v] = s
		}
	}
	r.sources = kept
}

// A Source gives the distances from one node. Dijkstra's algorithm finds paths only
// as far out as they are asked for, so that all the parts together take linear memory.
type Source struct {
	ruler *Ruler
	node  int32
	at    Point

	lengths lengths
	queue   heap.Queue
	radius  float64          // up to which the lengths are final
	inside  func(int32) bool // if set, paths keep to these nodes
}

func (r *Ruler) newSource(node int32) *Source {
	s := &Source{ruler: r, node: node}
	if r.Placed() {
		s.at = r.At(node)
	}
	if r.ByPath {
		*s.lengths.at(node) = 0
		s.queue.Push(node, 0)
	}
	return s
}

// Raised returns a node's distance to the power, which is +Inf if no path leads there.
func (s *Source) Raised(v int32) float64 { return s.Within(v, math.Inf(1)) }

// Within is [Source.Raised] if that is at most a limit. Otherwise it may stop at any
// number between the two.
func (s *Source) Within(v int32, limit float64) float64 {
	switch r := s.ruler; {
	case r.ByPath:
		return r.Raise(s.path(v, limit))
	case r.Globe:
		return r.Raise(r.space.Straight(s.node, v))
	default:
		return r.Between(s.at, r.At(v))
	}
}

// AtLeast returns a lower bound on a node's distance that takes no search, and that keeps
// the triangle inequality with [Source.Raised].
func (s *Source) AtLeast(v int32) (distance float64) {
	if s.ruler.Placed() {
		distance = math.Sqrt(s.ruler.Squared(s.at, s.ruler.At(v)))
	}
	if s.ruler.ByPath {
		distance = max(distance, min(s.lengths.get(v), s.radius))
	}
	return distance
}

func (s *Source) path(v int32, limit float64) float64 {
	for r := s.ruler; ; {
		if length := s.lengths.get(v); length <= s.radius {
			return length
		}
		if s.queue.Len() == 0 || r.Meter.Cancelled() {
			return math.Inf(1)
		}
		if r.Raise(s.radius) > limit {
			return s.radius
		}
		s.settle()
	}
}

// settle takes the nearest node from the queue.
func (s *Source) settle() {
	v, length := s.queue.PopLength()
	if s.radius = length; length > s.lengths.get(v) {
		return
	}
	r := s.ruler
	r.buffer = r.steps(v, r.buffer[:0])
	for _, step := range r.buffer {
		if s.inside != nil && !s.inside(step.To) {
			continue
		}
		if known, length := s.lengths.at(step.To), s.radius+step.Length; length < *known {
			*known = length
			s.queue.PushLength(step.To, length)
		}
	}
	r.Meter.Spend(4 + len(r.buffer)/2)
}
