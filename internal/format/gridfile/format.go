package gridfile

import (
	"bytes"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/format/xlsx"
)

// rasters is what a format of rows and columns can hold.
const rasters = format.Grid | format.GridParts | format.GridField | format.Connector

var tableOptions = []string{"header", "index", "sep", "decimal", "skip", "column"}

// The formats that are read.
var (
	CSV = reader{read: readTable, table: true}.row(format.Format{
		Name: "csv", Title: "delimited text", Extensions: []string{".csv", ".txt", ".dat", ".tsv", ".tab"}, Default: true, Takes: tableOptions,
	})
	TSV = reader{read: readTable, table: true}.row(format.Format{Name: "tsv", Title: "tab-separated text", Takes: tableOptions})
	XYZ = reader{read: readTable, table: true}.row(format.Format{Name: "xyz", Title: "a list of points", Extensions: []string{".xyz"}, Takes: tableOptions})

	XLSX = reader{read: readXLSX, table: true}.row(format.Format{
		Name: "xlsx", Title: "a workbook", Extensions: []string{".xlsx", ".xlsm"},
		Members:   func(names []string) bool { return slices.Contains(names, xlsx.WorkbookPart) },
		Recognise: func(*format.Probe) bool { return true }, // unless an earlier row has
		Takes:     []string{"header", "index", "decimal", "skip", "column", "sheet"},
	})
	ASC = reader{read: readASC}.row(format.Format{
		Name: "asc", Title: "an ESRI ASCII raster", Extensions: []string{".asc"}, Recognise: firstWord("ncols", "nrows"),
		Writes: rasters, Write: writer(writeASC),
	})
	GRASS = reader{read: readGRASS}.row(format.Format{
		Name: "grass", Title: "a GRASS ASCII raster", Recognise: func(p *format.Probe) bool { return isGRASS(p.Text) },
	})
	Benchmark = reader{read: readBenchmark}.row(format.Format{
		Name: "in", Title: "a benchmark graph", Extensions: []string{".in"}, Recognise: firstWord("nnodes", "#nnodes"),
	})
	JSON = reader{read: readJSON}.row(format.Format{
		Name: "json", Title: "JSON", Extensions: []string{".json"}, Writes: rasters &^ format.GridField, Write: writer(writeJSON),
		Recognise: func(p *format.Probe) bool {
			text := bytes.Join(bytes.Fields(p.Text), nil)
			return source.StartsWith(text, "[[", `{"`) && !bytes.Contains(text, []byte(`"type":"Topology"`))
		},
	})
	NPY = reader{read: readNPY}.row(format.Format{
		Name: "npy", Title: "a NumPy array", Extensions: []string{".npy"}, Magic: []string{npyMagic}, Writes: rasters, Write: writer(writeNPY),
	})
	NPZ = reader{read: readNPZ}.row(format.Format{
		Name: "npz", Title: "a NumPy archive", Extensions: []string{".npz"}, Takes: []string{"array"},
		Members: func(names []string) bool {
			return !slices.ContainsFunc(names, func(name string) bool { return !strings.HasSuffix(name, ".npy") })
		},
	})
	MovingAI = reader{read: readMovingAI}.row(format.Format{
		Name: "map", Title: "a Moving AI map", Extensions: []string{".map"},
		Recognise: func(p *format.Probe) bool {
			words := bytes.Fields(p.Text)
			return len(words) > 1 && source.OneOf(words[0], "type") && source.OneOf(words[1], "octile")
		},
	})
	ROS = reader{read: readROS}.row(format.Format{Name: "ros", Title: "a ROS map", Extensions: []string{".yaml", ".yml"}})

	PGM = images["pgm"].row(format.Format{
		Name: "pgm", Title: "a PGM image", Extensions: []string{".pgm"},
		Recognise: func(p *format.Probe) bool {
			return len(p.Head) > 2 && source.StartsWith(p.Head, "P2", "P5") && (source.IsSpace(rune(p.Head[2])) || p.Head[2] == '#') &&
				(p.Options.Format == "pgm" || !slices.Contains(CSV.Extensions, p.Ext))
		},
	})
	PNG  = images["png"].row(format.Format{Name: "png", Title: "a PNG image", Extensions: []string{".png"}, Magic: []string{"\x89PNG\r\n\x1a\n"}})
	TIFF = images["tiff"].row(format.Format{
		Name: "tiff", Title: "a TIFF image", Extensions: []string{".tif", ".tiff"}, Magic: []string{"II*\x00", "MM\x00*", "II+\x00", "MM\x00+"},
		Takes: []string{"band"}, Writes: rasters, Write: writer(func(w io.Writer, s sheet) error { return writeTIFF(s.ctx, w, s) }),
		CheckWrite: func(o *format.Output) error {
			ref, _ := o.Map.(*grid.Grid).Georef()
			_, err := geoKeys(ref)
			return err
		},
	})
)

// The formats that are only written, or written under fewer names than they are read.
var (
	CSVWriter = &format.Format{Title: CSV.Title, Extensions: []string{".csv"}, Writes: rasters,
		Write: writer(func(w io.Writer, s sheet) error { return writeTable(w, s, ",") })}
	TSVWriter = &format.Format{Title: TSV.Title, Extensions: []string{".tsv"}, Writes: rasters,
		Write: writer(func(w io.Writer, s sheet) error { return writeTable(w, s, "\t") })}
	METIS = &format.Format{Title: "a METIS graph", Extensions: []string{".graph"}, Writes: format.Grid, Write: WriteMETIS}
)

// Formats lists this package's rows. init sets it, since a reader may look in it for the format of a file within.
var Formats format.Table

func init() {
	Formats = format.Table{CSV, TSV, XYZ, XLSX, ASC, GRASS, Benchmark, JSON, NPY, NPZ, MovingAI, ROS, PGM, PNG, TIFF, CSVWriter, TSVWriter, METIS}
}

// A reader is how a format's cells are read.
type reader struct {
	name string
	// table says that our own sidecar may place the grid on a map, and image that a world file may.
	table, image bool
	read         func(*loader) (*grid.Grid, error)
}

// images are the formats that a ROS map may name.
var images = map[string]reader{
	"pgm":  {name: "pgm", image: true, read: readPGM},
	"png":  {name: "png", image: true, read: readPNG},
	"tiff": {name: "tiff", image: true, read: readTIFF},
}

func (r reader) row(f format.Format) *format.Format {
	r.name, f.ReadGrid = f.Name, func(src *source.File, o Options) (*grid.Grid, error) {
		return (&loader{Spelling: o.Spelling, name: src.Name, src: src, opts: o, format: r}).load()
	}
	return &f
}

func firstWord(words ...string) func(*format.Probe) bool {
	return func(p *format.Probe) bool {
		all := bytes.Fields(p.Text)
		return len(all) > 0 && source.OneOf(all[0], words...)
	}
}

// Readable reports whether a file's extension is one that grids are kept under. Most
// YAML is no map, and a name that starts with ~$ is Excel's lock on a workbook.
func Readable(name string) bool {
	return !strings.HasPrefix(filepath.Base(name), "~$") && slices.ContainsFunc(Formats, func(f *format.Format) bool {
		return f.ReadGrid != nil && f != ROS && slices.Contains(f.Extensions, source.Extension(name))
	})
}
