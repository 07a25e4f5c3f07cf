package grid

import "math"

// The globe is the ellipsoid of WGS 84. Those of other datums differ by 0.01% or less.
const (
	equatorRadius = 6378137.0
	flattening    = 1 / 298.257223563
	eccentricity2 = flattening * (2 - flattening)
	degree        = math.Pi / 180
)

// unit returns what a length in the plane is multiplied by.
func (c CRS) unit() float64 {
	if c.Metres > 0 {
		return c.Metres
	}
	return 1
}

// Turn returns how far x runs in one turn of the globe, if the system is measured on it.
func (c CRS) Turn() float64 {
	if c.WebMercator {
		return 2 * math.Pi * equatorRadius
	}
	return 360
}

// Near returns the point with its x moved by whole turns of the globe to lie nearest to x.
// Near 179° east, 179° west is 181°. In a plane it returns the point.
func (c CRS) Near(at [2]float64, x float64) [2]float64 {
	if c.OnGlobe() && math.Abs(at[0]-x) > c.Turn()/2 {
		at[0] -= float64(c.Turn() * math.Round((at[0]-x)/c.Turn()))
	}
	return at
}

// latitude returns the sine and cosine of the latitude that y stands for.
func (c CRS) latitude(y float64) (sin, cos float64) {
	if !c.WebMercator {
		return sincos(y)
	}
	const farthest = 40 // radii, which is the pole to the last digit
	e := exp2(max(-farthest, min(y/equatorRadius, farthest)) * math.Log2E)
	return (e - 1/e) / (e + 1/e), 2 / (e + 1/e)
}

// normal returns the direction that is up at a point on the globe.
func (c CRS) normal(at [2]float64) [3]float64 {
	sinLon, cosLon := sincos(float64(at[0] * (360 / c.Turn())))
	sinLat, cosLat := c.latitude(at[1])
	return [3]float64{float64(cosLat * cosLon), float64(cosLat * sinLon), sinLat}
}

// surface returns the point of the ellipsoid that has a normal.
func surface(n [3]float64) [3]float64 {
	radius := equatorRadius / math.Sqrt(1-float64(eccentricity2*n[2]*n[2]))
	return [3]float64{float64(radius * n[0]), float64(radius * n[1]), float64(radius * (1 - eccentricity2) * n[2])}
}

func chord(a, b [3]float64) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z))
}

// Cartesian returns a point's place in space, for work that compares many distances. In a
// plane its z is 0. On the globe, the straight line between two places is shorter than
// [CRS.Distance] by 0.001% at 100 km and 0.1% at 1,000 km.
func (c CRS) Cartesian(at [2]float64) [3]float64 {
	if c.OnGlobe() {
		return surface(c.normal(at))
	}
	return [3]float64{float64(at[0] * c.unit()), float64(at[1] * c.unit())}
}

// Distance returns the length of the shortest line between two points. On the globe it
// is within 0.001% of the geodesic up to 1,000 km, and within 0.2% anywhere.
func (c CRS) Distance(a, b [2]float64) float64 {
	if !c.OnGlobe() {
		return float64(c.unit() * chord([3]float64{a[0], a[1]}, [3]float64{b[0], b[1]}))
	}
	return arc(c.normal(a), c.normal(b))
}

// arc bends the chord between two points of the globe by the angle between their normals.
func arc(m, n [3]float64) float64 {
	sin := min(chord(m, n)/2, 1)
	if sin == 0 {
		return 0
	}
	return float64(chord(surface(m), surface(n)) * (asin(sin) / sin))
}

// Length returns the length of the line through some points, such as a [Ring].
func (c CRS) Length(line [][2]float64) (length float64) {
	var last [3]float64
	for i, at := range line {
		if c.OnGlobe() {
			next := c.normal(at)
			if i > 0 {
				length += arc(last, next)
			}
			last = next
		} else if i > 0 {
			length += c.Distance(line[i-1], at)
		}
	}
	return length
}

// Perimeter returns the length of all a shape's rings.
func (c CRS) Perimeter(s Shape) (length float64) {
	for _, polygon := range s {
		for _, ring := range polygon {
			length += c.Length(ring)
		}
	}
	return length
}

