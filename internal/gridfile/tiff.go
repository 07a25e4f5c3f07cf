package gridfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"golang.org/x/image/tiff"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// Tags of TIFF 6.0, of GeoTIFF 1.1 and of GDAL.
const (
	tagSubfileType     = 254
	tagWidth           = 256
	tagHeight          = 257
	tagBitsPerSample   = 258
	tagCompression     = 259
	tagPhotometric     = 262
	tagStripOffsets    = 273
	tagOrientation     = 274
	tagSamplesPerPixel = 277
	tagRowsPerStrip    = 278
	tagStripByteCounts = 279
	tagPlanar          = 284
	tagPredictor       = 317
	tagTileWidth       = 322
	tagTileHeight      = 323
	tagTileOffsets     = 324
	tagTileByteCounts  = 325
	tagSampleFormat    = 339
	tagPixelScale      = 33550
	tagTiepoint        = 33922
	tagTransformation  = 34264
	tagGeoKeys         = 34735
	tagGDALMetadata    = 42112
	tagGDALNoData      = 42113
)

const (
	whiteIsZero = 0
	blackIsZero = 1
	paletted    = 3
)

// A tiffFile holds the tags of one image in a TIFF file.
type tiffFile struct {
	data      *io.SectionReader
	bigEndian bool
	tags      map[int]tiffTag
	// next is where the following image's tags lie, or 0.
	next       int64
	rows, cols int
}

type tiffTag struct {
	sampleType
	data []byte
}

// readTIFF reads one band of numbers itself, as GIS tools write them: package tiff
// knows no signed or float samples, no NODATA, and misplaces 8-bit cells in tiles
// that overhang the edge. Pictures in colour, or of one bit, go to package tiff.
func readTIFF(l *loader) (*grid.Grid, error) {
	data := io.NewSectionReader(l.src.data, 0, l.src.size)
	if l.src.gzipped {
		held, err := hold(l.src.open(), "unpack the file first")
		if err != nil {
			return nil, err
		}
		data = io.NewSectionReader(held, 0, held.Size())
	}
	t := &tiffFile{data: data}
	head, err := t.bytesAt(0, 8)
	if err != nil {
		return nil, err
	}
	t.bigEndian = head[0] == 'M'
	if err := t.readTags(t.whole(head[4:], 4)); err != nil {
		return nil, err
	}
	t.rows, t.cols = t.get(tagHeight, 0), t.get(tagWidth, 0)
	if err := grid.CheckSize(t.rows, t.cols); err != nil {
		return nil, err
	}
	if t.get(tagOrientation, 1) != 1 {
		return nil, errTIFFKind("is stored turned or mirrored")
	}
	if marker := t.text(tagGDALNoData); marker != "" {
		l.cells.nodata.add(marker)
	}
	if following := (tiffFile{data: data, bigEndian: t.bigEndian}); t.next != 0 && following.readTags(t.next) == nil {
		const overview, mask = 1, 4
		if kind := following.get(tagSubfileType, 0); kind&mask != 0 {
			return nil, errTIFFKind("marks its missing cells with a mask")
		} else if kind&overview == 0 {
			l.note("skipped all images but the first")
		}
	}
	if metadata := t.text(tagGDALMetadata); strings.Contains(metadata, `role="scale"`) || strings.Contains(metadata, `role="offset"`) {
		l.note("read the stored values, without the file's scale and offset; gdal_translate -unscale applies those")
	}
	read := t.readPicture
	if photometric := t.get(tagPhotometric, blackIsZero); t.get(tagSamplesPerPixel, 1) == 1 && t.get(tagBitsPerSample, 1) >= 8 &&
		(photometric != paletted || t.has(tagGeoKeys) || t.has(tagTiepoint) || t.has(tagGDALNoData)) {
		read = t.readBand
	}
	g, err := read(l)
	if err != nil {
		return nil, err
	}
	if ref, ok := t.georef(); ok {
		return g.WithGeoref(ref), nil
	} else if t.has(tagTiepoint) || t.has(tagTransformation) {
		l.note("skipped the georeferencing, since the raster is not north-up")
	}
	return g, nil
}

func errTIFFKind(what string) error {
	return fmt.Errorf("the TIFF image %s, which gridlua does not read; %s", what, viaGDAL)
}

func (t *tiffFile) readPicture(l *loader) (*grid.Grid, error) {
	blocks, err := t.blocks()
	if err != nil {
		return nil, err
	}
	samples, depth := t.get(tagSamplesPerPixel, 1), t.get(tagBitsPerSample, 1)
	switch photometric := t.get(tagPhotometric, blackIsZero); {
	case samples > 1 && photometric <= blackIsZero:
		return nil, fmt.Errorf("the TIFF image has %d bands, and a grid has one; pick it with: gdal_translate -b 1 FILE grid.tif", samples)
	case samples > 1 && t.get(tagPlanar, 1) != 1:
		return nil, errTIFFKind("keeps its colours in separate planes")
	case samples == 1 && t.cols%blocks.width != 0:
		return nil, errTIFFKind("has a palette or few bits, in tiles")
	case photometric == paletted:
		depth = 8
	}
	img, err := tiff.Decode(t.data)
	if err != nil {
		return nil, fmt.Errorf("%w; %s", imageError("TIFF", err), viaImage)
	}
	if size := img.Bounds().Size(); size.X != t.cols || size.Y != t.rows || depth != 1 && depth != 8 && depth != 16 {
		return nil, errTIFFDamaged
	}
	return l.addImage(img, depth)
}

