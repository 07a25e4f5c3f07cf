package labelfile

import (
	"io"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
)

// The formats that hold only labels.
var (
	Table = &format.Format{Title: "a table", Extensions: []string{".csv", ".tsv"}, Writes: format.GraphParts | format.GraphField,
		Write: func(o *format.Output) error {
			separator := map[string]rune{".csv": ',', ".tsv": '\t'}[source.Extension(o.Name)]
			heading, values := "value", o.Field
			if values == nil {
				heading, values = "part", grid.NewLabelField(o.Partition.Labels())
			}
			return o.Create(func(w io.Writer) error { return writeTable(w, o.Map.(*grid.Graph), heading, values, separator) })
		}}
	JSON = &format.Format{Title: "JSON", Extensions: []string{".json"}, Writes: format.GraphParts, Write: writer(writeJSON)}
	Part = &format.Format{Title: "a METIS partition", Extensions: []string{".part"}, Matches: partName.MatchString,
		Writes: format.GridParts | format.GraphParts, Write: writer(writePart)}
)

func writer(write func(io.Writer, *grid.Partition) error) func(*format.Output) error {
	return func(o *format.Output) error {
		return o.Create(func(w io.Writer) error { return write(w, o.Partition) })
	}
}
