package gridfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"maps"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/format/tiff"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// A folderCase is files that lie together, of which one is loaded.
type folderCase struct {
	name, load string
	files      map[string]string
	opts       Options
	// place is as placeOf gives it, and note and err are parts of those.
	grid, place, note, err string
}

func checkFolders(t *testing.T, cases []folderCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			dir, notes := t.TempDir(), ""
			for name, content := range c.files {
				writeFile(t, dir, name, content)
			}
			g, err := Load(t.Context(), files.OS{}, filepath.Join(dir, c.load), c.opts, func(note string) { notes += note + "|" })
			if err != nil || c.err != "" {
				if c.err == "" || !strings.Contains(fmt.Sprint(err), c.err) {
					t.Fatalf("error: %v\nwant: %s%s", err, c.grid, c.err)
				}
				return
			}
			place := ""
			if edges, code := placeOf(g); edges != nil {
				place = fmt.Sprint(edges, code)
			}
			if drawn(g) != c.grid || place != c.place || !strings.Contains(notes, c.note) {
				t.Fatalf("read %s at %s with notes %q\nwant %s at %s with %q", drawn(g), place, notes, c.grid, c.place, c.note)
			}
		})
	}
}

// byteTIFF returns an image of two rows.
func byteTIFF(t testing.TB, set func(tiff.Fields), values ...byte) string {
	r := tiff.Raster{Rows: 2, Cols: len(values) / 2, Bits: 8, Format: tiff.Unsigned, Fields: tiff.Fields{}, Sample: func(i int) uint64 { return uint64(values[i]) }}
	if set != nil {
		set(r.Fields)
	}
	var b strings.Builder
	if err := tiff.Write(t.Context(), &b, r); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestWhatLiesBesideARaster(t *testing.T) {
	tagged := func(set func(tiff.Fields)) string { return byteTIFF(t, set, 5, 7, 3, 4, 9, 6) }
	matrix := func(xPerRow, yPerRow float64) string {
		return tagged(func(f tiff.Fields) {
			f.SetDoubles(tiff.Transformation, 30, xPerRow, 0, 100, 0, yPerRow, 0, 900, 0, 0, 0, 0, 0, 0, 0, 1)
		})
	}
	inSystem := func(code uint16, name string) string {
		return tagged(func(f tiff.Fields) {
			f.SetDoubles(tiff.PixelScale, 30, 60, 0)
			f.SetDoubles(tiff.Tiepoint, 1, 1, 0, 130, 840, 0)
			f.SetGeoKeys(tiff.GeoKeys{Shorts: map[uint16]uint16{1024: 1, 3072: code}, Texts: map[uint16]string{1026: name}})
		})
	}
	scaled := tagged(func(f tiff.Fields) {
		f.SetText(tiff.GDALNoData, "7")
		f.SetText(tiff.GDALMetadata, `<GDALMetadata><Item sample="0" role="offset">-0.3</Item><Item sample="0" role="scale">0.100000000000000006</Item></GDALMetadata>`)
	})
	band := func(inner string) string {
		return `<PAMDataset><PAMRasterBand band="1">` + inner + `</PAMRasterBand></PAMDataset>`
	}
	const world, there, holed = "30\r\n0\r\n0\r\n-60,0\r\n115\r\n870\r\n", "[100 900 30 60] 0", "5 # 3/4 9 6"
	plain, mask := tagged(nil), byteTIFF(t, nil, 255, 0, 255, 255, 255, 255)
	png := picture(t, "png", image.NewGray(image.Rect(0, 0, 2, 1)), color.Gray{5}, color.Gray{7})
	red := color.RGBA{255, 0, 0, 255}
	classes := picture(t, "png", image.NewPaletted(image.Rect(0, 0, 2, 1), color.Palette{color.White, red}), red, color.White)
	tif := func(name, content string, beside ...string) folderCase {
		c := folderCase{name: name, load: "t.tif", files: map[string]string{"t.tif": content}, grid: clean}
		for i := 0; i < len(beside); i += 2 {
			c.files[beside[i]] = beside[i+1]
		}
		return c
	}
	want := func(c folderCase, grid, place, note string) folderCase {
		c.grid, c.place, c.note = grid, place, note
		return c
	}
	fails := func(c folderCase, err string) folderCase {
		c.err = err
		return c
	}
	checkFolders(t, []folderCase{
		want(tif("world file", plain, "t.tfw", world), clean, there, ""),
		want(tif("world file in capitals, with a system", plain, "t.WLD", world, "t.PRJ", crs.FromCode(3035)), clean, "[100 900 30 60] 3035", ""),
		want(tif("tags outrank a world file", matrix(0, -60), "t.tfw", "1 0 0 -1 0 0"), clean, there, ""),
		want(tif("the .aux.xml outranks tags", inSystem(32633, ""), "t.tif.aux.xml",
			`<PAMDataset><SRS>EPSG:3035</SRS><GeoTransform> 1.0e+00, 2, 0, 8, 0, -2</GeoTransform></PAMDataset>`), clean, "[1 8 2 2] 3035", ""),
		want(tif("south first", matrix(0, 60)), "4 9 6/5 7 3", "[100 1020 30 60] 0", "reversed the rows"),
		want(tif("rotated", matrix(1, -60)), clean, "", "rotated"),
		want(tif("control points", tagged(func(f tiff.Fields) { f.SetDoubles(tiff.Tiepoint, make([]float64, 18)...) })), clean, "", "control points"),
		want(tif("stale .prj", inSystem(32633, ""), "t.prj", crs.FromCode(4326)), clean, "[100 900 30 60] 32633", "ignored"),
		want(tif("unknown stale .prj", inSystem(2056, "CH1903+ / LV95"), "t.prj", `PROJCS["CH1903_LV03",UNIT["Meter",1]]`), clean, "[100 900 30 60] 2056", "ignored"),
		want(tif("scale in tags", scaled), "0.2 # 0/0.1 0.6 0.3", "", "scale of 0.1 and offset of -0.3"),
		want(tif("scale and marker replaced", scaled, "t.tif.aux.xml", band("<NoDataValue>9.0E+00</NoDataValue><Scale>3</Scale>")), "15 21 9/12 # 18", "", "scale of 3"),
		want(tif("mask", plain, "t.tif.msk", mask), holed, "", "1 cell"),
		fails(tif("mask of another size", plain, "t.tif.msk", byteTIFF(t, nil, 0, 0)), "t.tif.msk: the mask is 2×1"),
		fails(tif("damaged mask", plain, "t.tif.msk", mask[:20]), "t.tif.msk: the file is cut short"),
		fails(tif("damaged .aux.xml", plain, "t.tif.aux.xml", "<PAMDataset><PAMRaster"), "t.tif.aux.xml: XML syntax error"),
		fails(tif("no scale", plain, "t.tif.aux.xml", band("<Scale>nan</Scale>")), `cannot have the scale "nan"`),
		fails(tif("scaled below zero", plain, "t.tif.aux.xml", band("<Offset>-3.5</Offset>")), "row 1, column 3: the weight -0.5 is negative; if it marks no data, pass nodata = 3"),
		fails(tif("short world file", plain, "t.tfw", "30\n0\n"), "t.tfw: a world file holds six numbers"),
		{name: "PNG", load: "t.png", files: map[string]string{"t.png": png, "t.pgw": world, "t.png.aux.xml": band("<NoDataValue>7</NoDataValue>")}, grid: "5 #", place: there},
		{name: "PNG of classes", load: "t.png", files: map[string]string{"t.png": classes, "t.pgw": world}, grid: "1 0", place: there, note: "palette"},
		{name: "ESRI ASCII", load: "t.asc", grid: "2.5 # 1.5/2 4.5 3", place: "[10 30 5 5] 0",
			files: map[string]string{"t.asc": ascHead + "5 -1 3\n4 9 6\n", "t.asc.msk": mask, "t.asc.aux.xml": band("<Scale>0.5</Scale>")}},
	})
}

func TestTIFFBands(t *testing.T) {
	content := readFile(t, "testdata/bands.tif")
	checkCases(t, "t.tif", []readCase{
		{name: "none", content: content, err: "has 2 bands, and a grid has one; pick it with band = 1"},
		{name: "first", content: content, opts: Options{Band: 1}, grid: "0.2 34 6.5 16/4 # 247 2/14 0.002 12 24", notes: "1 cell"},
		{name: "second", content: content, opts: Options{Band: 2}, grid: "0.1 17 3.25 8/2 # 123.5 1/7 0.001 6 12", notes: "1 cell"},
		{name: "third", content: content, opts: Options{Band: 3}, err: "there is no band 3"},
		{name: "interleaved", content: tinyTIFF(map[tiff.Tag]int{tiff.Width: 1, tiff.SamplesPerPixel: 2}), opts: Options{Band: 2}, grid: "7"},
		{name: "low bit first", content: tinyTIFF(map[tiff.Tag]int{tiff.FillOrder: 2}), grid: "160 224"},
		{name: "four bits", content: tinyTIFF(map[tiff.Tag]int{tiff.Width: 4, tiff.BitsPerSample: 4}), grid: "0 5 0 7"},
		{name: "one bit, white as zero", content: tinyTIFF(map[tiff.Tag]int{tiff.Width: 8, tiff.BitsPerSample: 1, tiff.Photometric: tiff.WhiteIsZero}),
			grid: "0 0 0 0 0 1 0 1", notes: "as they are stored"},
	})
}

func TestFaxCodings(t *testing.T) {
	for _, name := range []string{"huffman", "group3", "group4"} {
		g, _ := loadFile(t, "testdata/fax-"+name+".tif")
		for i, w := range g.Weights() {
			cell := g.Cell(i)
			n := max(cell.Row, (cell.Row-63)*64)
			if (w == 1) != (cell.Col >= n && cell.Col <= 2*n) || g.Rows() != 106 {
				t.Fatalf("%s: %v of %d rows is %d", name, cell, g.Rows(), w)
			}
		}
	}
}

const grassHead = "north: 30\nsouth: 20\neast: 25\nwest: 10\nrows: 2\ncols: 3\n"

func TestGRASS(t *testing.T) {
	one := func(name, content, grid, place, err string) folderCase {
		return folderCase{name: name, load: "t.txt", files: map[string]string{"t.txt": content}, grid: grid, place: place, err: err}
	}
	const there = "[10 30 5 5] 0"
	checkFolders(t, []folderCase{
		one("star", grassHead+"5 * 3\n4 9 6\n", "5 # 3/4 9 6", there, ""),
		one("capitals, null and multiplier", strings.ToUpper(grassHead)+"null:-1\r\ntype: int\nmultiplier: 0.1\n\n5 -1 3 4\n9 6", "0.5 # 0.3/0.4 0.9 0.6", there, ""),
		one("degrees", "north: 0:30N\nsouth: 0:30:00S\neast: 1W\nwest: 2:30W\nrows: 2\ncols: 3\n5 7 3\n4 9 6\n", clean, "[-2.5 0.5 0.5 0.5] 0", ""),
		one("a title like a key", "North: the upper field\n5,7,3\n4,9,6\n", clean, "", ""),
		one("no rows", strings.Replace(grassHead, "rows: 2\n", "", 1), "", "", "has no rows"),
		one("upside down", strings.Replace(grassHead, "30", "3", 1), "", "", "north must be greater than south"),
		one("misspelt", grassHead+"nul: 5\n", "", "", `line 7, column 1: "nul" is no key`),
		one("cut short", grassHead+"5 7 3\n", "", "", "cut short"),
	})
}

const movingAIHead = "type octile\nheight 2\nwidth 4\nmap\n"

func TestMovingAI(t *testing.T) {
	checkCases(t, "t.map", []readCase{
		{name: "every terrain", content: movingAIHead + ".GS@\r\nOTW.\r\n\r\n", grid: "1 1 1 #/# # # 1", notes: "4 cells"},
		{name: "no swamp", content: movingAIHead + ".GS.\n....", opts: Options{NoData: []string{"S"}}, grid: "1 1 # 1/1 1 1 1", notes: "1 cell"},
		{name: "unknown terrain", content: movingAIHead + "....\n..x.\n", err: `line 6, column 3: "x" is no terrain`},
		{name: "short row", content: movingAIHead + "...\n....\n", err: "line 5, column 4: the row has 3 cells"},
		{name: "cut short", content: movingAIHead + "....\n", err: "it has 1 of its 2 rows"},
		{name: "too long", content: movingAIHead + "....\n....\n....\n", err: "line 7: there are more rows"},
		{name: "another kind of map", content: "Linker script\n", err: "no key of a Moving AI map"},
	})
}

const rosYAML = "image: t.pgm\nresolution: 0.5\norigin: [-10.0, 2, 0.0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n"

func TestROS(t *testing.T) {
	with := func(pairs ...string) map[string]string {
		return map[string]string{"t.pgm": "P2 3 2 255 0 254 254 205 254 30", "t.yaml": strings.NewReplacer(pairs...).Replace(rosYAML)}
	}
	const floor, levels, there = "# 1 1/# 1 #", "0 254 254/205 254 30", "[-10 3 0.5 0.5] 0"
	checkFolders(t, []folderCase{
		{name: "by its YAML", load: "t.yaml", files: with(), grid: floor, place: there, note: "3 cells occupied or unknown"},
		{name: "by its image", load: "t.pgm", files: with(), grid: floor, place: there, note: "t.yaml describes"},
		{name: "own markers", load: "t.pgm", files: with(), opts: Options{NoData: []string{"0,205"}}, grid: "# 254 254/# 254 30"},
		{name: "own format", load: "t.pgm", files: with(), opts: Options{Format: "pgm"}, grid: levels},
		{name: "another image's", load: "t.pgm", files: with("t.pgm", "u.pgm"), grid: levels, note: "ignored the ROS map"},
		{name: "other YAML", load: "t.pgm", files: with(rosYAML, "image: [{"), grid: levels},
		{name: "negated", load: "t.yaml", files: with("negate: 0", "negate: true"), grid: "1 # #/# # 1", place: there},
		{name: "unknown as free", load: "t.yaml", files: with("0.196", "0.25\nmode: trinary"), grid: "# 1 1/1 1 #", place: there, note: "1 cell of level 205"},
		{name: "moved", load: "t.yaml", files: with("t.pgm", `"/old/home/t.pgm" # saved`), grid: floor, place: there, note: "since there is no"},
		{name: "rotated", load: "t.yaml", files: with("0.0]", "1.5]"), grid: floor, note: "rotated"},
		{name: "raw", load: "t.pgm", files: with("negate", "mode: raw\nnegate"), err: `not "raw"`},
		{name: "no threshold", load: "t.yaml", files: with("free_", "fee_"), err: "needs a free_thresh"},
		{name: "no image", load: "t.yaml", files: with("t.pgm", "u.pgm"), err: "u.pgm is not there"},
		{name: "its own image", load: "t.yaml", files: with("t.pgm", "t.yaml"), err: "must be PGM, PNG or TIFF"},
	})
}

func TestNegativeWeightsAndMarkers(t *testing.T) {
	const content = "5,-0.5,3\n-2,9,NA\n"
	markers := func(texts ...string) Options { return Options{NoData: texts} }
	checkCases(t, "t.csv", []readCase{
		{name: "refused", content: content, err: "line 1, column 2: the weight -0.5 is negative; if it marks no data, pass nodata = -0.5; the file has 2 negative cells, down to -2:"},
		{name: "zero", content: content, opts: Options{Negative: "zero"}, grid: "5 0 3/0 9 #", notes: "2 negative cells, down to -2, read as 0|1 cell without"},
		{name: "blocked", content: content, opts: Options{Negative: "block"}, grid: "5 # 3/# 9 #", notes: "2 negative cells, down to -2, blocked|1 cell without"},
		{name: "misspelt", content: content, opts: Options{Negative: "0"}, err: `negative must be "zero" or "block"`},
		{name: "a list", content: content, opts: markers("-0.5, -2,na", "9.0"), grid: "5 # 3/# # #", notes: "4 cells without data, blocked"},
		{name: "unmatched", content: "5,7\n", opts: markers("7", "7.0", "8", "x"), grid: "5 #", notes: `blocked|nodata = 8 matches no cell|nodata = "x" matches no cell`},
		{name: "a list or a decimal", content: "0,5;5\n", opts: markers("0,5"), err: "could be one decimal or two markers"},
		{name: "a decimal", content: "0,5;5\n", opts: Options{NoData: []string{"0,5"}, Decimal: ","}, grid: "# 5", notes: "1 cell"},
	})
}

func TestWhatWouldNotFitIsRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("it packs megabytes")
	}
	defer func(real func() int64) { source.Headroom = real }(source.Headroom)
	source.Headroom = func() int64 { return 20 << 20 }
	var png strings.Builder
	png.WriteString("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x27\x10\x00\x00\x27\x10\x08\x00\x00\x00\x00crc!\x00\x02\x00\x00IDAT")
	png.Write(make([]byte, 1<<17+4))
	sparse := map[tiff.Tag]int{tiff.Width: 10000, tiff.Height: 10000, tiff.StripOffsets: 0, tiff.StripByteCounts: 0}
	cut := maps.Clone(sparse)
	cut[tiff.StripOffsets], cut[tiff.StripByteCounts] = 8, 60000
	swollen := []byte(zipped("a.npy", "small"))
	binary.LittleEndian.PutUint32(swollen[strings.Index(string(swollen), "PK\x01\x02")+24:], math.MaxInt32)
	for name, c := range map[string]struct {
		content string
		want    error
	}{
		"cut.png":     {png.String(), source.ErrCutShort},
		"whole.png":   {png.String() + "\x00\x00\x00\x00IEND", grid.ErrTooLarge},
		"sparse.tif":  {tinyTIFF(sparse), grid.ErrTooLarge},
		"cut.tif":     {tinyTIFF(cut), source.ErrCutShort},
		"t.csv.gz":    {strings.Repeat(gzipped(strings.Repeat("0,", 999)+"0\n"), 3000), grid.ErrTooLarge},
		"blank.csv":   {gzipped(strings.Repeat("\n", 2<<20+2)), grid.ErrTooLarge},
		"t.npz":       {zipped("a.npy", npy("|u1", "False", "2000, 2000", make([]byte, 4e6))), grid.ErrTooLarge},
		"swollen.npz": {string(swollen), grid.ErrTooLarge},
		"t.xlsx":      {workbook("", strings.Repeat("<row/>", 2<<20)), grid.ErrTooLarge},
		"corner.xlsx": {workbook("", `<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`), grid.ErrTooLarge},
	} {
		var err error
		if bytes := allocated(func() { _, _, err = loadBytes(t, name, []byte(c.content), Options{}) }); !errors.Is(err, c.want) || bytes > 16<<20 {
			t.Errorf("%s took %d bytes, with error: %v", name, bytes, err)
		}
	}
}
