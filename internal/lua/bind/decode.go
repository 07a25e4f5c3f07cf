package bind

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
)

const (
	maxDepth = 100
	// maxTables stops a few tables that share their items from unfolding without end.
	maxTables = 1 << 24
)

// An Unmarshaler reads a Lua value itself. Its error is worded to follow the
// value's name, as in "must be a size, not true".
type Unmarshaler interface {
	UnmarshalLua(v lua.LValue) error
}

var (
	unmarshalerType = reflect.TypeFor[Unmarshaler]()
	luaValueType    = reflect.TypeFor[lua.LValue]()
	errorType       = reflect.TypeFor[error]()
	mapType         = reflect.TypeFor[grid.Map]()
	bytesType       = reflect.TypeFor[[]byte]()
)

// An Unwrap function returns the Go value that Go programs know userdata by.
type Unwrap func(*lua.LUserData) reflect.Value

// Decode stores v, called name in errors, where target points. Nothing is
// coerced: a wrong type, a fraction for an integer, a number out of range, a hole
// in a list, an unknown key and a cycle are all errors.
//
// A struct field's key is its gluamapper tag, or else its name in snake case.
// These tags also apply, to a field or to the items of a list:
//
//	min, max, above  limits for a number
//	oneof            the strings allowed, parted by spaces
//	required         "true" if the key must be given
//	doc, type        the description and Lua type, for the reference
//
// A field of a gopher-lua type, such as *lua.LFunction, gets the value itself. A map
// with string keys and the tag gluamapper:",remain" gets the keys that no field has.
func Decode(v lua.LValue, name string, target reflect.Value, unwrap Unwrap) error {
	if target.Kind() != reflect.Pointer || target.IsNil() {
		return errors.New("the target must be a pointer that is not nil")
	}
	d := decoder{noun: "field", root: name, unwrap: unwrap}
	return d.value(v, target.Elem(), "", "")
}

type decoder struct {
	noun, root string
	unwrap     Unwrap
	within     *grid.Grid // holds every cell, unless it is nil
	open       []*lua.LTable
	tables     int
}

// at puts the name of a value before an error about it.
func (d *decoder) at(path string, err error) error {
	switch {
	case err == nil:
		return nil
	case path == "":
		return fmt.Errorf("%s %w", d.root, err)
	}
	return fmt.Errorf("%s %q %w", d.noun, path, err)
}

func (d *decoder) value(v lua.LValue, target reflect.Value, tag reflect.StructTag, path string) error {
	t := target.Type()
	if data, ok := v.(*lua.LUserData); ok && d.unwrap != nil && t != luaValueType {
		if held := d.unwrap(data); held.IsValid() && held.Type().AssignableTo(t) {
			target.Set(held)
			return nil
		} else if held.Kind() == reflect.Pointer && held.Type().Elem() == t {
			target.Set(held.Elem())
			return nil
		}
	}
	switch {
	case t.Implements(luaValueType):
		return d.at(path, setLuaValue(target, v))
	case reflect.PointerTo(t).Implements(unmarshalerType):
		return d.at(path, target.Addr().Interface().(Unmarshaler).UnmarshalLua(v))
	case v == lua.LNil && (t.Kind() == reflect.Pointer || t.Kind() == reflect.Interface):
		target.SetZero()
		return nil
	case t == cellType:
		return d.at(path, d.cell(v, target))
	case t == mapType:
		return d.at(path, fmt.Errorf("must be a grid or a graph, not %s", Show(v)))
	case t == errorType && v.Type() == lua.LTString:
		target.Set(reflect.ValueOf(errors.New(v.String())))
		return nil
	case t == bytesType && v.Type() == lua.LTString:
		target.SetBytes([]byte(v.String()))
		return nil
	case t.Kind() == reflect.Pointer:
		return d.fresh(v, t.Elem(), tag, path, func(p reflect.Value) { target.Set(p) })
	case t.Kind() == reflect.Interface && t.NumMethod() == 0 && naturalType(v) != nil:
		return d.fresh(v, naturalType(v), tag, path, func(p reflect.Value) { target.Set(p.Elem()) })
	case isScalar(t):
		if err := checkScalar(v, t, tag); err != nil {
			return d.at(path, err)
		}
		setScalar(target, v)
		return nil
	}
	return d.table(v, target, tag, path)
}

