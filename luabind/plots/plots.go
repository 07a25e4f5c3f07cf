// Package plots draws the plots that scripts ask for with results:plot. It stands
// apart from luabind so that a program links gonum/plot and a font only if it
// sets the Plotter option to [New].
package plots

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image/png"
	"io"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/gridlua/gridlua/internal/render/chart"
)

// New returns a plotter that writes SVG, PNG and PDF. It is safe for concurrent use.
func New() chart.Renderer { return renderer{} }

type renderer struct{}

const pngDPI = 300

func (renderer) Render(w io.Writer, format string, c *chart.Chart) error {
	width, height := vg.Length(c.Width)*vg.Inch, vg.Length(c.Height)*vg.Inch
	var canvas vg.CanvasWriterTo
	switch format {
	case "svg":
		canvas = svgCanvas{vgsvg.New(width, height)}
	case "png":
		canvas = pngCanvas{vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngDPI))}
	case "pdf":
		canvas = newPDF(width, height)
	default:
		return fmt.Errorf("cannot draw a plot as %q; use svg, png or pdf", format)
	}
	if err := drawChart(draw.New(canvas), c); err != nil {
		return err
	}
	_, err := canvas.WriteTo(w)
	return err
}

// svgCanvas names fonts with the same metrics for viewers that lack ours.
type svgCanvas struct{ *vgsvg.Canvas }

func (c svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var svg bytes.Buffer
	if _, err := c.Canvas.WriteTo(&svg); err != nil {
		return 0, err
	}
	const family = `style="font-family:Liberation Sans` // the quote is escaped in users' text
	n, err := w.Write(bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")))
	return int64(n), err
}

// pngCanvas records its resolution, so that a document sets it at the size it was drawn for.
type pngCanvas struct{ *vgimg.Canvas }

func (c pngCanvas) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if err := png.Encode(&file, c.Image()); err != nil {
		return 0, err
	}
	const headerEnd, dotsPerMetre, metres = 33, pngDPI * 10000 / 254, 1
	order := binary.BigEndian
	chunk := append(order.AppendUint32(order.AppendUint32([]byte("\x00\x00\x00\x09pHYs"), dotsPerMetre), dotsPerMetre), metres)
	chunk = order.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	n, err := w.Write(slices.Insert(file.Bytes(), headerEnd, chunk...))
	return int64(n), err
}
