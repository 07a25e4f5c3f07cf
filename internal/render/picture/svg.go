package picture

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"fmt"
	"html"
	"image"
	"image/color"
	"image/png"
	"io"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/sys/files"
)

// SVG writes the picture as a self-contained SVG image. The shades of a large
// grid are an embedded bitmap; borders, marks and text are always shapes.
func (p *Picture) SVG(ctx context.Context, w io.Writer, o Options) error {
	f, err := p.layout(ctx, o, 1)
	if err != nil {
		return err
	}
	d, size := &drawing{ctx: ctx}, f.size()
	d.printf(`<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="Helvetica, Arial, sans-serif" role="img">
<title>%s</title>
`, size.X, size.Y, html.EscapeString(cmp.Or(strings.TrimSpace(plain(o.Title)), p.summary())))
	d.fill(paper, image.Rect(0, 0, size.X, size.Y))
	if err := cmp.Or(f.paint(ctx, d), d.err); err != nil {
		return err
	}
	d.printf("</svg>\n")
	_, err = d.out.WriteTo(w)
	return err
}

// A drawing is a canvas that collects SVG elements.
type drawing struct {
	ctx context.Context
	out bytes.Buffer
	err error
}

func (d *drawing) printf(format string, args ...any) { fmt.Fprintf(&d.out, format, args...) }

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// perPath is the most shapes in one path, since XML parsers limit the length of an attribute.
const perPath = 2000

func (d *drawing) fill(c color.RGBA, boxes ...image.Rectangle) {
	for i, box := range boxes {
		if i%perPath == 0 {
			d.printf(`<path fill="%s" shape-rendering="crispEdges" d="`, hex(c))
		}
		d.printf("M%d %dh%dv%dh%dz", box.Min.X, box.Min.Y, box.Dx(), box.Dy(), -box.Dx())
		if (i+1)%perPath == 0 || i+1 == len(boxes) {
			d.printf("\"/>\n")
		}
	}
}

// hatch draws plain lines, which survive conversion to PDF better than a pattern.
func (d *drawing) hatch(box image.Rectangle, gap int) {
	d.printf(`<path stroke="%s" stroke-width="%.1f" d="`, hex(hatch), float64(gap)/8)
	for sum := gap; sum < box.Dx()+box.Dy(); sum += gap {
		x, y := min(sum, box.Dx()), min(sum, box.Dy())
		d.printf("M%d %dL%d %d", box.Min.X+x, box.Min.Y+sum-x, box.Min.X+sum-y, box.Min.Y+y)
	}
	d.printf("\"/>\n")
}

func (d *drawing) cells(box image.Rectangle, img *image.Paletted) {
	if len(img.Pix) > fewCells {
		d.embed(box, img)
		return
	}
	rows, cols := img.Rect.Dy(), img.Rect.Dx()
	boxes := make([][]image.Rectangle, len(img.Palette))
	for r := range rows {
		row := img.Pix[r*img.Stride:][:cols]
		for from, to := 0, 0; from < cols; from = to {
			for to < cols && row[to] == row[from] {
				to++
			}
			run := image.Rect(from*box.Dx()/cols, r*box.Dy()/rows, to*box.Dx()/cols, (r+1)*box.Dy()/rows)
			boxes[row[from]] = append(boxes[row[from]], run.Add(box.Min))
		}
	}
	for i := 1; i < len(boxes); i++ {
		d.fill(img.Palette[i].(color.RGBA), boxes[i]...)
	}
}

// embed includes an image in strips, since XML parsers limit an attribute to 10 MB.
func (d *drawing) embed(box image.Rectangle, img *image.Paletted) {
	const stripCells = 4 << 20
	rows, cols := img.Rect.Dy(), img.Rect.Dx()
	for top := 0; top < rows && d.err == nil; top += stripCells / cols {
		bottom := min(top+stripCells/cols, rows)
		y0, y1 := top*box.Dy()/rows, bottom*box.Dy()/rows
		d.printf(`<image x="%d" y="%d" width="%d" height="%d" preserveAspectRatio="none" image-rendering="optimizeSpeed" style="image-rendering:pixelated" xlink:href="data:image/png;base64,`,
			box.Min.X, box.Min.Y+y0, box.Dx(), y1-y0)
		text := base64.NewEncoder(base64.StdEncoding, &d.out)
		d.err = cmp.Or(png.Encode(files.Cancellable(d.ctx, text), img.SubImage(image.Rect(0, top, cols, bottom))), text.Close())
		d.printf("\"/>\n")
	}
}

func (d *drawing) polygon(c color.RGBA, corners []point) {
	d.printf(`<polygon fill="%s" points="`, hex(c))
	for _, p := range corners {
		d.printf("%.1f,%.1f ", p.x, p.y)
	}
	d.printf("\"/>\n")
}

func (d *drawing) area(fill, edge color.RGBA, width float64, rings [][]point) {
	d.printf(`<path fill="%s" fill-rule="evenodd" stroke="%s" stroke-width="%.1f" stroke-linejoin="round" d="`, hex(fill), hex(edge), width)
	for _, ring := range rings {
		command := 'M'
		for _, p := range ring {
			d.printf("%c%.1f %.1f", command, p.x, p.y)
			command = ' '
		}
	}
	d.printf("\"/>\n")
}

func (d *drawing) disc(c color.RGBA, centre point, radius float64) {
	d.printf("<circle fill=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>\n", hex(c), centre.x, centre.y, radius)
}

func (d *drawing) stroke(c color.RGBA, width float64, lines ...segment) {
	for some := range slices.Chunk(lines, perPath) {
		d.printf(`<path stroke="%s" stroke-width="%.1f" stroke-linecap="round" stroke-linejoin="round" fill="none" d="`, hex(c), width)
		for i, line := range some {
			if i == 0 || line.from != some[i-1].to {
				d.printf("M%.1f %.1f", line.from.x, line.from.y)
			}
			d.printf("L%.1f %.1f", line.to.x, line.to.y)
		}
		d.printf("\"/>\n")
	}
}

func (d *drawing) text(c color.RGBA, at image.Point, size int, a align, text string) {
	anchor := [...]string{flushLeft: "start", centred: "middle", flushRight: "end"}[a]
	d.printf("<text x=\"%d\" y=\"%d\" font-size=\"%d\" fill=\"%s\" text-anchor=\"%s\">%s</text>\n",
		at.X, at.Y+baseline(size), size, hex(c), anchor, html.EscapeString(text))
}
