package geopackage

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"math/bits"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/ncruces/go-sqlite3"
	"github.com/ncruces/go-sqlite3/ext/serdes"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/format/vector"
)

// schema is the least that version 1.2 of the standard requires.
const schema = `
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10200;
CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
	organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
	last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')), min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
	srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
	geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
	PRIMARY KEY (table_name, column_name));
INSERT INTO gpkg_spatial_ref_sys VALUES
	('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL), ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
`

// Write writes a GeoPackage of one layer, which is named after the file.
func Write(w io.Writer, l *vector.Layer, o *format.Output) error {
	// writingMemory is all that SQLite can address here: 2 GiB, or 512 MiB on a 32-bit machine.
	const writingMemory = 128 << 20 << (bits.UintSize / 16)
	table := source.Stem(filepath.Base(o.Name))
	if lower := strings.ToLower(table); table == "" || source.StartsWith([]byte(lower), "gpkg", "sqlite_", "rtree_") {
		table = "layer_" + table
	}
	// The database is held twice over, as it is built and as it is copied out.
	const featureBytes, valueBytes, vertexBytes = 100, 20, 16
	bytes := l.Len() * (featureBytes + len(l.Attributes)*valueBytes)
	for _, shape := range l.Shapes {
		for _, polygon := range shape {
			for _, ring := range polygon {
				bytes += len(ring) * vertexBytes
			}
		}
	}
	if err := source.Afford(3*int64(bytes), "the GeoPackage"); err != nil {
		return err
	}
	return use(o.Ctx, ":memory:", writingMemory, func(db *sqlite3.Conn) error {
		if err := db.Exec(schema + "BEGIN"); err != nil {
			return err
		}
		if err := cmp.Or(addLayer(db, table, l), db.Exec("COMMIT")); err != nil {
			return err
		}
		file, err := serdes.Serialize(db, "main")
		if err == nil {
			_, err = w.Write(file)
		}
		return err
	})
}

func literal(text string) string { return sqlite3.Quote(strings.ReplaceAll(text, "\x00", "")) }

// addSystem lists a coordinate system, and returns its id.
func addSystem(db *sqlite3.Conn, system string) (id int, err error) {
	const undefined, firstOwn = -1, 100000
	if system == "" {
		return undefined, nil
	}
	organization, wkt := "EPSG", crs.WKT(system)
	if id = crs.Code(system); id == 0 {
		organization, id = "NONE", firstOwn
	}
	name := fmt.Sprint(organization, ":", id)
	if words := strings.Split(wkt, `"`); len(words) > 1 {
		name = words[1]
	}
	return id, db.Exec(fmt.Sprintf("INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (%s, %d, '%s', %d, %s, NULL)",
		literal(name), id, organization, id, literal(cmp.Or(wkt, "undefined"))))
}

func addLayer(db *sqlite3.Conn, table string, l *vector.Layer) error {
	system, err := addSystem(db, l.CRS.Projection)
	if err == nil {
		_, err = addSystem(db, crs.FromCode(crs.WGS84)) // which every GeoPackage must list
	}
	if err != nil {
		return err
	}
	geometry, kind := l.FreeName("geom"), "MULTIPOLYGON"
	if l.Shapes == nil {
		kind = "POINT"
	}
	columns := []string{identifier(l.FreeName("fid")) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL", identifier(geometry) + " " + kind}
	var named vector.Layer // SQLite does not tell names apart by their case
	for _, a := range l.Attributes {
		a.Name = named.FreeName(cmp.Or(a.Name, "unnamed"))
		named.Attributes, columns = append(named.Attributes, a), append(columns, identifier(a.Name)+" "+typeName(a))
	}
	if err := db.Exec(fmt.Sprintf("CREATE TABLE %s (%s)", identifier(table), strings.Join(columns, ", "))); err != nil {
		return err
	}
	box, err := addFeatures(db, table, l, system)
	if err != nil {
		return err
	}
	return db.Exec(fmt.Sprintf(`INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, max_x, min_y, max_y, srs_id) VALUES (%[1]s, 'features', %[1]s, %s, %s, %s, %s, %[6]d);
		INSERT INTO gpkg_geometry_columns VALUES (%[1]s, %[7]s, '%[8]s', %[6]d, 0, 0)`,
		literal(table), sqlite3.Quote(box[0]), sqlite3.Quote(box[1]), sqlite3.Quote(box[2]), sqlite3.Quote(box[3]), system, literal(geometry), kind))
}

func typeName(a grid.Attribute) string {
	if a.Type == grid.IntegerType {
		// GDAL takes MEDIUMINT for 32 bits and INTEGER for 64. Longer integers would lose digits.
		name := "MEDIUMINT"
		for v := range a.Values.Len() {
			if text := a.Values.Text(v); len(text) > 9 {
				if _, err := strconv.ParseInt(text, 10, 64); err != nil {
					return "TEXT"
				}
				name = "INTEGER"
			}
		}
		return name
	}
	for _, t := range types {
		if t.kind == a.Type {
			return t.names[0]
		}
	}
	return "TEXT"
}

// An envelope is the least and greatest x, and then y.
type envelope [4]float64

var emptyEnvelope = envelope{math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)}

func (e *envelope) add(x, y float64) {
	*e = envelope{min(e[0], x), max(e[1], x), min(e[2], y), max(e[3], y)}
}

func addFeatures(db *sqlite3.Conn, table string, l *vector.Layer, system int) (envelope, error) {
	all := emptyEnvelope
	row, _, err := db.Prepare("INSERT INTO " + identifier(table) + " VALUES (NULL" + strings.Repeat(", ?", 1+len(l.Attributes)) + ")")
	if err != nil {
		return all, err
	}
	defer row.Close()
	var blob []byte
	for v := 0; v < l.Len() && err == nil; v++ {
		blob = appendGeometry(blob[:0], l, v, system, &all)
		err = row.BindBlob(1, blob)
		for i, a := range l.Attributes {
			err = cmp.Or(err, bind(row, i+2, a, v))
		}
		err = cmp.Or(err, row.Exec())
	}
	return all, err
}

func bind(row *sqlite3.Stmt, place int, a grid.Attribute, v int) error {
	if !a.Values.IsText() && column.IsNumeric(a.Type) {
		numbers, _ := a.Values.Numbers()
		return row.BindFloat(place, numbers[v]) // SQLite stores NaN as NULL, and a whole number as its column's type
	} else if text := a.Values.Text(v); text != "" {
		return row.BindText(place, text)
	}
	return row.BindNull(place)
}

func appendGeometry(dst []byte, l *vector.Layer, v, system int, all *envelope) []byte {
	const littleEndian, hasEnvelope, isEmpty = 1, 2, 16
	header := func(flags byte) []byte {
		return binary.LittleEndian.AppendUint32(append(dst, 'G', 'P', 0, littleEndian|flags), uint32(system))
	}
	if l.Shapes == nil {
		all.add(l.Points[v][0], l.Points[v][1])
		return l.AppendWKB(header(0), v)
	} else if len(l.Shapes[v]) == 0 {
		return l.AppendWKB(header(isEmpty), v)
	}
	corners := grid.CRS{}.Bounds(l.Shapes[v])
	dst = header(hasEnvelope)
	for _, x := range (envelope{corners[0][0], corners[1][0], corners[0][1], corners[1][1]}) {
		dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(x))
	}
	all.add(corners[0][0], corners[0][1])
	all.add(corners[1][0], corners[1][1])
	return l.AppendWKB(dst, v)
}
