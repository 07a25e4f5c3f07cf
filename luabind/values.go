package luabind

import (
	"fmt"
	"reflect"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/bind"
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
// *grid.Partition or *grid.Connector, a gopher-lua value, or a struct, slice or map of
// those. A struct field's key is its gluamapper tag, or else its name in snake case.
// Nothing is coerced: a wrong type, a fraction for an integer, a hole in a list, an
// unknown key and a cycle are all errors. These tags add checks:
//
//	min:"0" max:"9" above:"0"   limits for a number
//	oneof:"fast slow"           the strings allowed
//	required:"true"             the key must be given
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

// Set gives scripts a global. The value may be of any type that [Result.Decode]
// fills. Grids and results are shared; everything else is copied.
func (h *Host) Set(name string, value any) error {
	v, err := h.encode(value)
	if err != nil {
		return fmt.Errorf("global %s: %w", name, err)
	}
	h.setGlobal(name, v)
	return nil
}

// Get stores a global where target points, as [Result.Decode] does.
func (h *Host) Get(name string, target any) error {
	return bind.Decode(h.global(name), "the global "+name, reflect.ValueOf(target), unwrap)
}

func (h *Host) encode(value any) (lua.LValue, error) {
	L, m := h.State(), h.module
	return bind.Encode(L, reflect.ValueOf(value), func(pointer reflect.Value) lua.LValue {
		switch held := pointer.Interface().(type) {
		case *grid.Grid:
			return wrapUnlessNil(L, m.grids, held, held)
		case *grid.Graph:
			return wrapUnlessNil(L, m.graphs, held, held)
		case *grid.Partition:
			return wrapUnlessNil(L, m.partitions, held, &partition{value: held})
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
	case *connector:
		return reflect.ValueOf(held.value)
	case *grid.Grid, *grid.Graph:
		return reflect.ValueOf(held)
	}
	return reflect.Value{}
}
