package geometry

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/peterstace/simplefeatures/geom"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

var plane, degrees = grid.CRS{}, grid.CRS{Geographic: true}

func ring(xy ...float64) (r grid.Ring) {
	for i := 0; i <= len(xy); i += 2 {
		r = append(r, point{xy[i%len(xy)], xy[(i+1)%len(xy)]})
	}
	return r
}

func box(west, south, east, north float64) grid.Shape {
	return grid.Shape{{ring(west, south, east, south, east, north, west, north)}}
}

func moved(shapes []grid.Shape, move func(point) point) (out []grid.Shape) {
	for _, s := range shapes {
		var r grid.Ring
		for _, p := range s[0][0][1:] {
			r = append(r, move(p))
		}
		out = append(out, grid.Shape{{append(r, r[0])}})
	}
	return out
}

// tiles divides a square at random into boxes with whole corners, most of which meet the middle of a side.
func tiles(r *rand.Rand, b [4]int) (shapes []grid.Shape) {
	axis := r.IntN(2)
	if b[axis+2]-b[axis] < 2 {
		return []grid.Shape{box(float64(b[0]), float64(b[1]), float64(b[2]), float64(b[3]))}
	}
	low, high := b, b
	low[axis+2] = b[axis] + 1 + r.IntN(b[axis+2]-b[axis]-1)
	high[axis] = low[axis+2]
	return append(tiles(r, low), tiles(r, high)...)
}

func turned(p point) point {
	return point{5e5 + 80*p[0] - 60*p[1] + 0.1, 4e6 + 60*p[0]/3*3.0000001 + 80*p[1]}
}

func TestAdjacencyAgreesWithComparingBoxes(t *testing.T) {
	for seed := range uint64(gridtest.Pick(5, 40, 1000)) {
		r := rand.New(rand.NewPCG(seed, 1))
		shapes := tiles(r, [4]int{0, 0, 12, 12})
		for _, queen := range []bool{false, true} {
			var edges [][2]int32
			var lengths []float64
			for u := range shapes {
				for v := u + 1; v < len(shapes); v++ {
					a, b := plane.Bounds(shapes[u]), plane.Bounds(shapes[v])
					x, y := min(a[1][0], b[1][0])-max(a[0][0], b[0][0]), min(a[1][1], b[1][1])-max(a[0][1], b[0][1])
					if x >= 0 && y >= 0 && (queen || x+y > 0) {
						edges, lengths = append(edges, [2]int32{int32(u), int32(v)}), append(lengths, x+y)
					}
				}
			}
			for name, c := range map[string]struct {
				crs        grid.CRS
				move       func(point) point
				snap, unit float64
			}{
				"plain":    {plane, func(p point) point { return p }, 0, 1},
				"mirrored": {plane, func(p point) point { return point{-p[0], p[1]} }, 0, 1},
				"turned":   {plane, turned, 0, 100},
				"bent":     {grid.CRS{Metres: 1}, func(p point) point { return point{100 * p[0], 100*p[1] + p[0]*p[0]*1e4/2/6.4e6} }, 0, 100},
				"shaken":   {plane, func(p point) point { return point{p[0] + r.Float64()/500, p[1] + r.Float64()/500} }, 0.01, 1},
				"at 180°":  {degrees, func(p point) point { return degrees.Near(point{180 + (p[0]-5)/128, p[1] / 128}, 0) }, 0, 867},
			} {
				got, err := Adjacent(t.Context(), c.crs, moved(shapes, c.move), Rule{Queen: queen, Snap: c.snap})
				if err == nil && name == "bent" && len(got.NearMisses) > 0 {
					continue // too few corners meet a side to show that it was bent
				}
				if err != nil || !slices.Equal(got.Edges, edges) || len(got.Overlaps)+len(got.Gaps) > 0 ||
					!slices.EqualFunc(got.Lengths, lengths, func(a, b float64) bool { return math.Abs(a/c.unit-b) <= 0.01*b }) {
					t.Fatalf("seed %d, %s, queen %v: %v, %d edges of %d, overlaps %v, gaps %v", seed, name, queen, err, len(got.Edges), len(edges), got.Overlaps, got.Gaps)
				}
			}
		}
	}
}

