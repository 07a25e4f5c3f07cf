package picture

import (
	"bytes"
	"context"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func box(west, south, east, north float64) grid.Ring {
	return grid.Ring{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}
}

// layerOf returns a graph of shapes that are joined in a row.
func layerOf(crs grid.CRS, shapes ...grid.Shape) *grid.Graph {
	var edges [][2]int
	for v := 1; v < len(shapes); v++ {
		edges = append(edges, [2]int{v - 1, v})
	}
	return must(must(grid.NewGraph(slices.Repeat([]int64{1}, len(shapes)), edges)).WithShapes(shapes)).WithCRS(crs)
}

func parted(g *grid.Graph, labels ...int32) *Picture {
	parts := int(slices.Max(labels))
	return Partition(grid.NewGraphPartition(g, labels, parts, g.Bound(parts), "test"))
}

// drawn returns a picture's layout, and the colour of its PNG at any x and y of the map.
func drawn(t *testing.T, p *Picture, o Options) (*diagram, func(x, y float64) color.RGBA) {
	t.Helper()
	var out bytes.Buffer
	o.Width = diagramWidth
	if err := p.PNG(t.Context(), &out, o); err != nil {
		t.Fatal(err)
	}
	img, d := must(png.Decode(&out)), must(p.layout(t.Context(), o, 1)).(*diagram)
	return d, func(x, y float64) color.RGBA {
		at := d.projection.line(nil, [][2]float64{{x, y}})[0]
		return color.RGBAModel.Convert(img.At(int(at.x), int(at.y))).(color.RGBA)
	}
}

// The two small squares meet the large one in the middle of its side, where it has no vertex.
func TestLayerShowsPartsHolesAndBorders(t *testing.T) {
	g := layerOf(grid.CRS{Metres: 1000}, grid.Shape{{box(0, 0, 4, 4), box(1, 1, 2, 2)}}, grid.Shape{{box(4, 0, 6, 2)}}, grid.Shape{{box(4, 2, 6, 4)}})
	p := parted(g, 1, 1, 2)
	_, at := drawn(t, p, Options{})
	for place, want := range map[[2]float64]color.RGBA{
		{0.3, 0.3}: blue.shade(levels / 4), {5.7, 0.3}: blue.shade(levels / 4), {5.7, 3.7}: orange.shade(levels / 4),
		{1.5, 1.5}: paper, {4, 3}: ink, {5, 2}: ink,
	} {
		if got := at(place[0], place[1]); got != want {
			t.Errorf("%v is drawn %v, not %v", place, got, want)
		}
	}
	if legibleOn(at(4, 1)) != ink {
		t.Error("a border runs through part 1")
	}
	if words := readSVG(t, p, Options{}).words(); !strings.Contains(words, "|1|2|1 km|layer of 3 features in 2 parts") {
		t.Error(words)
	}
	want := "aaaaaaaabbbb\naaaaaaaabbbb\naa  aaaaaaaa\naaaaaaaaaaaa\n"
	if text := p.Text(12, 9, false); !strings.HasPrefix(text, want) {
		t.Errorf("got\n%s\nwant\n%s", text, want)
	}
}

func TestLongitudesKeepTheirShapeAcross180(t *testing.T) {
	for name, shapes := range map[string][]grid.Shape{
		"cut at 180°":    {{{box(179, 59.5, 180, 60.5)}}, {{box(-180, 59.5, -179, 60.5)}}},
		"a side over it": {{{box(179, 59.5, -179.5, 60.5)}}, {{box(-179.5, 59.5, -179, 60.5)}}},
	} {
		d, at := drawn(t, parted(layerOf(grid.CRS{Geographic: true}, shapes...), 1, 2), Options{})
		if size := d.projection.pixels; math.Abs(size.x/size.y-1) > 0.001 || at(179.1, 60.4) != blue.shade(levels/4) || at(-179.1, 60.4) != orange.shade(levels/4) {
			t.Errorf("%s: 2° by 1° at 60° north is drawn %v", name, size)
		}
	}
	_, at := drawn(t, Graph(layerOf(grid.CRS{Geographic: true}, grid.Shape{{box(-180, -90, 180, 90)}})), Options{})
	if at(0, 0) == paper {
		t.Error("the whole world is empty")
	}
}

func TestFieldsShareASetScale(t *testing.T) {
	g := layerOf(grid.CRS{}, grid.Shape{{box(0, 0, 1, 1)}}, grid.Shape{{box(1, 0, 2, 1)}}, grid.Shape{{box(2, 0, 3, 1)}})
	for _, values := range [][]float64{{25, 30, math.NaN()}, {25, 900, math.Inf(1)}} {
		if _, at := drawn(t, Field(g, grid.NewField(values)), Options{Scale: &[2]float64{0, 100}}); at(0.5, 0.5) != terrain.shade(levels/4) || at(2.5, 0.5) != lacking {
			t.Errorf("%v: drawn %v and %v", values, at(0.5, 0.5), at(2.5, 0.5))
		}
	}
	codes := grid.NewTextField([]string{"<b>", "007", ""})
	for _, m := range []grid.Map{g, gridtest.Draw(t, "1 1 1")} {
		if words := readSVG(t, Field(m, codes), Options{}).words(); !strings.Contains(words, "|007|<b>|no value: 1 ") {
			t.Error(words)
		}
		if words := readSVG(t, Field(m, codes), Options{NoLegend: true}).words(); strings.Contains(words, "007") {
			t.Error(words)
		}
	}
}

func TestGroupsOfPartsAreTheUpperLevel(t *testing.T) {
	g := gridtest.Draw(t, "1 1 1 1")
	p := Partition(scored(t, g, 1, 1, 2, 3))
	for _, c := range []struct {
		groups []float64
		want   []hue
	}{{[]float64{7, 7, 7, 9}, []hue{blue, blue, orange}}, {[]float64{7, 9, 9, 9}, []hue{blue, orange, green}}} {
		o := Options{Groups: grid.NewField(c.groups), Centres: []int{0, 3}}
		if hues := must(p.scene(t.Context(), o)).hues[1:]; !slices.Equal(hues, c.want) {
			t.Errorf("groups %v: hues %v, not %v", c.groups, hues, c.want)
		}
		if words := readSVG(t, p, o).words(); !strings.Contains(words, "|2 centres|2 groups|") {
			t.Error(words)
		}
	}
}

func TestDegenerateMapsAndValuesDraw(t *testing.T) {
	pair := must(grid.NewGraph([]int64{0, 0}, [][2]int{{0, 1}}))
	raster, _, _ := gridtest.Draw(t, "1 # 1").Graph(grid.Lattice{})
	maps := []*grid.Graph{
		raster,
		must(pair.WithPositions([][2]float64{{1, 1}, {1, 1}})),
		must(pair.WithPositions([][2]float64{{-1e308, 0}, {1e308, 0}})),
		must(pair.WithPositions([][2]float64{{0, 1e-320}, {0, 0}})).WithCRS(grid.CRS{Geographic: true}),
		layerOf(grid.CRS{Metres: 1}, nil, grid.Shape{{}, {{}}}),
		layerOf(grid.CRS{Metres: 1}, grid.Shape{{box(0, 0, 0, 1)}}, grid.Shape{{box(0, 1, 0, 1e300)}}),
	}
	values := [][]float64{{-1e308, 1e308}, {math.NaN(), math.NaN()}, {0, 5e-324}, {-3, -3}, {1e-300, 1e300}, {1, 1 + 1e-15}}
	for i, g := range maps {
		pictures := []*Picture{parted(g, 1, 2), Field(g, grid.NewField(values[i])), Field(raster, grid.NewField(values[i])), Field(g, grid.NewTextField([]string{"", ""}))}
		for _, p := range pictures[:gridtest.Pick(1, 2, 4)] {
			var out strings.Builder
			if err := p.SVG(t.Context(), &out, Options{}); err != nil || strings.Contains(out.String(), " NaN") || p.Text(30, 9, false) == "" {
				t.Errorf("map %d: %v\n%.2000s", i, err, &out)
			}
		}
	}
}

// tiled returns so many squares to a side, each of 16 vertices, in 25 parts.
func tiled(side int) *Picture {
	shapes, labels := make([]grid.Shape, side*side), make([]int32, side*side)
	for v := range shapes {
		x, y := float64(v%side), float64(v/side)
		var ring grid.Ring
		for i, corners := 0, box(x, y, x+1, y+1); i <= 16; i++ {
			at := point{corners[i/4][0], corners[i/4][1]}.towards(point{corners[(i/4+1)%4][0], corners[(i/4+1)%4][1]}, float64(i%4)/4)
			ring = append(ring, [2]float64{at.x, at.y})
		}
		shapes[v], labels[v] = grid.Shape{{ring}}, int32(1+5*(v%side)/side+5*(v/side)/side*5)
	}
	return parted(layerOf(grid.CRS{}, shapes...), labels...)
}

func TestLargeLayerIsSmallAndCanBeCancelled(t *testing.T) {
	gridtest.SkipUnlessLong(t)
	p := tiled(150)
	var out bytes.Buffer
	if err := p.SVG(t.Context(), &out, Options{}); err != nil || out.Len() > 200_000 {
		t.Errorf("%d bytes, error %v", out.Len(), err)
	}
	gridtest.CancelEverywhere(t, func(ctx context.Context) error { return p.SVG(ctx, io.Discard, Options{}) })
}

func BenchmarkQuarterMillionPolygons(b *testing.B) {
	p := tiled(500)
	for name, write := range formats {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := write(p, b.Context(), io.Discard, Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
