package bind

import (
	"fmt"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/luart"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

// A Class describes one kind of value: a Go value behind userdata, or a Lua list
// with methods. It belongs to the one state that it is first used in.
type Class struct {
	// Name is the type's name in the stubs, such as "Grid".
	Name string
	// Variable is what the reference calls one, such as "g".
	Variable string
	Doc      string
	// Item, if set, makes this a class of Lua lists whose items have that type.
	Item    string
	Fields  []Field
	Methods []Function
	// String gives what print and tostring show.
	String func(L *lua.LState, self lua.LValue) string
	// Equal, if set, defines ==.
	Equal func(a, b lua.LValue) bool

	// Operators define arithmetic.
	Operators []Operator

	// Indexing ends the error about x[1], with what to write instead.
	Indexing string

	module  *Module
	meta    *lua.LTable
	methods map[string]*lua.LFunction
}

// An Operator describes arithmetic whose result is of the class. Run finds the operands as
// parameters 1 and 2, of which either may be the member.
type Operator struct {
	// Event is that of the metatable without its underscores, such as "add".
	Event, Symbol string
	// Operand is the type of the other one, or empty if there is none.
	Operand string
	Run     func(*Call) int
}

// A Field describes a read-only field.
type Field struct {
	Name, Type, Doc string
	Get             func(L *lua.LState, self lua.LValue) lua.LValue
}

// FieldOf describes a field of userdata that holds a T.
func FieldOf[T any](name, typ, doc string, get func(*lua.LState, T) lua.LValue) Field {
	return Field{name, typ, doc, func(L *lua.LState, self lua.LValue) lua.LValue {
		return get(L, Held[T](self))
	}}
}

// Held returns the Go value of userdata that is known to hold a T.
func Held[T any](v lua.LValue) T { return v.(*lua.LUserData).Value.(T) }

// Holds returns the Go value of v, if v is userdata that holds a T.
func Holds[T any](v lua.LValue) (held T, ok bool) {
	if data, isData := v.(*lua.LUserData); isData {
		held, ok = data.Value.(T)
	}
	return held, ok
}

// Wrap returns value as userdata of a class.
func Wrap[T any](L *lua.LState, class *Class, value T) *lua.LUserData {
	data := L.NewUserData()
	data.Value, data.Metatable = value, class.metatable(L)
	return data
}

// Attach makes a list a member of the class, and returns it.
func (c *Class) Attach(L *lua.LState, list *lua.LTable) *lua.LTable {
	list.Metatable = c.metatable(L)
	return list
}

// Has reports whether v is a member of the class.
func (c *Class) Has(v lua.LValue) bool {
	return c.meta != nil && metatableOf(v) == c.meta
}

// Members returns the names of the fields and then of the methods.
func (c *Class) Members() []string {
	var names []string
	for _, f := range c.Fields {
		names = append(names, f.Name)
	}
	for _, f := range c.Methods {
		names = append(names, f.Name)
	}
	return names
}

func (c *Class) noun() string { return strings.ToLower(c.Name) }

func metatableOf(v lua.LValue) *lua.LTable {
	var meta *lua.LTable
	switch v := v.(type) {
	case *lua.LUserData:
		meta, _ = v.Metatable.(*lua.LTable)
	case *lua.LTable:
		meta, _ = v.Metatable.(*lua.LTable)
	}
	return meta
}

// metatable is built on first use, which keeps a new state cheap.
func (c *Class) metatable(L *lua.LState) *lua.LTable {
	if c.meta != nil {
		return c.meta
	}
	c.methods = make(map[string]*lua.LFunction, len(c.Methods))
	for i := range c.Methods {
		c.methods[c.Methods[i].Name] = c.Methods[i].value(L, c)
	}
	c.meta = L.CreateTable(0, 6)
	set := func(event string, fn lua.LGFunction) { c.meta.RawSetString(event, L.NewFunction(luart.Guard(fn))) }
	c.meta.RawSetString("__name", lua.LString(c.noun()))
	// Hidden from scripts, so that the events below only ever see members.
	c.meta.RawSetString("__metatable", lua.LString("gridlua."+c.Name))
	set("__index", c.index)
	set("__tostring", func(L *lua.LState) int {
		L.Push(lua.LString(c.String(L, L.Get(1))))
		return 1
	})
	if c.Item == "" {
		set("__newindex", func(L *lua.LState) int {
			luart.Raise(L, fmt.Errorf("%s never changes, and none of its fields can be set; g:with(row, col, w) makes a changed grid", withArticle(c.noun())))
			return 0
		})
		set("__len", func(L *lua.LState) int { return c.refuse(L, "has no length") })
		set("__concat", func(L *lua.LState) int { return c.refuse(L, "is joined to text only through tostring") })
	}
	for _, op := range c.Operators {
		fn := &Function{Name: c.noun() + " " + op.Symbol}
		set("__"+op.Event, func(L *lua.LState) int { return op.Run(&Call{L: L, fn: fn}) })
	}
	if c.Equal != nil {
		set("__eq", func(L *lua.LState) int {
			L.Push(lua.LBool(c.Equal(L.Get(1), L.Get(2))))
			return 1
		})
	}
	return c.meta
}

func (c *Class) index(L *lua.LState) int {
	key, isName := L.Get(2).(lua.LString)
	if !isName {
		if c.Item == "" {
			c.refuse(L, "cannot be indexed with "+Show(L.Get(2))+c.Indexing)
		}
		L.Push(lua.LNil)
		return 1
	}
	for i := range c.Fields {
		if c.Fields[i].Name == string(key) {
			L.Push(c.Fields[i].Get(L, L.Get(1)))
			return 1
		}
	}
	method, ok := c.methods[string(key)]
	if !ok {
		luart.Raise(L, fmt.Errorf("%s: unknown field %q%s", c.noun(), string(key), c.advise(string(key))))
	}
	L.Push(method)
	return 1
}

// refuse raises the error that a member of the class was used as a plain value.
func (c *Class) refuse(L *lua.LState, cause string) int {
	luart.Raise(L, fmt.Errorf("%s %s; it has %s", withArticle(c.noun()), cause, strings.Join(c.Members(), ", ")))
	return 0
}

// advise ends the message about an unknown field.
func (c *Class) advise(name string) string {
	if f := c.module.function(name); f != nil {
		return fmt.Sprintf(" (it is a function: write %s)", f.signature(c.module.Variable+"."))
	}
	return nearestOrAll(name, c.Members())
}

// nearestOrAll ends a message about an unknown name with something to try.
func nearestOrAll(name string, known []string) string {
	if hint := suggest.Hint(name, known); hint != "" || len(known) == 0 {
		return hint
	}
	return " (known: " + strings.Join(known, ", ") + ")"
}
