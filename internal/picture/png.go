package picture

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// PNG writes the picture as a PNG image with an 8-bit palette.
func (p *Picture) PNG(ctx context.Context, w io.Writer, o Options) error {
	const zoom = 2 // for print
	f, err := p.figure(ctx, o, zoom)
	if err != nil {
		return err
	}
	c := newBitmap(f.width, f.height(), f.faces)
	if err := f.paint(ctx, c); err != nil {
		return err
	}
	return png.Encode(stoppable{ctx, w}, c.img)
}

// A stoppable writer fails once its context is done, which stops an encoder.
type stoppable struct {
	ctx context.Context
	w   io.Writer
}

func (s stoppable) Write(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.w.Write(p)
}

// A bitmap is a canvas of palette indices, which takes a quarter of the memory
// of true colour and encodes several times faster.
type bitmap struct {
	img     *image.Paletted
	indices map[color.RGBA]uint8
	faces   faces
}

// newBitmap extends the cells' palette with greys for the soft edges of text.
func newBitmap(width, height int, faces faces) *bitmap {
	palette := append(cellPalette(), ink, faint, hatch)
	palette[0] = paper
	for v := 0x20; v < 0xff; v += 0x10 {
		palette = append(palette, rgb(uint32(v)*0x010101))
	}
	// Dark tints serve for the edges of ink on colour.
	for h := range hue(len(ramps)) {
		for _, cover := range [...]uint8{0x50, 0x80, 0xb0} {
			palette = append(palette, blend(h.shade(levels/2), ink, cover))
		}
	}
	return &bitmap{image.NewPaletted(image.Rect(0, 0, width, height), palette), map[color.RGBA]uint8{}, faces}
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

func (b *bitmap) disc(c color.RGBA, centre image.Point, radius int) {
	corners := make([]point, 48)
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = point{float64(centre.X) + float64(radius)*cos, float64(centre.Y) + float64(radius)*sin}
	}
	b.polygon(c, corners)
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
		for x, under := range row {
			// Sixteen steps of cover are enough, and keep the colours to look up few.
			if _, _, _, cover := mask.At(visible.Min.X+x+shift.X, y+shift.Y).RGBA(); cover>>12 > 0 {
				row[x] = b.index(blend(b.img.Palette[under].(color.RGBA), c, uint8(cover>>12)*0x11))
			}
		}
	}
}
