// Package geopackage reads and writes the OGC's GeoPackage, which is an SQLite database.
//
// SQLite never opens a file itself: it reads through a reader and writes to memory, so the sandbox holds.
package geopackage

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ncruces/go-sqlite3"
	"github.com/ncruces/go-sqlite3/util/ioutil"
	"github.com/ncruces/go-sqlite3/vfs/readervfs"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/format/vector"
)

// use opens a database, within so many bytes of memory.
func use(ctx context.Context, name string, memory int64, work func(*sqlite3.Conn) error) (err error) {
	defer func() {
		// The library panics where SQLite runs out of memory.
		if fault := recover(); fault != nil {
			err = fmt.Errorf("SQLite failed: %v", fault)
		}
		if err != nil {
			err = cmp.Or(ctx.Err(), err)
		}
	}()
	db, err := sqlite3.OpenContext(sqlite3.WithMaxMemory(ctx, memory), name)
	if err != nil {
		return err
	}
	defer db.Close()
	db.SetInterrupt(ctx)
	if err := db.Exec("PRAGMA temp_store = MEMORY; PRAGMA trusted_schema = OFF"); err != nil {
		return err
	}
	return work(db)
}

// query visits the rows of a statement.
func query(db *sqlite3.Conn, sql string, visit func(row *sqlite3.Stmt) error) error {
	row, _, err := db.Prepare(sql)
	if err != nil {
		return err
	}
	defer row.Close()
	for row.Step() {
		if err := visit(row); err != nil {
			return err
		}
	}
	return row.Err()
}

// Read returns the graph of a layer of features.
func Read(f *source.File, o format.Options) (*grid.Graph, error) {
	// readingMemory has room for a geometry of ten million vertices.
	const readingMemory = 512 << 20
	data, err := f.Section()
	if err != nil {
		return nil, err
	}
	if data.Size() < statedSize(data) { // SQLite would read zeros for the rest of the last page
		return nil, errDamaged
	}
	if log, err := f.FS.Stat(f.Name + "-wal"); err == nil && log.Size() > 0 {
		f.Note("another program seems to have it open, and its latest changes are not read; close it there first")
	}
	name := rand.Text()
	readervfs.Create(name, ioutil.NewSizeReaderAt(data))
	defer readervfs.Delete(name)
	b, system := vector.NewBuilder(f, o), ""
	err = use(f.Ctx, "file:"+name+"?vfs=reader&mode=ro", readingMemory, func(db *sqlite3.Conn) error {
		l, err := findLayer(db, o)
		if err != nil {
			return err
		}
		system = l.system
		return l.read(db, b, f)
	})
	if errors.Is(err, sqlite3.CORRUPT) || errors.Is(err, sqlite3.NOTADB) || errors.Is(err, sqlite3.IOERR) {
		return nil, errDamaged
	} else if err != nil {
		return nil, err
	}
	return b.Graph(system)
}

var errDamaged = errors.New("this GeoPackage is cut short or damaged")

// statedSize returns the least bytes that a database has by its header.
func statedSize(data *io.SectionReader) int64 {
	const pageSizeAt, changesAt, pagesAt, validForAt = 16, 24, 28, 92
	var header [100]byte
	data.ReadAt(header[:], 0) // a failure recurs when SQLite reads
	number := func(at int) int64 { return int64(binary.BigEndian.Uint32(header[at:])) }
	pageSize := number(pageSizeAt) >> 16
	if pageSize == 1 {
		pageSize = 1 << 16
	}
	if number(changesAt) != number(validForAt) { // an old writer, which does not count the pages
		return 0
	}
	return number(pagesAt) * pageSize
}

type layer struct{ table, geometry, system string }

func findLayer(db *sqlite3.Conn, o format.Options) (layer, error) {
	// mostLayers stops a view that has no end.
	const mostLayers = 10_000
	var layers []layer
	var names []string
	err := query(db, `SELECT table_name, column_name, srs_id, s.* FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys s USING (srs_id)`, func(row *sqlite3.Stmt) error {
		layers, names = append(layers, layer{row.ColumnText(0), row.ColumnText(1), systemOf(row)}), append(names, row.ColumnText(0))
		if len(layers) > mostLayers {
			return sqlite3.CORRUPT
		}
		return nil
	})
	if err != nil && !errors.Is(err, sqlite3.ERROR) {
		return layer{}, err
	} else if len(layers) == 0 {
		return layer{}, errors.New("this database has no layer of features; if it holds a raster, " + format.ViaGDAL)
	}
	i, err := vector.Pick(names, o)
	return layers[i], err
}

