package vector

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/geometry"
	"github.com/gridlua/gridlua/internal/format/source"
)

// unknownSystem stops a GIS from taking coordinates for GeoJSON's usual degrees.
const unknownSystem = `LOCAL_CS["unknown",UNIT["unknown",1]]`

// geoJSONHead returns a collection up to its first feature. RFC 7946 knows only WGS 84. For
// another system we keep the map's own coordinates, so that borders stay on their source's,
// and name it in the crs member of the 2008 specification, which GDAL reads and writes.
func geoJSONHead(system string) ([]byte, error) {
	head, name := []byte(`{"type":"FeatureCollection",`), unknownSystem
	switch code := crs.Code(system); {
	case code == crs.WGS84:
		return append(head, `"features":[`...), nil
	case code != 0:
		name = fmt.Sprint("urn:ogc:def:crs:EPSG::", code)
	case system != "":
		if name = crs.WKT(system); name == "" {
			return nil, errSystem
		}
	}
	return append(source.AppendQuoted(append(head, `"crs":{"type":"name","properties":{"name":`...), name), `}},"features":[`...), nil
}

// errSystem is the error for a coordinate system that only a raster can state.
var errSystem = errors.New("a layer names its coordinate system by an EPSG code or well-known text, and gridlua has neither for this map's; " +
	"save as .tif, and run gdal_polygonize.py on that")

// writeGeoJSON writes each feature on a line.
func (l *Layer) writeGeoJSON(ctx context.Context, w io.Writer) error {
	buf, err := geoJSONHead(l.CRS.Projection)
	if err != nil {
		return err
	}
	keys := make([][]byte, len(l.Attributes))
	for i, a := range l.Attributes {
		keys[i] = append(source.AppendQuoted(comma(nil, i), a.Name), ':')
	}
	for v := range l.Len() {
		buf = append(comma(buf, v), "\n"+`{"type":"Feature","properties":{`...)
		for i, a := range l.Attributes {
			buf = appendProperty(append(buf, keys[i]...), a, v)
		}
		if buf, err = l.appendGeometry(ctx, append(buf, `},"geometry":`...), v); err != nil {
			return err
		}
		if _, err := w.Write(append(buf, '}')); err != nil {
			return err
		}
		buf = buf[:0]
	}
	_, err = w.Write(append(buf, "\n]}\n"...))
	return err
}

func appendProperty(dst []byte, a grid.Attribute, v int) []byte {
	text := a.Values.Text(v)
	if !column.IsNumeric(a.Type) && text != "" {
		return source.AppendQuoted(dst, text)
	}
	switch x, err := strconv.ParseFloat(text, 64); {
	case err != nil || math.IsInf(x, 0) || math.IsNaN(x):
		return append(dst, "null"...)
	case a.Type == grid.BooleanType:
		return strconv.AppendBool(dst, x != 0)
	case a.Values.IsText() && !json.Valid([]byte(text)): // as with a plus sign
		return strconv.AppendFloat(dst, x, 'f', -1, 64)
	case a.Type == grid.RealType && !a.Values.IsText() && x == math.Trunc(x):
		return append(append(dst, text...), ".0"...) // so that a GIS keeps the column's type
	}
	return append(dst, text...)
}

func (l *Layer) appendGeometry(ctx context.Context, dst []byte, v int) (_ []byte, err error) {
	if l.Shapes == nil {
		at := l.Points[v]
		if l.CRS.Geographic {
			at = l.CRS.Near(at, 0)
		}
		return append(appendPosition(append(dst, `{"type":"Point","coordinates":`...), at), '}'), nil
	}
	shape := l.Shapes[v]
	if l.CRS.Geographic {
		if shape, err = geometry.Cut(ctx, l.CRS, shape); err != nil {
			return nil, err
		}
	}
	begin, end := `{"type":"Polygon","coordinates":`, "}"
	if len(shape) != 1 {
		begin, end = `{"type":"MultiPolygon","coordinates":[`, "]}"
	}
	dst = append(dst, begin...)
	for i, polygon := range shape {
		dst = append(comma(dst, i), '[')
		for j, ring := range polygon {
			dst = append(comma(dst, j), '[')
			for k, at := range geometry.RightHanded(ring, j) {
				dst = appendPosition(comma(dst, k), at)
			}
			dst = append(dst, ']')
		}
		dst = append(dst, ']')
	}
	return append(dst, end...), nil
}

func appendPosition(dst []byte, at [2]float64) []byte {
	dst = strconv.AppendFloat(append(dst, '['), at[0], 'f', -1, 64)
	return append(strconv.AppendFloat(append(dst, ','), at[1], 'f', -1, 64), ']')
}

func comma(dst []byte, before int) []byte {
	if before > 0 {
		return append(dst, ',')
	}
	return dst
}
