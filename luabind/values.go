package luabind

import (
	"errors"
	"fmt"
	"reflect"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

// A Result holds the values that a script returned. Tables among them still belong
// to the host, so decode them before its next run.
type Result struct{ values []lua.LValue }

// Len returns the number of values.
func (r Result) Len() int { return len(r.values) }

// Decode stores the values, in order, where the targets point. It fails if there are
// fewer values than targets.
//
// A target may be a boolean, a number, a string, a *grid.Grid, *grid.Graph,
// *grid.Partition, *grid.Connector or *sample.Ensemble, a gopher-lua value, or a struct, slice
// or map of those. A string also fills a []byte or an error, and an any takes what it would from
// encoding/json. A grid.Cell is {row, col}, which a script counts from 1.
//
// A struct field's key is its gluamapper tag, or else its name in snake case.
// Nothing is coerced: a wrong type, a fraction for an integer, a hole in a list, an
// unknown key and a cycle are all errors. These tags add checks:
//
//	min:"0" max:"9" above:"0"   limits for a number
//	oneof:"fast slow"           the strings allowed
//	required:"true"             the key must be given
//
// A map with string keys and the tag gluamapper:",remain" takes the keys that no other
// field has, such as the columns of a sweep that you do not name.
func (r Result) Decode(targets ...any) error {
	if len(targets) > len(r.values) {
		return fmt.Errorf("the script returned %d values, not %d", len(r.values), len(targets))
	}
	for i, target := range targets {
		if err := bind.Decode(r.values[i], fmt.Sprintf("result %d", i+1), reflect.ValueOf(target), unwrap); err != nil {
			return err
		}
	}
	return nil
}

// ToLua converts a Go value as [Host.Set] does, for a state that has the module: one
// given to [Preload], a host's, or a coroutine of either.
func ToLua(L *lua.LState, value any) (lua.LValue, error) {
	m, ok := bind.Holds[*module](L.G.Registry.RawGetString(registryKey))
	if !ok {
		return nil, errors.New("the state lacks the gridlua module; call Preload first")
	}
	return m.encode(L, value)
}

// FromLua stores a Lua value where target points, as [Result.Decode] does.
func FromLua(v lua.LValue, target any) error {
	return bind.Decode(v, "the value", reflect.ValueOf(target), unwrap)
}

func (m *module) encode(L *lua.LState, value any) (lua.LValue, error) {
	return m.encodeValue(L, reflect.ValueOf(value))
}

func (m *module) encodeValue(L *lua.LState, v reflect.Value) (lua.LValue, error) {
	return bind.Encode(L, v, func(pointer reflect.Value) lua.LValue {
		if pointer.Kind() == reflect.Func {
			return L.NewFunction(luart.Guard(m.goFunction(pointer)))
		}
		switch held := pointer.Interface().(type) {
		case *grid.Grid:
			return wrapUnlessNil(L, m.grids, held, held)
		case *grid.Graph:
			return wrapUnlessNil(L, m.graphs, held, held)
		case *grid.Field:
			f := bareField(held)
			return wrapUnlessNil(L, m.fields, f, f)
		case *grid.Partition:
			return wrapUnlessNil(L, m.partitions, held, &partition{value: held})
		case *sample.Ensemble:
			return wrapUnlessNil(L, m.ensembles, held, &ensemble{value: held})
		case *grid.Connector:
			return wrapUnlessNil(L, m.connectors, held, &connector{value: held})
		}
		return nil
	})
}

// wrapUnlessNil keeps a nil pointer inside an interface from reaching scripts.
func wrapUnlessNil[T, H any](L *lua.LState, class *bind.Class, pointer *T, held H) lua.LValue {
	if pointer == nil {
		return lua.LNil
	}
	return bind.Wrap(L, class, held)
}

func unwrap(data *lua.LUserData) reflect.Value {
	switch held := data.Value.(type) {
	case *partition:
		return reflect.ValueOf(held.value)
	case *field:
		return reflect.ValueOf(held.values)
	case *ensemble:
		return reflect.ValueOf(held.value)
	case *connector:
		return reflect.ValueOf(held.value)
	case *grid.Grid, *grid.Graph:
		return reflect.ValueOf(held)
	}
	return reflect.Value{}
}
