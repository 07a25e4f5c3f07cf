// Package bind turns descriptions of functions and classes into Lua values. The
// same descriptions give argument checks, error messages, help and editor stubs.
package bind

import (
	"reflect"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/luart"
)

// A Function describes a function or a method. Types are written as the Lua
// language server reads them.
type Function struct {
	Name string
	// Doc is Markdown. Its first sentence stands alone in lists.
	Doc string
	// Params leaves out self and the option table.
	Params []Param
	// Options lists the structs whose fields make up the trailing option table.
	// See [Decode] for their tags.
	Options []reflect.Type
	// Returns holds the type of each result.
	Returns []string
	// Example is Lua that runs as it stands, given gl. The tests run it.
	Example string
	// Run pushes the results and returns their number.
	Run func(*Call) int
}

// named returns the function of that name, or nil.
func named(functions []Function, name string) *Function {
	if i := slices.IndexFunc(functions, func(f Function) bool { return f.Name == name }); i >= 0 {
		return &functions[i]
	}
	return nil
}

// A Param describes one positional argument.
type Param struct {
	Name, Type string
	Optional   bool
}

// Params builds a list of required parameters from names and types in turn.
func Params(namesAndTypes ...string) []Param {
	params := make([]Param, len(namesAndTypes)/2)
	for i := range params {
		params[i] = Param{Name: namesAndTypes[2*i], Type: namesAndTypes[2*i+1]}
	}
	return params
}

// Options returns the value of [Function.Options] for one struct and any others.
func Options[T any](others ...reflect.Type) []reflect.Type {
	return append([]reflect.Type{reflect.TypeFor[T]()}, others...)
}

// value returns f as a Lua function; class is nil unless it is a method.
func (f *Function) value(L *lua.LState, class *Class) *lua.LFunction {
	return L.NewFunction(luart.GuardNamed(f.Name, func(L *lua.LState) int {
		c := &Call{L: L, fn: f, class: class}
		c.checkShape()
		return f.Run(c)
	}))
}
