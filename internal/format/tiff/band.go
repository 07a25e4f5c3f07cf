package tiff

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
)

// A Band reads one sample of each pixel, row by row.
type Band struct {
	// Bits is the size of a sample, and Format is its [SampleFormat].
	Bits, Format int

	im *Image
	// The image is stored in strips or tiles of width × height pixels. The band's are
	// those from first on in the tags offsets and sizes.
	width, height, across, first int
	offsets, sizes               Tag
	// Each pixel of a block has stride samples, of which the band's is at index.
	stride, index int
	unpacker

	row int
	// absent marks the blocks of the current row of them that are not stored.
	absent []bool
	// held is the rows that are unpacked: one of a strip, or all of a row of tiles.
	held  []uint64
	block io.Reader
	line  []byte
}

// Band opens a band, counted from 0. It takes little memory until the first row is read.
func (im *Image) Band(index int) (*Band, error) {
	samples := im.Int(SamplesPerPixel, 1)
	b := &Band{
		Bits: im.Int(BitsPerSample, 1), Format: im.Int(SampleFormat, Unsigned), im: im, stride: samples, index: index,
		width: im.Cols, height: min(im.Int(RowsPerStrip, im.Rows), im.Rows), offsets: StripOffsets, sizes: StripByteCounts,
	}
	if im.Has(TileWidth) {
		b.width, b.height, b.offsets, b.sizes = im.Int(TileWidth, 0), im.Int(TileHeight, 0), TileOffsets, TileByteCounts
	}
	// A tile may overhang the edge, but not by more than any writer would make it.
	const widestOverhang = 1 << 16
	if min(im.Rows, im.Cols, b.width, b.height) < 1 || b.width > im.Cols+widestOverhang || index >= samples || samples > math.MaxUint16 {
		return nil, ErrDamaged
	}
	b.across = (im.Cols + b.width - 1) / b.width
	blocks := b.across * ((im.Rows + b.height - 1) / b.height)
	if blocks > im.Len(b.offsets) {
		return nil, ErrDamaged
	}
	if im.Int(Planar, 1) == 2 {
		b.first, b.stride, b.index = index*blocks, 1, 0
	}
	if min(im.Len(b.offsets), im.Len(b.sizes)) < b.first+blocks {
		return nil, ErrDamaged
	}
	for i := range blocks {
		if err := im.file.check(b.extent(i)); err != nil {
			return nil, err
		}
	}
	if err := b.checkSamples(); err != nil {
		return nil, err
	}
	return b, b.choose(im, b.Bits, b.stride)
}

func (b *Band) checkSamples() error {
	for _, tag := range []Tag{BitsPerSample, SampleFormat} {
		for i := range b.im.Len(tag) {
			if b.im.At(tag, i) != b.im.At(tag, 0) {
				return UnsupportedError("has bands of different types")
			}
		}
	}
	switch {
	case b.im.Int(Orientation, 1) != 1:
		return UnsupportedError("is stored turned or mirrored")
	case b.Format == Unsigned && b.Bits > 0 && b.Bits < 32 && b.Bits != 24, // writers differ on the order of three bytes
		b.Format >= Unsigned && b.Format <= Float && (b.Bits == 16 || b.Bits == 32 || b.Bits == 64),
		b.Format == Signed && b.Bits == 8:
		return nil
	}
	return UnsupportedError(fmt.Sprintf("has an unusual type of %d-bit samples", b.Bits))
}

func (b *Band) extent(block int) (offset, size int64) {
	return int64(b.im.At(b.offsets, b.first+block)), int64(b.im.At(b.sizes, b.first+block))
}

func (b *Band) heldRows() int {
	if b.across == 1 {
		return 1
	}
	return min(b.height, b.im.Rows)
}

func (b *Band) lineBytes() int { return (b.width*b.stride*b.Bits + 7) / 8 }

// Memory returns the bytes that reading will take.
func (b *Band) Memory() int64 {
	return 8*int64(b.heldRows())*int64(b.im.Cols) + int64(b.lineBytes())
}

// Absent reports whether a cell of the current row lies in a block that was left out,
// as GDAL does with those that are all NODATA or else all zero.
func (b *Band) Absent(col int) bool { return b.absent[col/b.width] }

// Sparse reports whether any cell of the current row is absent.
func (b *Band) Sparse() bool {
	for _, absent := range b.absent {
		if absent {
			return true
		}
	}
	return false
}

// Next returns the bits of each sample in the next row. They last until the next call.
func (b *Band) Next() ([]uint64, error) {
	cols, within := b.im.Cols, b.row%b.height
	if b.row == 0 {
		b.held, b.line, b.absent = make([]uint64, b.heldRows()*cols), make([]byte, b.lineBytes()), make([]bool, b.across)
	}
	top, rows := b.row-within, min(b.height, b.im.Rows-b.row+within)
	b.row++
	if b.across == 1 {
		return b.held, b.readLine(top, 0, within, b.held)
	}
	for i := 0; within == 0 && i < b.across; i++ {
		for r := range rows {
			if err := b.readLine(top, i, r, b.held[r*cols+i*b.width:][:min(b.width, cols-i*b.width)]); err != nil {
				return nil, err
			}
		}
	}
	return b.held[within*cols:][:cols], nil
}

// readLine reads line r of block i in the row of blocks that starts at top.
func (b *Band) readLine(top, i, r int, dst []uint64) (err error) {
	if r == 0 {
		offset, size := b.extent(top/b.height*b.across + i)
		if b.absent[i] = offset == 0 && size == 0; !b.absent[i] {
			if b.block, err = b.open(io.NewSectionReader(b.im.file.data, offset, size), b.width); err != nil {
				return unexpected(err)
			}
		}
	}
	if b.absent[i] {
		clear(dst)
		return nil
	}
	if _, err := io.ReadFull(b.block, b.line); err != nil {
		return unexpected(err)
	}
	if r == b.height-1 || top+r == b.im.Rows-1 {
		if err := b.finish(b.block); err != nil {
			return err
		}
	}
	b.extract(dst)
	return nil
}

func unexpected(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

// extract takes the band's samples from the line, and undoes the predictor.
func (b *Band) extract(dst []uint64) {
	size := b.Bits / 8
	switch {
	case b.predictor == floatPredictor:
		// The line is differences of bytes: first each sample's highest, then its next.
		for i := b.stride; i < len(b.line); i++ {
			b.line[i] += b.line[i-b.stride]
		}
		for i := range dst {
			dst[i] = 0
			for at := i*b.stride + b.index; at < len(b.line); at += b.width * b.stride {
				dst[i] = dst[i]<<8 | uint64(b.line[at])
			}
		}
	case b.Bits%8 != 0:
		for i := range dst {
			var window [8]byte
			bit := (i*b.stride + b.index) * b.Bits
			copy(window[:], b.line[bit/8:])
			dst[i] = binary.BigEndian.Uint64(window[:]) << (bit % 8) >> (64 - b.Bits)
		}
	default:
		for i := range dst {
			dst[i] = b.im.file.whole(b.line[(i*b.stride+b.index)*size:][:size])
		}
	}
	if b.predictor == differencePredictor {
		for i, mask := 1, uint64(math.MaxUint64)>>(64-b.Bits); i < len(dst); i++ {
			dst[i] = (dst[i] + dst[i-1]) & mask
		}
	}
}
