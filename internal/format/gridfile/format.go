package gridfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
)

type format struct {
	name, title string
	extensions  []string
	// magic lists the ways that a binary format starts.
	magic []string
	// table says that the options of delimited text apply, and image that a world file does.
	table, image bool
	// zipped formats are told apart by their members.
	zipped bool
	read   func(*loader) (*grid.Grid, error)
}

// formats is set by init, since a reader may look in it for the format of a file within.
var formats []format

func init() {
	formats = []format{
		{name: "csv", title: "delimited text", extensions: []string{".csv", ".txt", ".dat", ".tsv", ".tab"}, table: true, read: readTable},
		{name: "tsv", title: "tab-separated text", table: true, read: readTable},
		{name: "xyz", title: "a list of points", extensions: []string{".xyz"}, table: true, read: readTable},
		{name: "xlsx", title: "a workbook", extensions: []string{".xlsx", ".xlsm"}, table: true, zipped: true, read: readXLSX},
		{name: "asc", title: "an ESRI ASCII raster", extensions: []string{".asc"}, read: readASC},
		{name: "grass", title: "a GRASS ASCII raster", read: readGRASS},
		{name: "in", title: "a benchmark graph", extensions: []string{".in"}, read: readBenchmark},
		{name: "json", title: "JSON", extensions: []string{".json"}, read: readJSON},
		{name: "npy", title: "a NumPy array", extensions: []string{".npy"}, magic: []string{npyMagic}, read: readNPY},
		{name: "npz", title: "a NumPy archive", extensions: []string{".npz"}, zipped: true, read: readNPZ},
		{name: "map", title: "a Moving AI map", extensions: []string{".map"}, read: readMovingAI},
		{name: "ros", title: "a ROS map", extensions: []string{".yaml", ".yml"}, read: readROS},
		{name: "pgm", title: "a PGM image", extensions: []string{".pgm"}, image: true, read: readPGM},
		{name: "png", title: "a PNG image", extensions: []string{".png"}, magic: []string{"\x89PNG\r\n\x1a\n"}, image: true, read: readPNG},
		{name: "tiff", title: "a TIFF image", extensions: []string{".tif", ".tiff"}, magic: []string{"II*\x00", "MM\x00*", "II+\x00", "MM\x00+"}, image: true, read: readTIFF},
	}
}

// Formats returns the values of [Options.Format].
func Formats() []string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = f.name
	}
	return names
}

// Readable reports whether a file's extension is one that grids are kept under. Most
// YAML is no map, and a name that starts with ~$ is Excel's lock on a workbook.
func Readable(name string) bool {
	f := formatOf(name)
	return f != nil && f.name != "ros" && !strings.HasPrefix(filepath.Base(name), "~$")
}

func formatOf(name string) *format {
	ext, _ := extension(name)
	return findFormat(func(f format) bool { return slices.Contains(f.extensions, ext) })
}

func formatNamed(name string) *format {
	return findFormat(func(f format) bool { return f.name == name })
}

func findFormat(match func(format) bool) *format {
	if i := slices.IndexFunc(formats, match); i >= 0 {
		return &formats[i]
	}
	return nil
}

// extension returns a name's extension in lower case, looking behind any ".gz".
func extension(name string) (ext string, gzipped bool) {
	name, gzipped = strings.CutSuffix(strings.ToLower(name), ".gz")
	return filepath.Ext(name), gzipped
}

func startsWith(head []byte, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(p string) bool { return bytes.HasPrefix(head, []byte(p)) })
}

// detectFormat trusts the option first, then the content, then the extension.
func detectFormat(src *source, name, option string) (*format, error) {
	head, err := src.open().Peek(512)
	if err != nil && err != io.EOF {
		return nil, err
	}
	if len(head) == 0 {
		return nil, errors.New("the file is empty")
	}
	text, _ := src.text().Peek(512)
	marked := findFormat(func(f format) bool { return startsWith(head, f.magic...) })
	if marked == nil && len(head) > 2 && startsWith(head, "P2", "P5") && (isSpace(rune(head[2])) || head[2] == '#') &&
		formatOf(name) != formatNamed("csv") {
		marked = formatNamed("pgm")
	}
	if startsWith(head, "PK\x03\x04") {
		if marked, err = zipFormat(src); err != nil {
			return nil, err
		}
	}
	chosen := formatNamed(option)
	switch {
	case chosen != nil && (marked == chosen || marked == nil && chosen.magic == nil && !chosen.zipped && !isBinary(text)):
		return chosen, nil
	case chosen != nil && marked != nil:
		return nil, fmt.Errorf("this is %s, not %s; leave out the option format", marked.title, chosen.title)
	case marked != nil:
		return marked, nil
	}
	if err := refuseForeign(name, head, text); err != nil {
		return nil, err
	}
	if chosen == nil {
		chosen = textFormat(text, formatOf(name))
	}
	if chosen.magic != nil || chosen.zipped {
		return nil, fmt.Errorf("this does not start as %s does; the file is damaged or misnamed", chosen.title)
	}
	if isBinary(text) && chosen.name != "pgm" {
		return nil, fmt.Errorf("this is binary data in no format that gridlua reads (%s)", strings.Join(Formats(), ", "))
	}
	return chosen, nil
}

// textFormat knows a text format by its first word, or else by the file's name.
func textFormat(text []byte, byName *format) *format {
	var first []byte
	words := bytes.Fields(text)
	if len(words) > 0 {
		first = words[0]
	}
	switch compact := bytes.Join(words, nil); {
	case oneOf(first, "ncols", "nrows"):
		return formatNamed("asc")
	case isGRASS(text):
		return formatNamed("grass")
	case len(words) > 1 && oneOf(first, "type") && oneOf(words[1], "octile"):
		return formatNamed("map")
	case oneOf(first, "nnodes", "#nnodes"):
		return formatNamed("in")
	case startsWith(compact, "[[", `{"`):
		return formatNamed("json")
	case byName == nil:
		return formatNamed("csv")
	}
	return byName
}

func isBinary(text []byte) bool {
	return slices.ContainsFunc(text, func(c byte) bool { return c < '\t' })
}
