package gridfile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func TestContentOutranksExtension(t *testing.T) {
	for _, content := range []string{ascHead + "5 7 3\n4 9 6\n", "[[5,7,3],[4,9,6]]", npy("|u1", "False", "2, 3", []byte{5, 7, 3, 4, 9, 6})} {
		checkCases(t, "t.txt", []readCase{{content: content, grid: clean}})
	}
	checkCases(t, "t", []readCase{{content: "5 7 3\n4 9 6\n", grid: clean}, {content: "P2 3 2 9 5 7 3 4 9 6", grid: clean}})
	checkCases(t, "t.csv", []readCase{
		{content: "P2 P3 P4\n5 7 3\n4 9 6\n", grid: clean, notes: "header"},
		{content: npy("|u1", "False", "1,", []byte{5}), opts: Options{Format: "csv"}, err: "this is a NumPy array, not delimited text"},
	})
}

func TestForeignFormats(t *testing.T) {
	for _, c := range [][3]string{
		{"t.xlsx", "PK\x03\x04\x14\x00", "this zip archive or workbook is cut short or damaged"},
		{"t.csv", "\xd0\xcf\x11\xe0\xa1\xb1", "a workbook"},
		{"t.csv", zipped("grid.csv", "5,7\n"), "a zip archive, which gridlua does not read; unpack it"},
		{"t.ods", zipped("content.xml", "<a/>"), "save the sheet as CSV or .xlsx"},
		{"t.png", "\xff\xd8\xff\xe0", "a JPEG image"},
		{"t.nc", "CDF\x01\x00\x00", "gdalwarp"},
		{"t.csv", "\n<!DOCTYPE html>\n<p>404", "a web page"},
		{"t.csv", "version https://git-lfs.github.com/spec/v1\nsize 5\n", "git lfs pull"},
		{"t.csv", "\x01\x02\x03\x00\x00\x00", "binary data"},
		{"t.csv", "", "the file is empty"},
	} {
		checkCases(t, c[0], []readCase{{content: c[1], err: c[2]}})
	}
}

func TestBadOptions(t *testing.T) {
	checkCases(t, "t.csv", []readCase{
		{opts: Options{Format: "tif"}, err: `did you mean "tiff"`},
		{content: "5", opts: Options{Sep: "."}, err: "sep must be"},
		{opts: Options{Decimal: "dot"}, err: "decimal must be"},
		{opts: Options{Skip: new(-1)}, err: "skip must be at least 0"},
	})
}

func TestReadable(t *testing.T) {
	for name, want := range map[string]bool{"a.CSV": true, "d/a.asc.gz": true, "a.tif": true, "a.in": true, "a.prj": false, "a.csv.georef": false, "a.gz": false, "csv": false} {
		if Readable(name) != want {
			t.Errorf("Readable(%q) = %v", name, !want)
		}
	}
}

func TestLoadErrors(t *testing.T) {
	dir := t.TempDir()
	name := writeFile(t, dir, "t.csv", "a,b\n5,-7\n")
	_, err := Load(t.Context(), files.OS{}, name, Options{}, func(note string) { t.Errorf("a failed load noted %q", note) })
	if e, ok := errors.AsType[*source.Error](err); !ok || e.File != name || e.Line != 2 || e.Column != 2 {
		t.Errorf("error %#v", err)
	}
	if _, err := Load(t.Context(), files.OS{}, filepath.Join(dir, "none.csv"), Options{}, nil); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file: %v", err)
	}
	if _, err := Load(t.Context(), files.None{}, name, Options{}, nil); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("no file system: %v", err)
	}
	if _, err := Load(t.Context(), files.OS{}, dir, Options{}, nil); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("a folder: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Load(ctx, files.OS{}, name, Options{}, nil); err != context.Canceled {
		t.Errorf("cancelled: %v", err)
	}
}

func TestLoadFromPipe(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	w.WriteString(gzipped("5,7,3\n4,9,6\n"))
	w.Close()
	name := fmt.Sprintf("/dev/fd/%d", r.Fd())
	if _, err := os.Stat(name); err != nil {
		t.Skip("this system gives pipes no names")
	}
	if g, _ := loadFile(t, name); drawn(g) != clean {
		t.Errorf("read %s", drawn(g))
	}
}

