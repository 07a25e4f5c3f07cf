package gridfile

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

func readPNG(l *loader) (*grid.Grid, error) {
	r := l.src.Bytes()
	const depthAt, colourTypeAt, interlaceAt = 24, 25, 28 // in the IHDR chunk, which comes first
	head, _ := r.Peek(interlaceAt + 1)
	if len(head) <= interlaceAt {
		return nil, fmt.Errorf("%w: it ends within its header", source.ErrCutShort)
	}
	depth := int(head[depthAt])
	if head[colourTypeAt] == 3 { // a palette's entries have 8 bits, however few its indices have
		depth = 8
	}
	size := sampleType{kind: 'u', size: 4, bigEndian: true}
	cols, rows := int(size.bits(head[16:])), int(size.bits(head[20:]))
	if err := l.checkSize(rows, cols); err != nil {
		return nil, err
	}
	// The decoder takes the memory for every pixel before it reads the first.
	if packed, err := pngDataSize(l.src.Bytes()); err != nil {
		return nil, pngError(err)
	} else if int64(rows*cols)/8*int64(head[depthAt])/source.MaxDeflate > packed {
		return nil, fmt.Errorf("%w: it is too small to hold %d×%d pixels", source.ErrCutShort, rows, cols)
	}
	// A pixel may be decoded to four samples, and an interlaced image is held twice.
	if err := l.admit(rows, cols, int64(rows*cols)*4*int64(max(depth/8, 1))*int64(1+head[interlaceAt]&1)); err != nil {
		return nil, err
	}
	if err := l.describeBand(rows, cols, 1, bandMeaning{}); err != nil {
		return nil, err
	}
	img, err := png.Decode(r)
	if err != nil {
		return nil, pngError(err)
	}
	l.cells.Grow(rows * cols)
	p, pixel := l.newPainter(depth), straightPixels(img)
	if classes, ok := img.(*image.Paletted); ok && l.placedBeside() && !l.occupancy && slices.ContainsFunc(classes.Palette, isColour) {
		l.note("read the values that the palette colours, as a GIS does")
		shown := pixel
		pixel = func(x, y int) color.NRGBA64 {
			level := uint16(classes.ColorIndexAt(x, y)) * 0x101
			return color.NRGBA64{R: level, G: level, B: level, A: shown(x, y).A}
		}
	}
	for y := range rows {
		if err := l.src.Ctx.Err(); err != nil {
			return nil, err
		}
		for x := range cols {
			if err := p.add(pixel(x, y)); err != nil {
				return nil, fmt.Errorf("%v: %w", grid.Cell{Row: y, Col: x}, err)
			}
		}
	}
	p.finish("load the values instead")
	return l.build(rows, cols)
}

func isColour(c color.Color) bool {
	r, g, b, _ := c.RGBA()
	return r != g || g != b
}

// pngDataSize adds up the chunks of pixels, and fails unless the last chunk is there.
func pngDataSize(r *bufio.Reader) (size int64, err error) {
	const signatureSize, checksumSize = 8, 4
	var head [8]byte
	for skip := signatureSize; string(head[4:]) != "IEND"; {
		if _, err := r.Discard(skip); err != nil {
			return 0, err
		}
		if _, err := io.ReadFull(r, head[:]); err != nil {
			return 0, err
		}
		length := int(binary.BigEndian.Uint32(head[:]) & math.MaxInt32)
		if string(head[4:]) == "IDAT" {
			size += int64(length)
		}
		skip = length + checksumSize
	}
	return size, nil
}

func pngError(err error) error {
	// Package png words an early end in the first two of these ways.
	ends := []error{png.FormatError("not enough pixel data"), png.FormatError(io.ErrUnexpectedEOF.Error()), io.ErrUnexpectedEOF, io.EOF}
	if slices.ContainsFunc(ends, func(end error) bool { return errors.Is(err, end) }) {
		return fmt.Errorf("%w: the PNG image ends before its last pixel", source.ErrCutShort)
	}
	return fmt.Errorf("the PNG image cannot be decoded: %w", err)
}

// A painter takes each pixel's grey level as its weight. A transparent pixel is blocked.
type painter struct {
	*loader
	// unit is one of the image's grey levels, on the scale of 16 bits.
	unit uint32
	// mix is the share of red, green and blue in a grey level, in thousandths.
	mix                   [3]uint32
	coloured, translucent int
}

func (l *loader) newPainter(depth int) *painter {
	l.white = 1<<depth - 1
	p := &painter{loader: l, unit: 0xffff / uint32(l.white), mix: [3]uint32{299, 587, 114}} // ITU-R BT.601
	if l.occupancy {
		p.mix = [3]uint32{333, 334, 333}
	}
	return p
}

func (p *painter) add(c color.NRGBA64) error {
	if c.A == 0 {
		p.cells.Add(grid.Blocked)
		return nil
	}
	if c.A != 0xffff {
		p.translucent++
	}
	if c.R != c.G || c.G != c.B {
		p.coloured++
	}
	grey := p.mix[0]*uint32(c.R) + p.mix[1]*uint32(c.G) + p.mix[2]*uint32(c.B)
	return p.cells.addInt(int64((grey + 500*p.unit) / (1000 * p.unit)))
}

// finish notes what was lost, with the advice for colours that stand for values.
func (p *painter) finish(advice string) {
	if p.coloured > 0 {
		p.note("%s in colour, read by brightness; if the colours stand for values, %s", plural.Count(p.coloured, "pixel"), advice)
	}
	p.noteTranslucent(p.translucent)
}

func (l *loader) noteTranslucent(pixels int) {
	if pixels > 0 {
		l.note("%s partly transparent, read as if opaque", plural.Count(pixels, "pixel"))
	}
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
