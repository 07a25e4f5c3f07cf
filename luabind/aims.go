package luabind

import (
	"fmt"
	"reflect"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

var weightingAlias = bind.Alias{
	Name: "Weighting",
	Type: "{ weight: Values, name: string?, tolerance: number?, min: (number|number[])?, max: (number|number[])? }",
	Doc:  "A further weight to balance. With no limit of its own, it takes the `tolerance` of the call. Results call it by `name`, or else by its attribute.",
}

// field reads an option that has a value for each node.
func (q *question) field(name string, v lua.LValue) app.Field {
	f := app.Field{Values: q.fieldOf(q.Call, name, v, q.on)}
	if attribute, ok := v.(lua.LString); ok {
		f.Name = string(attribute)
	}
	return f
}

func (q *question) weightings(name string, v lua.LValue) (list app.Weightings) {
	items := []lua.LValue{v}
	if t, ok := v.(*lua.LTable); !ok || t.RawGetString("weight") == lua.LNil {
		var err error
		if items, err = oneOrMany(v); err != nil {
			q.Failf(`option %q %w; write %[1]s = { { weight = "sales", tolerance = 0.05 } }`, name, err)
		}
	}
	for i, item := range items {
		list = append(list, q.weighting(fmt.Sprintf("%s[%d]", name, i+1), item))
	}
	return list
}

func (q *question) weighting(name string, v lua.LValue) solve.Weighting {
	given := struct {
		Weight    lua.LValue `required:"true"`
		Name      string
		Tolerance *float64 `min:"0"`
		Min, Max  lua.LValue
	}{Weight: v}
	// A bare number or list is more likely a mistake than a weight.
	if v.Type() != lua.LTString && v.Type() != lua.LTUserData {
		if err := bind.Decode(v, "it", reflect.ValueOf(&given), nil); err != nil {
			q.Failf("%s: %w; write { weight = values, tolerance = 0.05 }", name, err)
		}
	}
	f := q.field(name, given.Weight)
	w := solve.Weighting{Name: f.Name, Weights: f.Values, Tolerance: given.Tolerance}
	if given.Name != "" {
		w.Name = given.Name
	}
	if given.Min != nil {
		w.Min = q.limit(name+".min", given.Min)
	}
	if given.Max != nil {
		w.Max = q.limit(name+".max", given.Max)
	}
	return w
}

func (q *question) centres(_ string, v lua.LValue) app.Centres {
	return q.placesOf(q.Call, "centre", v, q.on)
}
