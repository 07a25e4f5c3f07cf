package picture

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"image/png"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

type document struct {
	Width  int    `xml:"width,attr"`
	Height int    `xml:"height,attr"`
	Title  string `xml:"title"`
	Texts  []struct {
		X      int    `xml:"x,attr"`
		Y      int    `xml:"y,attr"`
		Size   int    `xml:"font-size,attr"`
		Anchor string `xml:"text-anchor,attr"`
		Text   string `xml:",chardata"`
	} `xml:"text"`
	Images []struct {
		Data string `xml:"href,attr"`
	} `xml:"image"`
	Stars  []struct{}                   `xml:"polygon"`
	Others []struct{ XMLName xml.Name } `xml:",any"`
}

func readSVG(t *testing.T, p *Picture, o Options) (d document) {
	t.Helper()
	var out bytes.Buffer
	if err := p.SVG(t.Context(), &out, o); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal(out.Bytes(), &d); err != nil {
		t.Fatal(err)
	}
	return d
}

// words returns all the text, with a bar on each side of each piece.
func (d document) words() string {
	words := "|"
	for _, t := range d.Texts {
		words += t.Text + "|"
	}
	return words
}

func TestSVGText(t *testing.T) {
	heavy := gridtest.Draw(t, "1 2 #\n40 5 6")
	sparse := make([]int64, 4*2000)
	for i := range sparse {
		sparse[i] = int64(i % 2 * (i / 1000 % 2))
	}
	for _, c := range []struct {
		p    *Picture
		want []string
	}{
		{Grid(decimals(t, 2, 0.25, 1.5, 0.125, 1, 1.25, 1.375, 1.5, 1.75)), []string{"0.25|1.5|0.125|1|1.25|1.375|1.5|1.75", "2×4 grid: total 8.75"}},
		{Partition(scored(t, heavy, 1, 1, 0, 2, 1, 1)), []string{
			"1|2|40|5|6", "2×3 grid in 2 parts: balance 14, optimal, cut 2", "part 1: 14|part 2: 40",
			"heavy: 40 at row 2, column 1, in part 2", "blocked: 1 cell"}},
		{Connector(walk(gridtest.Uniform(t, 3, 4, 1), cell(0, 1), "dl", true)), []string{
			"s|t", "connector: 3 cells", "cut off: 1 cell", "s|row 1, column 2", "t|row 2, column 1"}},
		{Grid(gridtest.New(t, 4, 2000, sparse)), []string{"0.5", "mean weight of 1×4 cells"}},
		{Grid(gridtest.Random(t, grid.RandomSpec{Rows: 50, Cols: 50, Dist: grid.LogUniform, Min: 1, Max: 1e6})), []string{"weight (log scale)"}},
	} {
		words := readSVG(t, c.p, Options{}).words()
		for _, want := range c.want {
			if !strings.Contains(words, "|"+want+"|") {
				t.Errorf("no %q in %s", want, words)
			}
		}
	}
}

func TestSVGStarsHeavyCells(t *testing.T) {
	for heavy := range 5 {
		g := gridtest.Random(t, grid.RandomSpec{Rows: 6, Cols: 6, Min: 1, Max: 100, Heavy: heavy})
		// Each has a star on the grid and in the legend, of an outline and a filling.
		if got := len(readSVG(t, Grid(g), Options{}).Stars); got != 4*heavy {
			t.Errorf("%d heavy cells have %d polygons", heavy, got)
		}
	}
}

func TestSVGTitleStaysText(t *testing.T) {
	p := Grid(gridtest.Uniform(t, 3, 3, 1))
	for title, want := range map[string]string{
		`</text><b x="1">&amp; %d ]]>`: `</text><b x="1">&amp; %d ]]>`,
		"Größe 日本 'a'":                 "Größe 日本 'a'",
		"a\x00b\nc\xffd\uffff":         "a b c\ufffdd\ufffd",
	} {
		d := readSVG(t, p, Options{Title: title})
		if d.Title != want || d.Texts[0].Text != want {
			t.Errorf("the title %q became %q and %q", title, d.Title, d.Texts[0].Text)
		}
		for _, other := range d.Others {
			if !slices.Contains([]string{"path", "circle"}, other.XMLName.Local) {
				t.Errorf("the title %q made an element %v", title, other.XMLName)
			}
		}
	}
}

func TestSVGTextStaysOnThePage(t *testing.T) {
	if testing.Short() {
		t.Skip("it draws many pictures")
	}
	faces := faces{}
	for _, p := range append(awkward(t), Partition(complete(t, 1)), Partition(complete(t, 30))) {
		for _, o := range []Options{{}, {Width: 200, Title: strings.Repeat("Wide words ", 99)}, {Width: 3000, Title: "x"}}[:gridtest.Pick(2, 2, 3)] {
			d := readSVG(t, p, o)
			for _, text := range d.Texts {
				width := faces.room(text.Text, text.Size) * 7 / 8
				left := text.X - width*map[string]int{"middle": 1, "end": 2}[text.Anchor]/2
				if left < 0 || left+width > d.Width || text.Y < text.Size*3/4 || text.Y > d.Height {
					t.Errorf("%s: %+v leaves the %d×%d page", p.summary(), text, d.Width, d.Height)
				}
			}
		}
	}
}

func TestSVGEmbedsLargeGrids(t *testing.T) {
	weights := make([]int64, 120*150)
	weights[150*7+9], weights[150*100+3] = 5, grid.Blocked
	d := readSVG(t, Grid(gridtest.New(t, 120, 150, weights)), Options{})
	if len(d.Images) != 1 {
		t.Fatalf("%d images", len(d.Images))
	}
	data := strings.TrimPrefix(d.Images[0].Data, "data:image/png;base64,")
	img, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(data)))
	if err != nil {
		t.Fatal(err)
	}
	light, _, _, _ := img.At(0, 0).RGBA()
	dark, _, _, _ := img.At(9, 7).RGBA()
	_, _, _, cover := img.At(3, 100).RGBA()
	if size := img.Bounds().Size(); size.X != 150 || size.Y != 120 || dark >= light || cover != 0 {
		t.Errorf("size %v; red %d for the heavy cell and %d for the others; alpha %d for the blocked one", size, dark, light, cover)
	}
}
