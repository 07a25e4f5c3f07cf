package bind

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/yuin/gluamapper"
	lua "github.com/yuin/gopher-lua"
)

// gluamapper coerces silently, overflows the stack on a cycle and copies
// userdata, so it is given only flat tables of values that have been checked.
// Its own renaming of keys loses some, hence Id.
var mapper = gluamapper.NewMapper(gluamapper.Option{NameFunc: gluamapper.Id, ErrorUnused: true})

// structs spreads the keys of one table over several structs.
func (d *decoder) structs(table *lua.LTable, targets []reflect.Value, path string) error {
	layers, err := inherited(table)
	if err != nil {
		return fmt.Errorf("the table of %ss %w", d.noun, err)
	}
	unknown, err := d.checkKeys(layers, targets, path)
	if err != nil {
		return err
	}
	if rest, ok := remainder(targets[0]); ok {
		if err := d.entries(unknown, rest, "", path); err != nil {
			return err
		}
	}
	for _, target := range targets {
		if err := d.fields(layers, target, path); err != nil {
			return err
		}
	}
	return nil
}

// fields checks each value for one struct. gluamapper then stores the scalars.
func (d *decoder) fields(layers []*lua.LTable, target reflect.Value, path string) error {
	var scalars *lua.LTable
	keys := keysOf(target.Type())
	for _, k := range keys {
		v := lookup(layers, k.name)
		var err error
		switch {
		case v == lua.LNil && k.required():
			err = d.at(join(path, k.name), errors.New("is required"))
		case v == lua.LNil:
		case k.mappable(keys):
			if scalars == nil {
				scalars = &lua.LTable{Metatable: lua.LNil}
			}
			scalars.RawSetString(k.mapped, v)
			err = d.at(join(path, k.name), checkScalar(v, k.field.Type, k.field.Tag))
		default:
			err = d.value(v, k.in(target), k.field.Tag, join(path, k.name))
		}
		if err != nil {
			return err
		}
	}
	if scalars == nil {
		return nil
	}
	return mapper.Map(scalars, target.Addr().Interface())
}

// mappable reports whether gluamapper stores this field, and only it, correctly.
// It ignores case, so it would store w in W as well.
func (k key) mappable(siblings []key) bool {
	return len(k.owner) == 0 && isScalar(k.field.Type) && !k.field.Type.Implements(luaValueType) &&
		!slices.ContainsFunc(siblings, func(other key) bool {
			return other.mapped != k.mapped && strings.EqualFold(other.mapped, k.mapped)
		})
}

// inherited returns a table and then the tables that it inherits through __index.
func inherited(table *lua.LTable) ([]*lua.LTable, error) {
	layers := []*lua.LTable{table}
	for meta := metatableOf(table); meta != nil; meta = metatableOf(table) {
		switch parent := meta.RawGetString("__index").(type) {
		case *lua.LNilType:
			return layers, nil
		case *lua.LTable:
			if slices.Contains(layers, parent) || len(layers) > maxDepth {
				return nil, errors.New("inherits from itself")
			}
			table, layers = parent, append(layers, parent)
		default:
			return nil, errors.New("has an __index function, whose keys cannot be checked; pass a plain table")
		}
	}
	return layers, nil
}

func lookup(layers []*lua.LTable, name string) lua.LValue {
	for _, layer := range layers {
		if v := layer.RawGetString(name); v != lua.LNil {
			return v
		}
	}
	return lua.LNil
}

// checkKeys refuses the keys that no field has, or returns them if the struct has a [remainder].
func (d *decoder) checkKeys(layers []*lua.LTable, targets []reflect.Value, path string) (*lua.LTable, error) {
	unknown := &lua.LTable{Metatable: lua.LNil}
	var known []string
	for _, target := range targets {
		for _, k := range keysOf(target.Type()) {
			known = append(known, k.name)
		}
	}
	for depth, layer := range layers {
		for k, v := layer.Next(lua.LNil); k != lua.LNil; k, v = layer.Next(k) {
			switch name, ok := k.(lua.LString); {
			case !ok:
				return nil, fmt.Errorf("the %s %s has no name; write name = value, with one of %s", d.noun, Show(v), strings.Join(known, ", "))
			case depth > 0 && name == "__index": // a table that is its heirs' metatable
			case !slices.Contains(known, string(name)):
				if _, ok := remainder(targets[0]); !ok {
					return nil, fmt.Errorf("unknown %s %q%s", d.noun, join(path, string(name)), nearestOrAll(string(name), known))
				}
				unknown.RawSet(name, lookup(layers, string(name)))
			}
		}
	}
	return unknown, nil
}
