package picture

import (
	"context"
	"image"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A figure is the layout of an image: a title, the grid with its axes, a legend.
type figure struct {
	*view
	page
	stretched  bool // cells are not square, for the grid would be too thin to see
	numberSize int  // of the weights written in cells; 0 if they do not fit
}

const (
	minBlock = 2 // pixels; finer shading is noise to the eye, and makes large files
	// fewCells is the most cells that are worth a shape and a number each.
	fewCells = 10_000
)

// figure lays out an image. Where the options leave the width open, a grid with few
// cells is enlarged zoom times.
func (s *scene) figure(ctx context.Context, zoom int) (f *figure, err error) {
	if s.grid.Len() > fewCells {
		zoom = 1
	}
	f = &figure{page: newPage(s.options, naturalWidth(s.grid), zoom)}
	f.placePlot(s.grid)
	if f.view, err = s.reduce(ctx, f.plot.Dy()/minBlock, f.plot.Dx()/minBlock); err != nil {
		return nil, err
	}
	if s.values != nil {
		s.hues = []hue{f.scale.hue()}
	}
	f.palette = newPalette(s.huesInUse())
	f.numberSize = f.fitNumbers()
	shades, caption := &f.scale, s.valueName()
	if s.earlier != nil || s.categories != nil {
		shades = nil
	} else if f.reduced() {
		caption = "mean " + caption + " of " + f.blockSize()
	}
	if f.page.legend = s.legend(shades, caption); f.page.legend != nil && f.stretched {
		f.page.legend.summary += " (not\u00a0to\u00a0scale)"
	}
	return f, nil
}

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
	top := f.belowTitle() + 3*f.em/2
	f.plot = image.Rect(0, 0, w, h).Add(image.Pt(left+(across-w)/2, top))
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

func (f *figure) paint(ctx context.Context, c canvas) error {
	for _, layer := range []func(canvas){
		f.paintTitle, f.paintAxes, f.paintCells, f.paintBorders, f.paintBridges, f.paintNumbers, f.paintPartNumbers, f.paintPins, f.paintCentres, f.paintMarks,
	} {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		layer(c)
	}
	f.paintLegend(c)
	return nil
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
	step := int(roundStep(float64(max(ceilDiv(gap*n, length), n/12))))
	ticks := []int{1}
	for i := step; i <= n; i += step {
		if (i-1)*length >= gap*n {
			ticks = append(ticks, i)
		}
	}
	return ticks
}
