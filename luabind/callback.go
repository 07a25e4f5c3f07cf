package luabind

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

// goFunction lets scripts call a Go function, as [Host.Set] describes.
func (m *module) goFunction(fn reflect.Value) lua.LGFunction {
	if raw := reflect.TypeFor[lua.LGFunction](); fn.CanConvert(raw) {
		return fn.Convert(raw).Interface().(lua.LGFunction)
	}
	return func(L *lua.LState) int {
		args, err := goArguments(L, fn.Type())
		if err != nil {
			luart.Raise(L, err)
		}
		results := fn.Call(args)
		luart.Poll(L)
		if last := len(results) - 1; last >= 0 && results[last].Type() == reflect.TypeFor[error]() {
			if !results[last].IsNil() {
				luart.Raise(L, results[last].Interface().(error))
			}
			results = results[:last]
		}
		for i, result := range results {
			v, err := m.encodeValue(L, result)
			if err != nil {
				luart.Raise(L, fmt.Errorf("result %d of a Go function: %w", i+1, err))
			}
			L.Push(v)
		}
		return len(results)
	}
}

// goArguments decodes a call's arguments for a function of type t. One that is left
// out counts as nil, which a pointer or an interface takes.
func goArguments(L *lua.LState, t reflect.Type) (args []reflect.Value, err error) {
	params := slices.Collect(t.Ins())
	if len(params) > 0 && params[0] == reflect.TypeFor[context.Context]() {
		args, params = append(args, reflect.ValueOf(luart.Context(L))), params[1:]
	}
	if last := len(params) - 1; t.IsVariadic() {
		params = append(params[:last], slices.Repeat([]reflect.Type{params[last].Elem()}, max(L.GetTop()-last, 0))...)
	}
	for i := len(params) + 1; i <= L.GetTop(); i++ {
		if L.Get(i) != lua.LNil {
			return nil, fmt.Errorf("too many arguments (%d); the function takes %d", L.GetTop(), len(params))
		}
	}
	for i, param := range params {
		arg := reflect.New(param)
		if err := bind.Decode(L.Get(i+1), fmt.Sprintf("argument %d", i+1), arg, unwrap); err != nil {
			return nil, err
		}
		args = append(args, arg.Elem())
	}
	return args, nil
}
