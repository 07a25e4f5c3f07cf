// Package picture draws maps, fields, partitions and connectors as PNG, SVG and text.
//
// A [scene] says what each cell or node shows. Every drawing of a grid starts from a [view]
// of it, which merges cells into blocks where there is no room for them all. A graph's starts
// from a [cover], which says what lies at each pixel. The two image formats then share one
// [layout], a [figure] for a grid or a [diagram] for a graph, which paints on a [canvas].
package picture

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A Picture is something to draw. Making one costs nothing, whatever the size
// of the map, and it is safe for concurrent use.
type Picture struct {
	subject grid.Map
	// At most one of these is set.
	partition *grid.Partition
	connector *grid.Connector
	field     *grid.Field
	// before holds the labels that the partition is compared with, if any.
	before []int32
}

// Grid returns a picture of g's weights.
func Grid(g *grid.Grid) *Picture { return &Picture{subject: g} }

// Graph returns a picture of g's nodes and edges, or of its shapes. Nothing of a graph
// can be drawn unless it is [Picture.Drawable].
func Graph(g *grid.Graph) *Picture { return &Picture{subject: g} }

// Field returns a shaded map of f, which has a value for each of m's nodes.
func Field(m grid.Map, f *grid.Field) *Picture { return &Picture{subject: m, field: f} }

// Partition returns a picture of p.
func Partition(p *grid.Partition) *Picture { return &Picture{subject: p.Map(), partition: p} }

// Change returns a picture of p that shows what was in another part before.
// There must be a label for each cell or node; 0 stands for no part.
func Change(p *grid.Partition, before []int32) *Picture {
	picture := Partition(p)
	picture.before = before
	return picture
}

// Connector returns a picture of c, with any pieces that it cuts off.
func Connector(c *grid.Connector) *Picture { return &Picture{subject: c.Grid(), connector: c} }

// Map returns the grid or the graph that the picture is of.
func (p *Picture) Map() grid.Map { return p.subject }

// ErrNoPositions marks an image of a graph that is not [Picture.Drawable].
var ErrNoPositions = errors.New("a picture of a graph needs the positions of its nodes")

// Drawable reports whether the picture can be drawn: it is of a grid, or of nodes that have positions or shapes.
func (p *Picture) Drawable() bool {
	g, isGraph := p.subject.(*grid.Graph)
	return !isGraph || g.Positions() != nil || g.Shapes() != nil
}

// The range of [Options.Width].
const minWidth, maxWidth = 200, 8000

// Options adjusts an image.
type Options struct {
	// Title is set above the drawing, as plain text.
	Title string
	// Width is that of the whole image in pixels; 0 chooses one to suit the map.
	Width int
	// Scale, if it is set, holds the values of the lightest shade and the darkest, and Log spaces them by ratio.
	Scale *[2]float64
	Log   bool
	// Caption says what the shades stand for, and NoLegend leaves out all that lies below the map.
	Caption  string
	NoLegend bool
	// Groups has a code for each node, and each group is outlined. Centres are nodes to mark.
	Groups  *grid.Field
	Centres []int
}

// IsZero reports whether no option is set.
func (o Options) IsZero() bool {
	return o.Title == "" && o.Width == 0 && o.Scale == nil && !o.Log && o.Caption == "" && !o.NoLegend && o.Groups == nil && o.Centres == nil
}

func (o Options) check() error {
	switch {
	case o.Width != 0 && (o.Width < minWidth || o.Width > maxWidth):
		return fmt.Errorf("the width must be from %d to %d pixels, not %d", minWidth, maxWidth, o.Width)
	case o.Scale == nil:
		if o.Log {
			return errors.New("a logarithmic scale needs its two ends")
		}
	case !(o.Scale[0] < o.Scale[1]) || math.IsInf(o.Scale[1]-o.Scale[0], 0):
		return fmt.Errorf("a scale must run from a finite number to a greater one, not from %v to %v", o.Scale[0], o.Scale[1])
	case o.Log && o.Scale[0] <= 0:
		return fmt.Errorf("a logarithmic scale must start above 0, not at %v", o.Scale[0])
	}
	return nil
}

// number writes a weight exactly, in the user's units.
func (p *Picture) number(w int64) string { return decimal(w, p.subject.Scale()) }

// rounded is number, but drops the last decimal places of a weight that is too long for a legend.
func (p *Picture) rounded(w int64) string {
	const longest, kept = 12, 8 // characters
	text := p.number(w)
	if point := strings.IndexByte(text, '.'); len(text) > longest && point >= 0 && !strings.ContainsRune(text, 'e') && text[0] != '0' {
		return strconv.FormatFloat(p.subject.Scale().Float(w), 'f', max(kept-point-1, 0), 64)
	}
	return text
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

// short writes any number to four digits, or to all of those before its point.
func short(x float64) string {
	switch size := math.Abs(x); {
	case size >= 1e15 || size < 1e-4 && x != 0:
		return strconv.FormatFloat(x, 'g', 4, 64)
	case size >= 1000:
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 3, 64), 64) // always a number
	return strconv.FormatFloat(rounded+0, 'f', -1, 64)
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