var errTIFFDamaged = errors.New("the TIFF image is damaged: its tags do not describe its cells")

func (t *tiffFile) bytesAt(offset, n int64) ([]byte, error) {
	if offset < 0 || n < 0 || offset > t.data.Size()-n {
		return nil, fmt.Errorf("%w: the TIFF image refers to byte %d of %d", errCutShort, offset+n, t.data.Size())
	}
	data := make([]byte, n)
	_, err := io.ReadFull(io.NewSectionReader(t.data, offset, n), data)
	return data, err
}

func (t *tiffFile) whole(data []byte, size int) int64 {
	return int64(sampleType{kind: 'u', size: size, bigEndian: t.bigEndian}.bits(data))
}

func (t *tiffFile) readTags(offset int64) error {
	const entrySize = 12
	head, err := t.bytesAt(offset, 2)
	if err != nil {
		return err
	}
	entries, err := t.bytesAt(offset+2, t.whole(head, 2)*entrySize+4)
	if err != nil {
		return err
	}
	types := map[int64]sampleType{1: {kind: 'u', size: 1}, 2: {kind: 'u', size: 1}, 3: {kind: 'u', size: 2}, 4: {kind: 'u', size: 4}, 12: {kind: 'f', size: 8}}
	t.tags = map[int]tiffTag{}
	for room := 2 * t.data.Size(); len(entries) > entrySize; entries = entries[entrySize:] {
		id := int(t.whole(entries, 2))
		kind, known := types[t.whole(entries[2:], 2)]
		if !known {
			continue
		}
		kind.bigEndian = t.bigEndian
		size := t.whole(entries[4:], 4) * int64(kind.size)
		tag := tiffTag{kind, entries[8:][:min(size, 4)]}
		if size > 4 {
			if tag.data, err = t.bytesAt(t.whole(entries[8:], 4), size); err != nil {
				return err
			}
		}
		if room -= size; room < 0 || t.has(id) {
			return errTIFFDamaged
		}
		t.tags[id] = tag
	}
	t.next = t.whole(entries, 4)
	return nil
}

func (t *tiffFile) has(id int) bool { return t.length(id) > 0 }

func (t *tiffFile) length(id int) int { return len(t.tags[id].data) / max(t.tags[id].size, 1) }

// at returns one of a tag's values. All but doubles are whole and fit 32 bits.
func (t *tiffFile) at(id, i int) float64 {
	tag := t.tags[id]
	bits := tag.bits(tag.data[i*tag.size:])
	if tag.kind == 'f' {
		return math.Float64frombits(bits)
	}
	return float64(bits)
}

// get returns a tag's first value, which should be whole, or else its default.
func (t *tiffFile) get(id, otherwise int) int {
	if !t.has(id) || t.tags[id].kind == 'f' {
		return otherwise
	}
	return int(t.at(id, 0))
}

func (t *tiffFile) text(id int) string { return string(bytes.TrimRight(t.tags[id].data, "\x00")) }

// georef places a north-up GeoTIFF. Its coordinate system is a code, not the text
// that a Georef holds, and is left out.
func (t *tiffFile) georef() (grid.Georef, bool) {
	if t.length(tagPixelScale) < 2 || t.length(tagTiepoint) != 6 {
		return grid.Georef{}, false
	}
	ref := grid.Georef{CellWidth: t.at(tagPixelScale, 0), CellHeight: t.at(tagPixelScale, 1)}
	const rasterTypeKey, pixelIsPoint = 1025, 2
	for i := 4; i+3 < t.length(tagGeoKeys); i += 4 {
		if t.at(tagGeoKeys, i) == rasterTypeKey {
			ref.Centred = t.at(tagGeoKeys, i+3) == pixelIsPoint
		}
	}
	bottom := float64(t.rows)
	if ref.Centred {
		bottom--
	}
	// The conversions stop the compiler from fusing the operations on some processors.
	ref.X = t.at(tagTiepoint, 3) - float64(t.at(tagTiepoint, 0)*ref.CellWidth)
	ref.Y = t.at(tagTiepoint, 4) - float64((bottom-t.at(tagTiepoint, 1))*ref.CellHeight)
	return ref, ref.CellWidth > 0 && ref.CellHeight > 0 && math.Abs(ref.X)+math.Abs(ref.Y) < math.Inf(1)
}
