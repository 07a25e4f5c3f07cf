package labelfile

import (
	"io"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/delimited"
)

// The formats that hold only labels.
var (
	Table = &format.Format{Title: "a table", Extensions: []string{".csv", ".tsv"}, Writes: format.GraphParts | format.GraphField, Write: writeTable}
	JSON  = &format.Format{Title: "JSON", Extensions: []string{".json"}, Writes: format.GraphParts, Write: writer(writeJSON)}
	Part  = &format.Format{Title: "a METIS partition", Extensions: []string{".part"}, Matches: partName.MatchString,
		Writes: format.GridParts | format.GraphParts, Write: writer(writePart)}
)

func writer(write func(io.Writer, *grid.Partition) error) func(*format.Output) error {
	return func(o *format.Output) error {
		return o.Create(func(w io.Writer) error { return write(w, o.Partition) })
	}
}

// writeTable writes each node's name, and its part or its value.
func writeTable(o *format.Output) error {
	g, values := o.Map.(*grid.Graph), grid.Attribute{Name: "value", Type: grid.RealType, Values: o.Field}
	if o.Field == nil {
		values.Name, values.Values = "part", grid.NewLabelField(o.Partition.Labels())
	} else if o.Field.IsText() {
		values.Type = grid.TextType
	}
	names := make([]string, g.Len())
	for v := range names {
		names[v] = format.NodeName(g, v)
	}
	return delimited.Write(o, grid.Attribute{Name: "name", Type: grid.TextType, Values: grid.NewTextField(names)}, values)
}
