package vector

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/format/source"
)

// layers is what a format of features can hold.
const layers = format.Graph | format.GridParts | format.GraphParts | format.GridEach | format.GraphEach | format.GraphField | format.Connector

// The formats of layers.
var (
	Shapefile = &format.Format{
		Name: "shp", Title: "a shapefile", Extensions: []string{".shp"}, Magic: []string{shapefileMagic},
		Takes: []string{"adjacency", "snap"}, ReadGraph: readLooseShapefile,
	}
	Archive = &format.Format{
		Name: "zip", Title: "a zipped layer", Members: func(names []string) bool { return slices.ContainsFunc(names, isLayer) },
		Takes: []string{"layer", "adjacency", "snap"}, ReadGraph: readArchive,
	}
	GeoJSON = &format.Format{
		Name: "geojson", Title: "GeoJSON", Extensions: []string{".geojson"}, Recognise: isGeoJSON,
		Takes: []string{"adjacency", "snap"}, ReadGraph: readGeoJSON,
		Writes: layers, CheckWrite: checkWrite,
		Write: Writer(func(w io.Writer, l *Layer, o *format.Output) error { return l.writeGeoJSON(o.Ctx, w) }),
	}
	// GeoPackage gets its functions from luabind/gis, which links SQLite.
	GeoPackage = &format.Format{
		Name: "gpkg", Title: "a GeoPackage", Extensions: []string{".gpkg"}, Magic: []string{"SQLite format 3\x00"},
		Takes: []string{"layer", "adjacency", "snap"}, Writes: layers, CheckWrite: checkWrite, Needs: "github.com/gridlua/gridlua/luabind/gis",
	}
	PointTable = &format.Format{
		Name: "points", Title: "a table of points", Recognise: isPoints, Takes: []string{"sep", "decimal", "skip"}, ReadGraph: readPoints,
	}
	PointSheet = &format.Format{
		Name: "xlsx", Title: "a workbook of points", Members: gridfile.XLSX.Members, Recognise: isPointSheet,
		Takes: []string{"decimal", "skip", "sheet"}, ReadGraph: readPointSheet,
	}
	// Table is only written.
	Table = &format.Format{Title: "a table", Extensions: []string{".csv", ".tsv"}, Writes: format.GridEach | format.GraphEach, Write: writeTable}
)

// Writer returns the function that saves an output as a layer.
func Writer(write func(io.Writer, *Layer, *format.Output) error) func(*format.Output) error {
	return func(o *format.Output) error {
		l, err := newLayer(o)
		if err != nil {
			return fmt.Errorf("cannot write %s: %w", o.Name, err)
		}
		return o.Create(func(w io.Writer) error { return write(w, l, o) })
	}
}

func isGeoJSON(p *format.Probe) bool {
	head := bytes.TrimPrefix(bytes.Join(bytes.Fields(p.Text), nil), []byte("\x1e"))
	return source.StartsWith(head, `{"type":"Feature`) || p.Ext == ".geojson" && source.StartsWith(head, "{") || p.HasList("features") && !p.HasList("nodes")
}