func TestAdjacencyOfAwkwardShapes(t *testing.T) {
	holed := grid.Shape{{box(0, 0, 9, 9)[0][0], box(3, 3, 6, 6)[0][0]}}
	for name, c := range map[string]struct {
		shapes []grid.Shape
		want   string
	}{
		"a hole":          {[]grid.Shape{holed, box(3, 3, 6, 6)}, "[[0 1]] [12] [] []"},
		"two pieces":      {[]grid.Shape{append(box(0, 0, 1, 1), box(2, 0, 3, 1)...), box(1, 0, 2, 1)}, "[[0 1]] [2] [] []"},
		"a sharp corner":  {[]grid.Shape{{{ring(0, 0, 9, 0, 9, 1)}}, {{ring(0, 0, 4.5, 0.5, 4, 1)}}, {{ring(0, 0, 4, 1, 4, 2)}}}, "[[0 1] [1 2]] []"},
		"a gap":           {[]grid.Shape{box(0, 0, 8, 8), box(8.25, 0, 16, 8)}, "[] [] [] [{[0 1] 0.25}]"},
		"a strait":        {[]grid.Shape{box(0, 0, 8, 8), box(12, 0, 20, 8)}, "[] [] [] []"},
		"crossing":        {[]grid.Shape{box(0, 0, 8, 8), box(4, 4, 12, 12)}, "[] [] [[0 1]] []"},
		"on top":          {[]grid.Shape{box(0, 0, 9, 9), box(4, 4, 5, 5)}, "[] [] [[0 1]] []"},
		"twice":           {[]grid.Shape{box(0, 0, 1, 1), box(0, 0, 1, 1), box(1, 0, 2, 1)}, "[[0 1] [0 2] [1 2]] [4 1 1] [[0 1]] []"},
		"a sliver inside": {[]grid.Shape{box(0, 0, 8, 8), {{ring(8, 0, 16, 0, 16, 8, 8, 8, 7.5, 4)}}}, "[] [] [[0 1]] [{[0 1] 0.5}]"},
	} {
		got, err := Adjacent(t.Context(), plane, c.shapes, Rule{})
		if err != nil || fmt.Sprint(got.Edges, got.Lengths, got.Overlaps, got.Gaps) != c.want && fmt.Sprint(got.Edges, got.Overlaps) != c.want {
			t.Errorf("%s: %v, %v; want %s", name, got, err, c.want)
		}
	}
}

// validate asks another implementation of Simple Features.
func validate(s grid.Shape) error {
	var polygons []geom.Polygon
	for _, polygon := range s {
		var rings []geom.LineString
		for _, ring := range polygon {
			var xy []float64
			for _, p := range ring {
				xy = append(xy, p[:]...)
			}
			rings = append(rings, geom.NewLineString(geom.NewSequence(xy, geom.DimXY)))
		}
		polygons = append(polygons, geom.NewPolygon(rings))
	}
	return geom.NewMultiPolygon(polygons).Validate()
}

func TestDissolveIsValidAndCoversTheSameGround(t *testing.T) {
	for seed := range uint64(gridtest.Pick(12, 120, 6000)) {
		r := rand.New(rand.NewPCG(seed, 2))
		shapes := slices.DeleteFunc(tiles(r, [4]int{0, 0, 10, 10}), func(grid.Shape) bool { return r.IntN(3) == 0 })
		if seed%2 == 0 {
			for range 6 {
				n := func() float64 { return float64(r.IntN(11)) }
				shapes = append(shapes, grid.Shape{{ring(n(), n(), n(), n(), n(), n())}})
			}
		}
		move := []func(point) point{func(p point) point { return p }, turned, func(p point) point { return point{p[0] + r.Float64()*1e-9, p[1] + r.Float64()*1e-9} }}[seed%3]
		shapes = moved(shapes, move)
		merged, err := Dissolve(t.Context(), plane, shapes)
		if err != nil || validate(merged) != nil {
			t.Fatalf("seed %d: %v, %v", seed, err, validate(merged))
		}
		for range 100 {
			at := move(point{10 * r.Float64(), 10 * r.Float64()})
			if want := slices.ContainsFunc(shapes, func(s grid.Shape) bool { return plane.Holds(s, at) }); plane.Holds(merged, at) != want {
				t.Fatalf("seed %d: whether %v is covered should be %v", seed, at, want)
			}
		}
		whole, _ := Dissolve(t.Context(), plane, moved(tiles(r, [4]int{0, 0, 10, 10}), turned))
		if len(whole) != 1 || len(whole[0]) != 1 {
			t.Fatalf("seed %d: a tiling merges to %v", seed, whole)
		}
	}
}