// systemOf reads a row of gpkg_spatial_ref_sys, whose definition may be missing or in a later column.
func systemOf(row *sqlite3.Stmt) string {
	text := map[string]string{}
	for i := range row.ColumnCount() {
		text[strings.ToLower(row.ColumnName(i))] = row.ColumnText(i)
	}
	wkt, coded := cmp.Or(crs.WKT(text["definition"]), crs.WKT(text["definition_12_063"])), ""
	if code := crs.Code(text["organization"] + ":" + text["organization_coordsys_id"]); code != 0 {
		coded = crs.FromCode(code)
	}
	if strings.HasPrefix(strings.ToLower(text["srs_name"]), "undefined") {
		return ""
	} else if coded != "" && (wkt == "" || crs.Code(wkt) == 0) {
		return coded
	}
	return wkt
}

// types gives the attributes' types for GeoPackage's. Those that are written come first.
var types = []struct {
	kind  grid.AttributeType
	names []string
}{
	{grid.TextType, []string{"TEXT", "VARCHAR"}},
	{grid.IntegerType, []string{"INTEGER", "INT", "MEDIUMINT", "SMALLINT", "TINYINT", "BIGINT"}},
	{grid.RealType, []string{"REAL", "DOUBLE", "FLOAT"}},
	{grid.BooleanType, []string{"BOOLEAN"}},
	{grid.DateType, []string{"DATE"}},
	{grid.DateTimeType, []string{"DATETIME"}},
}

func (l layer) read(db *sqlite3.Conn, b *vector.Builder, f *source.File) error {
	var columns []*column.Column
	var kinds []grid.AttributeType
	geometry := -1
	return query(db, "SELECT * FROM "+identifier(l.table), func(row *sqlite3.Stmt) (err error) {
		for i := len(columns); i < row.ColumnCount(); i++ {
			name := strings.ToValidUTF8(row.ColumnName(i), "\ufffd")
			declared, _, _ := strings.Cut(strings.ToUpper(row.ColumnDeclType(i)), "(")
			columns, kinds = append(columns, nil), append(kinds, "")
			for _, t := range types {
				if slices.Contains(t.names, declared) {
					kinds[i] = t.kind
				}
			}
			switch {
			case strings.EqualFold(name, l.geometry):
				geometry = i
			case i == 0 && declared == "INTEGER" && (name == "fid" || name == "ogc_fid"): // the numbers of the rows
			case declared == "BLOB":
				f.Note("left out the attribute %q, which holds binary data", name)
			case kinds[i] == "":
				columns[i] = b.Columns.Named(name)
			default:
				columns[i] = b.Columns.Declare(name, kinds[i])
			}
		}
		if geometry < 0 {
			return sqlite3.CORRUPT
		}
		v := b.Len()
		for i, c := range columns {
			if c != nil {
				err = cmp.Or(err, setValue(c, kinds[i], v, row, i))
			}
		}
		g, fault := parseGeometry(row.ColumnRawBlob(geometry))
		if fault != nil {
			return fmt.Errorf("feature %d: %w", v+1, fault)
		}
		return cmp.Or(err, b.Add(g))
	})
}

func setValue(c *column.Column, kind grid.AttributeType, v int, row *sqlite3.Stmt, i int) error {
	switch stored := row.ColumnType(i); {
	case stored == sqlite3.INTEGER && kind == grid.BooleanType:
		return c.SetLiteral(v, fmt.Append(nil, row.ColumnBool(i)))
	case stored == sqlite3.FLOAT, stored == sqlite3.INTEGER && row.ColumnInt64(i)>>52 == 0:
		return c.SetNumber(v, row.ColumnFloat(i))
	case stored == sqlite3.INTEGER:
		return c.SetLiteral(v, row.ColumnRawText(i))
	case stored == sqlite3.TEXT:
		return c.SetText(v, string(source.FromCodePage(row.ColumnRawText(i))))
	}
	return nil
}

// parseGeometry passes over the header and the envelope that precede well-known binary.
func parseGeometry(blob []byte) (vector.Geometry, error) {
	const header = 8
	if len(blob) == 0 {
		return vector.Geometry{}, nil
	} else if len(blob) < header || string(blob[:2]) != "GP" {
		return vector.ParseWKB(nil)
	}
	envelope := [8]int{0, 32, 48, 48, 64}[blob[3]>>1&7]
	return vector.ParseWKB(blob[min(header+envelope, len(blob)):])
}

func identifier(name string) string {
	return sqlite3.QuoteIdentifier(strings.ReplaceAll(name, "\x00", ""))
}
