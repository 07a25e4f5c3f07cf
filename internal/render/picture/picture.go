// Package picture draws grids, graphs, partitions and connectors as PNG, SVG and text.
//
// Every drawing of a grid starts from a [view], which merges cells into blocks where
// there is no room for them all. The two image formats then share one [layout], a
// [figure] for a grid or a [diagram] for a graph, which paints on a [canvas].
package picture

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A Picture is something to draw. Making one costs nothing, whatever the size
// of the grid, and it is safe for concurrent use.
type Picture struct {
	grid      *grid.Grid
	graph     *grid.Graph
	partition *grid.Partition
	connector *grid.Connector
	// before holds the labels that the partition is compared with, if any.
	before []int32
}

// Grid returns a picture of g's weights.
func Grid(g *grid.Grid) *Picture { return &Picture{grid: g} }

// Graph returns a picture of g's nodes and edges. A graph and its partitions have
// images only if the nodes have positions, and their text is empty.
func Graph(g *grid.Graph) *Picture { return &Picture{graph: g} }

// Partition returns a picture of p.
func Partition(p *grid.Partition) *Picture {
	return &Picture{grid: p.Grid(), graph: p.Graph(), partition: p}
}

// Change returns a picture of p that shows what was in another part before.
// There must be a label for each cell or node; 0 stands for no part.
func Change(p *grid.Partition, before []int32) *Picture {
	picture := Partition(p)
	picture.before = before
	return picture
}

// Connector returns a picture of c, with any pieces that it cuts off.
func Connector(c *grid.Connector) *Picture { return &Picture{grid: c.Grid(), connector: c} }

// ErrNoPositions marks an image of a graph whose nodes have no positions.
var ErrNoPositions = errors.New("a picture of a graph needs the positions of its nodes")

// The range of [Options.Width].
const minWidth, maxWidth = 200, 8000

// Options adjusts an image.
type Options struct {
	// Title is set above the drawing, as plain text.
	Title string
	// Width is that of the whole image in pixels; 0 chooses one to suit the grid.
	Width int
}

func (o Options) check() error {
	if o.Width != 0 && (o.Width < minWidth || o.Width > maxWidth) {
		return fmt.Errorf("the width must be from %d to %d pixels, not %d", minWidth, maxWidth, o.Width)
	}
	return nil
}

// A scene is a picture with its cells sorted into regions: the parts of a
// partition, or a connector, what it cuts off and the rest.
type scene struct {
	*Picture
	regions []int32 // by cell or node; nil for a plain grid or graph
	hues    []hue   // by region
	cutOff  int     // the number of cells that a connector cuts off
	heavy   []grid.Cell
}

func (p *Picture) scene(ctx context.Context) (s *scene, err error) {
	s = &scene{Picture: p, hues: []hue{terrain}}
	if p.grid != nil {
		s.heavy = p.grid.Heavy()
	}
	switch {
	case p.partition != nil:
		s.regions = p.partition.Labels()
		s.hues, err = colourParts(ctx, p.partition)
	case p.connector != nil:
		s.regions, s.cutOff, err = connectorRegions(ctx, p.connector)
		s.hues = []hue{rest: grey, joined: orange, severed: blue}
	}
	return s, err
}

// moved reports whether a cell or node was in another part before.
func (s *scene) moved(i int) bool {
	return s.before != nil && s.before[i] != s.regions[i] && s.before[i] != 0 && s.regions[i] != 0
}

// terms returns those of the partition, if there is one.
func (p *Picture) terms() grid.Terms {
	if p.partition == nil {
		return grid.Terms{}
	}
	return p.partition.Terms()
}

// number writes a weight exactly, in the user's units.
func (p *Picture) number(w int64) string {
	if p.graph != nil {
		return decimal(w, p.graph.Scale())
	}
	return decimal(w, p.grid.Scale())
}

func decimal(w int64, scale grid.Scale) string {
	const longest = 20
	if text := scale.Format(w); len(text) <= longest {
		return text
	}
	return scientific(w, scale)
}

// scientific writes a positive weight exactly, as in 1.5e-30.
func scientific(w int64, scale grid.Scale) string {
	places := len(strconv.FormatInt(w, 10)) - 1
	return fmt.Sprintf("%se%d", grid.Scale(places).Format(w), places-int(scale))
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
