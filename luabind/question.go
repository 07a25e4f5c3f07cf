package luabind

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

// A question reads the options of a solve from one call's table.
type question struct {
	*module
	*bind.Call
	solve.Options
	on grid.Map
}

// optionReaders read the types of option that bind cannot, such as those that depend on the map.
var optionReaders = map[reflect.Type]optionReader{
	reflect.TypeFor[app.Limit]():      reads((*question).limit),
	reflect.TypeFor[app.Parts]():      reads((*question).parts),
	reflect.TypeFor[app.Pins]():       reads((*question).pins),
	reflect.TypeFor[app.Centres]():    reads((*question).centres),
	reflect.TypeFor[app.Plan]():       reads((*question).plan),
	reflect.TypeFor[app.Field]():      reads((*question).field),
	reflect.TypeFor[app.Weightings](): reads((*question).weightings),
}

type optionReader func(q *question, name string, v lua.LValue) reflect.Value

func reads[T any](read func(*question, string, lua.LValue) T) optionReader {
	return func(q *question, name string, v lua.LValue) reflect.Value { return reflect.ValueOf(read(q, name, v)) }
}

// solveOptions are those of [app.Options] that one function takes.
type solveOptions struct {
	options []app.Option
	// Type is a struct with a field for each, for [bind.Function].
	Type reflect.Type
}

func newSolveOptions(roles app.Role) (s solveOptions) {
	var fields []reflect.StructField
	for i, o := range app.Options {
		if o.Role&roles == 0 {
			continue
		}
		field := reflect.StructField{
			Name: fmt.Sprint("Option", i), Type: reflect.PointerTo(o.Type),
			Tag: reflect.StructTag(fmt.Sprintf("gluamapper:%q doc:%q %s", o.Name, o.Doc, o.Tag)),
		}
		if optionReaders[o.Type] != nil {
			field.Type = reflect.TypeFor[lua.LValue]()
		}
		s.options, fields = append(s.options, o), append(fields, field)
	}
	s.Type = reflect.StructOf(fields)
	return s
}

// ask reads a call's options for a map, and any others into the structs that they point to.
func (m *module) ask(c *bind.Call, s solveOptions, on grid.Map, others ...any) solve.Options {
	given := reflect.New(s.Type)
	c.Options(append([]any{given.Interface()}, others...)...)
	q := &question{module: m, Call: c, on: on}
	for i, o := range s.options {
		value := given.Elem().Field(i)
		if value.IsNil() {
			continue
		}
		if read := optionReaders[o.Type]; read != nil {
			value = read(q, o.Name, value.Interface().(lua.LValue))
		}
		if value = reflect.Indirect(value); value.Kind() == reflect.Slice && value.Len() == 0 && !o.Empty {
			c.Failf("%s is an empty list; give one item for each part, or leave it out", o.Name)
		}
		o.Set(&q.Options, value)
	}
	if doubt := app.Doubt(q.Options, source.AsFields); doubt != "" {
		m.reports.warnOnce(c.Name() + ": " + doubt)
	}
	return q.Options
}

func (q *question) parts(name string, v lua.LValue) app.Parts {
	if count := grid.Count(lua.LVAsString(v)); count == grid.Fewest || count == grid.Most {
		return app.Parts{Count: count}
	} else if _, err := strconv.ParseFloat(string(count), 64); err != nil && v.Type() == lua.LTString {
		q.Failf(`option %q must be a whole number, "fewest" or "most", not %s`, name, bind.Show(v))
	}
	var given struct {
		Parts int `min:"1"`
	}
	table := q.L.NewTable()
	table.RawSetString(name, v)
	if err := bind.Decode(table, "it", reflect.ValueOf(&given), nil); err != nil {
		q.Failf("option %s", strings.TrimPrefix(err.Error(), "field "))
	}
	return app.Parts{Number: given.Parts}
}

func (q *question) limit(name string, v lua.LValue) (weights app.Limit) {
	items, err := oneOrMany(v)
	if err != nil {
		q.Failf("option %q %w", name, err)
	}
	for _, item := range items {
		w, ok := item.(lua.LNumber)
		if !ok || !(w >= 0) {
			q.Failf("option %q must be a weight from 0, or a list with one for each part, not %s", name, bind.Show(item))
		}
		weights = append(weights, float64(w))
	}
	// In Go a list of one holds for every part, but in a script a number does that.
	if v.Type() == lua.LTTable && len(weights) == 1 {
		if q.Parts = cmp.Or(q.Parts, 1); q.Parts != 1 {
			q.Failf("%s has the length 1, but there are %d parts; a list needs one entry for each part", name, q.Parts)
		}
	}
	return weights
}

func (q *question) plan(name string, v lua.LValue) app.Plan {
	labels := q.module.labelsOf(q.Call, name, v, q.on)
	if p, ok := bind.Holds[*partition](v); ok && p.value.Map().Dimensions() == q.on.Dimensions() && slices.Equal(labels, p.value.Labels()) {
		return app.Plan{Partition: p.value} // which lets the solver reuse what it knows
	}
	return app.Plan{Labels: labels}
}

func (q *question) pins(name string, v lua.LValue) app.Pins {
	if _, ok := bind.Holds[*field](v); ok {
		return q.pinsOf(q.module.labelsOf(q.Call, name, v, q.on))
	}
	n, err := bind.ListLen(v)
	if err != nil {
		q.Failf(`option %q %w; give {} for a part that has none`, name, err)
	}
	_, inRows := q.on.(*grid.Grid)
	pins, read := make(app.Pins, n), 0
	for i := range pins {
		own := v.(*lua.LTable).RawGetInt(i + 1)
		items, err := oneOrMany(own)
		if isPoint(own) {
			items = []lua.LValue{own}
		} else if err != nil {
			q.Failf("the pins of part %d %w", i+1, err)
		}
		if inRows && len(items) > 0 && items[0].Type() == lua.LTNumber {
			items = []lua.LValue{own} // a bare cell
		}
		for _, item := range items {
			if read++; read > 2*q.on.Len() {
				q.Failf("there are more pins than %s has room for", q.on.Dimensions())
			}
			pollAt(q.Call, read)
			index, err := q.placeOf(item, q.on)
			if errors.Is(err, errNoCell) {
				q.Failf("a pin of part %d: %w; write pins = { {4, 9}, { {1, 1}, {1, 2} }, {} } for one, two and none", i+1, errNoCell)
			} else if err != nil {
				q.Failf("a pin of part %d: %w", i+1, err)
			}
			pins[i] = append(pins[i], index)
		}
	}
	return pins
}

// pinsOf pins each node that has a label, to one of the parts that the other options ask for.
func (q *question) pinsOf(labels []int32) app.Pins {
	parts, err := q.Options.Check()
	q.Call.Check(err)
	pins := make(app.Pins, min(parts, q.on.Len()))
	for v, part := range labels {
		if int(part) > len(pins) {
			q.Failf("%s is pinned to part %d, but there are only %d parts", q.on.Describe(v), part, len(pins))
		} else if part > 0 {
			pins[part-1] = append(pins[part-1], v)
		}
	}
	return pins
}
