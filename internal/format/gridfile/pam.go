package gridfile

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/internal/format/source"
)

// A pamFile is the .aux.xml in which GDAL, QGIS and ArcGIS keep what a raster's own file
// cannot hold, or what was set while it was read-only. It outranks that file.
type pamFile struct {
	name         string
	System       string `xml:"SRS"`
	GeoTransform string
	// GDAL keeps control points in the first of these, and ArcGIS in the second.
	Points     *struct{} `xml:"GCPList"`
	ESRIPoints *struct{} `xml:"Metadata>GeodataXform>SourceGCPs"`
	Bands      []struct {
		Number int `xml:"band,attr"`
		bandMeaning
	} `xml:"PAMRasterBand"`
}

// A bandMeaning is how a band's stored values are to be taken. Each field may be empty.
type bandMeaning struct {
	NoData        string `xml:"NoDataValue"`
	Scale, Offset string
}

func (p pamFile) placement() (placement, error) {
	if p.GeoTransform == "" {
		return placement{controlPoints: p.Points != nil || p.ESRIPoints != nil}, nil
	}
	v, ok := sixNumbers(strings.Split(p.GeoTransform, ","))
	if !ok {
		return placement{}, &source.Error{File: p.name, Err: fmt.Errorf("GeoTransform must be six numbers; %s", viaDeleting)}
	}
	if v == [6]float64{0, 1, 0, 0, 0, 1} { // GDAL's way to say "nowhere"
		return placement{}, nil
	}
	return placement{transform: &affine{v[0], v[1], v[2], v[3], v[4], v[5]}}, nil
}

// describeBand prepares for the cells of a raster's band, counted from 1. It applies what
// the raster says of the band itself, its .aux.xml, and its mask in a .msk file.
func (l *loader) describeBand(rows, cols, band int, m bandMeaning) error {
	l.pam.name = l.beside(l.name, ".aux.xml")
	text, err := l.readSidecar(l.pam.name)
	if err != nil {
		return err
	}
	if len(source.Trim(text)) > 0 {
		d := xml.NewDecoder(bytes.NewReader(source.FromCodePage(text)))
		d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is UTF-8 by now
		if err := d.Decode(&l.pam); err != nil {
			return &source.Error{File: l.pam.name, Err: fmt.Errorf("%w; %s", err, viaDeleting)}
		}
	}
	for _, b := range l.pam.Bands {
		if b.Number != band {
			continue
		}
		if m.NoData = cmp.Or(b.NoData, m.NoData); b.Scale != "" || b.Offset != "" {
			m.Scale, m.Offset = b.Scale, b.Offset
		}
	}
	if m.NoData != "" {
		l.cells.nodata.add(m.NoData)
	}
	if err := l.setScaling(cmp.Or(m.Scale, "1"), cmp.Or(m.Offset, "0")); err != nil {
		return err
	}
	if name := l.beside(l.name, ".msk"); name != "" {
		return l.readMaskFile(name, band, rows, cols)
	}
	return nil
}

func (l *loader) setScaling(scaleText, offsetText string) error {
	scale, badScale := strconv.ParseFloat(strings.TrimSpace(scaleText), 64)
	offset, badOffset := strconv.ParseFloat(strings.TrimSpace(offsetText), 64)
	if badScale != nil || badOffset != nil || scale == 0 || !(math.Abs(scale)+math.Abs(offset) < math.Inf(1)) {
		return fmt.Errorf("the raster's values cannot have the scale %s and the offset %s", source.Quote([]byte(scaleText)), source.Quote([]byte(offsetText)))
	}
	if scale != 1 || offset != 0 {
		l.cells.scaling = &scaling{scale, offset}
		l.note("applied the raster's scale of %v and offset of %v", scale, offset)
	}
	return nil
}

func (l *loader) readMaskFile(name string, band, rows, cols int) error {
	return source.Read(l.src.Ctx, l.src.FS, name, func(src *source.File) error {
		images, err := openTIFF(src)
		if err == nil {
			_, err = l.addMask(images[0], band, rows, cols)
		}
		return err
	})
}
