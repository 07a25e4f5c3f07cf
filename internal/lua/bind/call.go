package bind

import (
	"fmt"
	"reflect"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

// A Call is one call of a [Function]. Its readers number the parameters from 1,
// leaving out self, and raise a Lua error rather than coerce a value.
type Call struct {
	L     *lua.LState
	fn    *Function
	class *Class
}

// Name returns the name of the function called.
func (c *Call) Name() string { return c.fn.Name }

// Check raises err, if there is one, under the function's name.
func (c *Call) Check(err error) {
	if err != nil {
		luart.Raise(c.L, fmt.Errorf("%s: %w", c.fn.Name, err))
	}
}

// Failf raises an error under the function's name, and never returns.
func (c *Call) Failf(format string, args ...any) { c.Check(fmt.Errorf(format, args...)) }

// Return pushes one result.
func (c *Call) Return(v lua.LValue) int {
	c.L.Push(v)
	return 1
}

// Self returns the value that a method was called on.
func (c *Call) Self() lua.LValue { return c.L.Get(1) }

// Value returns parameter i as it is.
func (c *Call) Value(i int) lua.LValue {
	if c.class != nil {
		i++
	}
	return c.L.Get(i)
}

// Reject raises the error that parameter i is not what was wanted.
func (c *Call) Reject(i int, want string) {
	c.Failf("%s must be %s, not %s; call %s", c.fn.Params[i-1].Name, want, Show(c.Value(i)), c.usage())
}

// Int returns parameter i, a whole number from lo to hi.
func (c *Call) Int(i, lo, hi int) int {
	n, ok := Whole(c.Value(i), lo, hi)
	if !ok {
		c.Reject(i, fmt.Sprintf("a whole number from %d to %d", lo, hi))
	}
	return n
}

// Number returns parameter i, a number.
func (c *Call) Number(i int) float64 { return float64(param[lua.LNumber](c, i, "a number")) }

// String returns parameter i, a string.
func (c *Call) String(i int) string { return string(param[lua.LString](c, i, "a string")) }

// Table returns parameter i, a table.
func (c *Call) Table(i int) *lua.LTable { return param[*lua.LTable](c, i, "a table") }

// Function returns parameter i, a function.
func (c *Call) Function(i int) *lua.LFunction { return param[*lua.LFunction](c, i, "a function") }

func param[T lua.LValue](c *Call, i int, want string) T {
	v, ok := c.Value(i).(T)
	if !ok {
		c.Reject(i, want)
	}
	return v
}

// Options decodes the trailing table, if any, into pointers to the structs that
// [Function.Options] lists. What they already hold is the default.
func (c *Call) Options(structs ...any) { c.OptionsWith(nil, nil, structs...) }

// OptionsWith is [Call.Options] for structs that may hold what unwrap gives, and cells.
// Those must lie within the grid, unless it is nil.
func (c *Call) OptionsWith(unwrap Unwrap, within *grid.Grid, structs ...any) {
	v := c.Value(len(c.fn.Params) + 1)
	if v == lua.LNil && !c.fn.needsOptions() {
		return
	}
	table, ok := v.(*lua.LTable)
	if !ok || isOurs(table) {
		c.Failf("options go in a table with the keys %s, not %s; call %s",
			strings.Join(keyNames(c.fn.keys()), ", "), Show(v), c.usage())
	}
	targets := make([]reflect.Value, len(structs))
	for i, s := range structs {
		targets[i] = reflect.ValueOf(s).Elem()
	}
	d := decoder{noun: "option", unwrap: unwrap, within: within}
	c.Check(d.structs(table, targets, ""))
}

// checkShape catches a dot in place of a colon or the reverse, and arguments that would be ignored.
func (c *Call) checkShape() {
	given := c.L.GetTop()
	if c.class != nil {
		if !c.class.Has(c.Self()) {
			c.Failf("a method needs a colon, not a dot; call %s", c.usage())
		}
		given--
	} else if meta := metatableOf(c.Self()); meta != nil && meta.RawGetString(moduleMark) != lua.LNil {
		c.Failf("a function needs a dot, not a colon; call %s", c.usage())
	}
	most := len(c.fn.Params) + min(len(c.fn.Options), 1)
	for ; given > most; given-- {
		if c.Value(given) != lua.LNil {
			c.Failf("too many arguments (%d); call %s", given, c.usage())
		}
	}
}

func (c *Call) usage() string {
	if c.class != nil {
		return c.fn.signature(c.class.Variable + ":")
	}
	return c.fn.signature("gl.")
}
