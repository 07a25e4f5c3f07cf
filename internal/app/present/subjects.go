package present

import (
	"fmt"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// Grid presents a grid's weights.
func Grid(g *grid.Grid) Subject {
	return Subject{
		summary: func() string { return gridSummary(g) },
		picture: picture.Grid(g),
		data:    format.Output{Map: g},
	}
}

// Graph presents a graph's nodes and edges.
func Graph(g *grid.Graph) Subject {
	return Subject{
		summary: func() string {
			return fmt.Sprintf("graph of %s and %s, total %s", plural.Count(g.Len(), "node"), plural.Count(g.Edges(), "edge"), g.Scale().Format(g.Total()))
		},
		picture: picture.Graph(g),
		data:    format.Output{Map: g},
	}
}

// Map presents a grid or a graph.
func Map(m grid.Map) Subject {
	if g, ok := m.(*grid.Graph); ok {
		return Graph(g)
	}
	return Grid(m.(*grid.Grid))
}

// Field presents the values of a map's nodes.
func Field(m grid.Map, f *grid.Field) Subject {
	return Subject{
		summary: func() string { return "field of " + m.Dimensions() + ": " + picture.Range(f) },
		picture: picture.Field(m, f),
		data:    format.Output{Map: m, Field: f},
	}
}

// Partition presents a partition's labels.
func Partition(p *grid.Partition) Subject {
	return Subject{
		summary: func() string { return partitionSummary(p) },
		picture: picture.Partition(p),
		data:    format.Output{Map: p.Map(), Partition: p},
	}
}

// Change presents what a partition has in other parts than some earlier labels did. It has only pictures.
func Change(p *grid.Partition, before []int32) Subject {
	s := Partition(p)
	s.picture, s.data = picture.Change(p, before), format.Output{}
	return s
}

// Connector presents a connector's cells.
func Connector(c *grid.Connector) Subject {
	return Subject{
		summary: func() string { return connectorSummary(c) },
		picture: picture.Connector(c),
		data:    format.Output{Map: c.Grid(), Connector: c},
	}
}

func gridSummary(g *grid.Grid) string {
	text := fmt.Sprintf("grid %d×%d, total %s", g.Rows(), g.Cols(), g.Scale().Format(g.Total()))
	if n := len(g.Heavy()); n > 0 {
		text += ", " + plural.Count(n, "heavy cell")
	}
	if g.Blocked() > 0 {
		text += fmt.Sprintf(", %d blocked", g.Blocked())
	}
	return text
}

func partitionSummary(p *grid.Partition) string {
	const listed = 8
	show := p.Scale().Format
	text := p.Algorithm() + ": " + picture.Parts(p)
	if p.Parts() <= listed {
		var weights []string
		for _, w := range p.Weights() {
			weights = append(weights, show(w))
		}
		text += " (" + strings.Join(weights, ", ") + ")"
	}
	text += ", " + picture.Outcome(p)
	if n := len(p.Terms().Bridges); n > 0 {
		text += ", " + plural.Count(n, "bridge")
	}
	if n := len(p.Terms().Locked); n > 0 {
		text += ", " + plural.Count(n, "part") + " locked"
	}
	if misses := p.Misses(); !p.Valid() {
		for _, miss := range misses[:min(len(misses), listed)] {
			text += "; " + table.Printable(miss.String())
		}
		if len(misses) > listed {
			text += fmt.Sprintf("; and %d more", len(misses)-listed)
		}
	}
	return text
}

func connectorSummary(c *grid.Connector) string {
	show := c.Grid().Scale().Format
	s, t := c.Ends()
	text := fmt.Sprintf("connector from {%d, %d} to {%d, %d}: %s, weight %s",
		s.Row+1, s.Col+1, t.Row+1, t.Col+1, plural.Count(len(c.Indices()), "cell"), show(c.Weight()))
	if c.Separating() {
		return text + ", but it separates the grid"
	}
	return text + quality(c.Optimal(), show(c.Bound()))
}

func quality(optimal bool, bound string) string {
	if optimal {
		return ", optimal"
	}
	return ", bound " + bound
}
