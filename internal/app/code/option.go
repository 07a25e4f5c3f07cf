package code

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app"
)

// Option returns the source for an option that a question has read from text, as from a flag.
// There are several texts only if the option repeats.
func Option(o app.Option, q *app.Question, texts ...string) string {
	text := texts[len(texts)-1]
	switch o.Name {
	case "pins":
		return Pins(q.Map, q.PinnedNodes)
	case "centres":
		return Places(q.Map, q.Centres)
	case "locked":
		return List(q.Locked, strconv.Itoa)
	case "max_moved":
		return Number(*q.MaxMoved)
	case "also":
		return weightings(q, texts)
	case "start":
		if !IsAttribute(q.Map, text) {
			return "gl.load_labels(" + String(text) + ", map)"
		}
	}
	numbers, numeric := Numbers(text)
	switch {
	case o.Type.Kind() == reflect.Bool:
		yes, _ := strconv.ParseBool(text) // it was read
		return strconv.FormatBool(yes)
	case TakesField(o):
		return field(q.Map, text)
	case !numeric:
		return String(text)
	case len(numbers) > 1 || o.Type.Kind() == reflect.Slice && !strings.Contains(luaType(o), "number|"):
		return List(numbers, Number)
	}
	return Number(numbers[0])
}

// field returns an attribute of a graph, or for a grid a file of the same shape.
func field(m grid.Map, name string) string {
	if _, ok := m.(*grid.Grid); ok {
		return "gl.load(" + String(name) + ")"
	}
	return String(name)
}

func weightings(q *app.Question, texts []string) string {
	limit := func(name string, weights []float64) string {
		if len(weights) == 1 {
			return name + " = " + Number(weights[0])
		}
		return name + " = " + List(weights, Number)
	}
	var all []string
	for i, w := range q.Also {
		var limits []string
		if w.Tolerance != nil {
			limits = append(limits, "tolerance = "+Number(*w.Tolerance))
		}
		if w.Min != nil {
			limits = append(limits, limit("min", w.Min))
		}
		if w.Max != nil {
			limits = append(limits, limit("max", w.Max))
		}
		source := field(q.Map, texts[i])
		if limits != nil {
			source = field(q.Map, texts[i][:strings.LastIndexByte(texts[i], ':')])
			source = Table(append([]string{"weight = " + source}, limits...)...)
		}
		all = append(all, source)
	}
	return Table(all...)
}

// Numbers reads numbers or percentages that commas separate.
func Numbers(text string) (numbers []float64, ok bool) {
	for item := range strings.SplitSeq(text, ",") {
		if percent, ok := strings.CutSuffix(strings.TrimSpace(item), "%"); ok {
			item = strings.TrimSpace(percent) + "e-2"
		}
		x, err := strconv.ParseFloat(strings.TrimSpace(item), 64)
		if err != nil || math.IsNaN(x) {
			return nil, false
		}
		numbers = append(numbers, x)
	}
	return numbers, true
}

func luaType(o app.Option) string { return reflect.StructTag(o.Tag).Get("type") }

// TakesField reports whether an attribute's name serves as the option's value.
func TakesField(o app.Option) bool {
	return luaType(o) == "Values" || luaType(o) == "Labels" || o.Name == "also"
}

// IsAttribute reports whether a map has an attribute of some name.
func IsAttribute(m grid.Map, name string) bool {
	layer, ok := m.(grid.Layer)
	return ok && slices.ContainsFunc(layer.Attributes(), func(a grid.Attribute) bool { return a.Name == name })
}
