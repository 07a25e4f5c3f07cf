package luabind

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/experiment/sweep"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

type resultsOptions struct {
	Columns columnNames `gluamapper:"columns" type:"string[]" doc:"The columns to keep, in order; error is kept too. By default all, as they first appear."`
}

type summaryOptions struct {
	By    columnNames `gluamapper:"by" type:"string|string[]" doc:"The columns whose values make the groups. By default all rows are one group."`
	Value columnNames `gluamapper:"value" type:"string|string[]" doc:"The columns to describe; by default, every measured one that holds numbers. Booleans count as 0 and 1."`
}

type digitsOptions struct {
	Digits int `gluamapper:"digits" min:"1" max:"17" doc:"Significant digits in Markdown, LaTeX and text. Default 6. CSV and JSON Lines are always exact."`
}

// exampleResults begins the examples of the methods.
const exampleResults = "local results = gl.results{ {n = 1, t = 2}, {n = 1, t = 3}, {n = 2, t = 7}, {n = 2, t = 9} }\n"

func (m *module) resultsFunction() bind.Function {
	return bind.Function{
		Name:    "results",
		Doc:     "Makes results from a list of rows of your own, to print, summarise, plot or save. The rows are copied.",
		Params:  bind.Params("rows", "Row[]"),
		Options: bind.Options[resultsOptions](),
		Returns: []string{"Results"},
		Example: `print(gl.results({ {name = "stn", ratio = 1.2}, {name = "exact", ratio = 1} }, { columns = {"ratio", "name"} }))`,
		Run:     m.newResults,
	}
}

func (m *module) resultsClass() *bind.Class {
	return &bind.Class{
		Name: "Results", Variable: "results", Item: "Row",
		Doc: "A list of rows, which prints as a table. It is an ordinary list: index it, sort it, or add fields to its rows.",
		String: func(L *lua.LState, self lua.LValue) string {
			t, err := m.tableOf(self)
			if err != nil {
				luart.Raise(L, fmt.Errorf("results: %w", err))
			}
			return t.String()
		},
		Methods: []bind.Function{{
			Name: "summary",
			Doc: "Describes each group of rows. The columns are `count`, `mean`, `sd` (the sample deviation), `min`, `median`, `max`, " +
				"and `ci_low` and `ci_high` (Student's 95% interval for the mean). Rows left out are counted in `failed` and `missing`.",
			Options: bind.Options[summaryOptions](),
			Returns: []string{"Results"},
			Example: exampleResults + `print(results:summary{ by = "n", value = "t" })`,
			Run:     m.summariseResults,
		}, m.plotMethod(), {
			Name: "save",
			Doc: "Writes the table as `.csv`, `.jsonl`, `.md`, `.tex` or `.txt`. It never overwrites a journal, " +
				"and a failed save leaves any old file whole.",
			Params:  bind.Params("path", "string"),
			Options: bind.Options[digitsOptions](),
			Example: exampleResults + `results:save("times.tex", { digits = 3 })`,
			Run:     m.saveResults,
		}, {
			Name:    "format",
			Doc:     "Returns the text that `save` would write.",
			Params:  bind.Params("format", `"`+strings.Join(table.Formats(), `"|"`)+`"`),
			Options: bind.Options[digitsOptions](),
			Returns: []string{"string"},
			Example: exampleResults + `io.write(results:format("md"))`,
			Run:     m.formatResults,
		}, {
			Name:    "filter",
			Doc:     "Returns the rows for which a function returns true. They are shared, not copied.",
			Params:  bind.Params("keep", "fun(row: Row): boolean?"),
			Returns: []string{"Results"},
			Example: exampleResults + `print(results:filter(function(row) return row.n > 1 end))`,
			Run:     m.filterResults,
		}},
	}
}

func (m *module) selfTable(c *bind.Call) *table.Table {
	t, err := m.tableOf(c.Self())
	c.Check(err)
	return t
}

