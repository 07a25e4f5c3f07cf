package vector

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/source"
)

// A geoJSON reads a FeatureCollection, or features one after another. Members may come in any order.
type geoJSON struct {
	*source.JSONScanner
	*Builder
	system string
	// ids holds the features' own ids, which serve as the attribute id unless there is one.
	ids *column.Set
	// points is room for the vertices of a ring.
	points [][2]float64
}

func readGeoJSON(f *source.File, o format.Options) (*grid.Graph, error) {
	j := &geoJSON{JSONScanner: f.JSON(), Builder: NewBuilder(f, o), system: crs.FromCode(crs.WGS84)}
	j.ids = column.NewSet(f, o, j.spend)
	for {
		if err := j.Next(); err != nil {
			return nil, err
		} else if j.Kind == source.JSONEnd {
			break
		} else if string(j.Text) == "\x1e" { // which RFC 8142 puts before each feature
			continue
		}
		if err := j.feature(true); err != nil {
			return nil, err
		}
	}
	attributes, err := j.Columns.Attributes(j.features)
	if err != nil {
		return nil, err
	}
	ids, err := j.ids.Attributes(j.features)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(attributes, func(a grid.Attribute) bool { return strings.EqualFold(a.Name, "id") }) {
		attributes = append(ids, attributes...)
	}
	return j.graph(attributes, j.system, nil)
}

// feature reads a feature, or at the top a collection of them.
func (j *geoJSON) feature(top bool) error {
	if j.Kind != '{' {
		return j.Unexpected("a feature, as an object in braces,")
	}
	var g Geometry
	collection := false
	err := j.Members(func(key string) error {
		switch {
		case top && key == "type": // a collection's own id and properties are no feature's
			collection = collection || string(j.Text) == `"FeatureCollection"`
		case top && key == "features" && j.Kind == '[':
			collection = true
			return j.Each(']', func() error { return j.feature(false) })
		case top && key == "crs" && j.Kind == '{':
			return j.readSystem()
		case key == "geometry" && j.Kind == '{':
			return j.geometry(&g, deepest)
		case key == "properties" && j.Kind == '{' && !collection:
			return j.Members(func(key string) error { return j.Columns.Named(key).SetJSON(j.features, j.JSONScanner) })
		case key == "id" && !collection:
			return j.ids.Named(key).SetJSON(j.features, j.JSONScanner)
		}
		return j.SkipValue()
	})
	if err != nil || collection {
		return err
	}
	return j.Add(g)
}

// readSystem reads the member crs of the 2008 specification, which GDAL still writes.
func (j *geoJSON) readSystem() error {
	var member struct {
		Properties struct {
			Name string
			Code int
		}
	}
	if err := j.Decode("crs", &member); err != nil {
		return err
	}
	name, code := member.Properties.Name, member.Properties.Code
	if found := regexp.MustCompile(`(?i)^[^\[]*EPSG[^\[]*?[:/](\d+)(,|$)`).FindStringSubmatch(name); found != nil {
		code, _ = strconv.Atoi(found[1]) // too long a one is no code that we know
	}
	switch {
	case code != 0:
		j.system = crs.FromCode(code)
	case strings.HasSuffix(name, "CRS84"):
	case name == unknownSystem:
		j.system = ""
	default:
		if j.system = crs.WKT(name); j.system == "" {
			j.file.Note("the coordinate system %s is not known, so lengths are in the file's own units", source.Quote([]byte(name)))
		}
	}
	return nil
}

// A nest is coordinates as deep in lists as they were found: 1 for a point, up to 4 for a multipolygon.
type nest struct {
	depth int
	shape grid.Shape
}

func (j *geoJSON) geometry(g *Geometry, depth int) error {
	var kind string
	var n nest
	err := j.Members(func(key string) error {
		switch {
		case key == "type":
			kind, _ = j.Unquote()
		case key == "coordinates" && j.Kind == '[':
			j.points = j.points[:0]
			_, err := j.coordinates(g, &n, 1)
			return err
		case key == "geometries" && j.Kind == '[' && depth > 0:
			return j.Each(']', func() error {
				if j.Kind != '{' {
					return j.Unexpected("a geometry")
				}
				return j.geometry(g, depth-1)
			})
		}
		return j.SkipValue()
	})
	want, known := depths[kind]
	switch {
	case err != nil:
		return err
	case !known:
		return j.Fail("feature %d: %s is no type of geometry", j.features+1, source.Quote([]byte(kind)))
	case n.depth == 0:
	case n.depth != want:
		return j.Fail("feature %d: the coordinates of a %s lie in lists %d deep, not %d", j.features+1, kind, want, n.depth)
	case kind == "Point":
		g.Points = append(g.Points, j.points...)
	case kind == "MultiPoint":
		g.Points = append(g.Points, n.shape[0][0]...)
	case strings.HasSuffix(kind, "Polygon"):
		g.Shape = append(g.Shape, n.shape...)
	default:
		g.Lines = true
	}
	return nil
}

var depths = map[string]int{"Point": 1, "MultiPoint": 2, "LineString": 2, "MultiLineString": 3, "Polygon": 3, "MultiPolygon": 4, "GeometryCollection": 0}

// coordinates reads the list that has just opened, within level-1 others. It returns how deep
// the list is, which is 0 if it holds no number.
func (j *geoJSON) coordinates(g *Geometry, n *nest, level int) (depth int, err error) {
	var point [2]float64
	values, polygons := 0, len(n.shape)
	err = j.Each(']', func() (err error) {
		if j.Kind == '[' && level < 4 && values == 0 {
			inner, err := j.coordinates(g, n, level+1)
			if inner > 0 {
				depth = inner + 1
			}
			return err
		}
		if n.depth == 0 {
			n.depth = level
		}
		if values >= len(point) && j.Kind == source.JSONWord {
			g.Measured = true
		} else if point[min(values, 1)], err = strconv.ParseFloat(string(j.Text), 64); err != nil || level != n.depth {
			return j.Unexpected("a coordinate")
		}
		values, depth = values+1, 1
		return nil
	})
	switch {
	case err != nil:
		return 0, err
	case values == 1:
		return 0, j.Fail("a position needs an x and a y")
	case depth == 1:
		if j.points = append(j.points, point); len(j.points)%(1<<20) == 0 { // a ring with no end must not take all the memory
			err = j.spend(1 << 20 * vertexBytes)
		}
	case depth == 2:
		n.shape, j.points = append(n.shape, grid.Polygon{slices.Clone(j.points)}), j.points[:0]
	case depth == 3:
		for _, hole := range n.shape[polygons+1:] {
			n.shape[polygons] = append(n.shape[polygons], hole[0])
		}
		n.shape = n.shape[:polygons+1]
	}
	return depth, err
}
