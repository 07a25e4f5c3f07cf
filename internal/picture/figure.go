package picture

import (
	"context"
	"image"
	"image/color"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A canvas is what an image format offers to paint with. Units are pixels.
type canvas interface {
	fill(c color.RGBA, boxes ...image.Rectangle)
	// hatch covers a box with diagonal lines, gap apart.
	hatch(box image.Rectangle, gap int)
	// cells stretches an image over a box, with hard edges. Index 0 is clear.
	cells(box image.Rectangle, img *image.Paletted)
	polygon(c color.RGBA, corners []point)
	disc(c color.RGBA, centre image.Point, radius int)
	// text sets one line, with the middle of its digits level with at.
	text(c color.RGBA, at image.Point, size int, a align, text string)
}

type point struct{ x, y float64 }

// An align is the share of a text that lies left of its position, in halves.
type align int

const (
	flushLeft align = iota
	centred
	flushRight
)

// baseline returns how far the baseline of text lies below the middle of its digits.
func baseline(size int) int { return (size*36 + 50) / 100 }

// A figure is the layout of an image: a title, the grid with its axes, a legend.
type figure struct {
	*view
	faces      faces
	width      int
	em         int // the size of ordinary text, and the unit of all spacing
	title      []string
	plot       image.Rectangle
	stretched  bool // cells are not square, for the grid would be too thin to see
	numberSize int  // of the weights written in cells; 0 if they do not fit
}

const (
	minBlock      = 2 // pixels; finer shading is noise to the eye, and makes large files
	maxTitleLines = 4
	// fewCells is the most cells that are worth a shape and a number each.
	fewCells = 10_000
)

// figure lays out an image. Where o leaves the width open, a grid with few
// cells is enlarged zoom times.
func (p *Picture) figure(ctx context.Context, o Options, zoom int) (*figure, error) {
	if p.grid == nil {
		return nil, errGraph
	}
	if err := o.check(); err != nil {
		return nil, err
	}
	s, err := p.scene(ctx)
	if err != nil {
		return nil, err
	}
	f := &figure{faces: faces{}, width: o.Width}
	natural := naturalWidth(p.grid)
	switch {
	case f.width != 0:
	case p.grid.Len() <= fewCells:
		f.width = natural * zoom
	default:
		f.width = natural
	}
	if f.em = emFor(f.width); f.width > natural {
		f.em = emFor(natural) * f.width / natural // the same figure, only sharper
	}
	f.title = f.wrap(plain(o.Title), f.titleSize(), maxTitleLines)
	f.placePlot(p.grid)
	if f.view, err = s.reduce(ctx, f.plot.Dy()/minBlock, f.plot.Dx()/minBlock); err != nil {
		return nil, err
	}
	f.numberSize = f.fitNumbers()
	return f, nil
}

func emFor(width int) int { return max(min(width/25, 14), width/64) }

// margins returns the room beside the plot; the left holds the row numbers.
func margins(g *grid.Grid, em int) (left, right int) {
	half := ceilDiv(em, 2)
	return half * (3 + len(strconv.Itoa(g.Rows()))), 3 * half
}

// naturalWidth gives each cell a whole number of pixels, where it can.
func naturalWidth(g *grid.Grid) int {
	const narrowest, widestPlot, tallestPlot, largestCell = 560, 1200, 1400, 56
	cell := min(widestPlot/g.Cols(), tallestPlot/g.Rows(), largestCell)
	plot := cell * g.Cols()
	if cell < minBlock {
		plot = min(1000, tallestPlot*g.Cols()/g.Rows())
	}
	for width := max(narrowest, plot); ; width++ {
		if left, right := margins(g, emFor(width)); width-left-right >= plot {
			return width
		}
	}
}

func (f *figure) placePlot(g *grid.Grid) {
	left, right := margins(g, f.em)
	across, down := f.width-left-right, f.width*3/2
	w, h := across, across*g.Rows()/g.Cols()
	if h > down {
		w, h = down*g.Cols()/g.Rows(), down
	}
	if cell := min(w/g.Cols(), 6*f.em); cell >= 8 {
		w, h = cell*g.Cols(), cell*g.Rows()
	} else if thinnest := 2 * f.em; min(w, h) < thinnest {
		w, h, f.stretched = max(w, thinnest), max(h, thinnest), true
	}
	top := 5*f.em/2 + len(f.title)*f.titleLeading()
	f.plot = image.Rect(0, 0, w, h).Add(image.Pt(left+(across-w)/2, top))
}

func (f *figure) titleSize() int    { return f.em * 5 / 4 }
func (f *figure) titleLeading() int { return f.em * 7 / 4 }
func (f *figure) smallSize() int    { return f.em * 6 / 7 }
func (f *figure) legible() int      { return max(9, f.em/2) }
func (f *figure) hairline() int     { return max(1, f.em/14) }

// wrap breaks text into lines as wide as the figure.
func (f *figure) wrap(text string, size, limit int) []string {
	return wrap(text, limit, func(line string) bool { return f.faces.room(line, size) <= f.width-2*f.em })
}

// cellSize returns the shorter side of a block, in pixels.
func (f *figure) cellSize() int { return min(f.plot.Dx()/f.cols, f.plot.Dy()/f.rows) }

// corner returns the top left corner of a block.
func (f *figure) corner(r, c int) image.Point {
	return f.plot.Min.Add(image.Pt(c*f.plot.Dx()/f.cols, r*f.plot.Dy()/f.rows))
}

func (f *figure) box(block int) image.Rectangle {
	r, c := block/f.cols, block%f.cols
	return image.Rectangle{f.corner(r, c), f.corner(r+1, c+1)}
}

// centre returns the middle of a cell.
func (f *figure) centre(c grid.Cell) image.Point {
	return f.plot.Min.Add(image.Pt(
		(2*c.Col+1)*f.plot.Dx()/(2*f.grid.Cols()),
		(2*c.Row+1)*f.plot.Dy()/(2*f.grid.Rows())))
}

// height returns that of the whole image, which depends on how the legend wraps.
func (f *figure) height() int { return f.paintLegend(blank{}) + f.em/2 }

func (f *figure) paint(ctx context.Context, c canvas) error {
	for _, layer := range []func(canvas){
		f.paintTitle, f.paintAxes, f.paintCells, f.paintBorders, f.paintNumbers, f.paintPartNumbers, f.paintMarks,
	} {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		layer(c)
	}
	f.paintLegend(c)
	return nil
}

func (f *figure) paintTitle(c canvas) {
	for i, line := range f.title {
		c.text(ink, image.Pt(f.width/2, 3*f.em/2+i*f.titleLeading()), f.titleSize(), centred, line)
	}
}

// paintAxes numbers the rows and columns from 1.
func (f *figure) paintAxes(c canvas) {
	size, g := f.smallSize(), f.grid
	widest := f.faces.room(strconv.Itoa(g.Cols()), size)
	for _, col := range axisTicks(g.Cols(), f.plot.Dx(), widest+f.em) {
		c.text(faint, image.Pt(f.centre(grid.Cell{Col: col - 1}).X, f.plot.Min.Y-f.em), size, centred, strconv.Itoa(col))
	}
	for _, row := range axisTicks(g.Rows(), f.plot.Dy(), 3*f.em/2) {
		c.text(faint, image.Pt(f.plot.Min.X-f.em/2, f.centre(grid.Cell{Row: row - 1}).Y), size, flushRight, strconv.Itoa(row))
	}
}

// axisTicks returns 1 and round numbers up to n, at least gap apart on an axis.
func axisTicks(n, length, gap int) []int {
	step := int(roundStep(int64(max(ceilDiv(gap*n, length), n/12))))
	ticks := []int{1}
	for i := step; i <= n; i += step {
		if (i-1)*length >= gap*n {
			ticks = append(ticks, i)
		}
	}
	return ticks
}

// blank is a canvas that paints nothing, for measuring.
type blank struct{}

func (blank) fill(color.RGBA, ...image.Rectangle)              {}
func (blank) hatch(image.Rectangle, int)                       {}
func (blank) cells(image.Rectangle, *image.Paletted)           {}
func (blank) polygon(color.RGBA, []point)                      {}
func (blank) disc(color.RGBA, image.Point, int)                {}
func (blank) text(color.RGBA, image.Point, int, align, string) {}
