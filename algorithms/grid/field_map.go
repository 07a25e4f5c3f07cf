package grid

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// WeightField returns a map's weights, in the user's units. Blocked cells have none.
func WeightField(m Map) *Field {
	numbers, scale := make([]float64, m.Len()), m.Scale()
	for v, w := range m.Weights() {
		if numbers[v] = scale.Float(w); w == Blocked {
			numbers[v] = math.NaN()
		}
	}
	return NewField(numbers)
}

// AttributeField returns the values of a map's attribute. The error lists those that it has.
// Shapes also have an "area", in the units of [CRS.Area], unless an attribute has that name.
func AttributeField(m Map, name string) (*Field, error) {
	g, ok := m.(*Graph)
	if !ok {
		return nil, fmt.Errorf("a grid has no attributes, so none is named %.60q; load a second grid of the same shape", name)
	}
	var names []string
	for _, a := range g.attributes {
		if a.Name == name {
			return a.Values, nil
		}
		names = append(names, a.Name)
	}
	if name == "area" && g.shapes != nil {
		areas := make([]float64, g.Len())
		for v, shape := range g.shapes {
			areas[v] = g.crs.Area(shape)
		}
		return NewField(areas), nil
	}
	if names == nil {
		return nil, fmt.Errorf("the graph has no attributes, so none is named %.60q", name)
	}
	return nil, fmt.Errorf("no attribute is named %.60q; the graph has %.600s", name, strings.Join(names, ", "))
}

// WithWeights returns the same map with a field's numbers as its weights, each taken as the
// shortest decimal that reads back as it. Blocked cells stay blocked, and every other node
// needs a number from 0. rounded is as for [Builder.Build].
func WithWeights(m Map, f *Field) (weighted Map, rounded bool, err error) {
	numbers, err := f.Numbers()
	if err != nil {
		return nil, false, err
	}
	if len(numbers) != m.Len() {
		return nil, false, fmt.Errorf("%s needs %d values, not %d", m.Dimensions(), m.Len(), len(numbers))
	}
	old := m.Weights()
	return reweigh(m, func(v int) bool { return old[v] != Blocked }, func(b *Builder, v int) error {
		if math.IsNaN(numbers[v]) {
			return errors.New("the value is missing, and a weight is needed")
		}
		return b.AddFloat(numbers[v])
	})
}

// Labels reads the numbers as parts, with 0 where one is missing. The map names a node at fault.
func (f *Field) Labels(m Map) ([]int32, error) {
	numbers, err := f.Numbers()
	if err != nil {
		return nil, err
	}
	labels := make([]int32, len(numbers))
	for v, x := range numbers {
		if math.IsNaN(x) {
			continue
		}
		if x < 0 || x > math.MaxInt32 || x != math.Trunc(x) {
			return nil, fmt.Errorf("%s: a label must be a part's number, not %v", m.Describe(v), x)
		}
		labels[v] = int32(x)
	}
	return labels, nil
}
