package gridfile

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/outline"
)

// unknownSystem stops a GIS from taking coordinates for GeoJSON's usual degrees.
const unknownSystem = `LOCAL_CS["unknown",UNIT["unknown",1]]`

// geoJSONHead returns a collection up to its first feature. RFC 7946 knows only WGS 84.
// For another system we keep the grid's own coordinates, so that edges stay on the cells',
// and name it in the crs member of the 2008 specification, which GDAL reads and writes.
func geoJSONHead(g *grid.Grid) ([]byte, error) {
	ref, placed := g.Georef()
	if !placed {
		return nil, errors.New("GeoJSON needs a place on a map, and this grid has none; load it from a file that gives one, or save it as .tif or .svg")
	}
	head, name := []byte(`{"type":"FeatureCollection",`), unknownSystem
	switch code := crs.Code(ref.Projection); {
	case code == crs.WGS84:
		return append(head, `"features":[`...), nil
	case code != 0:
		name = fmt.Sprint("urn:ogc:def:crs:EPSG::", code)
	case ref.Projection != "":
		if name = crs.WKT(ref.Projection); name == "" {
			return nil, errors.New("GeoJSON names a coordinate system by an EPSG code or well-known text, and gridlua has neither for this grid's; " +
				"save as .tif, and run gdal_polygonize.py on that")
		}
	}
	quoted, err := json.Marshal(name)
	return fmt.Appendf(head, `"crs":{"type":"name","properties":{"name":%s}},"features":[`, quoted), err
}

// writeGeoJSON writes a feature for each part, or one for a connector, each on a line.
func writeGeoJSON(ctx context.Context, w io.Writer, s sheet) error {
	buf, err := geoJSONHead(s.grid)
	if err != nil {
		return err
	}
	g, properties := s.grid, geoJSONProperties(s)
	regions, err := outline.Trace(ctx, s.labels, g.Cols(), len(properties))
	if err != nil {
		return err
	}
	ref, _ := g.Georef()
	t := transformOf(ref, g.Rows())
	xs, ys := edgeTexts(t.x, t.xPerCol, g.Cols()), edgeTexts(t.y, t.yPerRow, g.Rows())
	for i, pieces := range regions {
		kind, open, end := "Polygon", "", ""
		if len(pieces) != 1 {
			kind, open, end = "MultiPolygon", "[", "]"
		}
		buf = fmt.Appendf(comma(buf, i), "\n"+`{"type":"Feature","properties":{%s},"geometry":{"type":%q,"coordinates":%s`, properties[i], kind, open)
		for j, piece := range pieces {
			buf = append(comma(buf, j), '[')
			for k, ring := range piece {
				buf = append(comma(buf, k), '[')
				for n := range len(ring) + 1 {
					corner := ring[n%len(ring)]
					buf = append(append(append(comma(buf, n), '['), xs(corner.Col)...), ',')
					buf = append(append(buf, ys(corner.Row)...), ']')
				}
				if _, err := w.Write(append(buf, ']')); err != nil {
					return err
				}
				buf = buf[:0]
			}
			buf = append(buf, ']')
		}
		buf = append(buf, end+"}}"...)
	}
	_, err = w.Write(append(buf, "\n]}\n"...))
	return err
}

func comma(dst []byte, before int) []byte {
	if before > 0 {
		return append(dst, ',')
	}
	return dst
}

// edgeTexts returns the coordinates of the edges between n cells. Fifteen digits drop
// the noise of the arithmetic, unless the cells are too small for that.
func edgeTexts(first, step float64, n int) func(edge int32) string {
	texts := make([]string, n+1)
	return func(edge int32) string {
		if texts[edge] == "" {
			f := first + float64(float64(edge)*step)
			if short := roundDigits(f, 15); (short-f)/step < 1e-6 && (f-short)/step < 1e-6 {
				f = short
			}
			texts[edge] = strconv.FormatFloat(f, 'f', -1, 64)
		}
		return texts[edge]
	}
}

func geoJSONProperties(s sheet) (properties []string) {
	exact := s.grid.Scale().Format
	if c := s.connector; c != nil {
		return []string{fmt.Sprintf(`"weight":%s,"cells":%d`, exact(c.Weight()), len(c.Indices()))}
	}
	cells := make([]int, s.partition.Parts()+1)
	for _, label := range s.labels {
		cells[label]++
	}
	deviations := s.partition.Deviations()
	for i, weight := range s.partition.Weights() {
		// With a decimal point, a GIS gives the column the same type when every part is on target.
		deviation := strconv.FormatFloat(deviations[i], 'g', -1, 64)
		if deviations[i] == 0 {
			deviation = "0.0"
		}
		properties = append(properties, fmt.Sprintf(`"part":%d,"weight":%s,"deviation":%s,"cells":%d`, i+1, exact(weight), deviation, cells[i+1]))
	}
	return properties
}
