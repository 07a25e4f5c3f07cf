package picture

import (
	"iter"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A projection takes a graph's coordinates to the page, with north up and true shapes at its middle.
// It works on halves of them, whose differences cannot overflow.
type projection struct {
	crs grid.CRS
	// meridian is the x round which longitudes are unrolled, so that a map across 180° stays whole.
	meridian  float64
	low, high [2]float64
	// origin is where the north-west corner goes, and pixels the size of the whole extent.
	origin, pixels point
}

// project finds the extent of a graph's shapes, or else of its positions. Only the nodes shown count.
func project(g *grid.Graph, shown func(node int) bool) projection {
	p := projection{crs: g.CRS()}
	lines := func(yield func([][2]float64) bool) {
		for v := range g.Len() {
			if g.Shapes() == nil {
				if !yield(g.Positions()[v : v+1]) {
					return
				}
				continue
			}
			for _, polygon := range g.Shapes()[v] {
				if len(polygon) > 0 && shown(v) && !yield(polygon[0]) {
					return
				}
			}
		}
	}
	p.measure(lines)
	halfTurn := p.crs.Turn() / 2
	if wide := p.high[0] - p.low[0]; p.crs.OnGlobe() && 2*wide > halfTurn {
		const worthwhile = 0.8 // a map of the whole world keeps its usual middle
		pacific := projection{crs: p.crs, meridian: halfTurn}
		if pacific.measure(lines); pacific.high[0]-pacific.low[0] < worthwhile*wide {
			return pacific
		}
	}
	return p
}

func (p *projection) measure(lines iter.Seq[[][2]float64]) {
	p.low, p.high = [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(-1), math.Inf(-1)}
	for line := range lines {
		for at := range p.unrolled(line) {
			p.low[0], p.high[0] = min(p.low[0], at[0]/2), max(p.high[0], at[0]/2)
			p.low[1], p.high[1] = min(p.low[1], at[1]/2), max(p.high[1], at[1]/2)
		}
	}
	if !(p.low[0] <= p.high[0] && p.low[1] <= p.high[1]) {
		p.low, p.high = [2]float64{}, [2]float64{}
	}
}

// unrolled yields the vertices of a line with no jump at 180°. A side along a pole, or from
// 180° W to 180° E, does run right round the world.
func (p *projection) unrolled(line [][2]float64) iter.Seq[[2]float64] {
	return func(yield func([2]float64) bool) {
		x := p.meridian
		for i, at := range line {
			if i > 0 && p.crs.Geographic && math.Abs(at[0]-line[i-1][0]) == 360 {
				x += at[0] - line[i-1][0]
			}
			if at = p.crs.Near(at, x); !yield(at) {
				return
			}
			x = at[0]
		}
	}
}

// fit makes the extent as large as it can be within a width and a height.
func (p *projection) fit(width, height float64) {
	wide, tall := p.high[0]-p.low[0], p.high[1]-p.low[1]
	if p.crs.Geographic {
		const leastCosine = 0.1 // for a map of a pole
		wide *= max(math.Cos((p.low[1]+p.high[1])*math.Pi/180), leastCosine)
	}
	if span := max(wide, tall); span > 0 {
		wide, tall = wide/span, tall/span
		zoom := min(width/wide, height/tall)
		p.pixels = point{wide * zoom, tall * zoom}
	}
}

// line appends the places of a line's vertices.
func (p *projection) line(places []point, line [][2]float64) []point {
	share := func(part, whole float64) float64 {
		if whole == 0 {
			return 0
		}
		return part / whole
	}
	for at := range p.unrolled(line) {
		places = append(places, point{
			p.origin.x + p.pixels.x*share(at[0]/2-p.low[0], p.high[0]-p.low[0]),
			p.origin.y + p.pixels.y*share(p.high[1]-at[1]/2, p.high[1]-p.low[1]),
		})
	}
	return places
}

// nodes returns the place of each of a graph's nodes.
func (p *projection) nodes(g *grid.Graph) []point {
	places := make([]point, 0, g.Len())
	for v := range g.Len() {
		if g.Positions() != nil {
			places = p.line(places, g.Positions()[v:v+1])
		} else {
			centroid, _ := p.crs.Centroid(g.Shapes()[v])
			places = p.line(places, [][2]float64{centroid})
		}
	}
	return places
}

// metresPerPixel returns the scale at the middle of the map, or 0 if it is not known.
func (p *projection) metresPerPixel() float64 {
	if !p.crs.InMetres() || p.pixels.y == 0 {
		return 0
	}
	middle := [2]float64{p.low[0] + p.high[0], p.low[1] + p.high[1]}
	return p.crs.Distance(middle, [2]float64{middle[0], middle[1] + 2*(p.high[1]-p.low[1])/p.pixels.y})
}
