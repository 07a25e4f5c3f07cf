package luabind

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// luaForms gives the types that read the options of loading which scripts may write in several ways.
var luaForms = map[string]reflect.Type{
	"NoData":    reflect.TypeFor[markers](),
	"Sheet":     reflect.TypeFor[sheetName](),
	"LinksFile": reflect.TypeFor[links](),
}

// loadFunction completes the description of a function that reads a grid or a graph.
func (m *module) loadFunction(want format.Content, f bind.Function) bind.Function {
	fields := format.OptionFields(want)
	for i, field := range fields {
		fields[i].Type = cmp.Or(luaForms[field.Name], field.Type)
	}
	options := reflect.StructOf(fields)
	f.Params, f.Options = bind.Params("path", "string"), []reflect.Type{options}
	f.Run = func(c *bind.Call) int {
		path, given := c.String(1), reflect.New(options)
		c.Options(given.Interface())
		o := format.Options{Memory: m.memory(), CheckSize: m.checkSize}
		for field, value := range given.Elem().Fields() {
			if l, ok := reflect.TypeAssert[links](value); ok {
				o.LinksFile, o.Links = l.file, l.pairs
				continue
			}
			target := reflect.ValueOf(&o).Elem().FieldByName(field.Name)
			target.Set(value.Convert(target.Type()))
		}
		var loaded grid.Map
		unlocked(c, func(ctx context.Context) (err error) {
			loaded, err = formats.All.Load(ctx, m.files, path, want, o, m.reports.warnOnce)
			return err
		})
		c.Check(m.checkSize(1, loaded.Len()))
		return m.returnMap(c, loaded)
	}
	return f
}

// links are the path of a table of pairs of nodes, or the pairs themselves.
type links struct {
	file  string
	pairs []format.Link
}

func (l *links) UnmarshalLua(v lua.LValue) error {
	if file, ok := v.(lua.LString); ok {
		l.file = string(file)
		return nil
	}
	items, err := oneOrMany(v)
	l.pairs = make([]format.Link, len(items))
	for i, item := range items {
		ends, _ := oneOrMany(item)
		for side := range l.pairs[i] {
			var end lua.LValue = lua.LNil
			if len(ends) == 2 {
				end = ends[side]
			}
			number, whole := bind.Whole(end, 1, grid.MaxCells)
			name, named := end.(lua.LString)
			if !whole && !named {
				return fmt.Errorf(`must be a path, or a list of pairs of nodes such as { {1, 2}, {"a", "b"} }, but item %d is %s`, i+1, bind.Show(item))
			}
			l.pairs[i][side] = format.Node{Number: number, Name: string(name)}
		}
	}
	return err
}

type sheetName string

func (s *sheetName) UnmarshalLua(v lua.LValue) error {
	if _, whole := bind.Whole(v, 1, grid.MaxTotal); !whole && v.Type() != lua.LTString {
		return fmt.Errorf("must be a name, or a number from 1, not %s", bind.Show(v))
	}
	*s = sheetName(v.String())
	return nil
}

// markers are the values that stand for a blocked cell, as a file would write them.
type markers []string

func (s *markers) UnmarshalLua(v lua.LValue) error {
	items := []lua.LValue{v}
	if list, ok := v.(*lua.LTable); ok {
		n, err := bind.ListLen(list)
		if err != nil {
			return err
		}
		items = make([]lua.LValue, n)
		for i := range items {
			items[i] = list.RawGetInt(i + 1)
		}
	}
	for _, item := range items {
		switch item := item.(type) {
		case lua.LString:
			*s = append(*s, string(item))
		case lua.LNumber:
			*s = append(*s, strconv.FormatFloat(float64(item), 'f', -1, 64))
		default:
			return fmt.Errorf("must be a number, a string or a list of them, not %s", bind.Show(item))
		}
	}
	return nil
}

func (m *module) fileFunctions() []bind.Function {
	return []bind.Function{m.loadFunction(format.Grid, bind.Function{
		Name: "load",
		Doc: "Reads a grid from a file. It reads delimited text, lists of points, `.xlsx`, GeoTIFF, ESRI and GRASS ASCII, `.npy`, `.npz`, " +
			"PGM, PNG, ROS and Moving AI maps, JSON and `.in`, gzipped or not. Missing values become blocked cells. It works out the options itself and says what it skipped; " +
			"where a file is ambiguous, the error names the option to give.",
		Returns: []string{"Grid"},
		Example: "local g = gl.grid{ {5, 2.5}, {false, 4} }\ng:save(\"small.csv\")\nassert(gl.load(\"small.csv\") == g)",
	}), {
		Name:    "files",
		Doc:     "Lists the paths of the files in a folder that `gl.load` reads, going by their extensions, in order of name.",
		Params:  bind.Params("folder", "string"),
		Returns: []string{"string[]"},
		Run:     m.listFiles,
	}}
}

func (m *module) loadGraphFunction() bind.Function {
	return m.loadFunction(format.Graph, bind.Function{
		Name: "load_graph",
		Doc: "Reads a graph from a layer of polygons or points, or from a network: NetworkX's JSON, GraphML, METIS, an edge list, " +
			"GAL, GWT, Matrix Market or DIMACS, gzipped or not. Nodes count from 1 in the file's order. " +
			"Where `weight` is needed, the error lists the numeric attributes.",
		Returns: []string{"Graph"},
		Example: "gl.graph{ weights = {5, 2.5}, edges = { {1, 2} } }:save(\"two.json\")\nassert(gl.load_graph(\"two.json\").total == 7.5)",
	})
}

func (m *module) listFiles(c *bind.Call) int {
	name := c.String(1)
	folder, err := files.Open(m.files, name)
	c.Check(err)
	defer folder.Close()
	entries, err := folder.ReadDir(0)
	if err != nil {
		c.Failf("%s cannot be listed as a folder: %w", name, err)
	}
	var paths []string
	for _, e := range entries {
		if !e.IsDir() && !strings.HasPrefix(e.Name(), ".") && gridfile.Readable(e.Name()) {
			paths = append(paths, filepath.Join(name, e.Name()))
		}
	}
	slices.Sort(paths)
	return c.Return(bind.List(c.L, len(paths), func(i int) lua.LValue { return lua.LString(paths[i]) }))
}
