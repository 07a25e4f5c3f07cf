package gridfile

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/source"
)

// An affine transform maps a raster onto a map. The outer corner of its first cell lies at x, y.
type affine struct{ x, xPerCol, xPerRow, y, yPerCol, yPerRow float64 }

// A placement is what one file says of where an image lies.
type placement struct {
	transform *affine
	// centred says that the transform's x and y are the first cell's centre instead.
	centred bool
	// controlPoints says that the image is pinned at some points, with no transform.
	controlPoints      bool
	system, systemName string
}

// transformOf returns the transform of a grid that has so many rows.
func transformOf(ref grid.Georef, rows int) affine {
	t := affine{x: ref.X, xPerCol: ref.CellWidth, yPerRow: -ref.CellHeight}
	below := float64(rows)
	if ref.Centred {
		below--
	}
	// Several tops round to the same Y. The shortest is most likely the one that was read.
	height := float64(below * ref.CellHeight)
	for digits := range 17 {
		if t.y = roundDigits(ref.Y+height, digits+1); t.y-height == ref.Y && math.Abs(t.y-(ref.Y+height)) <= 1e-9*ref.CellHeight {
			break
		}
	}
	if ref.Centred {
		t.x, t.y = t.x-ref.CellWidth/2, t.y+ref.CellHeight/2
	}
	return t
}

func roundDigits(f float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(f, 'e', digits-1, 64), 64)
	return rounded
}

func validGeoref(ref grid.Georef) bool {
	return ref.CellWidth > 0 && ref.CellHeight > 0 && math.Abs(ref.X)+math.Abs(ref.Y)+ref.CellWidth+ref.CellHeight < math.Inf(1)
}

// place gives a grid the position and the coordinate system that its files state.
func (l *loader) place(g *grid.Grid) (_ *grid.Grid, err error) {
	if _, placed := g.Georef(); !placed && l.format.image {
		if g, err = l.placeImage(g); err != nil {
			return nil, err
		}
	}
	ref, placed := g.Georef()
	switch {
	case placed && l.format.name != "json":
		ref.Projection, err = l.findSystem(g, ref.Projection)
		return g.WithGeoref(ref), err
	case l.format.table || l.format.name == "npy":
		if ref, placed, err = l.readGeoref(g); placed {
			g = g.WithGeoref(ref)
		}
	}
	return g, err
}

// placeImage goes in GDAL's order: the .aux.xml, the image's own tags, a world file.
func (l *loader) placeImage(g *grid.Grid) (_ *grid.Grid, err error) {
	p, err := l.pam.placement()
	if err == nil && p.transform == nil {
		p.transform, p.centred = l.own.transform, l.own.centred
	}
	if err == nil && p.transform == nil {
		p.transform, err = l.readWorldFile()
	}
	t, rows, cols := p.transform, g.Rows(), g.Cols()
	switch {
	case err != nil:
		return nil, err
	case t == nil && (p.controlPoints || l.own.controlPoints):
		l.note("skipped the georeferencing, which is by control points; to keep it, %s", format.ViaGDAL)
		return g, nil
	case t == nil:
		for _, ext := range []string{".tab", ".aux"} {
			if name := l.beside(source.Stem(l.name), ext); name != "" {
				l.note("skipped %s, which gridlua does not read; if it places the image, %s", name, format.ViaGDAL)
			}
		}
		return g, nil
	}
	ref := grid.Georef{X: t.x, Y: t.y, Centred: p.centred, CellWidth: t.xPerCol, CellHeight: math.Abs(t.yPerRow)}
	if below := float64(rows); t.yPerRow < 0 {
		if ref.Centred {
			below--
		}
		ref.Y -= float64(below * ref.CellHeight)
	}
	// A tilt that moves no cell by a millionth of its size is a rounding error.
	const negligible = 1e-6
	if !validGeoref(ref) || !(math.Abs(t.xPerRow)*float64(rows) <= negligible*ref.CellWidth && math.Abs(t.yPerCol)*float64(cols) <= negligible*ref.CellHeight) {
		l.note("skipped the georeferencing, since the raster is rotated or mirrored; to keep it, %s", format.ViaGDAL)
		return g, nil
	}
	if t.yPerRow > 0 {
		l.note("the file has its southern row first; reversed the rows, so that row 1 is the northern")
		if g, err = l.rearrange(g, rows, cols, func(i int) int { return (rows-1-i/cols)*cols + i%cols }); err != nil {
			return nil, err
		}
	}
	return g.WithGeoref(ref), nil
}

