package plots

import (
	"bytes"
	"encoding/xml"
	"flag"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/render/chart"
)

func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "1") // the command line may still choose another
	flag.Set("rapid.nofailfile", "true")
	m.Run()
}

func render(t rapid.TB, format string, c *chart.Chart) []byte {
	var out bytes.Buffer
	if err := New().Render(&out, format, c); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func line(name string) *chart.Chart {
	return &chart.Chart{Kind: chart.Line, Title: name, X: chart.Axis{Label: name}, Width: 4, Height: 3,
		Series: []chart.Series{{Name: name, Points: []chart.Point{{X: 1, Y: 1}, {X: 2, Y: 4, Low: 3, High: 5}}}}}
}

// svgTexts parses an SVG file strictly, and returns its labels.
func svgTexts(t rapid.TB, svg []byte) (texts []string) {
	for dec := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := dec.Token()
		if err == io.EOF {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && len(bytes.TrimSpace(text)) > 0 {
			texts = append(texts, string(text))
		}
	}
}

func TestTextStaysText(t *testing.T) {
	for name, want := range map[string]string{
		`</text><script>"&`: `</text><script>"&`,
		"$x^2$ \\ε 5%d (":   "$x^2$ \\ε 5%d (",
		"a\x00b\xff\nc 😀":   "a?b? c 😀",
	} {
		texts := svgTexts(t, render(t, "svg", line(name)))
		if others := slices.DeleteFunc(slices.Clone(texts), func(s string) bool { return s == want }); len(texts)-len(others) != 3 {
			t.Errorf("%q should be the title, a label and in the legend; got %q", want, texts)
		}
		render(t, "pdf", line(name))
	}
}

func TestSameChartSameBytes(t *testing.T) {
	for format, start := range map[string]string{"svg": "<?xml", "png": "\x89PNG", "pdf": "%PDF-"} {
		first := render(t, format, line("ε"))
		if !bytes.HasPrefix(first, []byte(start)) || !bytes.Equal(first, render(t, format, line("ε"))) {
			t.Errorf("%s starts with %.8q, or differs from one time to the next", format, first)
		}
	}
}

func TestMarksStandInProportion(t *testing.T) {
	c := &chart.Chart{Kind: chart.Scatter, X: chart.Axis{Log: true}, Width: 3, Height: 2}
	for _, p := range []chart.Point{{X: 1, Y: 0}, {X: 10, Y: 30}, {X: 1000, Y: 40}} {
		c.Series = append(c.Series, chart.Series{Points: []chart.Point{p}})
	}
	img, err := png.Decode(bytes.NewReader(render(t, "png", c)))
	if err != nil || img.Bounds().Dx() != 900 || img.Bounds().Dy() != 600 {
		t.Fatalf("got %v, %v", img, err)
	}
	// Find each series by its colour over white.
	var x, y [3]float64
	for i := range x {
		ink, n := styleOf(i).ink, 0.0
		near := func(got, full uint8) bool { return math.Abs(255-float64(got)-float64(255-full)*0xB0/0xFF) < 4 }
		for at := range 900 * 600 {
			if p := color.NRGBAModel.Convert(img.At(at%900, at/900)).(color.NRGBA); near(p.R, ink.R) && near(p.G, ink.G) && near(p.B, ink.B) {
				x[i], y[i], n = x[i]+float64(at%900), y[i]+float64(at/900), n+1
			}
		}
		x[i], y[i] = x[i]/n, y[i]/n
	}
	across, up := (x[1]-x[0])/(x[2]-x[0]), (y[1]-y[0])/(y[2]-y[0])
	if !(math.Abs(across-1.0/3) < 0.01 && math.Abs(up-0.75) < 0.01 && x[0] < x[2] && y[0] > y[2]) {
		t.Errorf("the marks are at %v, %v", x, y)
	}
}

func TestCrowdedCategoriesAreTurnedAndThinned(t *testing.T) {
	for n, want := range map[int]struct {
		labels  int
		upright bool
	}{2: {2, false}, 12: {12, true}, 100: {25, true}} {
		c := line("")
		for i := range n {
			c.X.Categories = append(c.X.Categories, "category "+strconv.Itoa(i))
		}
		if ticks, upright := categoryTicks(newMarks(c), 250, 70); len(ticks) != want.labels || upright != want.upright {
			t.Errorf("%d categories have %d labels, upright %v", n, len(ticks), upright)
		}
	}
}

func anyNumber() *rapid.Generator[float64] {
	return rapid.OneOf(rapid.Float64(), rapid.Float64Range(0.999, 1.001), rapid.SampledFrom([]float64{0, 1, 2, 1 << 53, 5e-324, math.MaxFloat64}))
}

func TestTicksSayWhereTheyAre(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := newScale(rapid.SliceOfN(anyNumber(), 1, 3).Draw(t, "values"), rapid.Bool().Draw(t, "log"))
		seen := map[string]bool{}
		for _, tick := range s.ticks(rapid.IntRange(2, 12).Draw(t, "n")) {
			if tick.minor() {
				continue
			}
			text := strings.TrimSuffix(tick.label.text+"^"+tick.label.exponent, "^")
			v, err := strconv.ParseFloat(strings.NewReplacer("−", "-", "×10^", "e", "10^", "1e").Replace(text), 64)
			if err != nil || math.Abs(s.at(v)-tick.at) > 1e-6 || seen[text] {
				t.Fatalf("the label %q at %v belongs at %v (%v)", text, tick.at, s.at(v), err)
			}
			seen[text] = true
		}
	})
}

func TestDrawsAnyTable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		row := rapid.Custom(func(t *rapid.T) table.Row {
			return table.Row{
				{Name: "x", Value: table.Number(anyNumber().Draw(t, "x"))},
				{Name: "y", Value: table.Number(anyNumber().Draw(t, "y"))},
				{Name: "by", Value: table.Bool(rapid.Bool().Draw(t, "by"))},
			}
		})
		p := table.Plot{X: "x", By: []string{"by"}, LogX: rapid.Bool().Draw(t, "log x"), LogY: rapid.Bool().Draw(t, "log y")}
		if p.Kind = rapid.SampledFrom([]chart.Kind{chart.Line, chart.Scatter, chart.Box, chart.Histogram}).Draw(t, "kind"); p.Kind != chart.Histogram {
			p.Y = []string{"y"}
		}
		c, _, err := table.New(table.Layout{}, rapid.SliceOfN(row, 1, 8).Draw(t, "rows")).Chart(p)
		if err != nil {
			t.Skip(err)
		}
		c.Width, c.Height = 5, 4
		if svg := render(t, "svg", c); bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) || len(svgTexts(t, svg)) < 3 {
			t.Fatalf("got %s", svg)
		}
	})
}

func TestRefusals(t *testing.T) {
	small := line("name")
	small.Width, small.Height = 1, 1
	if err := New().Render(io.Discard, "svg", small); err == nil || !strings.Contains(err.Error(), "raise width or height") {
		t.Errorf("got %v", err)
	}
	if err := New().Render(io.Discard, "gif", line("name")); err == nil || !strings.Contains(err.Error(), "use svg, png or pdf") {
		t.Errorf("got %v", err)
	}
}