// A file that states its size, or is gzipped, can never pass for whole when it is not.
func TestEveryCutIsRefused(t *testing.T) {
	whole := map[string]string{"t.csv": gzipped("5,7,3\n4,9,6\n"), "t.json": `{"grid": [[5,7,3],[4,9,6]]}`, "t.in": strings.TrimSpace(square),
		"t.asc": ascHead + "5 7 3\n4 9 6", "t.pgm": "P5 3 2 255\nabcdef", "t.npy": gzipped(npy("|u1", "False", "2,", []byte{5, 7})),
		"t.tif": readFile(t, "testdata/tools/gdal-packbits.tif")}
	for name, content := range whole {
		for n := 1; n < len(content); n++ {
			if g, _, err := loadBytes(t, name, []byte(content[:n]), Options{}); err == nil {
				t.Errorf("%s cut to %d of %d bytes reads as %s", name, n, len(content), drawn(g))
			}
		}
	}
}

func TestDamagedGzip(t *testing.T) {
	for name, content := range map[string]string{"t.csv": "5,7\n", "t.npy": npy("<f8", "False", "999,", make([]float64, 999))} {
		packed := []byte(gzipped(content))
		packed[len(packed)-6] ^= 1 // in the checksum
		if _, _, err := loadBytes(t, name, packed, Options{}); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestClaimsTakeNoMemory(t *testing.T) {
	claims := func(side int) map[string]string {
		size := string([]byte{0, 0, byte(side >> 8), byte(side)})
		tag := func(id string) string { return id + "\x00\x04\x00\x00\x00\x01" + size }
		return map[string]string{
			"t.asc": fmt.Sprintf("ncols %d\nnrows %[1]d\n5\n", side),
			"t.npy": npy("<f8", "False", fmt.Sprintf("%d, %[1]d", side), []byte{}),
			"t.pgm": fmt.Sprintf("P5 %d %[1]d 255\n", side),
			"t.in":  fmt.Sprintf("%d 0 graph\n", side*side),
			"t.png": "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + size + size + "\x08\x00\x00\x00\x00",
			"t.tif": "MM\x00*\x00\x00\x00\x08\x00\x02" + tag("\x01\x00") + tag("\x01\x01") + "\x00\x00\x00\x00",
		}
	}
	past := claims(10001)
	if gridtest.Long() { // each unpacks to 200 MB
		past["t.csv.gz"] = strings.Repeat(gzipped(strings.Repeat(strings.Repeat("5,", 9999)+"5\n", 100)), 101)
		past["one-line.csv.gz"] = strings.Repeat(gzipped(strings.Repeat("5,", 1<<20)), 100)
	}
	for tooLarge, set := range map[bool]map[string]string{true: past, false: claims(10000)} {
		for name, content := range set {
			var err error
			bytes := allocated(func() { _, _, err = loadBytes(t, name, []byte(content), Options{}) })
			if err == nil || errors.Is(err, grid.ErrTooLarge) != tooLarge || bytes > 16<<20 {
				t.Errorf("%s took %d bytes, with error: %v", name, bytes, err)
			}
		}
	}
}

func TestLoadTakesLittleMoreThanTheGrid(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs large grids")
	}
	if allocated(func() { _ = slices.Grow([]byte(nil), 1<<20) }) >= 2<<20 {
		t.Skip("in this build, as under the race detector, growing a slice allocates twice")
	}
	g := gridtest.Uniform(t, 1000, 1000, 1)
	for _, ext := range []string{".csv", ".npy", ".asc", ".json"}[:gridtest.Pick(2, 2, 4)] {
		name := filepath.Join(t.TempDir(), "t"+ext)
		if err := saveGrid(t.Context(), files.OS{}, name, g); err != nil {
			t.Fatal(err)
		}
		if bytes := allocated(func() { loadFile(t, name) }); bytes > 9_000_000 {
			t.Errorf("%s: took %d bytes for a grid of 8000000", ext, bytes)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, c := range []struct {
		ext        string
		rows, cols int
	}{{".csv", 1000, 1000}, {".csv", 10000, 1000}, {".csv", 1, 1000000}, {".csv", 1000000, 1}, {".csv.gz", 1000, 1000},
		{".decimal.csv", 1000, 1000}, {".asc", 1000, 1000}, {".npy", 1000, 1000}, {".json", 1000, 1000}} {
		b.Run(fmt.Sprintf("%dx%d%s", c.rows, c.cols, c.ext), func(b *testing.B) {
			g := gridtest.Uniform(b, c.rows, c.cols, 1)
			if strings.Contains(c.ext, "decimal") {
				var cells grid.Builder
				for i, w := range g.Weights() {
					cells.AddDecimal(w*100+int64(i%97), -2)
				}
				g, _, _ = cells.Build(c.rows, c.cols)
			}
			name := filepath.Join(b.TempDir(), "t"+c.ext)
			if err := saveGrid(b.Context(), files.OS{}, name, g); err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				loadFile(b, name)
			}
		})
	}
}
