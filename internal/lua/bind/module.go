package bind

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/luart"
)

// A Module describes what require returns. It belongs to one state.
type Module struct {
	// Name is what scripts require, and Variable is what they call the result.
	Name, Variable string
	Doc            string
	// Fields are read once, with a nil self.
	Fields   []Field
	Sections []Section
	Classes  []*Class
	Aliases  []Alias

	table *lua.LTable
}

// A Section is a titled group of functions in the reference.
type Section struct {
	Title     string
	Functions []Function
}

// An Alias names a type that is plain Lua.
type Alias struct{ Name, Type, Doc string }

// moduleMark is the key by which a call knows a module's metatable.
const moduleMark = "__module"

// Table returns the module as scripts see it.
func (m *Module) Table(L *lua.LState) *lua.LTable {
	if m.table != nil {
		return m.table
	}
	m.table = L.NewTable()
	for _, c := range m.Classes {
		c.module = m
	}
	for _, f := range m.Fields {
		m.table.RawSetString(f.Name, f.Get(L, lua.LNil))
	}
	for _, s := range m.Sections {
		m.install(L, s)
	}
	meta := L.CreateTable(0, 2)
	meta.RawSetString(moduleMark, lua.LTrue)
	meta.RawSetString("__index", L.NewFunction(func(L *lua.LState) int {
		name, isName := L.Get(2).(lua.LString)
		if !isName {
			L.Push(lua.LNil)
			return 1
		}
		luart.Raise(L, fmt.Errorf("%s: unknown function %q%s", m.Name, string(name), m.advise(string(name))))
		return 0
	}))
	m.table.Metatable = meta
	return m.table
}

func (m *Module) install(L *lua.LState, s Section) {
	for i := range s.Functions {
		m.table.RawSetString(s.Functions[i].Name, s.Functions[i].value(L, nil))
	}
}

// Add adds a section, before or after scripts have the table.
func (m *Module) Add(L *lua.LState, s Section) {
	m.Sections = append(m.Sections, s)
	if m.table != nil {
		m.install(L, s)
	}
}

// Names returns the names of the fields and then of the functions.
func (m *Module) Names() []string {
	var names []string
	for _, f := range m.Fields {
		names = append(names, f.Name)
	}
	for _, s := range m.Sections {
		for _, f := range s.Functions {
			names = append(names, f.Name)
		}
	}
	return names
}

// function returns the function of that name, or nil. A nil module has none.
func (m *Module) function(name string) *Function {
	if m == nil {
		return nil
	}
	for _, s := range m.Sections {
		if f := named(s.Functions, name); f != nil {
			return f
		}
	}
	return nil
}

// advise ends the message about an unknown function.
func (m *Module) advise(name string) string {
	for _, c := range m.Classes {
		if named(c.Methods, name) != nil {
			return fmt.Sprintf(" (it is a method: write %s:%s(...))", c.Variable, name)
		}
	}
	return nearestOrAll(name, m.Names())
}

// ClassOf returns the class of v, or nil.
func (m *Module) ClassOf(v lua.LValue) *Class {
	for _, c := range m.Classes {
		if c.Has(v) {
			return c
		}
	}
	return nil
}

// Topic returns the name under which [Module.Help] describes v: the module
// itself (the empty name), one of its functions or methods, or a member of a class.
func (m *Module) Topic(v lua.LValue) (name string, ok bool) {
	if c := m.ClassOf(v); c != nil {
		return c.Name, true
	}
	if m.table == nil || v == lua.LNil {
		return "", false
	}
	for _, name := range m.Names() {
		if m.table.RawGetString(name) == v {
			return name, true
		}
	}
	for _, c := range m.Classes {
		for name, method := range c.methods {
			if method == v {
				return c.Name + ":" + name, true
			}
		}
	}
	return "", v == m.table
}
