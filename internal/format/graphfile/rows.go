package graphfile

import (
	"io"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
)

// The formats of graphs.
var (
	NetworkX = &format.Format{
		Name: "json", Title: "NetworkX's JSON", Extensions: []string{".json"},
		Recognise: func(p *format.Probe) bool {
			return p.HasList("nodes", "links", "edges", "adjacency") && !p.HasList("weights", "labels", "grid", "data", "values", "rows") ||
				p.Want == format.Graph && source.StartsWith(source.Trim(p.Text), "{")
		},
		ReadGraph: read, Writes: format.Graph, Write: writer(writeJSON),
	}
	METIS = &format.Format{
		Name: "metis", Title: "a METIS file", Extensions: []string{".graph", ".metis", ".mgraph"},
		Recognise: func(p *format.Probe) bool {
			text := source.Trim(p.Text)
			return p.Want == format.Graph && len(text) > 0 && (text[0] == '%' || source.IsDigit(text[0]))
		},
		ReadGraph: read, Writes: format.Graph, Write: writer(writeMETIS),
	}
)

func writer(write func(io.Writer, *grid.Graph) error) func(*format.Output) error {
	return func(o *format.Output) error {
		return o.Create(func(w io.Writer) error { return write(w, o.Map.(*grid.Graph)) })
	}
}
