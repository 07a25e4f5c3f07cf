package grid

import (
	"math"
	"strings"
	"testing"
)

var degrees = CRS{Geographic: true}

func box(west, south, east, north float64) Ring {
	return Ring{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}
}

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*math.Abs(want) }

func TestPortableTrigonometry(t *testing.T) {
	for angle := -400.0; angle < 400; angle += 0.37 {
		sin, cos := sincos(angle)
		if x := math.Abs(sin); math.Abs(sin-math.Sin(angle*degree)) > 2e-15 || math.Abs(cos-math.Cos(angle*degree)) > 2e-15 || math.Abs(asin(x)-math.Asin(x)) > 1e-13 {
			t.Fatalf("at %v°: sine %v, cosine %v, arcsine %v", angle, sin, cos, asin(x))
		}
	}
}

// The lengths are those of geodesics on WGS 84, from PROJ.
func TestDistanceOnTheGlobe(t *testing.T) {
	for _, c := range []struct {
		a, b         [2]float64
		metres, miss float64
	}{
		{[2]float64{179.5, 0}, [2]float64{-179.5, 0}, 111319.491, 1e-8},
		{[2]float64{10, 45}, [2]float64{10, 46}, 111141.548, 1e-6},
		{[2]float64{0, 0}, [2]float64{0, 90}, 10001965.729, 1e-3},
		{[2]float64{0, 0}, [2]float64{180, 0}, 20003931.459, 2e-3},
		{[2]float64{0, -90}, [2]float64{0, 90}, 20003931.459, 2e-3},
	} {
		if got := degrees.Distance(c.a, c.b); !near(got, c.metres, c.miss) || degrees.Length([][2]float64{c.a, c.b, c.a}) != 2*got {
			t.Errorf("%v to %v: %v m, want %v", c.a, c.b, got, c.metres)
		}
	}
}

func TestAreaAndCentroid(t *testing.T) {
	const globe = 5.10065621724e14
	holed := Shape{{box(0, 0, 4, 4), box(2, 0.5, 3, 3.5)}}
	feet := CRS{Metres: 0.3048}
	if at, _ := feet.Centroid(holed); !near(feet.Area(holed), 13*0.3048*0.3048, 1e-12) || !near(feet.Perimeter(holed), 24*0.3048, 1e-12) || !near(at[0], 24.5/13, 1e-12) || !near(at[1], 2, 1e-12) {
		t.Errorf("area %v, perimeter %v, centroid %v", feet.Area(holed), feet.Perimeter(holed), at)
	}
	if got := degrees.Area(Shape{{box(0, 0, 90, 90)}}); !near(got, globe/8, 1e-8) {
		t.Errorf("an octant has %v m²", got)
	}
	if got, want := degrees.Area(Shape{{{{0, 80}, {120, 80}, {-120, 80}, {0, 80}}}}), 4*degrees.Area(Shape{{box(0, 80, 90, 90)}}); !near(got, want, 1e-9) {
		t.Errorf("a polar cap has %v m², want %v", got, want)
	}
	want := degrees.Area(Shape{{box(0, 50, 4, 52)}})
	for _, s := range []Shape{{{box(179, 50, -177, 52)}}, {{box(179, 50, 180, 52)}, {box(-180, 50, -177, 52)}}} {
		if at, _ := degrees.Centroid(s); !near(degrees.Area(s), want, 1e-12) || !near(at[0], -179, 1e-12) || !near(at[1], 51, 1e-12) {
			t.Errorf("across 180°: area %v, want %v; centroid %v", degrees.Area(s), want, at)
		}
	}
	y := func(latitude float64) float64 { return equatorRadius * math.Asinh(math.Tan(latitude*degree)) }
	web, s := NewCRS("EPSG:3857"), Shape{{box(0, y(50), 4*degree*equatorRadius, y(52))}}
	if !near(web.Area(s), want, 1e-9) || !near(web.Perimeter(s), degrees.Perimeter(Shape{{box(0, 50, 4, 52)}}), 1e-9) {
		t.Errorf("on a web map: area %v, want %v; perimeter %v", web.Area(s), want, web.Perimeter(s))
	}
}

func TestNewCRS(t *testing.T) {
	const nad83 = `GEOGCS["NAD83",DATUM["D",SPHEROID["GRS_1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]]`
	for text, want := range map[string]CRS{
		"": {}, "EPSG:2056": {Metres: 1}, "EPSG:2263": {Metres: 1200.0 / 3937}, "EPSG:99999": {}, "EPSG:4267": {Geographic: true}, nad83: {Geographic: true}, `PROJCS[`: {}, `LOCAL_CS["unknown",UNIT["unknown",1]]`: {},
		`COMPD_CS["x",PROJCS["y",` + nad83 + `,UNIT["foot", 0.3048,AUTHORITY["EPSG","9002"]]],VERT_CS["z",UNIT["metre",1]]]`: {Metres: 0.3048},
		`PROJCRS["y",BASEGEOGCRS["b"],CS[Cartesian,2],AXIS["x",east,LENGTHUNIT["metre",1]]]`:                                 {Metres: 1},
		`PROJCS["WGS 84 / Pseudo-Mercator",` + nad83 + `,UNIT["metre",1]]`:                                                   {Metres: 1, WebMercator: true},
	} {
		if want.Projection = text; NewCRS(text) != want {
			t.Errorf("got %+v", NewCRS(text))
		}
	}
}

func TestLocator(t *testing.T) {
	g, _ := NewGraph([]int64{1, 1, 1}, nil)
	points, _ := g.WithCRS(degrees).WithPositions([][2]float64{{172, 1}, {-179.5, 1}, {176, 1}})
	shapes, _ := points.WithShapes([]Shape{{{box(170, 0, 178, 4), box(175, 0.5, 177, 2)}}, {{box(178, 0, -178, 4)}}, {{box(175, 0.5, 177, 2)}}})
	for _, c := range []struct {
		g     *Graph
		at    [2]float64
		node  int
		fault string
	}{
		{g, [2]float64{}, 0, "no positions"}, {points, [2]float64{179.9, 0}, 1, ""}, {points, [2]float64{1, 172}, 0, "latitude"}, {points, [2]float64{1, 72}, 0, "far outside"},
		{shapes, [2]float64{176, 1}, 2, ""}, {shapes, [2]float64{176, 3}, 0, ""}, {shapes, [2]float64{-179, 4}, 1, ""}, {shapes, [2]float64{179, 1}, 1, ""},
		{shapes, [2]float64{169, 1}, 0, "in no polygon; the nearest is node 1, at 172,1"},
	} {
		if v, err := c.g.Locator().NodeAt(c.at); v != c.node || (err != nil) != (c.fault != "") || err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%v: node %d, %v", c.at, v, err)
		}
	}
}
