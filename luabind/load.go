package luabind

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/sys/files"
)

type loadOptions struct {
	Header   *bool     `gluamapper:"header" doc:"Whether the first row names the columns."`
	Index    *bool     `gluamapper:"index" doc:"Whether the first column names the rows."`
	Skip     *int      `gluamapper:"skip" min:"0" doc:"The number of lines to pass over at the top."`
	Sep      string    `gluamapper:"sep" doc:"The separator, such as \",\", \";\", \"\\t\" or \" \"."`
	Decimal  string    `gluamapper:"decimal" oneof:". ," doc:"The decimal mark."`
	NoData   markers   `gluamapper:"nodata" type:"number|string|(number|string)[]" doc:"Values that mark a blocked cell."`
	Format   string    `gluamapper:"format" doc:"The format, where the name and the content do not tell it."`
	Column   string    `gluamapper:"column" doc:"The name of the column of weights, in a list of points."`
	Band     int       `gluamapper:"band" min:"1" doc:"The band of a TIFF image, counted from 1."`
	Sheet    sheetName `gluamapper:"sheet" type:"string|integer" doc:"The sheet of a workbook: its name, or its number from 1."`
	Array    string    `gluamapper:"array" doc:"The name of an array in a NumPy archive."`
	Negative string    `gluamapper:"negative" oneof:"zero block" doc:"Reads a negative weight as 0, or blocks its cell. By default it is an error."`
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
	return []bind.Function{{
		Name: "load",
		Doc: "Reads a grid from a file. It reads delimited text, lists of points, `.xlsx`, GeoTIFF, ESRI and GRASS ASCII, `.npy`, `.npz`, " +
			"PGM, PNG, ROS and Moving AI maps, JSON and `.in`, gzipped or not. Missing values become blocked cells. It works out the options itself and says what it skipped; " +
			"where a file is ambiguous, the error names the option to give.",
		Params:  bind.Params("path", "string"),
		Options: bind.Options[loadOptions](),
		Returns: []string{"Grid"},
		Example: "local g = gl.grid{ {5, 2.5}, {false, 4} }\ng:save(\"small.csv\")\nassert(gl.load(\"small.csv\") == g)",
		Run:     m.load,
	}, {
		Name:    "files",
		Doc:     "Lists the paths of the files in a folder that `gl.load` reads, going by their extensions, in order of name.",
		Params:  bind.Params("folder", "string"),
		Returns: []string{"string[]"},
		Run:     m.listFiles,
	}}
}

func (m *module) load(c *bind.Call) int {
	path := c.String(1)
	var o loadOptions
	c.Options(&o)
	var g *grid.Grid
	unlocked(c, func(ctx context.Context) (err error) {
		g, err = gridfile.Load(ctx, m.files, path, gridfile.Options{
			Header: o.Header, Index: o.Index, Skip: o.Skip, Sep: o.Sep, Decimal: o.Decimal, NoData: o.NoData, Format: o.Format,
			Column: o.Column, Band: o.Band, Sheet: string(o.Sheet), Array: o.Array, Negative: o.Negative, CheckSize: m.checkSize,
		}, m.reports.warnOnce)
		return err
	})
	return m.returnGrid(c, g)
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
