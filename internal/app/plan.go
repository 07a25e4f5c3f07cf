package app

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/labelfile"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

// AttributePlan reads an attribute as each node's part, as [labelfile.Number] does. A plan
// that a file comes with has no empty parts, so any gaps in its numbers are closed: those of
// one city's districts, say, are a few of the state's.
func AttributePlan(m grid.Map, name string, note func(string)) (labels []int32, codes []string, err error) {
	parts, err := grid.AttributeField(m, name)
	if layer, ok := m.(grid.Layer); ok && err != nil {
		var names []string
		for _, a := range layer.Attributes() {
			names = append(names, a.Name)
		}
		if hint := suggest.Hint(name, names); hint != "" {
			err = fmt.Errorf("no attribute is named %.60q%s", name, hint)
		}
	}
	if err != nil {
		return nil, nil, err
	}
	if labels, codes, err = labelfile.Number(m, parts, func(text string) { note(name + ": " + text) }); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	closed, used := grid.NewLabelField(labels).Codes()
	if used.Len() == int(slices.Max(labels)) {
		return labels, codes, nil
	}
	codes = make([]string, used.Len())
	for v, label := range closed {
		if label > 0 {
			codes[label-1] = parts.Text(v)
		}
	}
	note(fmt.Sprintf("%s: its numbers have gaps, so its %d parts were numbered from 1, in order", name, len(codes)))
	return closed, codes, nil
}

// loadPlan reads a file or, if there is none of that name, an attribute.
func (q *Question) loadPlan(name string) (plan Plan, err error) {
	plan.Labels, q.Codes, err = labelfile.LoadCoded(q.ctx, q.fsys, name, q.Map, q.note)
	layer, ok := q.Map.(grid.Layer)
	if !errors.Is(err, fs.ErrNotExist) || !ok || layer.Attributes() == nil {
		return plan, err
	}
	known := slices.ContainsFunc(layer.Attributes(), func(a grid.Attribute) bool { return a.Name == name })
	if !known && strings.ContainsAny(name, `./\`) {
		return plan, err
	}
	if plan.Labels, q.Codes, err = AttributePlan(q.Map, name, q.note); !known {
		err = fmt.Errorf("there is no file %s, and %w", name, err)
	}
	return plan, err
}
