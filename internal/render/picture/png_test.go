package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// A proof is a decoded PNG, and the place of the grid in it.
type proof struct {
	image.Image
	plot image.Rectangle
	grid *grid.Grid
}

func readPNG(t *testing.T, p *Picture, width int) proof {
	t.Helper()
	var out bytes.Buffer
	if err := p.PNG(t.Context(), &out, Options{Width: width}); err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(&out)
	if err != nil {
		t.Fatal(err)
	}
	l, err := p.layout(t.Context(), Options{Width: img.Bounds().Dx()}, 1)
	if err != nil {
		t.Fatal(err)
	}
	return proof{img, l.(*figure).plot, l.(*figure).grid}
}

// in returns the colour at a point of a cell, given in hundredths from its top left.
func (p proof) in(c grid.Cell, across, down int) color.RGBA {
	x := p.plot.Min.X + (100*c.Col+across)*p.plot.Dx()/(100*p.grid.Cols())
	y := p.plot.Min.Y + (100*c.Row+down)*p.plot.Dy()/(100*p.grid.Rows())
	return color.RGBAModel.Convert(p.At(x, y)).(color.RGBA)
}

// shadeOf finds the colour of a cell, below its number, in the ramps.
func (p proof) shadeOf(c grid.Cell) (h hue, level int, ok bool) {
	seen := p.in(c, 50, 80)
	for h := range ramps {
		for level := range levels {
			if h.shade(level) == seen {
				return h, level, true
			}
		}
	}
	return 0, 0, false
}

func TestPNGShowsPartsWeightsAndBorders(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, parts := range []int{7, 2, 30, 3, 6, 12}[:gridtest.Pick(1, 3, 6)] {
		g := holed(t, rng, 7, 9)
		partition := grown(t, rng, g, parts)
		img, labels := readPNG(t, Partition(partition), 0), partition.Labels()
		for i, w := range g.Weights() {
			c := g.Cell(i)
			h, level, coloured := img.shadeOf(c)
			if coloured != (w != grid.Blocked) {
				t.Fatalf("%d parts: %v weighs %d and is drawn %v", parts, c, w, img.in(c, 50, 80))
			}
			for j, v := range g.Weights()[:i] {
				if w == grid.Blocked || v == grid.Blocked {
					continue
				}
				d := g.Cell(j)
				otherHue, otherLevel, _ := img.shadeOf(d)
				if w > v && level < otherLevel || w > v+10 && level == otherLevel {
					t.Errorf("%d parts: weights %d and %d have shades %d and %d", parts, w, v, level, otherLevel)
				}
				same, left, above := labels[i] == labels[j], d == cell(c.Row, c.Col-1), d == cell(c.Row-1, c.Col)
				if (same || left || above || parts <= partHues) && same != (h == otherHue) {
					t.Errorf("%d parts: %v and %v are in parts %d and %d, with hues %d and %d", parts, c, d, labels[i], labels[j], h, otherHue)
				}
				if left && same == (img.in(c, 0, 60) == ink) || above && same == (img.in(c, 60, 0) == ink) {
					t.Errorf("%d parts: the border between %v and %v is wrong", parts, c, d)
				}
			}
		}
	}
}

func TestPNGShowsWhatAPathCutsOff(t *testing.T) {
	g := gridtest.Uniform(t, 4, 5, 1)
	img := readPNG(t, Connector(walk(g, cell(0, 1), "dl", true)), 0)
	want := map[grid.Cell]hue{cell(0, 0): blue, cell(0, 1): orange, cell(1, 0): orange, cell(1, 1): orange}
	for i := range g.Len() {
		expected, marked := want[g.Cell(i)]
		if !marked {
			expected = grey
		}
		if h, _, _ := img.shadeOf(g.Cell(i)); h != expected {
			t.Errorf("%v has hue %d, not %d", g.Cell(i), h, expected)
		}
	}
}

func TestPNGShowsFolds(t *testing.T) {
	img := readPNG(t, Connector(walk(gridtest.Uniform(t, 3, 4, 1), cell(0, 0), "rrdll", false)), 0)
	if img.in(cell(1, 1), 60, 0) != ink || img.in(cell(1, 2), 60, 0) == ink {
		t.Error("a line must divide the two legs of the path, and leave its turn open")
	}
}

func TestPNGKeepsThinThingsWhenReduced(t *testing.T) {
	g := gridtest.Uniform(t, 600, 600, 1)
	img := readPNG(t, Connector(walk(g, cell(301, 10), strings.Repeat("r", 580), false)), 300)
	if c := img.in(cell(301, 300), 50, 50); int(c.R) < int(c.B)+80 {
		t.Errorf("the connector is drawn %v", c)
	}

	labels := make([]int32, g.Len())
	for i := range labels {
		labels[i] = 1
	}
	labels[g.Index(cell(200, 200))] = 2
	p := Partition(scored(t, g, labels...))
	if drawing, _, _ := strings.Cut(p.Text(0, 0, false), "reduced"); strings.Count(drawing, "b") != 1 {
		t.Errorf("a part of one cell is lost:\n%s", drawing)
	}
}

func TestPNGHasItsWidthAndClearMargins(t *testing.T) {
	for i, p := range awkward(t) {
		width := [...]int{0, 200, 333, 900}[i%4]
		img := readPNG(t, p, width)
		size := img.Bounds().Size()
		if width != 0 && size.X != width || min(img.plot.Dx(), img.plot.Dy()) < 8 {
			t.Errorf("%s: the image is %v and the grid %v for width %d", p.summary(), size, img.plot.Size(), width)
		}
		for x := range size.X {
			if img.At(x, 0) != paper || img.At(x, size.Y-1) != paper {
				t.Fatalf("%s: something is cut off at x = %d", p.summary(), x)
			}
		}
	}
}
