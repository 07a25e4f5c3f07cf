package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/format/labelfile"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/format/vector"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/internal/sys/machine"
	"github.com/gridlua/gridlua/internal/words/plural"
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

// LoadPlan reads each node's part from a file of labels, or from a layer that has every
// feature with its part. codes are as [labelfile.Number] gives them.
func LoadPlan(ctx context.Context, fsys files.FS, name string, m grid.Map, note func(string)) (labels []int32, codes []string, err error) {
	isLayer := func(f *format.Format) bool { return slices.Contains(f.Extensions, source.Extension(name)) }
	if !slices.ContainsFunc(format.Table{vector.GeoPackage, vector.GeoJSON, vector.Shapefile}, isLayer) && source.Extension(name) != ".zip" {
		return labelfile.Load(ctx, fsys, name, m, note)
	}
	saved, err := formats.All.Load(ctx, fsys, name, format.Graph, format.Options{AnyWeight: true, Memory: machine.Budget()}, nil)
	if err != nil {
		return nil, nil, err
	}
	parts, err := grid.AttributeField(saved, "part")
	if err = cmp.Or(sameFeatures(saved.(grid.Layer), m), err); err == nil {
		labels, codes, err = labelfile.Number(m, parts, func(text string) { note(name + ": " + text) })
	}
	return labels, codes, source.Locate(ctx, name, err)
}

// sameFeatures checks that a layer has a map's nodes, in their order, as far as their positions show it.
func sameFeatures(saved grid.Layer, m grid.Map) error {
	layer, ok := m.(grid.Layer)
	if !ok || saved.Len() != m.Len() || layer.Positions() == nil || saved.Positions() == nil {
		return fmt.Errorf("its %s are not the nodes of %s; a plan must be saved with the option each, or as a table", plural.Count(saved.Len(), "feature"), m.Dimensions())
	}
	ours, theirs, span := layer.Positions(), saved.Positions(), 0.0
	for _, at := range ours {
		span = max(span, m.CRS().Distance(ours[0], at))
	}
	// This share of the map's size allows for coordinates that were rounded when they were saved.
	const slack = 1e-4
	for v, at := range ours {
		if !(m.CRS().Distance(at, theirs[v]) <= slack*span) {
			return fmt.Errorf("feature %d is not where %s is; a plan needs the map's own order and coordinate system", v+1, m.Describe(v))
		}
	}
	return nil
}

// loadPlan reads a file or, if there is none of that name, an attribute.
func (q *Question) loadPlan(name string) (plan Plan, err error) {
	plan.Labels, q.Codes, err = LoadPlan(q.ctx, q.fsys, name, q.Map, q.note)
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
