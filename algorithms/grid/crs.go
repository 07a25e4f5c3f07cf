package grid

import (
	"math"
	"strconv"
	"strings"
)

// A CRS is the coordinate reference system of a map's positions and shapes. The
// zero value stands for a plane in unknown units.
//
// Its methods measure in metres, or in the map's own units where those are unknown.
// They give the same figures on every machine.
type CRS struct {
	// Projection is as in [Georef].
	Projection string
	// Geographic says that x and y are longitude and latitude, in degrees.
	Geographic bool
	// Metres is the length of one unit of x and y in a plane, or 0 if that is not known.
	Metres float64
	// WebMercator says that x and y are those of web maps. Their metre is only half
	// a metre at 60° north, so they too are measured on the globe.
	WebMercator bool
}

// NewCRS tells the kind and the unit of a system from its well-known text, or from a
// code such as "EPSG:4326".
func NewCRS(projection string) CRS {
	c := CRS{Projection: projection}
	text := strings.ToUpper(strings.Join(strings.Fields(projection), ""))
	if digits, ok := strings.CutPrefix(text, "EPSG:"); ok {
		code, _ := strconv.Atoi(digits) // 0 if it is no number
		unit := epsgUnit(code)
		c.Geographic, c.Metres = unit == 'd', map[byte]float64{'m': 1, 'f': 0.3048, 'u': 1200.0 / 3937}[unit]
		c.WebMercator = code == 3857
		return c
	}
	for _, other := range []string{"VERT_CS[", "VERTCS[", "VERTCRS[", "TARGETCRS["} {
		text, _, _ = strings.Cut(text, other)
	}
	has := func(word string) bool { return strings.Contains(text, word) }
	switch {
	case has("PROJCS[") || has("PROJCRS["):
		c.Metres = lastUnit(text)
		c.WebMercator = c.Metres == 1 && (has("MERCATOR_AUXILIARY_SPHERE") || has("PSEUDO-MERCATOR") || has("PSEUDO_MERCATOR"))
	case has("GEOGCS["):
		c.Geographic = math.Abs(lastUnit(text)/degree-1) < 1e-6
	case has("GEOGCRS[") || has("CS[ELLIPSOIDAL"):
		c.Geographic = !has(`UNIT["GRAD"`)
	case has("PROJECTIONGEOGRAPHIC"): // as ArcInfo wrote it
		c.Geographic = has("UNITSDD")
	}
	return c
}

// lastUnit returns the size of the last unit in well-known text, which is that of its axes, or 0.
func lastUnit(text string) float64 {
	_, size, _ := strings.Cut(text[max(strings.LastIndex(text, "UNIT["), 0):], `",`)
	unit, err := strconv.ParseFloat(size[:max(strings.IndexAny(size, ",]"), 0)], 64)
	if err != nil || !(unit > 0) || math.IsInf(unit, 0) {
		return 0
	}
	return unit
}

// OnGlobe reports whether the system is measured on the globe, and not in a plane.
func (c CRS) OnGlobe() bool { return c.Geographic || c.WebMercator }

// InMetres reports whether lengths are in metres, and not in unknown units.
func (c CRS) InMetres() bool { return c.OnGlobe() || c.Metres > 0 }

// CRS returns the coordinate system of the grid's place, if it has one.
func (g *Grid) CRS() CRS {
	if g.georef == nil {
		return CRS{}
	}
	return NewCRS(g.georef.Projection)
}