// placedBeside reports whether a file beside an image makes it a GIS raster.
func (l *loader) placedBeside() bool {
	return l.pam.System != "" || l.pam.GeoTransform != "" || l.worldFile() != ""
}

// worldFile returns the name of an image's world file, or "": for a.tif that is a.tfw, a.tifw or a.wld.
func (l *loader) worldFile() string {
	names := []string{".wld"}
	if ext := source.Extension(l.name); len(ext) > 2 {
		names = []string{ext[:2] + ext[len(ext)-1:] + "w", ext + "w", ".wld"}
	}
	return l.beside(source.Stem(l.name), names...)
}

func (l *loader) readWorldFile() (*affine, error) {
	name := l.worldFile()
	text, err := l.readSidecar(name)
	if text == nil {
		return nil, err
	}
	// ArcGIS writes the decimal mark of the machine's locale.
	v, ok := sixNumbers(strings.FieldsFunc(strings.ReplaceAll(string(text), ",", "."), source.IsSpace))
	if !ok {
		return nil, &source.Error{File: name, Err: fmt.Errorf("a world file holds six numbers, one to a line; %s", viaDeleting)}
	}
	// The last two place the first cell's centre.
	return &affine{xPerCol: v[0], yPerCol: v[1], xPerRow: v[2], yPerRow: v[3], x: v[4] - v[0]/2 - v[2]/2, y: v[5] - v[1]/2 - v[3]/2}, nil
}

func sixNumbers(texts []string) (values [6]float64, ok bool) {
	for i := range min(len(texts), len(values)) {
		n, _, ok := parseNumber(source.Trim([]byte(texts[i])), '.')
		if values[i] = n.float(); !ok {
			return values, false
		}
	}
	return values, len(texts) == len(values)
}

// findSystem returns the coordinate system of a grid that has a place. What an image says
// itself outranks a .prj, which GIS tools do not read for it and so never keep up to date.
func (l *loader) findSystem(g *grid.Grid, assumed string) (string, error) {
	name := l.beside(source.Stem(l.name), ".prj")
	text, err := l.readSidecar(name)
	if err != nil {
		return "", err
	}
	// gdalsrsinfo starts with a blank line, which GDAL itself cannot read beside an .asc.
	prj, pam := strings.TrimLeftFunc(string(text), source.IsSpace), strings.TrimSpace(l.pam.System)
	own, ownName := l.own.system, l.own.systemName
	if pam != "" && l.format.image {
		own, ownName = pam, ""
	}
	switch {
	case own != "" && prj != "":
		system, agree := crs.Agree(own, ownName, prj)
		if !agree {
			l.note("ignored %s, since the image states its own coordinate system", name)
		}
		return system, nil
	case own == "" && prj == "" && l.format.name == "asc":
		saved, _, err := l.readGeoref(g)
		if ref, _ := g.Georef(); saved.X == ref.X && saved.Y == ref.Y {
			pam = cmp.Or(pam, saved.Projection)
		}
		return pam, err
	case own == "" && prj == "" && assumed != "":
		l.note("took the longitudes and latitudes for those of WGS 84; to state another system, write %s.prj", filepath.Base(source.Stem(l.name)))
	}
	return cmp.Or(own, prj, assumed), nil
}

// CellEdges returns the x of the edges of a grid's columns, and the y of those of its rows.
// Fifteen digits drop the noise of the arithmetic, unless the cells are too small for that.
func CellEdges(g *grid.Grid) (xs, ys []float64) {
	edges := func(first, step float64, cells int) []float64 {
		all := make([]float64, cells+1)
		for i := range all {
			all[i] = first + float64(float64(i)*step)
			if short := roundDigits(all[i], 15); math.Abs((short-all[i])/step) < 1e-6 {
				all[i] = short
			}
		}
		return all
	}
	ref, _ := g.Georef()
	t := transformOf(ref, g.Rows())
	return edges(t.x, t.xPerCol, g.Cols()), edges(t.y, t.yPerRow, g.Rows())
}
