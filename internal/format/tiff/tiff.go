// Package tiff reads and writes the samples and tags of TIFF and BigTIFF files as they
// are stored. It stands in for golang.org/x/image/tiff, which reads pictures: that
// knows no signed or float samples, bands, masks or tags of GeoTIFF.
package tiff

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// A Tag names a field of TIFF 6.0, of GeoTIFF 1.1 or of GDAL.
type Tag uint16

const (
	SubfileType     Tag = 254
	Width           Tag = 256
	Height          Tag = 257
	BitsPerSample   Tag = 258
	Compression     Tag = 259
	Photometric     Tag = 262
	FillOrder       Tag = 266
	StripOffsets    Tag = 273
	Orientation     Tag = 274
	SamplesPerPixel Tag = 277
	RowsPerStrip    Tag = 278
	StripByteCounts Tag = 279
	Planar          Tag = 284
	T4Options       Tag = 292
	Predictor       Tag = 317
	ColorMap        Tag = 320
	TileWidth       Tag = 322
	TileHeight      Tag = 323
	TileOffsets     Tag = 324
	TileByteCounts  Tag = 325
	ExtraSamples    Tag = 338
	SampleFormat    Tag = 339
	PixelScale      Tag = 33550
	Tiepoint        Tag = 33922
	Transformation  Tag = 34264
	GeoKeyDirectory Tag = 34735
	GeoDoubles      Tag = 34736
	GeoTexts        Tag = 34737
	GDALMetadata    Tag = 42112
	GDALNoData      Tag = 42113
)

// The values of [Photometric].
const (
	WhiteIsZero = 0
	BlackIsZero = 1
	RGB         = 2
	Paletted    = 3
)

// The values of [SampleFormat].
const (
	Unsigned = 1
	Signed   = 2
	Float    = 3
)

// The bits of [SubfileType].
const (
	Overview = 1
	Mask     = 4
)

// ErrDamaged marks tags that contradict each other. A file that ends early gives
// [io.ErrUnexpectedEOF] instead.
var ErrDamaged = errors.New("its tags do not describe its cells")

// An UnsupportedError says what a sound image does that is not read, as in "is packed by JPEG".
type UnsupportedError string

func (e UnsupportedError) Error() string { return "the TIFF image " + string(e) }

// The types of field that we write.
const (
	typeASCII  = 2
	typeShort  = 3
	typeLong   = 4
	typeDouble = 12
)

// typeSizes leaves out the fractions and signed types, which no tag above has.
var typeSizes = [...]int{1: 1, typeASCII: 1, typeShort: 2, typeLong: 4, 7: 1, typeDouble: 8, 16: 8}

const (
	// maxImages is far more than the overviews and masks of any raster.
	maxImages = 1024
	// maxFieldBytes bounds all the fields of a file. It holds the places of a million blocks and more.
	maxFieldBytes = 64 << 20
)

// An Image is the tags of one image in a file.
type Image struct {
	Rows, Cols int
	file       *file
	fields     map[Tag]field
}

type field struct {
	kind int
	data []byte
}

type file struct {
	data  *io.SectionReader
	order binary.ByteOrder
	// word is the size of an offset: 4, or 8 in BigTIFF.
	word int
	room int64
}

// Open returns the images of a file, of which there is at least one.
func Open(data *io.SectionReader) ([]*Image, error) {
	f := &file{data: data, order: binary.LittleEndian, word: 4, room: min(2*data.Size(), maxFieldBytes)}
	head, err := f.bytesAt(0, 4)
	if err != nil {
		return nil, err
	}
	if head[0] == 'M' {
		f.order = binary.BigEndian
	}
	switch version := f.order.Uint16(head[2:]); {
	case head[0] != head[1] || version != 42 && version != 43:
		return nil, ErrDamaged
	case version == 43:
		f.word = 8
	}
	first, err := f.bytesAt(int64(f.word), int64(f.word))
	if err != nil {
		return nil, err
	}
	var images []*Image
	seen := map[int64]bool{}
	for at := int64(f.whole(first)); at != 0 && !seen[at] && len(images) < maxImages; {
		seen[at] = true
		im := &Image{file: f, fields: map[Tag]field{}}
		// A later image that is lost may be the mask of the first, so it is a fault too.
		if at, err = im.readFields(at); err != nil {
			return nil, err
		}
		im.Rows, im.Cols = im.Int(Height, 0), im.Int(Width, 0)
		images = append(images, im)
	}
	if len(images) == 0 {
		return nil, ErrDamaged
	}
	return images, nil
}

