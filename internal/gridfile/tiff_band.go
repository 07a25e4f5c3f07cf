package gridfile

import (
	"bufio"
	"compress/zlib"
	"fmt"
	"io"
	"math"
	"slices"

	"golang.org/x/image/tiff/lzw"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// tiffBlocks describes the strips or tiles that an image is stored in.
type tiffBlocks struct {
	width, height, across int
	// offsets and sizes are the tags that say where each block lies.
	offsets, sizes int
}

func (t *tiffFile) blocks() (tiffBlocks, error) {
	b := tiffBlocks{width: t.cols, height: min(t.get(tagRowsPerStrip, t.rows), t.rows), offsets: tagStripOffsets, sizes: tagStripByteCounts}
	if t.has(tagTileWidth) {
		b = tiffBlocks{width: t.get(tagTileWidth, 0), height: t.get(tagTileHeight, 0), offsets: tagTileOffsets, sizes: tagTileByteCounts}
	}
	if grid.CheckSize(b.height, b.width) != nil {
		return b, errTIFFDamaged
	}
	b.across = (t.cols + b.width - 1) / b.width
	if n := b.across * ((t.rows + b.height - 1) / b.height); t.length(b.offsets) < n || t.length(b.sizes) < n {
		return b, errTIFFDamaged
	}
	return b, nil
}

// readBand reads an image of one number a cell, a row of blocks at a time.
func (t *tiffFile) readBand(l *loader) (*grid.Grid, error) {
	depth := t.get(tagBitsPerSample, 1)
	sample := sampleType{kind: map[int]byte{1: 'u', 2: 'i', 3: 'f'}[t.get(tagSampleFormat, 1)], size: depth / 8, bigEndian: t.bigEndian}
	if depth%8 != 0 || !sample.valid() {
		return nil, errTIFFKind(fmt.Sprintf("has an unusual type of %d-bit samples", depth))
	}
	b, err := t.blocks()
	if err != nil {
		return nil, err
	}
	// Every block in a row of them has a decompressor open, and one line of a block is held.
	const mostAcross, widestOverhang = 4096, 1 << 16
	if b.across > mostAcross || b.width > t.cols+widestOverhang {
		return nil, errTIFFKind(fmt.Sprintf("has tiles %d cells wide for its %d columns", b.width, t.cols))
	}
	var flip uint64
	if t.get(tagPhotometric, blackIsZero) == whiteIsZero && sample.kind == 'u' {
		flip = math.MaxUint64 >> (64 - depth)
		l.note("the image stores white as 0; read its grey levels with black as 0, as in other images")
	}
	l.cells.Grow(int(min(int64(t.rows*t.cols), t.data.Size()*maxDeflate)))
	band := make([]*tiffBlock, b.across)
	line := make([]byte, b.width*sample.size)
	for r := range t.rows {
		if err := l.src.ctx.Err(); err != nil {
			return nil, err
		}
		for i := range band {
			if r%b.height == 0 {
				if band[i], err = t.openBlock(b, r/b.height*b.across+i); err != nil {
					return nil, err
				}
			}
			first := i * b.width
			width := min(b.width, t.cols-first)
			if band[i] == nil {
				if err := t.addAbsent(&l.cells, width); err != nil {
					return nil, err
				}
				continue
			}
			if err := band[i].readLine(line, sample, r%b.height == b.height-1); err != nil {
				return nil, fmt.Errorf("row %d: %w", r+1, imageError("TIFF", err))
			}
			for c := range width {
				if err := l.cells.addSample(sample, sample.bits(line[c*sample.size:])^flip); err != nil {
					return nil, fmt.Errorf("%v: %w", grid.Cell{Row: r, Col: first + c}, err)
				}
			}
		}
	}
	return l.build(t.rows, t.cols)
}

// addAbsent adds cells of a block that GDAL left out, since all were NODATA or else zero.
func (t *tiffFile) addAbsent(c *cells, n int) error {
	for range n {
		if t.has(tagGDALNoData) {
			c.Add(grid.Blocked)
		} else if err := c.addInt(0); err != nil {
			return err
		}
	}
	return nil
}

// A tiffBlock unpacks one strip or tile, line by line.
type tiffBlock struct {
	r         io.Reader
	predictor int
	scratch   []byte
}

// openBlock returns nil for a block that is not stored.
func (t *tiffFile) openBlock(b tiffBlocks, i int) (*tiffBlock, error) {
	offset, size := int64(t.at(b.offsets, i)), int64(t.at(b.sizes, i))
	if offset == 0 && size == 0 {
		return nil, nil
	}
	block := &tiffBlock{r: io.NewSectionReader(t.data, offset, size), predictor: t.get(tagPredictor, 1)}
	if block.predictor < 1 || block.predictor > 3 {
		return nil, errTIFFKind(fmt.Sprintf("uses predictor %d", block.predictor))
	}
	switch compression := t.get(tagCompression, 1); compression {
	case 1:
		block.predictor = 1
	case 5:
		block.r = lzw.NewReader(block.r, lzw.MSB, 8)
	case 8, 32946:
		z, err := zlib.NewReader(block.r)
		if err != nil {
			return nil, imageError("TIFF", err)
		}
		block.r = z
	case 32773:
		block.r, block.predictor = &packBits{r: bufio.NewReader(block.r)}, 1
	default:
		return nil, errTIFFKind(fmt.Sprintf("is packed by method %d (such as JPEG, ZSTD or LERC)", compression))
	}
	return block, nil
}

func (b *tiffBlock) readLine(line []byte, sample sampleType, last bool) error {
	if _, err := io.ReadFull(b.r, line); err != nil {
		return err
	}
	if last { // deflate tests its checksum only at its end
		if _, err := remainder(b.r); err == zlib.ErrChecksum {
			return err
		}
	}
	size, n := sample.size, len(line)/sample.size
	switch b.predictor {
	case 2: // each sample is its difference from the one before
		for at, sum := 0, uint64(0); at < len(line); at += size {
			sum += sample.bits(line[at:])
			for k := range size {
				line[at+k] = byte(sum >> (8 * k))
			}
			if sample.bigEndian {
				slices.Reverse(line[at : at+size])
			}
		}
	case 3: // the line is differences of bytes: first each sample's highest, then its next
		for i := 1; i < len(line); i++ {
			line[i] += line[i-1]
		}
		b.scratch = append(b.scratch[:0], line...)
		for i := range n {
			for k := range size {
				line[i*size+k] = b.scratch[k*n+i]
			}
			if !sample.bigEndian {
				slices.Reverse(line[i*size:][:size])
			}
		}
	}
	return nil
}

// packBits undoes TIFF's run-length coding.
type packBits struct {
	r *bufio.Reader
	// left counts the bytes to come of the current run, which repeats value if repeat is set.
	left   int
	repeat bool
	value  byte
}

func (p *packBits) Read(dst []byte) (n int, err error) {
	for n < len(dst) {
		fresh := p.left == 0
		if fresh {
			code, err := p.r.ReadByte()
			if err != nil {
				return n, err
			}
			if code == 128 {
				continue
			}
			if p.repeat, p.left = code > 128, int(code)+1; p.repeat {
				p.left = 257 - int(code)
			}
		}
		if fresh || !p.repeat {
			if p.value, err = p.r.ReadByte(); err != nil {
				return n, err
			}
		}
		dst[n], n, p.left = p.value, n+1, p.left-1
	}
	return n, nil
}
