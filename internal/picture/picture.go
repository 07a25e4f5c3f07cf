// Package picture draws grids, partitions and connectors as PNG, SVG and text.
//
// Every drawing starts from a [view], which merges cells into blocks where there
// is no room for them all. The two image formats then share one [figure], which
// paints on a [canvas].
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
	partition *grid.Partition
	connector *grid.Connector
}

// Grid returns a picture of g's weights.
func Grid(g *grid.Grid) *Picture { return &Picture{grid: g} }

// Partition returns a picture of p. That of a graph has none: its images are
// errors and its text is empty.
func Partition(p *grid.Partition) *Picture { return &Picture{grid: p.Grid(), partition: p} }

// Connector returns a picture of c, with any pieces that it cuts off.
func Connector(c *grid.Connector) *Picture { return &Picture{grid: c.Grid(), connector: c} }

var errGraph = errors.New("only a partition of a grid has a picture, and this divides a graph")

// The range of [Options.Width].
const minWidth, maxWidth = 200, 8000

// Options adjusts an image.
type Options struct {
	// Title is set above the grid, as plain text.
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
	regions []int32 // by cell; nil for a plain grid
	hues    []hue   // by region
	cutOff  int     // the number of cells that a connector cuts off
	heavy   []grid.Cell
}

func (p *Picture) scene(ctx context.Context) (s *scene, err error) {
	s = &scene{Picture: p, hues: []hue{terrain}, heavy: p.grid.Heavy()}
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

// number writes a weight exactly, in the user's units.
func (p *Picture) number(w int64) string { return decimal(w, p.grid.Scale()) }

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

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
