package luabind

import (
	"fmt"
	"maps"
	"weak"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

// layouts keeps each list's layout outside it, where pairs does not find it,
// without keeping the list alive.
type layouts struct {
	of    map[weak.Pointer[lua.LTable]]table.Layout
	prune int // the size at which to drop the lists that are gone
}

func (l *layouts) get(list lua.LValue) table.Layout { return l.of[weak.Make(list.(*lua.LTable))] }

func (l *layouts) set(list *lua.LTable, v table.Layout) {
	if l.of == nil {
		l.of = map[weak.Pointer[lua.LTable]]table.Layout{}
	}
	if len(l.of) >= l.prune {
		maps.DeleteFunc(l.of, func(p weak.Pointer[lua.LTable], _ table.Layout) bool { return p.Value() == nil })
		l.prune = 2*len(l.of) + 64
	}
	l.of[weak.Make(list)] = v
}

func (m *module) attachResults(L *lua.LState, rows *lua.LTable, l table.Layout) *lua.LTable {
	m.experiments.layouts.set(rows, l)
	return m.experiments.results.Attach(L, rows)
}

func (m *module) returnResults(c *bind.Call, t *table.Table) int {
	rows := bind.List(c.L, len(t.Rows), func(i int) lua.LValue { return luaRow(c.L, t.Rows[i]) })
	return c.Return(m.attachResults(c.L, rows, t.Layout))
}

// tableOf reads results afresh, since a script may have sorted or changed them.
func (m *module) tableOf(results lua.LValue) (*table.Table, error) {
	rows, err := goRows(results, goRow)
	return table.New(m.experiments.layouts.get(results), rows), err
}

func goRows(list lua.LValue, read func(lua.LValue) (table.Row, error)) ([]table.Row, error) {
	n, err := bind.ListLen(list)
	if err != nil {
		return nil, fmt.Errorf("the list of rows %w", err)
	}
	rows := make([]table.Row, n)
	for i := range rows {
		if rows[i], err = read(list.(*lua.LTable).RawGetInt(i + 1)); err != nil {
			return nil, fmt.Errorf("row %d %w", i+1, err)
		}
	}
	return rows, nil
}

// goRow reads a row's fields in the order they were set. Its error follows the row's name.
func goRow(v lua.LValue) (row table.Row, err error) {
	const example = "{ ratio = p.ratio }"
	fields, ok := v.(*lua.LTable)
	if !ok {
		return nil, fmt.Errorf("must be a table such as %s, not %s", example, bind.Show(v))
	}
	for key, item := fields.Next(lua.LNil); key != lua.LNil; key, item = fields.Next(key) {
		name, ok := key.(lua.LString)
		if !ok {
			return nil, fmt.Errorf("must name each value, as in %s, but has %s as a key", example, bind.Show(key))
		}
		if err := table.CheckName(string(name)); err != nil {
			return nil, fmt.Errorf("has a bad key: %w", err)
		}
		value, ok := cellValue(item)
		if !ok {
			return nil, fmt.Errorf("has %s in %q; a row holds only numbers, strings and booleans", bind.Show(item), name)
		}
		row = append(row, table.Field{Name: string(name), Value: value})
	}
	return row, nil
}

func cellValue(v lua.LValue) (table.Value, bool) {
	switch v := v.(type) {
	case lua.LNumber:
		return table.Number(float64(v)), true
	case lua.LString:
		return table.String(string(v)), true
	case lua.LBool:
		return table.Bool(bool(v)), true
	}
	return table.Value{}, false
}

func luaRow(L *lua.LState, row table.Row) *lua.LTable {
	fields := L.CreateTable(0, len(row))
	for _, f := range row {
		switch f.Value.Kind() {
		case table.KindNumber:
			fields.RawSetString(f.Name, lua.LNumber(f.Value.Float()))
		case table.KindString:
			fields.RawSetString(f.Name, lua.LString(f.Value.String()))
		case table.KindBool:
			fields.RawSetString(f.Name, lua.LBool(f.Value.Float() != 0))
		}
	}
	return fields
}

// oneOrMany returns the items of a list, or any other value as the only item.
func oneOrMany(v lua.LValue) ([]lua.LValue, error) {
	list, ok := v.(*lua.LTable)
	if !ok {
		return []lua.LValue{v}, nil
	}
	n, err := bind.ListLen(list)
	items := make([]lua.LValue, n)
	for i := range items {
		items[i] = list.RawGetInt(i + 1)
	}
	return items, err
}

// columnNames is an option that names one column or several.
type columnNames []string

func (names *columnNames) UnmarshalLua(v lua.LValue) error {
	items, err := oneOrMany(v)
	for _, item := range items {
		name, ok := item.(lua.LString)
		if !ok {
			return fmt.Errorf("must be a column's name or a list of names, not %s", bind.Show(item))
		}
		*names = append(*names, string(name))
	}
	return err
}
