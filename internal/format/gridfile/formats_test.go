package gridfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	xtiff "golang.org/x/image/tiff"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/tiff"
)

// The files come from pandas, NumPy, R and GDAL themselves; see testdata/make.sh.
func TestFilesOfOtherTools(t *testing.T) {
	names, _ := filepath.Glob("testdata/tools/*")
	if len(names) < 25 {
		t.Fatalf("found only %d files", len(names))
	}
	for _, name := range names {
		g, _ := loadFile(t, name)
		if got, want := drawn(g), "0.1 17 3.25 8/2 # 123.5 1/7 0.001 6 12"; got != want {
			t.Errorf("%s: read %s, want %s", name, got, want)
		}
		if ref, _ := g.Georef(); (strings.Contains(name, "gdal") || strings.Contains(name, "placed")) && ref != (grid.Georef{X: 500, Y: 70, CellWidth: 2.5, CellHeight: 2.5}) {
			t.Errorf("%s lies at %+v", name, ref)
		}
	}
}

func TestTIFFBlocks(t *testing.T) {
	for _, name := range []string{"testdata/tiles.tif", "testdata/strips.tif"} {
		g, _ := loadFile(t, name)
		for i := range 20 * 37 {
			cell := grid.Cell{Row: i / 37, Col: i % 37}
			want := int64(cell.Row+2*cell.Col) % 200
			if cell.Row < 16 && cell.Col < 16 {
				want = grid.Blocked
			}
			if g.At(cell) != want {
				t.Fatalf("%s: %v weighs %d, want %d", name, cell, g.At(cell), want)
			}
		}
	}
}

// tinyTIFF holds the two bytes 5 and 7, under tags of one value that add to or replace the usual ones.
func tinyTIFF(changes map[tiff.Tag]int) string {
	tags := map[tiff.Tag]int{tiff.Width: 2, tiff.Height: 1, tiff.BitsPerSample: 8, tiff.Photometric: tiff.BlackIsZero, tiff.StripOffsets: 8, tiff.StripByteCounts: 2}
	maps.Copy(tags, changes)
	file := []byte{'I', 'I', '*', 0, 10, 0, 0, 0, 5, 7, byte(len(tags)), 0}
	for _, id := range slices.Sorted(maps.Keys(tags)) {
		file, _ = binary.Append(file, binary.LittleEndian, []uint16{uint16(id), 3, 1, 0, uint16(tags[id]), 0})
	}
	return string(file) + "\x00\x00\x00\x00"
}

func TestTIFFKinds(t *testing.T) {
	checkCases(t, "t.tif", []readCase{
		{name: "plain", content: tinyTIFF(nil), grid: "5 7"},
		{name: "white as zero", content: tinyTIFF(map[tiff.Tag]int{tiff.Photometric: tiff.WhiteIsZero}), grid: "250 248", notes: "stores white as 0"},
		{name: "one bit", content: tinyTIFF(map[tiff.Tag]int{tiff.Width: 8, tiff.BitsPerSample: 1}), grid: "0 0 0 0 0 1 0 1"},
		{name: "bands", content: tinyTIFF(map[tiff.Tag]int{tiff.SamplesPerPixel: 2}), err: "has 2 bands"},
		{name: "mirrored", content: tinyTIFF(map[tiff.Tag]int{tiff.Orientation: 2}), err: "turned or mirrored"},
		{name: "LERC", content: tinyTIFF(map[tiff.Tag]int{tiff.Compression: 34887}), err: "is packed by LERC, which gridlua does not read; convert it with: gdalwarp"},
		{name: "complex", content: tinyTIFF(map[tiff.Tag]int{tiff.SampleFormat: 6}), err: "unusual type"},
		{name: "short strip", content: tinyTIFF(map[tiff.Tag]int{tiff.Height: 2}), err: "row 2: the file is cut short"},
	})
}

const ascHead = "ncols 3\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 5\n"

