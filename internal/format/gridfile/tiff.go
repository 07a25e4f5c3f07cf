package gridfile

import (
	"errors"
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/format/tiff"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A tiffReader reads the first image of a file: one band of numbers as GIS tools
// write them, or else a picture by its grey levels.
type tiffReader struct {
	*loader
	*tiff.Image
	// samples counts the bands, and alpha is the one that holds opacity, from 1, or 0.
	samples, alpha int
}

func readTIFF(l *loader) (*grid.Grid, error) {
	images, err := openTIFF(l.src)
	if err != nil {
		return nil, err
	}
	t := &tiffReader{loader: l, Image: images[0], samples: images[0].Int(tiff.SamplesPerPixel, 1)}
	if err := l.checkSize(t.Rows, t.Cols); err != nil {
		return nil, err
	}
	metadata, err := readGDALMetadata(t.Image)
	if err != nil {
		return nil, err
	}
	t.findAlpha(metadata)
	chosen, err := t.chooseBands()
	if err != nil {
		return nil, err
	}
	var bands []*tiff.Band
	memory := int64(t.Rows * t.Cols) // a mask's
	for _, number := range chosen {
		b, err := t.Band(number - 1)
		if err != nil {
			return nil, tiffError(err)
		}
		bands, memory = append(bands, b), memory+b.Memory()
	}
	if err := l.admit(t.Rows, t.Cols, memory); err != nil {
		return nil, err
	}
	l.own = tiffPlacement(t.Image)
	if err := l.describeBand(t.Rows, t.Cols, chosen[0], metadata.meaning(t.Image, chosen[0])); err != nil {
		return nil, err
	}
	if err := t.readMasks(images[1:], chosen[0]); err != nil {
		return nil, err
	}
	l.cells.Grow(t.Rows * t.Cols)
	if len(bands) > 1 || t.Int(tiff.Photometric, -1) == tiff.Paletted && t.isPicture() {
		err = t.readColours(bands)
	} else {
		err = t.readValues(bands[0])
	}
	if err != nil {
		return nil, err
	}
	return l.build(t.Rows, t.Cols)
}

func openTIFF(src *source.File) ([]*tiff.Image, error) {
	data, err := src.Section()
	if err != nil {
		return nil, err
	}
	images, err := tiff.Open(data)
	if err != nil {
		return nil, tiffError(err)
	}
	return images, nil
}

func tiffError(err error) error {
	if _, ok := errors.AsType[tiff.UnsupportedError](err); ok {
		return fmt.Errorf("%w, which gridlua does not read; %s", err, format.ViaGDAL)
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("%w: the TIFF image ends before its last pixel", source.ErrCutShort)
	}
	return fmt.Errorf("the TIFF image is damaged: %w", err)
}

// isPicture tells a picture, whose levels are what the eye sees, from a GIS raster,
// whose values are what is stored however it is shown.
func (t *tiffReader) isPicture() bool {
	return t.opts.Band == 0 && !t.Has(tiff.GeoKeyDirectory) && !t.Has(tiff.Tiepoint) && !t.Has(tiff.Transformation) &&
		!t.Has(tiff.GDALNoData) && !t.placedBeside()
}

func (t *tiffReader) findAlpha(metadata gdalMetadata) {
	const associated, unassociated = 1, 2
	extras := t.Len(tiff.ExtraSamples)
	for i := range min(extras, t.samples-1) {
		if kind := t.At(tiff.ExtraSamples, i); kind == associated || kind == unassociated {
			t.alpha = max(t.samples-extras, 1) + i + 1
		}
	}
	if t.alpha == 0 && t.samples > 1 && metadata.item("colorinterp", t.samples) == "Alpha" {
		t.alpha = t.samples
	}
}

// chooseBands returns one band, or those of red, green and blue, counted from 1.
func (t *tiffReader) chooseBands() ([]int, error) {
	data, photometric := t.samples-min(t.alpha, 1), t.Int(tiff.Photometric, tiff.BlackIsZero)
	const cmyk = 5
	switch depth := t.Int(tiff.BitsPerSample, 1); {
	case photometric > cmyk && photometric < 32803: // from there on are a camera's raw levels
		return nil, tiffError(tiff.UnsupportedError("keeps its colours as YCbCr or L*a*b*"))
	case t.opts.Band > t.samples:
		return nil, fmt.Errorf("the TIFF image has %s, so there is no band %d", plural.Count(t.samples, "band"), t.opts.Band)
	case t.opts.Band > 0:
		return []int{t.opts.Band}, nil
	case data <= 1:
		return []int{1}, nil
	case data == 3 && photometric == tiff.RGB && (depth == 8 || depth == 16) && t.Int(tiff.SampleFormat, tiff.Unsigned) == tiff.Unsigned:
		return []int{1, 2, 3}, nil
	}
	return nil, fmt.Errorf("the TIFF image has %d bands, and a grid has one; pick it with %s, up to %d", data, t.Option("band", "1"), data)
}

// readMasks blocks what the alpha band and the image's mask leave out. The mask comes
// after the image, among its overviews and theirs.
func (t *tiffReader) readMasks(rest []*tiff.Image, band int) error {
	if i := slices.IndexFunc(rest, func(im *tiff.Image) bool { return im.Int(tiff.SubfileType, 0)&(tiff.Overview|tiff.Mask) == 0 }); i >= 0 {
		t.note("skipped all images but the first")
		rest = rest[:i]
	}
	for _, im := range rest {
		if im.Int(tiff.SubfileType, 0)&(tiff.Overview|tiff.Mask) == tiff.Mask {
			if _, err := t.addMask(im, band, t.Rows, t.Cols); err != nil {
				return err
			}
		}
	}
	if t.alpha == 0 || t.alpha == band {
		return nil
	}
	partial, err := t.addMask(t.Image, t.alpha, t.Rows, t.Cols)
	t.noteTranslucent(partial)
	return err
}

// addMask blocks the cells that are 0 in a band of a mask, or in its only one. It
// returns how many cells are neither that nor fully set.
func (l *loader) addMask(im *tiff.Image, band, rows, cols int) (partial int, err error) {
	if im.Rows != rows || im.Cols != cols {
		return 0, fmt.Errorf("the mask is %d×%d, but the raster is %d×%d", im.Rows, im.Cols, rows, cols)
	}
	if im.Int(tiff.SamplesPerPixel, 1) == 1 {
		band = 1
	}
	b, err := im.Band(band - 1)
	if err != nil {
		return 0, tiffError(err)
	}
	if err := source.Afford(int64(rows*cols)+b.Memory(), "the mask"); err != nil {
		return 0, err
	}
	if l.cells.mask == nil {
		l.cells.mask = make([]bool, rows*cols)
	}
	for r := range rows {
		line, err := l.nextRow(b, r)
		if err != nil {
			return 0, err
		}
		for c, level := range line {
			if level == 0 {
				l.cells.mask[r*cols+c] = true
			} else if b.Format == tiff.Unsigned && level != 255 && level != 1<<b.Bits-1 {
				partial++
			}
		}
	}
	return partial, nil
}

func (l *loader) nextRow(b *tiff.Band, r int) ([]uint64, error) {
	if err := l.src.Ctx.Err(); err != nil {
		return nil, err
	}
	line, err := b.Next()
	if err != nil {
		return nil, fmt.Errorf("row %d: %w", r+1, tiffError(err))
	}
	return line, nil
}

func (t *tiffReader) readValues(b *tiff.Band) error {
	sample := sampleType{kind: "?uif"[b.Format], size: (b.Bits + 7) / 8}
	full := uint64(math.MaxUint64) >> (64 - b.Bits)
	t.white = int64(min(full, grid.MaxTotal))
	var flip uint64
	switch {
	case t.Int(tiff.Photometric, tiff.BlackIsZero) != tiff.WhiteIsZero || sample.kind != 'u':
	case b.Bits > 1 && t.isPicture() || t.occupancy:
		flip = full
		t.note("the image stores white as 0; read its grey levels with black as 0, as in other images")
	default:
		t.note("read the values as they are stored, as a GIS does, though the image shows 0 as white")
	}
	for r := range t.Rows {
		line, err := t.nextRow(b, r)
		if err != nil {
			return err
		}
		gaps := b.Sparse() && t.Has(tiff.GDALNoData)
		for c, bits := range line {
			if gaps && b.Absent(c) {
				t.cells.Add(grid.Blocked)
			} else if err := t.cells.addSample(sample, bits^flip); err != nil {
				return fmt.Errorf("%v: %w", grid.Cell{Row: r, Col: c}, err)
			}
		}
	}
	return nil
}

// readColours reads three bands of colour, or one of indices into a palette.
func (t *tiffReader) readColours(bands []*tiff.Band) error {
	bits := bands[0].Bits
	p, colour := t.newPainter(8), func(sample uint64, channel int) uint16 {
		return uint16(t.At(tiff.ColorMap, channel<<bits+int(sample)))
	}
	if len(bands) > 1 {
		p, colour = t.newPainter(bits), func(sample uint64, _ int) uint16 { return uint16(sample * (0xffff / uint64(t.white))) }
	} else if bits > 16 || t.Len(tiff.ColorMap) != 3<<bits {
		return tiffError(tiff.ErrDamaged)
	}
	for r := range t.Rows {
		var lines [3][]uint64
		for i := range lines {
			if lines[i] = lines[0]; i < len(bands) {
				var err error
				if lines[i], err = t.nextRow(bands[i], r); err != nil {
					return err
				}
			}
		}
		for c := range t.Cols {
			pixel := color.NRGBA64{R: colour(lines[0][c], 0), G: colour(lines[1][c], 1), B: colour(lines[2][c], 2), A: 0xffff}
			if t.cells.masked() || bands[0].Absent(c) && t.Has(tiff.GDALNoData) {
				pixel.A = 0
			}
			if err := p.add(pixel); err != nil {
				return fmt.Errorf("%v: %w", grid.Cell{Row: r, Col: c}, err)
			}
		}
	}
	p.finish("pick a band of them with " + t.Option("band", "1"))
	return nil
}
