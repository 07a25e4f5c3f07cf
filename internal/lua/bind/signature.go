package bind

import (
	"reflect"
	"strings"
)

// signature writes how a function is called, such as gl.exact(g [, options]).
func (f *Function) signature(prefix string) string {
	if f.needsOptions() {
		var required []string
		for _, k := range f.keys() {
			if k.required() {
				required = append(required, k.name+" = ...")
			}
		}
		return prefix + f.Name + "{ " + strings.Join(required, ", ") + " }"
	}
	var list string
	for i, p := range f.allParams("") {
		switch {
		case i == 0 && p.Optional:
			list = "[" + p.Name + "]"
		case i == 0:
			list = p.Name
		case p.Optional:
			list += " [, " + p.Name + "]"
		default:
			list += ", " + p.Name
		}
	}
	return prefix + f.Name + "(" + list + ")"
}

// allParams adds the option table, under the type name given.
func (f *Function) allParams(optionType string) []Param {
	if len(f.Options) == 0 {
		return f.Params
	}
	return append(f.Params[:len(f.Params):len(f.Params)], Param{"options", optionType, !f.needsOptions()})
}

func (k key) doc() string {
	if k.required() {
		return strings.TrimSpace(k.tag("doc") + " Required.")
	}
	return k.tag("doc")
}

// luaType returns the type of an option as the Lua language server reads it.
func (k key) luaType() string {
	if explicit := k.tag("type"); explicit != "" {
		return explicit
	}
	if choices := strings.Fields(k.tag("oneof")); len(choices) > 0 {
		return strings.Join(quoteAll(choices), "|")
	}
	return luaTypeOf(k.field.Type)
}

// TypeName returns what the stubs call a Go type.
func TypeName[T any]() string { return luaTypeOf(reflect.TypeFor[T]()) }

func luaTypeOf(t reflect.Type) string {
	switch zero := reflect.Zero(t); {
	case t == mapType:
		return "Grid|Graph"
	case t == cellType || t.Kind() == reflect.Struct && t.PkgPath() == cellType.PkgPath() && isOpaque(zero):
		return t.Name()
	case zero.CanInt() || zero.CanUint():
		return "integer"
	case zero.CanFloat():
		return "number"
	}
	switch t.Kind() {
	case reflect.Bool:
		return "boolean"
	case reflect.String:
		return "string"
	case reflect.Pointer:
		return luaTypeOf(t.Elem())
	case reflect.Slice, reflect.Array:
		if t.Elem() == mapType {
			return "(Grid|Graph)[]"
		}
		return luaTypeOf(t.Elem()) + "[]"
	}
	return "table"
}