func TestASC(t *testing.T) {
	const one, holed = "1 cell without data", "5 # 3/4 9 6"
	marked := func(header, cell string) readCase {
		return readCase{name: header + " as " + cell, content: ascHead + "NODATA_value " + header + "\n5 " + cell + " 3\n4 9 6\n", grid: holed, notes: one}
	}
	checkCases(t, "t.asc", []readCase{
		{name: "capitals and tabs", content: strings.ToUpper(strings.ReplaceAll(ascHead, " ", "\t")) + " 5 7 3 \r\n\r\n 4 9 6", grid: clean},
		{name: "wrapped", content: ascHead + "5 7 3 4\n9 6\n", grid: clean},
		{name: "default marker", content: ascHead + "5 -9999 3\n4 9 6\n", grid: holed, notes: one},
		{name: "NaN first", content: ascHead + "nan 7 3\n4 9 6\n", grid: "# 7 3/4 9 6", notes: one},
		{name: "decimal commas", content: strings.Replace(ascHead, "5\n", "2,5\n", 1) + "1,234 7 3\n4 9 6\n", grid: "1.234 7 3/4 9 6"},
		marked("-9999", "-9999.000"), marked("-9.999e+03", "-9999"), marked("255.0", "255"), marked("0", "0.0"), marked("nan", "-nan"),
		marked("-3.40282e+38", "-3.4028234663852885981e+38"), marked("-3.4028234663852886e+38", "-3.4e+38"), marked("1e+20", "1.00000002004e+20"),
		marked("-1.797693e+308", "-1.7976931348623157e+308"), marked("-9999.9", "-9999.900390625"), marked("*", "*"), marked("-inf", "-inf"),
		marked("9999.900390625", "9999.9"), marked("0.1", "0.10000000149011611938"),
		{name: "near a marker", content: ascHead + "NODATA_value 16777216\n16777217 7 3\n4 9 6\n", grid: "16777217 7 3/4 9 6"},
		{name: "another negative", content: ascHead + "NODATA_value -9999\n5 7 3\n4 -999 6\n", err: "line 8, column 2: the weight -999 is negative"},
		{name: "word", content: ascHead + "5 7 3\n4 x 6\n", err: `line 7, column 2: "x" is not a number`},
		{name: "cut short", content: ascHead + "5 7 3\n4 9", err: "line 7, column 3: the file is cut short: it has 5 of the 6 values"},
		{name: "value on the wrong line", content: strings.Replace(ascHead, "nrows 2", "nrows 3", 1) + "5 7 3\n4 9\n6 1 1 1\n", err: "line 7, column 3: the row has 2 values, but ncols is 3"},
		{name: "too many", content: ascHead + "5 7 3\n4 9 6\n1\n", err: "line 8, column 1: there are more values"},
		{name: "swapped", content: ascHead + "5 7\n3 4\n9 6\n", err: "swapped"},
		{name: "misspelt key", content: ascHead + "nodata_valu 5\n5 7 3\n4 9 6\n", err: `did you mean "nodata_value"`},
		{name: "key twice", content: ascHead + "ncols 2\n", err: "line 6, column 1: ncols was already given on line 1"},
		{name: "no cell size", content: strings.Replace(ascHead, "cellsize 5\n", "", 1) + "5 7 3\n4 9 6\n", err: "has no cellsize"},
		{name: "no header", content: "5 7 3\n", err: `pass format = "csv"`},
		{name: "no header settled", content: "5 7 3\n", opts: Options{Format: "csv"}, grid: "5 7 3"},
		{name: "option of tables", content: ascHead, opts: Options{Header: yes}, err: "the option header is for delimited text"},
	})
}

