package bind

import (
	"reflect"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A key is a struct field as a Lua table spells it.
type key struct {
	name string
	// mapped is what gluamapper calls the field.
	mapped string
	// owner leads from the outer struct to the embedded one that holds the field.
	owner []int
	field reflect.StructField
}

func (k key) tag(name string) string { return k.field.Tag.Get(name) }

// in returns the field of a struct.
func (k key) in(outer reflect.Value) reflect.Value {
	return outer.FieldByIndex(slices.Concat(k.owner, k.field.Index))
}

func (k key) required() bool { return k.tag("required") == "true" }

var keyCache sync.Map // reflect.Type to []key; entries never change

// keysOf lists the exported fields of a struct, with those of embedded structs.
func keysOf(t reflect.Type) []key {
	if cached, ok := keyCache.Load(t); ok {
		return cached.([]key)
	}
	var keys []key
	for field := range t.Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("gluamapper"), ",")
		switch {
		case field.Anonymous && name == "" && field.Type.Kind() == reflect.Struct:
			for _, k := range keysOf(field.Type) {
				k.owner = slices.Concat(field.Index, k.owner)
				keys = append(keys, k)
			}
		case !field.IsExported() || name == "-" || takesRemainder(field):
		case name == "":
			keys = append(keys, key{name: snakeCase(field.Name), mapped: field.Name, field: field})
		default:
			keys = append(keys, key{name: name, mapped: name, field: field})
		}
	}
	keyCache.Store(t, keys)
	return keys
}

func takesRemainder(f reflect.StructField) bool {
	return f.Tag.Get("gluamapper") == ",remain" && f.IsExported() && f.Type.Kind() == reflect.Map && f.Type.Key().Kind() == reflect.String
}

// remainder returns the map, if a struct has one, for the keys that are not its fields.
func remainder(v reflect.Value) (reflect.Value, bool) {
	for field, value := range v.Fields() {
		if takesRemainder(field) {
			return value, true
		}
	}
	return reflect.Value{}, false
}

// isOpaque reports whether a struct hides all that it holds.
func isOpaque(v reflect.Value) bool {
	if v.NumField() == 0 || len(keysOf(v.Type())) > 0 {
		return false
	}
	_, open := remainder(v)
	return !open
}

func keyNames(keys []key) []string {
	names := make([]string, len(keys))
	for i, k := range keys {
		names[i] = k.name
	}
	return names
}

// Keys returns the names of the fields of structs, as a Lua table spells them.
func Keys(structs ...reflect.Type) []string {
	f := Function{Options: structs}
	return keyNames(f.keys())
}

func (f *Function) keys() []key {
	var keys []key
	for _, t := range f.Options {
		keys = append(keys, keysOf(t)...)
	}
	return keys
}

// needsOptions reports whether the option table is the whole argument list.
func (f *Function) needsOptions() bool {
	return len(f.Params) == 0 && slices.ContainsFunc(f.keys(), key.required)
}

// snakeCase turns MaxHTTPSize into max_http_size.
func snakeCase(name string) string {
	runes := []rune(name)
	var b strings.Builder
	for i, r := range runes {
		if i > 0 && unicode.IsUpper(r) &&
			(!unicode.IsUpper(runes[i-1]) || i+1 < len(runes) && unicode.IsLower(runes[i+1])) {
			b.WriteByte('_')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}