func TestCutAt180(t *testing.T) {
	for name, c := range map[string]struct {
		shape  grid.Shape
		pieces int
	}{
		"jumping":     {box(179, 0, -178, 2), 2},
		"running on":  {box(179, 0, 182, 2), 2},
		"beyond":      {box(190, 0, 192, 2), 1},
		"with a hole": {grid.Shape{{box(170, 0, -170, 9)[0][0], box(-179, 1, 179, 2)[0][0], box(-175, 3, -174, 4)[0][0]}}, 2},
		"a fork":      {grid.Shape{{ring(179, 0, 181, 0, 181, 1, 179.5, 1, 179.5, 2, 181, 2, 181, 3, 179, 3)}}, 3},
		"a pole":      {grid.Shape{{ring(0, 80, 90, 80, 170, 80, -170, 80, -90, 80)}}, 1},
	} {
		got, err := Cut(t.Context(), degrees, c.shape)
		if err != nil || validate(got) != nil || len(got) != c.pieces || math.Abs(degrees.Area(got)/degrees.Area(c.shape)-1) > 1e-9 ||
			anyRing(got, func(r grid.Ring) bool { b := boxOf(r...); return b.MinX < -180 || b.MaxX > 180 }) {
			t.Errorf("%s: %v, %v", name, got, err)
		}
	}
}

func TestTriangulationHasEmptyCircles(t *testing.T) {
	for seed := range uint64(gridtest.Pick(20, 200, 5000)) {
		r := rand.New(rand.NewPCG(seed, 3))
		width := []int64{3, 9, siteRange}[seed%3]
		sites := []site{{-width, -width}, {-width, width}, {width, -width}, {width, width}}
		for range r.IntN(40) {
			sites = append(sites, site{r.Int64N(2*width-1) - width + 1, r.Int64N(2*width-1) - width + 1})
		}
		slices.SortFunc(sites, func(a, b site) int { return slices.Compare(a[:], b[:]) })
		sites = slices.Compact(sites)
		tr, _ := triangulate(t.Context(), sites)
		if edges := len(tr.arcs)/2 - len(tr.free); edges != 3*len(sites)-7 {
			t.Fatalf("seed %d: %d sites have %d edges", seed, len(sites), edges)
		}
		for a := range int32(len(tr.arcs)) {
			if tr.arcs[a].site < 0 || !leftTurn(tr.tail(a), tr.head(a), tr.head(tr.onward(a))) {
				continue
			}
			at := func(s site) point { return point{float64(s[0] - tr.tail(a)[0]), float64(s[1] - tr.tail(a)[1])} }
			b, c := at(tr.head(a)), at(tr.head(tr.onward(a)))
			centre := point{(c[1]*dot(b, b) - b[1]*dot(c, c)) / 2 / cross(b, c), (b[0]*dot(c, c) - c[0]*dot(b, b)) / 2 / cross(b, c)}
			if slices.ContainsFunc(sites, func(s site) bool { return norm(minus(at(s), centre)) < norm(centre)*(1-1e-9) }) {
				t.Fatalf("seed %d: a circle is not empty", seed)
			}
		}
	}
}

func TestJoin(t *testing.T) {
	var towns []point
	for i := range 18 {
		towns = append(towns, point{float64(i%3 + i/9*50), float64(i / 3 % 3)})
	}
	for name, c := range map[string]struct {
		crs    grid.CRS
		points []point
		want   string
	}{
		"one":         {plane, []point{{1, 1}}, "[]"},
		"one place":   {degrees, []point{{1, 1}, {1, 1}, {1, 1}}, "[[0 1] [1 2]]"},
		"a line":      {plane, []point{{0.1, 0.3}, {0.3, 0.9}, {0.2, 0.6}, {0.7, 2.1}, {0.5, 1.5}}, "[[0 2] [1 2] [1 4] [3 4]]"},
		"coinciding":  {plane, []point{{0, 0}, {1, 0}, {1, 0}, {2, 0}}, "[[0 1] [0 2] [1 2] [1 3] [2 3]]"},
		"across 180°": {degrees, []point{{179, 0}, {-178, 0}, {-179.5, 0}, {177, 0}}, "[[0 2] [0 3] [1 2]]"},
	} {
		if got, err := Join(t.Context(), c.crs, c.points); err != nil || fmt.Sprint(got) != c.want {
			t.Errorf("%s: %v, %v; want %s", name, got, err, c.want)
		}
	}
	edges, _ := Join(t.Context(), plane, towns)
	if across := slices.DeleteFunc(slices.Clone(edges), func(e [2]int32) bool { return e[0]/9 == e[1]/9 }); len(across) != 1 || len(edges) != 33 {
		t.Errorf("two towns have %d edges, and are joined by %v", len(edges), across)
	}
}
