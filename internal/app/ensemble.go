package app

import (
	"context"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// EnsembleSummary describes an ensemble in one line.
func EnsembleSummary(e *sample.Ensemble) string {
	return fmt.Sprintf("ensemble of %s in %s, from %s of %s; %s", plural.Count(e.Len(), "state"), plural.Count(e.Parts(), "part"),
		plural.Count(int(e.Schedule().Step(e.Len()-1)), "step"), e.Method(), plural.Count(e.Changes(), "change"))
}

// StateColumns are those of [StateTable] before the totals. The first two say which state a row is.
var StateColumns = []string{"state", "step", "cut", "balance", "deviation"}

// StateTable returns a row for each state, with each part's sum of some fields: by part, or if sorted in rising order.
func StateTable(ctx context.Context, e *sample.Ensemble, totals []Field, sorted bool) (*table.Table, error) {
	columns := slices.Clone(StateColumns)
	for _, f := range totals {
		for part := range e.Parts() {
			columns = append(columns, fmt.Sprint(f.Name, "_", part+1))
		}
	}
	rows := make([]table.Row, 0, e.Len())
	for stay := range e.Stays() {
		values := []float64{0, 0, stay.CutScale().Float(int64(stay.Cut())), stay.Scale().Float(stay.Balance()), stay.Deviation()}
		for _, f := range totals {
			sums, err := stay.Totals(f.Values)
			if err != nil {
				return nil, fmt.Errorf("the totals of %s: %w", f.Name, err)
			}
			if sorted {
				slices.Sort(sums)
			}
			values = append(values, sums...)
		}
		for i := stay.First; i < stay.First+stay.Count; i++ {
			values[0], values[1] = float64(i+1), float64(e.Schedule().Step(i))
			row := make(table.Row, len(values))
			for j, x := range values {
				row[j] = table.Field{Name: columns[j], Value: table.Number(x)}
			}
			rows = append(rows, row)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return &table.Table{Layout: table.Layout{Columns: columns, Keys: 2}, Rows: rows}, nil
}
