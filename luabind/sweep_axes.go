package luabind

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/experiment/sweep"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

// axes are a sweep's parameters, in the order that the script wrote them.
type axes struct {
	list []sweep.Axis
	// named holds the values that no row can, by their axis and the name that stands for them.
	named map[table.Field]lua.LValue
}

func (a *axes) UnmarshalLua(v lua.LValue) error {
	const example = "{ size = {10, 20} }"
	over, ok := v.(*lua.LTable)
	if !ok {
		return fmt.Errorf("must be a table such as %s, not %s", example, bind.Show(v))
	}
	a.named = map[table.Field]lua.LValue{}
	for key, values := over.Next(lua.LNil); key != lua.LNil; key, values = over.Next(key) {
		name, ok := key.(lua.LString)
		if !ok {
			return fmt.Errorf("must name each parameter, as in %s", example)
		}
		if names := namesOf(values); names != nil {
			a.addNamed(string(name), names, values.(*lua.LTable))
		} else if err := a.addList(string(name), values); err != nil {
			return err
		}
	}
	return nil
}

// namesOf returns the keys of a table that names its values, or else nil. One that holds
// only plain values, such as {min = 1, max = 9}, is more likely a mistake.
func namesOf(v lua.LValue) (names []table.Value) {
	values, ok := v.(*lua.LTable)
	if !ok {
		return nil
	}
	allPlain := true
	for key, value := values.Next(lua.LNil); key != lua.LNil; key, value = values.Next(key) {
		if key.Type() != lua.LTString {
			return nil
		}
		_, plain := cellValue(value)
		names, allPlain = append(names, table.String(key.String())), allPlain && plain
	}
	if allPlain {
		return nil
	}
	return names
}

func (a *axes) addNamed(axis string, names []table.Value, values *lua.LTable) {
	for _, name := range names {
		a.named[table.Field{Name: axis, Value: name}] = values.RawGetString(name.String())
	}
	a.list = append(a.list, sweep.Axis{Name: axis, Values: names})
}

func (a *axes) addList(name string, values lua.LValue) error {
	items, err := oneOrMany(values)
	if err != nil {
		return fmt.Errorf("has the axis %q, which %w", name, err)
	}
	axis := sweep.Axis{Name: name, Values: make([]table.Value, len(items))}
	for i, item := range items {
		var ok bool
		if axis.Values[i], ok = cellValue(item); !ok {
			return fmt.Errorf("has %s as value %d of %q; list numbers, strings or booleans, or name each value, as in { small = a, large = b }",
				bind.Show(item), i+1, name)
		}
	}
	a.list = append(a.list, axis)
	return nil
}

// argument returns the table that the function of a sweep gets for a case.
func (a *axes) argument(L *lua.LState, one sweep.Case) *lua.LTable {
	fields := luaRow(L, one.Fields())
	for _, f := range one.Values {
		if v, ok := a.named[f]; ok {
			fields.RawSetString(f.Name, v)
		}
	}
	return fields
}