func TestASCMixedAnchors(t *testing.T) {
	g, _, err := loadBytes(t, "t.asc", []byte("ncols 1\nnrows 1\nxllcenter 10\nyllcorner 20\ndx 2\ndy 4\n5\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if ref, _ := g.Georef(); ref != (grid.Georef{X: 10, Y: 22, Centred: true, CellWidth: 2, CellHeight: 4}) {
		t.Errorf("the grid lies at %+v", ref)
	}
}

const square = "nnodes nedges type\n4 4 graph\nnodename posx posy weight\n3 1 1 8\n0 0 0 5\n1 1 0 6\n2 0 1 7.5\nendpoint1 endpoint2\n0 1\n3 2\n0 2\n1 3\n"

func TestBenchmarkFormat(t *testing.T) {
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(square) }
	checkCases(t, "t.in", []readCase{
		{name: "plain", content: square, grid: "5 6/7.5 8"},
		{name: "hole", content: with("4 4 g", "3 2 g", "3 1 1 8\n", "", "3 2\n", "", "1 3\n", ""), grid: "5 6/7.5 #", notes: "1 cell"},
		{name: "missing edge", content: with("4 4 g", "4 3 g", "1 3\n", ""), err: "nodes 1 and 3 lie side by side but are not joined"},
		{name: "diagonal", content: with("1 3\n", "0 3\n"), err: "line 12, column 1: this graph is not a grid"},
		{name: "same place", content: with("4 4 g", "4 0 g", "3 1 1", "3 0 0")[:strings.Index(square, "0 1\n3")], err: "lie in the same place"},
		{name: "node twice", content: with("3 1 1", "0 1 1"), err: "line 5, column 1: node 0 was already given on line 4"},
		{name: "unknown node", content: with("1 3\n", "1 4\n"), err: "line 12, column 2: there is no node 4"},
		{name: "negative", content: with("7.5", "-7"), err: "line 7, column 4: the weight -7 is negative"},
		{name: "cut short", content: with("1 3\n", ""), err: "cut short"},
		{name: "too long", content: square + "0 1\n", err: "more edges"},
		{name: "a table", content: "5 7 3 1\n", err: `pass format = "csv"`},
	})
}

func TestJSON(t *testing.T) {
	checkCases(t, "t.json", []readCase{
		{name: "rows", content: "\ufeff[ [5, 7.0, 3e0],\r\n[4, \"9\", 6] ]\n", grid: clean},
		{name: "one row", content: "[5, 7]", grid: "5 7"},
		{name: "blocked", content: "[[null, NaN], [false, 0]]", grid: "# #/# 0", notes: "3 cells"},
		{name: "under a key", content: `{"about": {"a": ["]\"", {}]}, "grid": [[5,7,3],[4,9,6]], "s": [1, 1]}`, grid: clean},
		{name: "ragged", content: "[[5,7],\n [4]]", err: "line 2, column 4: row 2 has 1 value, but row 1 has 2"},
		{name: "long row", content: "[[5],[4,9]]", err: "line 1, column 9: row 2 has more values"},
		{name: "negative", content: "[[5,\r\n  -7]]", err: "line 2, column 3: the weight -7 is negative"},
		{name: "true", content: "[[true]]", err: `"true" is not a number`},
		{name: "three levels", content: "[[[5]]]", err: `column 3: found "[" where a number or null should be`},
		{name: "no comma", content: "[[5 7]]", err: `found "7" where a comma or "]" should be`},
		{name: "cut short", content: "[[5,7],[4,", err: "cut short"},
		{name: "cut after the rows", content: `{"grid": [[5]]`, err: "cut short"},
		{name: "lines of rows", content: "[5,7]\n[4,9]\n", err: "line 2, column 1: more follows the grid"},
		{name: "empty", content: "[[]]", err: "holds no numbers"},
		{name: "flat under a key", content: `{"shape": [2, 2], "data": [5, 7, 4, 9]}`, err: "where a row"},
		{name: "two grids", content: `{"grid": [[5]], "data": [[7]]}`, err: `both "grid" and "data"`},
		{name: "pandas columns", content: `{"0": {"0": 5}}`, err: `orient="values"`},
		{name: "newer", content: `{"format": "gridlua-grid", "version": 2, "weights": "AAEC"}`, err: "version 2 of gridlua's format"},
		{name: "newer, sorted", content: `{"format": "gridlua-grid", "data": [{"run": 5}], "version": 2}`, err: "upgrade gridlua"},
		{name: "wrong size", content: `{"format": "gridlua-grid", "version": 1, "rows": 2, "cols": 1, "weights": [[5]]}`, err: "says it is 2×1, but its weights are 1×1"},
		{name: "half a place", content: `{"georef": {"x": null, "y": 1, "cell_width": 1, "cell_height": 1}, "grid": [[5]]}`, err: "georef needs x and y"},
	})
}

