package grid

import (
	"errors"
	"fmt"
	"math"
)

// A Locator finds the nodes of a graph by x and y.
type Locator struct {
	graph *Graph
	// boxes holds the corners of each shape, and places each position in space.
	boxes  [][2][2]float64
	places [][3]float64
	// reach is the diagonal of the box that holds all the places.
	reach float64
}

// Locator prepares to find nodes by their shapes, or else by their positions.
func (g *Graph) Locator() *Locator {
	l := &Locator{graph: g}
	for _, s := range g.shapes {
		l.boxes = append(l.boxes, g.crs.Bounds(s))
	}
	var low, high [3]float64
	for v, at := range g.positions {
		place := g.crs.Cartesian(at)
		if l.places = append(l.places, place); v == 0 {
			low, high = place, place
		}
		for axis, x := range place {
			low[axis], high[axis] = min(low[axis], x), max(high[axis], x)
		}
	}
	l.reach = chord(low, high)
	return l
}

// NodeAt returns the first node whose shape holds a point. Without shapes it returns the
// nearest node, unless that is farther than the graph is wide, as with the wrong units.
func (l *Locator) NodeAt(at [2]float64) (int, error) {
	g := l.graph
	if g.shapes == nil && g.positions == nil {
		return 0, errors.New("the graph has no positions, so its nodes cannot be found by x and y")
	}
	if g.crs.Geographic && math.Abs(at[1]) > 90 {
		return 0, fmt.Errorf("the point %.9g,%.9g has no latitude from -90 to 90; give the longitude first, in degrees", at[0], at[1])
	}
	for v, box := range l.boxes {
		if at[1] >= box[0][1] && at[1] <= box[1][1] {
			if x := g.crs.Near(at, (box[0][0]+box[1][0])/2)[0]; x >= box[0][0] && x <= box[1][0] && g.crs.Holds(g.shapes[v], at) {
				return v, nil
			}
		}
	}
	nearest, least, place := -1, math.Inf(1), g.crs.Cartesian(at)
	for v, other := range l.places {
		if d := chord(place, other); d < least {
			nearest, least = v, d
		}
	}
	fault := "is far outside the graph"
	if g.shapes != nil {
		fault = "is in no polygon"
	} else if least <= l.reach {
		return nearest, nil
	}
	if nearest >= 0 {
		fault += fmt.Sprintf("; the nearest is %s, at %.9g,%.9g", g.Describe(nearest), g.positions[nearest][0], g.positions[nearest][1])
	}
	return 0, fmt.Errorf("the point %.9g,%.9g %s", at[0], at[1], fault)
}

// Bounds returns the least x and y of a shape, and the greatest; for an empty shape they
// are +Inf and -Inf. Across 180°, x runs on from the first vertex.
func (c CRS) Bounds(s Shape) [2][2]float64 {
	box := [2][2]float64{{math.Inf(1), math.Inf(1)}, {math.Inf(-1), math.Inf(-1)}}
	last := math.NaN()
	for _, polygon := range s {
		for _, ring := range polygon[:min(len(polygon), 1)] {
			for _, at := range ring {
				at = c.Near(at, last)
				box = [2][2]float64{{min(box[0][0], at[0]), min(box[0][1], at[1])}, {max(box[1][0], at[0]), max(box[1][1], at[1])}}
				last = at[0]
			}
		}
	}
	return box
}

// Holds reports whether a point lies inside a shape or on its border.
func (c CRS) Holds(s Shape, at [2]float64) bool {
	for _, polygon := range s {
		inside := false
		for _, ring := range polygon {
			// Count the sides due north of the point, which needs no one range of longitudes.
			for i := 1; i < len(ring); i++ {
				from := c.Near(ring[i-1], at[0])
				to := c.Near(ring[i], from[0])
				ax, ay, bx, by := from[0]-at[0], from[1]-at[1], to[0]-at[0], to[1]-at[1]
				cross := float64(ax*by) - float64(ay*bx)
				if cross == 0 && ax*bx <= 0 && ay*by <= 0 {
					return true
				}
				if (ax > 0) != (bx > 0) && (cross > 0) == (ax > 0) {
					inside = !inside
				}
			}
		}
		if inside {
			return true
		}
	}
	return false
}
