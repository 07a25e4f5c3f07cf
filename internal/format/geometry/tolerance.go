package geometry

import (
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A corner that meets the middle of a neighbour's side cannot lie exactly on it, for two reasons.
const (
	// rounding is the share of the largest coordinate that arithmetic and printing may have
	// changed it by: some hundredths of a millimetre on the Earth.
	rounding = 1e-12
	// lastDigits is the share of that which is lost in writing 15 digits, and is no fault in any layer.
	lastDigits = 0.01
	// bending is the curvature, per metre, that a change of projection may give a straight
	// side. The middle of one of 100 m then moves by up to 0.8 mm.
	bending = 2 / 6.371e6
	// mostBent caps that movement, as a share of the side's length.
	mostBent = 1e-3
)

// A tolerance says how far apart two things may be drawn and still be the same.
type tolerance struct {
	crs grid.CRS
	// noise is the rounding, in the units of x and y.
	noise float64
}

func newTolerance(crs grid.CRS, points []point) tolerance {
	largest := 0.0
	for _, p := range points {
		largest = max(largest, math.Abs(p[0]), math.Abs(p[1]))
	}
	return tolerance{crs, rounding * largest}
}

// scale returns the lengths of a unit of x and of y near a point.
func (t tolerance) scale(at point) point {
	if !t.crs.OnGlobe() {
		unit := t.crs.Distance(point{}, point{1, 0})
		return point{unit, unit}
	}
	const step = 1.0 / 1024
	y := t.crs.Distance(at, point{at[0], at[1] - math.Copysign(step, at[1])}) / step
	return point{max(t.crs.Distance(at, point{at[0] + step, at[1]})/step, y/1000), y} // x has no length at a pole
}

// bow returns how far bending may have moved a side at some distance along it.
func (t tolerance) bow(along, length float64) float64 {
	if !t.crs.InMetres() {
		return 0
	}
	return max(0, min(along*(length-along)*bending, length*mostBent))
}

func scaled(p, scale point) point { return point{float64(p[0] * scale[0]), float64(p[1] * scale[1])} }

// reach returns how far from a side, in x and y, a point may lie and be on it or within a distance of it.
func (t tolerance) reach(a, b, scale point, distance float64) point {
	length := norm(scaled(minus(b, a), scale))
	distance += t.bow(length/2, length)
	return point{t.noise + distance/scale[0], t.noise + distance/scale[1]}
}