// The sample must never change: every later release has to read it.
func TestJSONVersion1(t *testing.T) {
	g, _ := loadFile(t, "testdata/version1.json")
	ref, _ := g.Georef()
	if drawn(g) != "1.5 # 0/4 0.001 600" ||
		ref != (grid.Georef{X: 481358.25, Y: -12.5, Centred: true, CellWidth: 30, CellHeight: 25, Projection: `LOCAL_CS["site"]`}) {
		t.Errorf("read %s at %+v", drawn(g), ref)
	}
}

func npy(descr, fortran, shape string, data any) string {
	dict := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", descr, fortran, shape)
	var order binary.ByteOrder = binary.LittleEndian
	if descr[0] == '>' {
		order = binary.BigEndian
	}
	file, _ := binary.Append(fmt.Appendf(nil, "%s\x01\x00%c\x00%s", npyMagic, len(dict), dict), order, data)
	return string(file)
}

func TestNPY(t *testing.T) {
	var cases []readCase
	for code, data := range map[string]any{
		"i1": []int8{5, 7, 3, 4, 9, 6}, "u1": []uint8{5, 7, 3, 4, 9, 6}, "i2": []int16{5, 7, 3, 4, 9, 6}, "u2": []uint16{5, 7, 3, 4, 9, 6},
		"i4": []int32{5, 7, 3, 4, 9, 6}, "u4": []uint32{5, 7, 3, 4, 9, 6}, "i8": []int64{5, 7, 3, 4, 9, 6}, "u8": []uint64{5, 7, 3, 4, 9, 6},
		"f4": []float32{5, 7, 3, 4, 9, 6}, "f8": []float64{5, 7, 3, 4, 9, 6},
	} {
		for _, order := range []string{"<", ">"} {
			cases = append(cases, readCase{name: order + code, content: npy(order+code, "False", "2, 3", data), grid: clean})
		}
	}
	checkCases(t, "t.npy", append(cases, []readCase{
		{name: "booleans", content: npy("|b1", "False", "2,", []bool{true, false}), grid: "1 0"},
		{name: "Fortran", content: npy("<i2", "True", "2L, 3L", []int16{5, 4, 7, 9, 3, 6}), grid: clean},
		{name: "high bit", content: npy("<u2", "False", "1,", []uint16{65535}), grid: "65535"},
		{name: "large whole singles", content: npy("<f4", "False", "2,", []float32{123456792, 0.1}), grid: "123456792 0.1"},
		{name: "marker of singles", content: npy("<f4", "False", "3,", []float32{-math.MaxFloat32, 99.9, 1}), opts: Options{NoData: []string{"-3.4e38", "99.9"}}, grid: "# # 1", notes: "2 cells"},
		{name: "minus one", content: npy("<i2", "True", "2, 2", []int16{5, -1, 7, 9}), err: "row 2, column 1: the weight -1 is negative"},
		{name: "past the limit", content: npy("<i8", "False", "1,", []int64{1<<53 + 1}), err: "past the limit of 2^53"},
		{name: "highest", content: npy("<u8", "False", "1,", []uint64{math.MaxUint64}), err: "past the limit of 2^53"},
		{name: "infinite", content: npy("<f8", "False", "1,", []float64{math.Inf(1)}), err: "infinite"},
		{name: "cut short", content: npy("<i2", "False", "2, 3", []int16{5, 7, 3, 4}), err: "cut short: it ends at row 2, column 2"},
		{name: "two arrays", content: strings.Repeat(npy("|u1", "False", "1,", []byte{5}), 2), err: "more data follows"},
		{name: "three axes", content: npy("|u1", "False", "2, 2, 3", []byte{}), err: "the shape (2,2,3)"},
		{name: "no rows", content: npy("|u1", "False", "0, 3", []byte{}), err: "at least one row"},
		{name: "objects", content: npy("|O", "False", "1,", []byte{}), err: "astype(float)"},
		{name: "text", content: "5,7\n", err: "damaged or misnamed"},
	}...))
}

