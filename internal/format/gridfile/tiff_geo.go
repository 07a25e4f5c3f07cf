package gridfile

import (
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/format/tiff"
)

// gdalMetadata is the XML in which GDAL keeps what TIFF has no tag for.
type gdalMetadata struct {
	Items []struct {
		Name   string `xml:"name,attr"`
		Role   string `xml:"role,attr"`
		Sample int    `xml:"sample,attr"`
		Value  string `xml:",chardata"`
	} `xml:"Item"`
}

func readGDALMetadata(im *tiff.Image) (m gdalMetadata, err error) {
	text := im.Text(tiff.GDALMetadata)
	if !strings.Contains(text, "role=") && !strings.Contains(text, "NODATA_VALUES") {
		return m, nil
	}
	if err := xml.Unmarshal(source.FromCodePage([]byte(text)), &m); err != nil {
		return m, fmt.Errorf("the TIFF image is damaged: GDAL's metadata, which may scale its values: %w", err)
	}
	for _, item := range m.Items {
		if item.Name == "NODATA_VALUES" {
			return m, tiffError(tiff.UnsupportedError("marks its missing cells with NODATA_VALUES across its bands"))
		}
	}
	return m, nil
}

// item returns what is said of a band, counted from 1, or "".
func (m gdalMetadata) item(role string, band int) string {
	for _, item := range m.Items {
		if item.Role == role && item.Sample == band-1 {
			return item.Value
		}
	}
	return ""
}

func (m gdalMetadata) meaning(im *tiff.Image, band int) bandMeaning {
	return bandMeaning{NoData: im.Text(tiff.GDALNoData), Scale: m.item("scale", band), Offset: m.item("offset", band)}
}

func tiffPlacement(im *tiff.Image) (p placement) {
	keys := im.GeoKeys()
	p.system, p.systemName = crs.FromKeys(keys)
	p.centred = keys.Shorts[tiff.RasterTypeKey] == tiff.PixelIsPoint
	switch {
	case im.Len(tiff.PixelScale) >= 2 && im.Len(tiff.Tiepoint) >= 6 && im.At(tiff.PixelScale, 0) != 0:
		// As GDAL does, take the rows to run south whatever the sign of their height.
		width, height := im.At(tiff.PixelScale, 0), math.Abs(im.At(tiff.PixelScale, 1))
		// The conversions stop the compiler from fusing the operations on some processors.
		p.transform = &affine{
			x: im.At(tiff.Tiepoint, 3) - float64(im.At(tiff.Tiepoint, 0)*width), xPerCol: width,
			y: im.At(tiff.Tiepoint, 4) + float64(im.At(tiff.Tiepoint, 1)*height), yPerRow: -height,
		}
	case im.Len(tiff.Transformation) == 16:
		at := func(i int) float64 { return im.At(tiff.Transformation, i) }
		p.transform = &affine{x: at(3), xPerCol: at(0), xPerRow: at(1), y: at(7), yPerCol: at(4), yPerRow: at(5)}
	default:
		p.controlPoints = im.Has(tiff.Tiepoint)
	}
	return p
}

// writeTIFF writes labels in the smallest type that holds them. It writes weights as
// int32 where they fit, and else as float64, for older GIS tools know no int64.
func writeTIFF(ctx context.Context, w io.Writer, s sheet) error {
	g := s.grid
	r := tiff.Raster{Rows: g.Rows(), Cols: g.Cols(), Bits: 32, Format: tiff.Signed, Fields: tiff.Fields{}}
	nodata, value := s.noData(), func(i int) uint64 { return uint64(g.Weights()[i]) }
	switch {
	case s.numbers != nil:
		r.Bits, r.Format = 64, tiff.Float
		value = func(i int) uint64 { return math.Float64bits(s.numbers[i]) }
	case s.labels != nil:
		nodata, value = 0, func(i int) uint64 { return uint64(s.labels[i]) }
		if s.connector != nil {
			nodata = math.MaxUint8
		}
		if most := slices.Max(s.labels); most <= math.MaxUint8 {
			r.Bits, r.Format = 8, tiff.Unsigned
		} else if most <= math.MaxUint16 {
			r.Bits, r.Format = 16, tiff.Unsigned
		}
	case g.Scale() > 0 || g.Max() > math.MaxInt32:
		if err := checkFloats(g); err != nil {
			return err
		}
		r.Bits, r.Format = 64, tiff.Float
		value = func(i int) uint64 { return math.Float64bits(g.Scale().Float(g.Weights()[i])) }
	}
	blocked := uint64(nodata)
	if r.Format == tiff.Float {
		blocked = math.Float64bits(float64(nodata))
	}
	r.Sample = func(i int) uint64 {
		if g.Weights()[i] == grid.Blocked || s.numbers != nil && !finite(s.numbers[i]) {
			return blocked
		}
		return value(i)
	}
	r.Fields.SetText(tiff.GDALNoData, fmt.Sprint(nodata))
	if ref, placed := g.Georef(); placed {
		t := transformOf(ref, g.Rows())
		r.Fields.SetDoubles(tiff.PixelScale, t.xPerCol, -t.yPerRow, 0)
		r.Fields.SetDoubles(tiff.Tiepoint, 0, 0, 0, t.x, t.y, 0)
		if keys, err := geoKeys(ref); err != nil {
			return err
		} else if keys != nil {
			r.Fields.SetGeoKeys(*keys)
		}
	}
	return tiff.Write(ctx, w, r)
}

// geoKeys returns nil where the coordinate system is not known.
func geoKeys(ref grid.Georef) (*tiff.GeoKeys, error) {
	if ref.Projection == "" {
		return nil, nil
	}
	keys, err := crs.Keys(ref.Projection)
	if err != nil {
		return nil, fmt.Errorf("%w; write the input's .prj file anew, as with: gdalsrsinfo -o wkt_esri FILE", err)
	}
	keys.Shorts[tiff.RasterTypeKey] = tiff.PixelIsArea
	return &keys, nil
}