// Area returns the area of a shape, less its holes, whichever way its rings run.
func (c CRS) Area(s Shape) (area float64) {
	for _, polygon := range s {
		for i, ring := range polygon {
			area += holeSign(i) * c.ringArea(ring)
		}
	}
	return max(area, 0)
}

func holeSign(ring int) float64 {
	if ring > 0 {
		return -1
	}
	return 1
}

// zone returns the area between the equator and a latitude, for each radian of longitude.
func zone(sin float64) float64 {
	const polarRadius2 = equatorRadius * equatorRadius * (1 - eccentricity2)
	e := float64(eccentricity2 * sin * sin)
	return float64(polarRadius2 * sin * (1 + float64(e*(2.0/3+float64(e*(3.0/5+float64(e*(4.0/7))))))))
}

// ringArea takes the sides to be straight in x and y, as a GIS draws them.
func (c CRS) ringArea(ring Ring) float64 {
	if !c.OnGlobe() || len(ring) == 0 {
		area, _ := c.moments(ring)
		return float64(math.Abs(area) * c.unit() * c.unit())
	}
	height := func(y float64) float64 {
		sin, _ := c.latitude(y)
		return zone(sin)
	}
	// Simpson's rule along each side, from the first vertex's parallel so that small rings keep their digits.
	base := height(ring[0][1])
	var sum, run, last float64
	for i := 1; i < len(ring); i++ {
		from, to := ring[i-1], c.Near(ring[i], ring[i-1][0])
		middle, next := height((from[1]+to[1])/2)-base, height(to[1])-base
		sum += float64((to[0] - from[0]) * (last + float64(4*middle) + next) / 6)
		run, last = run+(to[0]-from[0]), next
	}
	if math.Abs(run) > c.Turn()/2 { // the ring goes round a pole
		sum -= float64(run * (math.Copysign(zone(1), base) - base))
	}
	return float64(math.Abs(sum) * (2 * math.Pi / c.Turn()))
}

// moments returns a ring's signed area in the plane of x and y, and its centroid there.
func (c CRS) moments(ring Ring) (area float64, centroid [2]float64) {
	if len(ring) == 0 {
		return 0, centroid
	}
	origin, last := ring[0], ring[0]
	var sum [2]float64
	for _, at := range ring[1:] {
		at = c.Near(at, last[0])
		ax, ay, bx, by := last[0]-origin[0], last[1]-origin[1], at[0]-origin[0], at[1]-origin[1]
		cross := float64(ax*by) - float64(bx*ay)
		area, sum[0], sum[1], last = area+cross, sum[0]+float64((ax+bx)*cross), sum[1]+float64((ay+by)*cross), at
	}
	if area == 0 {
		return 0, origin
	}
	return area / 2, [2]float64{origin[0] + sum[0]/(3*area), origin[1] + sum[1]/(3*area)}
}

// Centroid returns the centre of a shape's area, which need not lie inside it. That of a
// shape with no area is its first vertex, and ok is false if it has none.
func (c CRS) Centroid(s Shape) (centroid [2]float64, ok bool) {
	var origin, sum [2]float64
	var total float64
	for _, polygon := range s {
		for i, ring := range polygon {
			if len(ring) == 0 {
				continue
			}
			if !ok {
				origin, ok = ring[0], true
			}
			area, at := c.moments(ring)
			if at, area = c.Near(at, origin[0]), holeSign(i)*math.Abs(area); c.OnGlobe() {
				// A unit of x shrinks towards the poles, and on a web map one of y does too.
				_, cos := c.latitude(at[1])
				if area = float64(area * cos); c.WebMercator {
					area = float64(area * cos)
				}
			}
			total, sum[0], sum[1] = total+area, sum[0]+float64(area*(at[0]-origin[0])), sum[1]+float64(area*(at[1]-origin[1]))
		}
	}
	if total <= 0 {
		return origin, ok
	}
	centroid = [2]float64{origin[0] + sum[0]/total, origin[1] + sum[1]/total}
	if math.Abs(origin[0]) <= c.Turn()/2 { // and not in a file whose longitudes run to 360°
		centroid = c.Near(centroid, 0)
	}
	return centroid, true
}