// fresh decodes into a new value, and passes a pointer to it on.
func (d *decoder) fresh(v lua.LValue, t reflect.Type, tag reflect.StructTag, path string, keep func(reflect.Value)) error {
	p := reflect.New(t)
	err := d.value(v, p.Elem(), tag, path)
	if err == nil {
		keep(p)
	}
	return err
}

func setLuaValue(target reflect.Value, v lua.LValue) error {
	if reflect.TypeOf(v).AssignableTo(target.Type()) {
		target.Set(reflect.ValueOf(v))
		return nil
	}
	return fmt.Errorf("must be a %s, not %s", reflect.Zero(target.Type()).Interface().(lua.LValue).Type(), Show(v))
}

// naturalType is the type that v takes in an empty interface, as in encoding/json.
func naturalType(v lua.LValue) reflect.Type {
	switch v := v.(type) {
	case lua.LBool:
		return reflect.TypeFor[bool]()
	case lua.LNumber:
		return reflect.TypeFor[float64]()
	case lua.LString:
		return reflect.TypeFor[string]()
	case *lua.LTable:
		if v.Len() > 0 {
			return reflect.TypeFor[[]any]()
		}
		return reflect.TypeFor[map[string]any]()
	}
	return nil
}

func (d *decoder) table(v lua.LValue, target reflect.Value, tag reflect.StructTag, path string) error {
	t := target.Type()
	table, ok := v.(*lua.LTable)
	opaque := t.Kind() == reflect.Struct && isOpaque(target)
	switch d.tables++; {
	case opaque:
		return d.at(path, fmt.Errorf("must be %s, not %s", withArticle(strings.ToLower(t.Name())), Show(v)))
	case !ok && t.Kind() != reflect.Interface:
		return d.at(path, fmt.Errorf("must be a table, not %s", Show(v)))
	case slices.Contains(d.open, table):
		return d.at(path, errors.New("is a table that contains itself"))
	case len(d.open) >= maxDepth || d.tables > maxTables:
		return d.at(path, fmt.Errorf("is past the limit of %d tables, nested %d deep", maxTables, maxDepth))
	}
	d.open = append(d.open, table)
	defer func() { d.open = d.open[:len(d.open)-1] }()
	switch t.Kind() {
	case reflect.Struct:
		return d.structs(table, []reflect.Value{target}, path)
	case reflect.Slice, reflect.Array:
		return d.list(table, target, tag, path)
	case reflect.Map:
		return d.entries(table, target, tag, path)
	}
	return d.at(path, fmt.Errorf("is %s, which cannot be stored in a Go %s", Show(v), t))
}

func (d *decoder) list(table *lua.LTable, target reflect.Value, tag reflect.StructTag, path string) error {
	n, err := ListLen(table)
	if err != nil {
		return d.at(path, err)
	}
	if target.Kind() == reflect.Slice {
		target.Set(reflect.MakeSlice(target.Type(), n, n))
	} else if n != target.Len() {
		return d.at(path, fmt.Errorf("must have %d items, not %d", target.Len(), n))
	}
	for i := range n {
		if err := d.value(table.RawGetInt(i+1), target.Index(i), tag, fmt.Sprintf("%s[%d]", path, i+1)); err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) entries(table *lua.LTable, target reflect.Value, tag reflect.StructTag, path string) error {
	t := target.Type()
	if !isScalar(t.Key()) || t.Key().Kind() == reflect.Pointer {
		return d.at(path, fmt.Errorf("cannot be stored in a Go %s", t))
	}
	target.Set(reflect.MakeMap(t))
	for k, v := table.Next(lua.LNil); k != lua.LNil; k, v = table.Next(k) {
		if err := checkScalar(k, t.Key(), ""); err != nil {
			return d.at(path, fmt.Errorf("has a key that %w", err))
		}
		name := reflect.New(t.Key()).Elem()
		setScalar(name, k)
		if err := d.fresh(v, t.Elem(), tag, join(path, k.String()), func(p reflect.Value) { target.SetMapIndex(name, p.Elem()) }); err != nil {
			return err
		}
	}
	return nil
}

func join(path, name string) string {
	if path == "" {
		return name
	}
	return path + "." + name
}
