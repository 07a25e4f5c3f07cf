package table

import (
	"cmp"
	"errors"
	"slices"
)

// Summary returns a row of statistics for each group of rows that agree in the
// columns by, and for each of the columns in values; if there are none, for every
// measured column of numbers. Rows that failed or lack the value are left out of
// the statistics, and counted in the columns "failed" and "missing", which appear
// only when needed.
func (t *Table) Summary(by, values []string) (*Table, error) {
	if err := t.check("by", by...); err != nil {
		return nil, err
	}
	if err := t.checkNumbers("value", values...); err != nil {
		return nil, err
	}
	if len(values) == 0 {
		if values = t.measured(by); len(values) == 0 {
			return nil, cmp.Or(t.checkMeasured(), errors.New("the table has no measured column of numbers to summarise"))
		}
	}
	failed := slices.ContainsFunc(t.Rows, Row.Failed)
	missing := slices.ContainsFunc(t.Rows, func(r Row) bool {
		return !r.Failed() && slices.ContainsFunc(values, func(name string) bool { return r.Get(name).kind == KindNone })
	})
	shown := map[string]bool{"value": len(values) > 1, "failed": failed, "missing": missing}

	out := New(Layout{Columns: by, Keys: len(by)}, nil)
	if shown["value"] {
		out.Keys++
	}
	columnOf := map[string]string{}
	for _, name := range []string{"value", "count", "failed", "missing", "mean", "sd", "min", "median", "max", "ci_low", "ci_high"} {
		if show, optional := shown[name]; show || !optional {
			column := name
			for slices.Contains(by, column) { // an axis may well be called max
				column += "_"
			}
			columnOf[name], out.Columns = column, append(out.Columns, column)
		}
	}
	out.Quantity = columnOf["value"]
	for _, g := range groups(t.Rows, by) {
		for _, value := range values {
			row := slices.DeleteFunc(slices.Clone(g.key), func(f Field) bool { return f.Value.kind == KindNone })
			for _, f := range summarise(g.rows, value) {
				if column, ok := columnOf[f.Name]; ok {
					row = append(row, Field{column, f.Value})
				}
			}
			out.Rows = append(out.Rows, row)
		}
	}
	return out, nil
}

// measured lists the measured columns that hold numbers or booleans and no strings.
func (t *Table) measured(except []string) []string {
	return slices.DeleteFunc(slices.Clone(t.Columns[t.Keys:]), func(name string) bool {
		return slices.Contains(except, name) || t.has(name, KindString) >= 0 || t.has(name, KindNumber) < 0 && t.has(name, KindBool) < 0
	})
}

// summarise gives every statistic that the sample is large enough to have.
func summarise(rows []Row, value string) Row {
	var xs []float64
	failed := 0
	for _, row := range rows {
		if v := row.Get(value); row.Failed() {
			failed++
		} else if v.kind != KindNone {
			xs = append(xs, v.Float())
		}
	}
	row := Row{{"value", String(value)}}
	add := func(name string, least int, x float64) {
		if len(xs) >= least {
			row = append(row, Field{name, Number(x)})
		}
	}
	var s stats
	if len(xs) > 0 {
		s = describe(xs)
	}
	add("count", 0, float64(len(xs)))
	add("failed", 0, float64(failed))
	add("missing", 0, float64(len(rows)-len(xs)-failed))
	add("mean", 1, s.mean)
	add("sd", 2, s.sd)
	add("min", 1, s.min)
	add("median", 1, s.median)
	add("max", 1, s.max)
	add("ci_low", 2, s.low)
	add("ci_high", 2, s.high)
	return row
}
