// Package centre measures what the objective "distance" lowers: the sum of weight ×
// distance^power from each node to its part's centre. It also finds a part's best centre.
//
// Each node's cost is rounded to a whole number of a small unit, so that sums are
// exact and a bound can meet a value.
package centre

import (
	"errors"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/metric"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Far is the cost of a node that no path joins to its centre. It is above every other sum
// of costs, so a float64 holds those exactly.
const Far = 1 << 53

// A Point is a place in space. In a plane its Z is 0. Unlike an array, it stays in registers.
type Point struct{ X, Y, Z float64 }

func pointOf(at [3]float64) Point { return Point{at[0], at[1], at[2]} }

// Dot returns the scalar product.
func (a Point) Dot(b Point) float64 {
	return float64(a.X*b.X) + float64(a.Y*b.Y) + float64(a.Z*b.Z)
}

// Plus returns a + factor × b.
func (a Point) Plus(factor float64, b Point) Point {
	return Point{a.X + float64(factor*b.X), a.Y + float64(factor*b.Y), a.Z + float64(factor*b.Z)}
}

// A Gauge says how distance is measured on a map. It is safe for concurrent use.
type Gauge struct {
	// Power is 1 or 2.
	Power  int
	ByPath bool
	// Exponent gives the unit of cost, as a power of ten at the scale of the weights.
	Exponent int
	// Globe says that the line between two points is only the chord of their distance.
	Globe bool
	// Period is how far x runs before it comes round again in a plane, or +Inf.
	Period float64
	// Cols is 0 unless the nodes are the cells of a grid in a plane, Width by Height each.
	Cols          int32
	Width, Height float64

	graph   *problem.Graph
	space   *metric.Space
	points  []Point // nil for such a grid, or if the nodes have no positions
	bridges map[int32][]int32
	rate    float64 // units of cost for each of weight × distance^power
}

// NewGauge returns the gauge of a map, whose graph has the bridges in it. A path crosses
// those in a straight line.
func NewGauge(m grid.Map, graph *problem.Graph, bridges [][2]int, by grid.Metric, power int, meter *effort.Meter) (*Gauge, error) {
	g := &Gauge{Power: power, ByPath: by == grid.Path, Period: math.Inf(1), graph: graph, space: metric.New(m), bridges: map[int32][]int32{}}
	for _, b := range bridges {
		u, v := int32(b[0]), int32(b[1])
		g.bridges[u], g.bridges[v] = append(g.bridges[u], v), append(g.bridges[v], u)
	}
	span := g.place(m, meter)
	if g.ByPath {
		span = g.longestPath(meter)
	}
	worst := float64(graph.Total) * g.Raise(span)
	if !(worst < 1e300) || worst > 0 && worst < 1e-280 {
		return nil, errors.New("the positions lie too far apart, or too close together, for distances to be summed; give them in other units")
	}
	for worst > 0 && worst > Far/2*math.Pow10(g.Exponent) {
		g.Exponent++
	}
	for worst > 0 && worst <= Far/2*math.Pow10(g.Exponent-1) {
		g.Exponent--
	}
	g.rate = math.Pow10(-g.Exponent)
	return g, nil
}

// place finds the nodes' points, and returns a length that no straight line between them exceeds.
func (g *Gauge) place(m grid.Map, meter *effort.Meter) float64 {
	crs := g.space.CRS()
	if g.Globe = crs.OnGlobe(); !g.space.Placed() {
		return 0
	}
	if cells, ok := m.(*grid.Grid); ok && !g.Globe {
		size := [2]float64{1, 1}
		if ref, ok := cells.Georef(); ok {
			size = [2]float64{ref.CellWidth, ref.CellHeight}
		}
		at := crs.Cartesian(size)
		g.Cols, g.Width, g.Height = int32(cells.Cols()), at[0], at[1]
		return math.Sqrt(g.Squared(Point{}, g.At(g.graph.Len()-1)))
	}
	if graph, ok := m.(*grid.Graph); ok && !g.Globe && graph.Period() > 0 {
		g.Period = crs.Cartesian([2]float64{graph.Period()})[0]
	}
	g.points = make([]Point, m.Len())
	low := crs.Cartesian(g.space.Position(0))
	high := low
	for v := 0; v < len(g.points) && !meter.Cancelled(); v++ {
		at := crs.Cartesian(g.space.Position(int32(v)))
		g.points[v] = pointOf(at)
		for axis, x := range at {
			low[axis], high[axis] = min(low[axis], x), max(high[axis], x)
		}
		meter.Spend(1)
	}
	diagonal := pointOf(high).Plus(-1, pointOf(low))
	return 2 * math.Sqrt(diagonal.Dot(diagonal)) // an arc is at most π/2 times its chord
}

// longestPath returns a length that no shortest path exceeds: twice the longest branch of a spanning forest.
func (g *Gauge) longestPath(meter *effort.Meter) (longest float64) {
	if g.graph.Rectangle() && g.Cols > 0 {
		corner := g.At(g.graph.Len() - 1)
		return corner.X + corner.Y
	}
	depth, queue := make([]float64, g.graph.Len()), make([]int32, 0, g.graph.Len())
	seen := make([]bool, g.graph.Len())
	var steps []metric.Step
	for root := range g.graph.Len() {
		if seen[root] || g.graph.Blocked(root) {
			continue
		}
		queue, seen[root] = append(queue[:0], root), true
		for i := 0; i < len(queue) && !meter.Cancelled(); i++ {
			steps = g.steps(queue[i], steps[:0])
			for _, step := range steps {
				if !seen[step.To] {
					queue, seen[step.To], depth[step.To] = append(queue, step.To), true, depth[queue[i]]+step.Length
					longest = max(longest, 2*depth[step.To])
				}
			}
			meter.Spend(2)
		}
	}
	return longest
}

// steps appends the moves of a path from a node.
func (g *Gauge) steps(v int32, steps []metric.Step) []metric.Step {
	steps = g.space.Steps(v, steps)
	if len(g.bridges) > 0 {
		for _, u := range g.bridges[v] {
			steps = append(steps, metric.Step{To: u, Length: g.space.Straight(min(u, v), max(u, v))})
		}
	}
	return steps
}

// Wraps reports whether x comes round again in a plane.
func (g *Gauge) Wraps() bool { return !math.IsInf(g.Period, 1) }

// Placed reports whether the nodes have points.
func (g *Gauge) Placed() bool { return g.Cols > 0 || g.points != nil }

// At returns the point of a node, which must have one.
func (g *Gauge) At(v int32) Point {
	if g.Cols == 0 {
		return g.points[v]
	}
	row := uint32(v) / uint32(g.Cols)
	return Point{float64(float64(uint32(v)-row*uint32(g.Cols)) * g.Width), float64(float64(row) * g.Height), 0}
}

// Offset returns the shortest vector from one point to another.
func (g *Gauge) Offset(from, to Point) Point {
	x := to.X - from.X
	if 2*x > g.Period {
		x -= g.Period
	} else if -2*x > g.Period {
		x += g.Period
	}
	return Point{x, to.Y - from.Y, to.Z - from.Z}
}

// Squared returns the square of the length of [Gauge.Offset].
func (g *Gauge) Squared(a, b Point) float64 {
	offset := g.Offset(a, b)
	return offset.Dot(offset)
}

// Between returns the length of [Gauge.Offset], raised to the power.
func (g *Gauge) Between(a, b Point) float64 {
	offset := g.Offset(a, b)
	if g.Power == 2 {
		return offset.Dot(offset)
	}
	return math.Sqrt(offset.Dot(offset))
}

// Raise returns a distance to the power.
func (g *Gauge) Raise(distance float64) float64 {
	if g.Power == 2 {
		return float64(distance * distance)
	}
	return distance
}

// Root is the inverse of [Gauge.Raise]. It gives 0 for a negative number.
func (g *Gauge) Root(raised float64) float64 {
	if g.Power == 2 {
		return math.Sqrt(max(raised, 0))
	}
	return max(raised, 0)
}

// Rate returns the units of cost in one of weight × distance^power.
func (g *Gauge) Rate() float64 { return g.rate }

// Cost returns the cost of a node, given its raised distance from its centre.
func (g *Gauge) Cost(v int32, raised float64) int64 {
	if cost := float64(float64(g.graph.Weight[v])*raised) * g.rate; cost < Far {
		return int64(math.RoundToEven(cost))
	}
	return Far
}

// Degree returns the most neighbours that a node of the map has.
func (g *Gauge) Degree() (most int) {
	for v := range g.graph.Len() {
		most = max(most, len(g.graph.Arcs(v)))
	}
	return most
}
