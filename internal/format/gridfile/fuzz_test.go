package gridfile

import (
	"encoding/json"
	"errors"
	"image"
	"image/color"
	"math/big"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/format/tiff"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// checkAnyInput asks of any input either an error that names the file, or a grid
// that survives being saved as text.
func checkAnyInput(t *testing.T, name string, content []byte, opts Options) *grid.Grid {
	// A few bytes can describe a grid that takes seconds to fill.
	opts.CheckSize = func(rows, cols int) error {
		if rows*cols > 1e5 {
			return grid.ErrTooLarge
		}
		return nil
	}
	g, _, err := loadBytes(t, name, content, opts)
	if err != nil {
		if e, ok := errors.AsType[*source.Error](err); !ok || e.File != name || errors.Is(err, errReadAgain) || strings.Contains(err.Error(), "%!") && !strings.Contains(string(content), "%") {
			t.Fatalf("a malformed error: %v", err)
		}
		return nil
	}
	if ref, placed := g.Georef(); placed && g.Len() < 1000 {
		ref.Projection = "" // that would go in a second file
		roundTrip(t, "t.json", g.WithGeoref(ref))
		roundTrip(t, "t.asc", g.WithGeoref(ref))
	} else if g.Len() < 1000 {
		roundTrip(t, "t.csv", g)
		roundTrip(t, "t.tsv", g)
	}
	return g
}

func addSeeds(f *testing.F, pattern string, seeds []string, add func([]byte)) {
	names, _ := filepath.Glob("testdata/tools/*" + pattern)
	for _, name := range names {
		seeds = append(seeds, readFile(f, name))
	}
	for _, seed := range seeds {
		add([]byte(seed))
	}
}

func fuzzFormat(f *testing.F, ext string, seeds ...string) {
	addSeeds(f, ext, seeds, func(seed []byte) { f.Add(seed) })
	f.Fuzz(func(t *testing.T, content []byte) { checkAnyInput(t, "t"+ext, content, Options{}) })
}

func FuzzASC(f *testing.F)       { fuzzFormat(f, ".asc", ascHead+"5 7,5 nan\n4 9 -9999\n") }
func FuzzBenchmark(f *testing.F) { fuzzFormat(f, ".in", square) }
func FuzzNPY(f *testing.F)       { fuzzFormat(f, ".npy", npy("<i2", "True", "1, 2", []int16{5, 7})) }
func FuzzPGM(f *testing.F) {
	fuzzFormat(f, ".pgm", "P2\n# c\n2 1\n9\n5 7\n", "P5 1 2 999\n\x01\x02\x00\x07")
}

func FuzzGRASS(f *testing.F) {
	fuzzFormat(f, ".grass", grassHead+"null: 7\nmultiplier: 2\n5 7 *\n4 9 6\n")
}
func FuzzMovingAI(f *testing.F) { fuzzFormat(f, ".map", movingAIHead+".GS@\nOTW.\n") }
func FuzzNPZ(f *testing.F)      { fuzzFormat(f, ".npz") }
func FuzzXYZ(f *testing.F)      { fuzzFormat(f, ".xyz", "lon;lat;v\n1,5;2;3\n2,5;2;\n") }

// FuzzSheet changes the XML, since the archive's checksums would stop any change to a file.
func FuzzSheet(f *testing.F) {
	f.Add(sheetStrings, sheetOfAll)
	f.Add("", sheetOfTwo)
	f.Fuzz(func(t *testing.T, shared, rows string) {
		checkAnyInput(t, "t.xlsx", []byte(workbook(shared, rows)), Options{})
	})
}

func FuzzSidecars(f *testing.F) {
	suffixes := []string{".yaml", ".pgw", ".pgm.aux.xml", ".pgm.msk"}
	for i, seed := range []string{rosYAML, "2 0 0 2 5 5", `<P><GeoTransform>1,2,0,4,0,-6</GeoTransform><PAMRasterBand band="1"><Scale>2</Scale></PAMRasterBand></P>`, byteTIFF(f, nil, 0, 1)} {
		f.Add(uint8(i), seed)
	}
	f.Fuzz(func(t *testing.T, kind uint8, content string) {
		dir := t.TempDir()
		writeFile(t, dir, "t"+suffixes[int(kind)%len(suffixes)], content)
		g, err := Load(t.Context(), files.OS{}, writeFile(t, dir, "t.pgm", "P2 1 2 255 5 254"), Options{}, nil)
		if _, placed := errors.AsType[*source.Error](err); err != nil && !placed || err == nil && g.Len() != 2 {
			t.Fatalf("read %v, with error: %v", g, err)
		} else if err == nil {
			roundTrip(t, "t.json", g)
		}
	})
}

func FuzzPNG(f *testing.F) {
	fuzzFormat(f, ".png", picture(f, "png", image.NewNRGBA(image.Rect(0, 0, 2, 1)), color.NRGBA{1, 2, 3, 4}))
}

func FuzzTIFF(f *testing.F) {
	box := image.Rect(0, 0, 2, 1)
	fuzzFormat(f, ".tif", readFile(f, "testdata/strips.tif"), readFile(f, "testdata/bands.tif"),
		tinyTIFF(map[tiff.Tag]int{tiff.BitsPerSample: 1, tiff.Compression: 4}), picture(f, "tiff", image.NewRGBA(box)), picture(f, "tiff", image.NewPaletted(box, color.Palette{color.Black})))
}

func FuzzTable(f *testing.F) {
	seeds := []string{"Title;;\n;a;b\nn;1.234,5;\n;;\ns;NA;7\n\nSource\n", "sep=|\n0|1\n\"x\ny\"|5 # c\n", "5\n\"\"\n7", "x,y,z\n1, 2,3,\n", "a b\n1 5 7\n2 4 9\n",
		",v,v\nx,15,25\ny,,\n5,1,2\n15,,4\n", "a,b,notes\n1,2,\n3,4,ok\n", "True,False\n", "id,row,col,v,year\na,1,1,5,2\nb,2,1,7,2\n"}
	addSeeds(f, "sv", seeds, func(seed []byte) { f.Add(seed, uint16(0)); f.Add(seed, uint16(len(seed)*7)) })
	f.Fuzz(func(t *testing.T, content []byte, choice uint16) {
		pick := func(n uint16) (i uint16) {
			i, choice = choice%n, choice/n
			return i
		}
		checkAnyInput(t, "t.csv", content, Options{
			Header: []*bool{nil, yes, no}[pick(3)], Index: []*bool{nil, yes, no}[pick(3)], Skip: []*int{nil, new(0), new(1)}[pick(3)],
			Sep: []string{"", ",", " ", "\t"}[pick(4)], Decimal: []string{"", ".", ","}[pick(3)], NoData: [][]string{nil, {""}, {"#", "0"}}[pick(3)],
		})
	})
}

// FuzzJSON also holds the reader to the standard decoder, on rows of small whole numbers.
func FuzzJSON(f *testing.F) {
	addSeeds(f, ".json", []string{"[[5,7],[4,9]]", readFile(f, "testdata/version1.json")}, func(seed []byte) { f.Add(seed) })
	f.Fuzz(func(t *testing.T, content []byte) {
		g := checkAnyInput(t, "t.json", content, Options{})
		var rows [][]*uint32
		if json.Unmarshal(content, &rows) != nil || g == nil || strings.Contains(strings.Join(strings.Fields(string(content)), ""), "[null") {
			return
		}
		for r, row := range rows {
			for c, w := range row {
				if got := g.At(grid.Cell{Row: r, Col: c}); len(row) != g.Cols() || w == nil && got != grid.Blocked || w != nil && got != int64(*w) {
					t.Fatalf("read %s", drawn(g))
				}
			}
		}
	})
}

// FuzzNumber holds the number parser to a pattern and to exact arithmetic.
func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"0", "-1.50e+2", ".5", "100200.0300", "1e", "0.10000000000000001"} {
		f.Add(seed)
	}
	pattern := regexp.MustCompile(`^[-+−]?(\d+\.?\d*|\.\d+)([eEdD][-+]?(\d+))?$`)
	f.Fuzz(func(t *testing.T, text string) {
		n, long, ok := parseNumber([]byte(text), '.')
		match := pattern.FindStringSubmatch(text)
		if ok != (match != nil) {
			t.Fatalf("accepted: %v", ok)
		}
		if !ok || len(match[3]) > 2 || len(text) > 100 {
			return
		}
		want, _ := new(big.Rat).SetString(strings.NewReplacer("−", "-", "d", "e", "D", "e").Replace(text))
		if nearest, _ := want.Float64(); n.float() != nearest {
			t.Fatalf("read %+v", n)
		}
		got := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(n.exp, -n.exp))), nil))
		if n.exp < 0 {
			got.Inv(got)
		}
		if !long && got.Mul(got, big.NewRat(n.digits, 1)).Cmp(want.Abs(want)) != 0 {
			t.Fatalf("read %+v", n)
		}
	})
}
