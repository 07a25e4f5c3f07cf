package delimited

import (
	"encoding/csv"
	"io"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/source"
)

// Write saves columns under their names, with tabs if the name says .tsv. No text can be taken for a formula.
func Write(o *format.Output, columns ...grid.Attribute) error {
	return o.Create(func(w io.Writer) error {
		out, row := csv.NewWriter(w), make([]string, len(columns))
		if source.Extension(o.Name) == ".tsv" {
			out.Comma = '\t'
		}
		for v := -1; v < columns[0].Values.Len(); v++ {
			for i, a := range columns {
				if v < 0 {
					row[i] = table.Defuse(a.Name)
				} else if row[i] = a.Values.Text(v); !column.IsNumeric(a.Type) {
					row[i] = table.Defuse(row[i])
				}
			}
			if err := out.Write(row); err != nil {
				return err
			}
		}
		out.Flush()
		return out.Error()
	})
}
