package picture

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"
	"slices"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"github.com/gridlua/gridlua/internal/sys/files"
)

// PNG writes the picture as a PNG image with an 8-bit palette.
func (p *Picture) PNG(ctx context.Context, w io.Writer, o Options) error {
	const zoom = 2 // for print
	f, err := p.layout(ctx, o, zoom)
	if err != nil {
		return err
	}
	c := newBitmap(f.size(), f.colours())
	if err := f.paint(ctx, c); err != nil {
		return err
	}
	return png.Encode(files.Cancellable(ctx, w), c.img)
}

// A bitmap is a canvas of palette indices, which takes a quarter of the memory
// of true colour and encodes several times faster.
type bitmap struct {
	img     *image.Paletted
	indices map[color.RGBA]uint8
	faces   faces
}

// newBitmap takes a drawing's colours, whose first is clear, and adds some for soft edges.
func newBitmap(size image.Point, colours color.Palette) *bitmap {
	const most = 256
	palette := slices.Concat(color.Palette{paper}, colours[1:], color.Palette{ink, faint, hatch})
	for v := 0x20; v < 0xff; v += 0x10 {
		palette = append(palette, rgb(uint32(v)*0x010101))
	}
	// Dark tints serve for the edges of ink on colour.
	covers := [...]uint8{0x50, 0x80, 0xb0}
	for i, step := 1, ceilDiv(len(covers)*len(colours), most-len(palette)-len(covers)); i < len(colours); i += step {
		for _, cover := range covers {
			palette = append(palette, blend(colours[i].(color.RGBA), ink, cover))
		}
	}
	return &bitmap{image.NewPaletted(image.Rectangle{Max: size}, palette), map[color.RGBA]uint8{}, faces{}}
}

func blend(under, over color.RGBA, cover uint8) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8((int(a)*int(0xff-cover) + int(b)*int(cover)) / 0xff) }
	return color.RGBA{mix(under.R, over.R), mix(under.G, over.G), mix(under.B, over.B), 0xff}
}

// index returns the nearest colour in the palette.
func (b *bitmap) index(c color.RGBA) uint8 {
	i, ok := b.indices[c]
	if !ok {
		i = uint8(b.img.Palette.Index(c))
		b.indices[c] = i
	}
	return i
}

// span returns the pixels of row y that lie in a box.
func (b *bitmap) span(box image.Rectangle, y int) []uint8 {
	return b.img.Pix[b.img.PixOffset(box.Min.X, y):][:box.Dx()]
}

func (b *bitmap) fill(c color.RGBA, boxes ...image.Rectangle) {
	index := b.index(c)
	for _, box := range boxes {
		box = box.Intersect(b.img.Rect)
		for y := box.Min.Y; y < box.Max.Y; y++ {
			row := b.span(box, y)
			for x := range row {
				row[x] = index
			}
		}
	}
}

func (b *bitmap) hatch(box image.Rectangle, gap int) {
	index, width := b.index(hatch), max(1, gap/5)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		row := b.span(box, y)
		for x := range row {
			if (x+y)%gap < width {
				row[x] = index
			}
		}
	}
}

func (b *bitmap) cells(box image.Rectangle, img *image.Paletted) {
	columns := make([]int, box.Dx())
	for x := range columns {
		columns[x] = ((x+1)*img.Rect.Dx() - 1) / box.Dx()
	}
	for y := range box.Dy() {
		from := img.Pix[((y+1)*img.Rect.Dy()-1)/box.Dy()*img.Stride:]
		row := b.span(box, box.Min.Y+y)
		for x, c := range columns {
			if from[c] != 0 {
				row[x] = from[c]
			}
		}
	}
}

func (b *bitmap) polygon(c color.RGBA, corners []point) {
	var box image.Rectangle
	for _, p := range corners {
		box = box.Union(image.Rect(-1, -1, 2, 2).Add(image.Pt(int(p.x), int(p.y))))
	}
	r := vector.NewRasterizer(box.Dx(), box.Dy())
	r.DrawOp = draw.Src
	to := r.MoveTo
	for _, p := range corners {
		to(float32(p.x-float64(box.Min.X)), float32(p.y-float64(box.Min.Y)))
		to = r.LineTo
	}
	r.ClosePath()
	mask := image.NewAlpha(r.Bounds())
	r.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	b.stencil(c, box, mask, image.Point{})
}

func (b *bitmap) disc(c color.RGBA, centre point, radius float64) {
	b.stroke(c, 2*radius, segment{centre, centre})
}

// stroke shades each pixel by its distance from a line, which needs no mask.
func (b *bitmap) stroke(c color.RGBA, width float64, lines ...segment) {
	reach := width/2 + 0.5
	for _, line := range lines {
		from, dx, dy := line.from, line.to.x-line.from.x, line.to.y-line.from.y
		squared := max(dx*dx+dy*dy, 1e-9)
		top, bottom := min(from.y, line.to.y)-reach, max(from.y, line.to.y)+reach
		for y := max(int(top), 0); y <= min(int(bottom), b.img.Rect.Max.Y-1); y++ {
			down := float64(y) + 0.5 - from.y
			left, right := min(dx, 0), max(dx, 0)
			if math.Abs(dy) > 1 { // only so much of the line comes near this row
				p, q := dx*(down-reach)/dy, dx*(down+reach)/dy
				left, right = max(left, min(p, q)), min(right, max(p, q))
			}
			for x := max(int(from.x+left-reach), 0); x <= min(int(from.x+right+reach), b.img.Rect.Max.X-1); x++ {
				across := float64(x) + 0.5 - from.x
				along := min(max((across*dx+down*dy)/squared, 0), 1)
				ex, ey := across-along*dx, down-along*dy
				if cover := min(reach-math.Sqrt(ex*ex+ey*ey), 1); cover > 0 {
					b.tint(&b.img.Pix[y*b.img.Stride+x], c, uint8(cover*coverSteps+0.5))
				}
			}
		}
	}
}

// coverSteps are enough for a soft edge, and keep the colours to look up few.
const coverSteps = 15

func (b *bitmap) tint(pixel *uint8, c color.RGBA, cover uint8) {
	if cover > 0 {
		*pixel = b.index(blend(b.img.Palette[*pixel].(color.RGBA), c, cover*(0xff/coverSteps)))
	}
}

func (b *bitmap) text(c color.RGBA, at image.Point, size int, a align, text string) {
	face := b.faces.at(size)
	dot := fixed.P(at.X, at.Y+baseline(size))
	dot.X -= font.MeasureString(face, text) * fixed.Int26_6(a) / 2
	for _, r := range text {
		box, mask, origin, advance, _ := face.Glyph(dot, r) // a missing glyph comes as a hollow box
		if mask != nil {
			b.stencil(c, box, mask, origin)
		}
		dot.X += advance
	}
}

// stencil paints a box through a mask, whose origin lies at the box's corner.
func (b *bitmap) stencil(c color.RGBA, box image.Rectangle, mask image.Image, origin image.Point) {
	shift, visible := origin.Sub(box.Min), box.Intersect(b.img.Rect)
	for y := visible.Min.Y; y < visible.Max.Y; y++ {
		row := b.span(visible, y)
		for x := range row {
			_, _, _, cover := mask.At(visible.Min.X+x+shift.X, y+shift.Y).RGBA()
			b.tint(&row[x], c, uint8(cover*(coverSteps+1)>>16))
		}
	}
}