func (f *file) check(offset, n int64) error {
	if offset < 0 || n < 0 || offset > f.data.Size()-n {
		return fmt.Errorf("%w: it refers to byte %d of %d", io.ErrUnexpectedEOF, uint64(offset)+uint64(n), f.data.Size())
	}
	return nil
}

func (f *file) bytesAt(offset, n int64) ([]byte, error) {
	if err := f.check(offset, n); err != nil {
		return nil, err
	}
	data := make([]byte, n)
	_, err := io.ReadFull(io.NewSectionReader(f.data, offset, n), data)
	return data, err
}

// whole reads an unsigned number of 1, 2, 4 or 8 bytes.
func (f *file) whole(data []byte) uint64 {
	switch len(data) {
	case 1:
		return uint64(data[0])
	case 2:
		return uint64(f.order.Uint16(data))
	case 4:
		return uint64(f.order.Uint32(data))
	}
	return f.order.Uint64(data)
}

// readFields returns where the next image's fields lie, or 0.
func (im *Image) readFields(at int64) (next int64, err error) {
	f := im.file
	countSize, entrySize := 2, 4+2*f.word
	if f.word == 8 {
		countSize = 8
	}
	count, err := f.bytesAt(at, int64(countSize))
	if err != nil {
		return 0, err
	}
	entries, err := f.bytesAt(at+int64(countSize), int64(min(f.whole(count), math.MaxUint16))*int64(entrySize)+int64(f.word))
	if err != nil {
		return 0, err
	}
	if f.room -= int64(len(entries)); f.room < 0 {
		return 0, ErrDamaged
	}
	for ; len(entries) > entrySize; entries = entries[entrySize:] {
		tag, kind := Tag(f.whole(entries[:2])), int(f.whole(entries[2:4]))
		if kind >= len(typeSizes) || typeSizes[kind] == 0 {
			continue
		}
		size := int64(min(f.whole(entries[4:][:f.word]), 1<<40)) * int64(typeSizes[kind])
		value := entries[4+f.word : entrySize]
		if size > int64(f.word) {
			offset := int64(f.whole(value))
			if err := f.check(offset, size); err != nil {
				return 0, err
			}
			if f.room -= size; f.room < 0 {
				return 0, ErrDamaged
			}
			if value, err = f.bytesAt(offset, size); err != nil {
				return 0, err
			}
		}
		if im.Has(tag) {
			return 0, ErrDamaged
		}
		im.fields[tag] = field{kind, value[:size]}
	}
	return int64(f.whole(entries)), nil
}

// Has reports whether a tag has a value.
func (im *Image) Has(tag Tag) bool { return im.Len(tag) > 0 }

// Len returns the number of a tag's values.
func (im *Image) Len(tag Tag) int {
	f := im.fields[tag]
	return len(f.data) / max(typeSizes[f.kind], 1)
}

// At returns value i of a tag, which must have so many.
func (im *Image) At(tag Tag, i int) float64 {
	f := im.fields[tag]
	bits := im.file.whole(f.data[i*typeSizes[f.kind]:][:typeSizes[f.kind]])
	if f.kind == typeDouble {
		return math.Float64frombits(bits)
	}
	return float64(bits)
}

// Int returns a tag's first value, which should be whole, or else its default.
func (im *Image) Int(tag Tag, otherwise int) int {
	if !im.Has(tag) || im.fields[tag].kind == typeDouble {
		return otherwise
	}
	return int(min(im.At(tag, 0), math.MaxInt32))
}

// Text returns a tag's text, or "".
func (im *Image) Text(tag Tag) string { return string(bytes.TrimRight(im.fields[tag].data, "\x00")) }