// Each decimal must lie nearer to its own 16-bit float than to either neighbour.
func TestHalfFloats(t *testing.T) {
	exact := func(bits int) float64 {
		if bits < 1024 {
			return math.Ldexp(float64(bits), -24)
		}
		return math.Ldexp(1+float64(bits%1024)/1024, bits/1024-15)
	}
	for bits := 1; bits < 0x7c00; bits++ {
		if got := halfFloat(uint16(bits)); 2*got <= exact(bits-1)+exact(bits) || 2*got >= exact(bits)+exact(bits+1) {
			t.Fatalf("%#x is %v, but was read as %v", bits, exact(bits), got)
		}
	}
}

func TestPGM(t *testing.T) {
	checkCases(t, "t.pgm", []readCase{
		{name: "plain", content: "P2\r\n# a\r\n3 2 # b\n9\n5 7 3 4\n9 6", grid: clean},
		{name: "raw", content: "P5 3 2 255\n\x05\x07\x03\x04\x09\x06", grid: clean},
		{name: "levels like spaces", content: "P5\n3 1\n255\n\n #", grid: "10 32 35"},
		{name: "two bytes", content: "P5\n2 1\n1000\n\x01\x02\x00\x07", grid: "258 7"},
		{name: "marker", content: "P5\n2 1\n255\n\xcd\xfe", opts: Options{NoData: []string{"205"}}, grid: "# 254", notes: "1 cell"},
		{name: "copied as text", content: "P5\r\n2 1\r\n255\r\n\x05\x07", err: "would shift every cell"},
		{name: "above the largest", content: "P2\n2 1\n9\n5 10\n", err: "line 4, column 2: the grey level 10 is above"},
		{name: "raw cut short", content: "P5\n3 2\n255\n\x05\x07\x03\x04", err: "cut short: it ends at row 2, column 2"},
		{name: "plain cut short", content: "P2\n3 2\n255\n5 7\n", err: "line 4, column 3: the file is cut short"},
		{name: "too many", content: "P2\n1 1\n255\n5 7\n", err: "more values"},
		{name: "colour", content: "P6\n1 1\n255\nabc", err: "convert it to a grey PNG"},
	})
}

func picture(t testing.TB, kind string, img interface {
	image.Image
	Set(x, y int, c color.Color)
}, pixels ...color.Color) string {
	for x, c := range pixels {
		img.Set(x, 0, c)
	}
	var b bytes.Buffer
	err := png.Encode(&b, img)
	if kind == "tiff" {
		b.Reset()
		err = xtiff.Encode(&b, img, &xtiff.Options{Compression: xtiff.Deflate})
	}
	if err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestImages(t *testing.T) {
	two := image.Rect(0, 0, 2, 1)
	for _, kind := range []string{"png", "tiff"} {
		grey := picture(t, kind, image.NewGray(two), color.Gray{5}, color.Gray{255})
		checkCases(t, "t."+kind, []readCase{
			{name: "grey", content: grey, grid: "5 255"},
			{name: "marker", content: grey, opts: Options{NoData: []string{"255"}}, grid: "5 #", notes: "1 cell"},
			{name: "16 bits", content: picture(t, kind, image.NewGray16(two), color.Gray16{5}, color.Gray16{60001}), grid: "5 60001"},
			{name: "grey as colour", content: picture(t, kind, image.NewRGBA(two), color.Gray{5}, color.Gray{254}), grid: "5 254"},
			{name: "palette", content: picture(t, kind, image.NewPaletted(two, color.Palette{color.Gray{200}, color.Gray{5}}), color.Gray{5}, color.Gray{200}), grid: "5 200"},
			{name: "colour", content: picture(t, kind, image.NewRGBA(two), color.RGBA{255, 0, 0, 255}, color.Gray{7}), grid: "76 7", notes: "1 pixel in colour"},
			{name: "alpha", content: picture(t, kind, image.NewNRGBA(two), color.NRGBA{9, 9, 9, 0}, color.NRGBA{201, 201, 201, 3}), grid: "# 201", notes: "1 pixel partly transparent"},
			{name: "cut short", content: grey[:len(grey)-20], err: "cut short"},
		})
	}
}
