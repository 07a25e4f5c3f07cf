package gridfile

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
)

func readPNG(l *loader) (*grid.Grid, error) {
	r := l.src.open()
	const depthAt, colourTypeAt = 24, 25 // in the IHDR chunk, which comes first
	head, _ := r.Peek(colourTypeAt + 1)
	if len(head) <= colourTypeAt {
		return nil, fmt.Errorf("%w: it ends within its header", errCutShort)
	}
	depth := int(head[depthAt])
	if head[colourTypeAt] == 3 { // a palette's entries have 8 bits, however few its indices have
		depth = 8
	}
	size := sampleType{kind: 'u', size: 4, bigEndian: true}
	cols, rows := int(size.bits(head[16:])), int(size.bits(head[20:]))
	if err := grid.CheckSize(rows, cols); err != nil {
		return nil, err
	}
	if int64(rows*cols)/8/maxDeflate > l.src.maxBytes() {
		return nil, fmt.Errorf("%w: it is too small to hold %d×%d pixels", errCutShort, rows, cols)
	}
	img, err := png.Decode(r)
	if err != nil {
		return nil, imageError("PNG", err)
	}
	return l.addImage(img, depth)
}

func imageError(kind string, err error) error {
	if err == io.EOF || strings.Contains(err.Error(), io.ErrUnexpectedEOF.Error()) || strings.Contains(err.Error(), "not enough pixel data") {
		return fmt.Errorf("%w: the %s image ends before its last pixel", errCutShort, kind)
	}
	return fmt.Errorf("the %s image cannot be decoded: %w", kind, err)
}

// addImage takes each pixel's grey level, from 0 to 2^depth − 1, as its weight.
// A transparent pixel is blocked.
func (l *loader) addImage(img image.Image, depth int) (*grid.Grid, error) {
	bounds := img.Bounds()
	l.cells.Grow(bounds.Dx() * bounds.Dy())
	unit := 0xffff / (uint32(1)<<depth - 1)
	pixel := straightPixels(img)
	coloured, translucent := 0, 0
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		if err := l.src.ctx.Err(); err != nil {
			return nil, err
		}
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			p := pixel(x, y)
			if p.A == 0 {
				l.cells.Add(grid.Blocked)
				continue
			}
			if p.A != 0xffff {
				translucent++
			}
			if p.R != p.G || p.G != p.B {
				coloured++
			}
			luma := 299*uint32(p.R) + 587*uint32(p.G) + 114*uint32(p.B) // ITU-R BT.601, in thousandths
			if err := l.cells.addInt(int64((luma + 500*unit) / (1000 * unit))); err != nil {
				return nil, err
			}
		}
	}
	if coloured > 0 {
		l.note("%s in colour, read by brightness; if the colours stand for values, load the values instead", count(coloured, "pixel"))
	}
	if translucent > 0 {
		l.note("%s partly transparent, read as if opaque", count(translucent, "pixel"))
	}
	return l.build(bounds.Dy(), bounds.Dx())
}

// straightPixels returns colours as stored. The image package's own conversions
// multiply by alpha, which would darken the levels.
func straightPixels(img image.Image) func(x, y int) color.NRGBA64 {
	widen := func(c color.NRGBA) color.NRGBA64 {
		return color.NRGBA64{R: uint16(c.R) * 0x101, G: uint16(c.G) * 0x101, B: uint16(c.B) * 0x101, A: uint16(c.A) * 0x101}
	}
	straighten := func(c color.Color) color.NRGBA64 {
		if c, ok := c.(color.NRGBA); ok {
			return widen(c)
		}
		return color.NRGBA64Model.Convert(c).(color.NRGBA64)
	}
	switch img := img.(type) {
	case *image.NRGBA:
		return func(x, y int) color.NRGBA64 { return widen(img.NRGBAAt(x, y)) }
	case *image.NRGBA64:
		return img.NRGBA64At
	case *image.Paletted:
		var palette [256]color.NRGBA64
		for i, c := range img.Palette {
			palette[i] = straighten(c)
		}
		return func(x, y int) color.NRGBA64 { return palette[img.ColorIndexAt(x, y)] }
	case image.RGBA64Image:
		return func(x, y int) color.NRGBA64 {
			c := img.RGBA64At(x, y)
			if c.A == 0xffff {
				return color.NRGBA64(c)
			}
			return straighten(c)
		}
	}
	return func(x, y int) color.NRGBA64 { return straighten(img.At(x, y)) }
}
