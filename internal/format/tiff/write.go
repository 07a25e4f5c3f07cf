package tiff

import (
	"bytes"
	"compress/zlib"
	"context"
	"encoding/binary"
	"io"
	"maps"
	"slices"
)

// Fields are the tags of an image that is to be written.
type Fields map[Tag]field

func set[T uint16 | uint32 | float64](f Fields, tag Tag, kind int, values []T) {
	data, _ := binary.Append(nil, binary.LittleEndian, values) // T has a fixed size
	f[tag] = field{kind, data}
}

// SetShorts sets a tag to numbers of 16 bits.
func (f Fields) SetShorts(tag Tag, values ...uint16) { set(f, tag, typeShort, values) }

// SetDoubles sets a tag to floats.
func (f Fields) SetDoubles(tag Tag, values ...float64) { set(f, tag, typeDouble, values) }

// SetText sets a tag to text.
func (f Fields) SetText(tag Tag, text string) { f[tag] = field{typeASCII, []byte(text + "\x00")} }

// A Raster is one band to write. It must take less than 4 GiB.
type Raster struct {
	Rows, Cols int
	// Bits is 8, 16, 32 or 64, and Format is the [SampleFormat].
	Bits, Format int
	// Sample returns the bits of a cell, counted in reading order.
	Sample func(i int) uint64
	// Fields holds the tags beyond those that describe the samples.
	Fields Fields
}

// Write writes a raster in strips, packed by Deflate.
func Write(ctx context.Context, w io.Writer, r Raster) error {
	const headerSize, entrySize, stripBytes = 8, 12, 256 << 10
	le, size := binary.LittleEndian, r.Bits/8
	height := min(max(stripBytes/(r.Cols*size), 1), r.Rows)
	// The header says where the tags lie, after the strips, so those are held until they are measured.
	var strips [][]byte
	var offsets, sizes []uint32
	var plain []byte
	var packed bytes.Buffer
	z, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // the level is valid
	end := headerSize
	for top := 0; top < r.Rows; top += height {
		if err := ctx.Err(); err != nil {
			return err
		}
		plain = plain[:0]
		for i := top * r.Cols; i < min(top+height, r.Rows)*r.Cols; i++ {
			plain = le.AppendUint64(plain, r.Sample(i))[:len(plain)+size]
		}
		packed.Reset()
		z.Reset(&packed)
		z.Write(plain) // a buffer takes everything
		z.Close()
		offsets, sizes = append(offsets, uint32(end)), append(sizes, uint32(packed.Len()))
		strips = append(strips, padded(bytes.Clone(packed.Bytes())))
		end += len(strips[len(strips)-1])
	}

	f := Fields{}
	maps.Copy(f, r.Fields)
	for tag, values := range map[Tag][]uint32{
		Width: {uint32(r.Cols)}, Height: {uint32(r.Rows)}, RowsPerStrip: {uint32(height)}, StripOffsets: offsets, StripByteCounts: sizes,
	} {
		set(f, tag, typeLong, values)
	}
	for tag, value := range map[Tag]int{
		BitsPerSample: r.Bits, SampleFormat: r.Format, SamplesPerPixel: 1, Planar: 1, Compression: packedDeflate, Photometric: BlackIsZero,
	} {
		f.SetShorts(tag, uint16(value))
	}
	directory := le.AppendUint16(nil, uint16(len(f)))
	var values []byte
	for _, tag := range slices.Sorted(maps.Keys(f)) {
		field := f[tag]
		directory = le.AppendUint16(le.AppendUint16(directory, uint16(tag)), uint16(field.kind))
		directory = le.AppendUint32(directory, uint32(len(field.data)/typeSizes[field.kind]))
		var value [4]byte
		if copy(value[:], field.data) < len(field.data) {
			le.PutUint32(value[:], uint32(end+2+len(f)*entrySize+4+len(values)))
			values = padded(append(values, field.data...))
		}
		directory = append(directory, value[:]...)
	}
	header := le.AppendUint32([]byte("II*\x00"), uint32(end))
	for _, piece := range slices.Concat([][]byte{header}, strips, [][]byte{le.AppendUint32(directory, 0), values}) {
		if _, err := w.Write(piece); err != nil {
			return err
		}
	}
	return nil
}

// padded makes the length even, since tags and their values must start at even offsets.
func padded(data []byte) []byte { return append(data, make([]byte, len(data)%2)...) }
