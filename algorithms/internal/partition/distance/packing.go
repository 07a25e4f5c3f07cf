package distance

import (
	"cmp"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
)

// The nodes are counted in squares: squaresPerPart, which lose about a twentieth of the bound, or mostSquares.
const squaresPerPart, mostSquares = 4096, 1 << 16

// A shell is so many places, for each centre, that lie at least some distance from it.
type shell struct {
	distance float64
	places   int
}

// PackingBound returns a bound for free centres that takes one look at each node. Only so
// many places lie near each centre, and at best the heaviest of the map fill the nearest.
func (q *Question) PackingBound(m *effort.Meter) int64 {
	g := q.Gauge
	var bound float64
	if !g.Placed() {
		bound = q.pack(slices.DeleteFunc(slices.Clone(q.Weight), func(w int64) bool { return w <= 0 }), q.hopShells())
	} else if !g.Wraps() {
		bound = q.pack(q.squares(m))
	}
	m.Spend(q.Free)
	return int64(max(float64(bound*g.Rate())*(1-1e-6)-float64(q.Free), 0)) // for the error of the sum, and each cost's rounding
}

// pack puts the heaviest weights in the nearest places. Those that are left lie no nearer than the last.
func (q *Question) pack(weights []int64, shells []shell) (sum float64) {
	slices.Sort(weights)
	for i, s := range shells {
		keep := max(len(weights)-s.places*q.Parts, 0)
		if i == len(shells)-1 {
			keep = 0
		}
		for _, w := range weights[keep:] {
			sum += float64(float64(w) * q.Gauge.Raise(s.distance))
		}
		weights = weights[:keep]
	}
	return sum
}

// hopShells counts the nodes that can lie so many edges from one, given the highest degree.
func (q *Question) hopShells() []shell {
	degree := q.Gauge.Degree()
	shells := []shell{{0, 1}}
	for places, all := degree, 1; all*q.Parts < q.Free && places > 0; places *= degree - 1 {
		shells, all = append(shells, shell{float64(len(shells)), places}), all+places
	}
	return shells
}

// squares sums the weights in the squares of a lattice, and lists how near those can lie to
// one. On the globe it looks straight down on the map, which brings no two nodes further apart.
func (q *Question) squares(m *effort.Meter) (weights []int64, shells []shell) {
	g, axes := q.Gauge, q.axes()
	count := min(squaresPerPart*q.Parts, mostSquares)
	var side, gap [2]float64 // of a square, and between the nodes of two that touch
	if g.Cols > 0 {
		cells := int32(math.Ceil(math.Sqrt(float64(q.Free) / float64(count))))
		side, gap = [2]float64{float64(float64(cells) * g.Width), float64(float64(cells) * g.Height)}, [2]float64{g.Width, g.Height}
		across := (g.Cols + cells - 1) / cells
		weights = make([]int64, across*(q.Len()/g.Cols/cells+1))
		for row := range q.Len() / g.Cols {
			into, line := weights[row/cells*across:], q.Weight[row*g.Cols:][:g.Cols]
			for square := range across {
				for _, w := range line[square*cells : min((square+1)*cells, g.Cols)] {
					into[square] += max(w, 0)
				}
			}
		}
	} else {
		low, high := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(-1), math.Inf(-1)}
		for v := range q.Len() {
			for i, axis := range axes {
				low[i], high[i] = min(low[i], axis.Dot(g.At(v))), max(high[i], axis.Dot(g.At(v)))
			}
		}
		width, height := high[0]-low[0], high[1]-low[1]
		count = min(count, q.Free/4+1) // smaller squares would mostly be empty
		size := max(math.Sqrt(float64(width*height)/float64(count)), max(width, height)/float64(count))
		if !(size > 1e-8*max(math.Abs(low[0]), math.Abs(low[1]), math.Abs(high[0]), math.Abs(high[1]))) {
			return nil, nil // rounding might put a node in the wrong square
		}
		side = [2]float64{size, size}
		across := int(width/size) + 1
		weights = make([]int64, across*(int(height/size)+1))
		for v := range q.Len() {
			weights[int((axes[1].Dot(g.At(v))-low[1])/size)*across+int((axes[0].Dot(g.At(v))-low[0])/size)] += max(q.Weight[v], 0)
		}
	}
	weights = slices.DeleteFunc(weights, func(w int64) bool { return w == 0 })
	m.Spend(8 * len(weights))
	return weights, squareShells(side, gap, len(weights)/q.Parts+1)
}

// axes returns two directions at right angles, along the ground.
func (q *Question) axes() [2]centre.Point {
	var up centre.Point
	for v := int32(0); v < q.Len() && q.Gauge.Globe; v++ {
		up = up.Plus(1, q.Gauge.At(v))
	}
	east := centre.Point{X: -up.Y, Y: up.X}
	if east.Dot(east) == 0 {
		return [2]centre.Point{{X: 1}, {Y: 1}}
	}
	north := centre.Point{X: float64(-up.Z * up.X), Y: float64(-up.Z * up.Y), Z: east.Dot(east)}
	return [2]centre.Point{centre.Point{}.Plus(1/math.Sqrt(east.Dot(east)), east), centre.Point{}.Plus(1/math.Sqrt(north.Dot(north)), north)}
}

// squareShells returns the least distances of about so many squares round one, in order.
func squareShells(side, gap [2]float64, count int) (shells []shell) {
	apart := func(axis, squares int) float64 {
		if squares == 0 {
			return 0
		}
		return float64(float64(squares-1)*side[axis]) + gap[axis]
	}
	radius := math.Sqrt(float64(float64(count)*side[0]*side[1])/math.Pi) + min(side[0], side[1])
	radius = min(radius, float64(float64(count)*min(side[0], side[1])))
	for x := 0; apart(0, x) < radius; x++ {
		for y := 0; apart(1, y) < radius; y++ {
			offset := centre.Point{X: apart(0, x), Y: apart(1, y)}
			shells = append(shells, shell{min(math.Sqrt(offset.Dot(offset)), radius), (1 + min(x, 1)) * (1 + min(y, 1))})
		}
	}
	slices.SortStableFunc(shells, func(a, b shell) int { return cmp.Compare(a.distance, b.distance) })
	return append(shells, shell{radius, 0})
}
