package code

import (
	"context"
	"fmt"
	"reflect"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// Load reads a map, and returns the expression that reads the same. Where a file does not say
// which attribute is the weight, each node weighs 1.
func Load(ctx context.Context, in app.Input, fsys files.FS, name string, note func(string)) (m grid.Map, source string, err error) {
	if m, err = in.Load(ctx, fsys, name, note); err != nil {
		lenient := in
		lenient.AnyWeight = true
		if m, _ = lenient.Load(ctx, fsys, name, note); m == nil || in.Weight != "" {
			return nil, "", err
		}
		in.Weight = "none"
		note("Each place weighs 1 until you choose a weight.")
	}
	function, content := "gl.load", format.Grid
	if _, ok := m.(*grid.Graph); ok {
		function, content = "gl.load_graph", format.Graph
	}
	var options []string
	for _, field := range format.OptionFields(content) {
		if value := reflect.ValueOf(in.Options).FieldByIndex(field.Index); !value.IsZero() {
			options = append(options, field.Tag.Get("gluamapper")+" = "+literal(reflect.Indirect(value)))
		}
	}
	if source = function + "(" + String(name); options != nil {
		source += ", " + Table(options...)
	}
	if source += ")"; in.Largest {
		source += ":largest_component()"
	}
	return m, source, nil
}

func literal(v reflect.Value) string {
	switch x := v.Interface().(type) {
	case string:
		return String(x)
	case []string:
		return List(x, String)
	case float64:
		return Number(x)
	}
	return fmt.Sprint(v) // a boolean or a whole number
}
