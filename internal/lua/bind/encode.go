package bind

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// Encode is the inverse of [Decode]. It offers each pointer and function to wrap
// first, which returns nil for those that it has no Lua form for. Maps are filled in the order of
// their keys, so that pairs gives the same order every time.
func Encode(L *lua.LState, v reflect.Value, wrap func(reflect.Value) lua.LValue) (lua.LValue, error) {
	return encoder{L, wrap}.value(v, 0)
}

type encoder struct {
	L    *lua.LState
	wrap func(reflect.Value) lua.LValue
}

func (e encoder) value(v reflect.Value, depth int) (lua.LValue, error) {
	indirect := v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface
	switch {
	case depth > maxDepth:
		return nil, fmt.Errorf("a Go %s contains itself, or is nested more than %d deep", v.Type(), maxDepth)
	case !v.IsValid() || (indirect || v.Kind() == reflect.Func) && v.IsNil():
		return lua.LNil, nil
	case v.Type().Implements(luaValueType):
		return v.Interface().(lua.LValue), nil
	case v.Type() == cellType:
		return e.cell(v.Interface().(grid.Cell)), nil
	case v.Kind() == reflect.Func:
		if wrapped := e.wrap(v); wrapped != nil {
			return wrapped, nil
		}
	case v.Type() == errorType:
		return lua.LString(v.Interface().(error).Error()), nil
	case indirect:
		if wrapped := e.wrap(v); wrapped != nil {
			return wrapped, nil
		}
		return e.value(v.Elem(), depth+1)
	case v.CanInt() && (v.Int() > maxExact || v.Int() < -maxExact), v.CanUint() && v.Uint() > maxExact:
		return nil, fmt.Errorf("%v is past 2^53, so a Lua number cannot hold it exactly", v)
	case v.CanInt() || v.CanUint() || v.CanFloat():
		return lua.LNumber(v.Convert(reflect.TypeFor[float64]()).Float()), nil
	case v.Kind() == reflect.Bool:
		return lua.LBool(v.Bool()), nil
	case v.Kind() == reflect.String:
		return lua.LString(v.String()), nil
	}
	names, items, err := entriesOf(v)
	if err != nil {
		return nil, err
	}
	return e.table(names, items, depth+1)
}

// entriesOf returns the keys and values of a container. A list has no keys.
func entriesOf(v reflect.Value) (names, items []reflect.Value, err error) {
	switch t := v.Type(); {
	case t.Kind() == reflect.Slice || t.Kind() == reflect.Array:
		for i := range v.Len() {
			items = append(items, v.Index(i))
		}
	case t.Kind() == reflect.Map && isScalar(t.Key()) && t.Key().Kind() != reflect.Pointer:
		names = v.MapKeys()
		slices.SortFunc(names, compareKeys)
		for _, name := range names {
			items = append(items, v.MapIndex(name))
		}
	case t.Kind() == reflect.Struct && !isOpaque(v):
		for _, k := range keysOf(t) {
			names, items = append(names, reflect.ValueOf(k.name)), append(items, k.in(v))
		}
		if rest, ok := remainder(v); ok {
			moreNames, moreItems, _ := entriesOf(rest)
			names, items = append(names, moreNames...), append(items, moreItems...)
		}
	default:
		err = fmt.Errorf("a Go %s has no Lua form", t)
	}
	return names, items, err
}

// compareKeys orders two keys of one map.
func compareKeys(a, b reflect.Value) int {
	switch {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.Kind() == reflect.Bool:
		return cmp.Compare(strconv.FormatBool(a.Bool()), strconv.FormatBool(b.Bool()))
	}
	return cmp.Compare(a.String(), b.String())
}

func (e encoder) table(names, items []reflect.Value, depth int) (lua.LValue, error) {
	table := e.L.CreateTable(len(items)-len(names), len(names))
	for i, item := range items {
		if names != nil && names[i].CanFloat() && math.IsNaN(names[i].Float()) {
			return nil, errors.New("NaN cannot be a key in Lua")
		}
		v, err := e.value(item, depth)
		switch {
		case err != nil:
			return nil, err
		case names != nil:
			key, err := e.value(names[i], depth)
			if err != nil {
				return nil, err
			}
			table.RawSet(key, v)
		case v == lua.LNil:
			return nil, fmt.Errorf("item %d of a list is nil, which would leave a hole", i+1)
		default:
			table.RawSetInt(i+1, v)
		}
	}
	return table, nil
}