func (m *module) newResults(c *bind.Call) int {
	list := c.Table(1)
	var o resultsOptions
	c.Options(&o)
	for i, name := range o.Columns {
		if c.Check(table.CheckName(name)); slices.Contains(o.Columns[:i], name) {
			c.Failf("columns names %q twice", name)
		}
	}
	rows, err := goRows(list, func(row lua.LValue) (table.Row, error) { return goRow(pick(c.L, row, o.Columns)) })
	c.Check(err)
	// An empty column may be intended, and an error would throw the script's work away.
	for _, name := range o.Columns {
		if len(rows) > 0 && name != table.ErrorColumn && !slices.ContainsFunc(rows, func(r table.Row) bool { return r.Get(name).Kind() != table.KindNone }) {
			m.reports.warnOnce(fmt.Sprintf("results: no row has the column %q%s", name, suggest.Hint(name, fieldNames(list.RawGetInt(1)))))
		}
	}
	t := table.New(table.Layout{Columns: o.Columns}, rows)
	if !slices.Contains(o.Columns, table.ErrorColumn) { // it stays last, and goes when the failed rows do
		t.Columns = slices.DeleteFunc(t.Columns, func(name string) bool { return name == table.ErrorColumn })
	}
	return m.returnResults(c, t)
}

// pick returns a row with only the named fields and its error. Without names, it keeps all.
func pick(L *lua.LState, row lua.LValue, names []string) lua.LValue {
	fields, ok := row.(*lua.LTable)
	if !ok || len(names) == 0 || fields.Len() > 0 { // a list is a mistake, for goRow to report
		return row
	}
	picked := L.CreateTable(0, len(names))
	for _, name := range append(slices.Clip(names), table.ErrorColumn) {
		picked.RawSetString(name, fields.RawGetString(name))
	}
	return picked
}

func fieldNames(row lua.LValue) (names []string) {
	row.(*lua.LTable).ForEach(func(key, _ lua.LValue) { names = append(names, key.String()) })
	return names
}

func (m *module) summariseResults(c *bind.Call) int {
	var o summaryOptions
	c.Options(&o)
	summary, err := m.selfTable(c).Summary(o.By, o.Value)
	c.Check(err)
	return m.returnResults(c, summary)
}

func (m *module) saveResults(c *bind.Call) int {
	path, o := c.String(1), digitsOptions{table.DefaultDigits}
	c.Options(&o)
	format, t := formatOfPath(c, path, table.Formats()), m.selfTable(c)
	m.saveBesideJournals(c, path, func(w io.Writer) error { return t.Write(w, format, o.Digits) })
	return 0
}

// formatOfPath returns a path's extension, which must be one of formats.
func formatOfPath(c *bind.Call, path string, formats []string) string {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if !slices.Contains(formats, format) {
		c.Failf("cannot tell the format of %q; end its name in one of .%s", path, strings.Join(formats, ", ."))
	}
	return format
}

// saveBesideJournals replaces any file but a journal, which may hold days of work.
func (m *module) saveBesideJournals(c *bind.Call, path string, write func(io.Writer) error) {
	unlocked(c, func(ctx context.Context) error {
		if sweep.IsJournal(m.files, path) {
			return fmt.Errorf("%s is a sweep's journal, so it was left untouched; choose another name", path)
		}
		return files.Replace(ctx, m.files, path, write)
	})
}

func (m *module) formatResults(c *bind.Call) int {
	format, o := c.String(1), digitsOptions{table.DefaultDigits}
	c.Options(&o)
	var text strings.Builder
	c.Check(m.selfTable(c).Write(&text, format, o.Digits))
	return c.Return(lua.LString(text.String()))
}

func (m *module) filterResults(c *bind.Call) int {
	keep, rows, kept := c.Function(1), c.Self().(*lua.LTable), c.L.CreateTable(0, 0)
	for i := range rows.Len() {
		row := rows.RawGetInt(i + 1)
		c.L.Push(keep)
		c.L.Push(row)
		c.L.Call(1, 1)
		if c.L.ToBool(-1) {
			kept.Append(row)
		}
		c.L.Pop(1)
	}
	return c.Return(m.attachResults(c.L, kept, m.experiments.layouts.get(rows)))
}
