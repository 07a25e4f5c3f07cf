package gridfile

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"path"
	"path/filepath"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A rosMap is the YAML file by which ROS's map_server reads an image as an occupancy grid.
type rosMap struct {
	name       string
	Image      string
	Resolution float64
	// Origin is the lower-left corner's x and y, and the map's rotation about it.
	Origin     []float64
	Negate     string
	FreeThresh *float64 `yaml:"free_thresh"`
	Mode       string
}

// maxROSMap is far more than the half-dozen keys take, and keeps the parser's memory small.
const maxROSMap = 64 << 10

// parseROSMap returns nil for YAML that has no image.
func parseROSMap(name string, text []byte) (*rosMap, error) {
	if !bytes.Contains(text, []byte("image")) || len(text) > maxROSMap {
		return nil, nil
	}
	m := &rosMap{name: name}
	if err := yaml.Unmarshal(source.FromCodePage(text), m); err != nil {
		return nil, &source.Error{File: name, Err: errors.New(strings.Join(strings.Fields(err.Error()), " "))}
	}
	if m.Image == "" {
		return nil, nil
	}
	return m, nil
}

func (m *rosMap) imageBase() string { return path.Base(strings.ReplaceAll(m.Image, `\`, "/")) }

func readROS(l *loader) (*grid.Grid, error) {
	text, err := smallText(l.src)
	if err != nil {
		return nil, err
	}
	m, err := parseROSMap(l.name, text)
	if err != nil {
		return nil, err
	} else if m == nil {
		return nil, errors.New("this YAML file is no ROS map, for it names no image")
	}
	// map_saver writes the path that it was given, which is stale once the files have moved.
	folder, image := filepath.Dir(l.name), m.Image
	if !filepath.IsAbs(image) {
		image = filepath.Join(folder, image)
	}
	if moved := filepath.Join(folder, m.imageBase()); l.beside(image, "") == "" && l.beside(moved, "") != "" {
		l.note("read %s, since there is no %s", moved, image)
		image = moved
	}
	if l.beside(image, "") == "" {
		return nil, fmt.Errorf("its image %s is not there, or cannot be read", image)
	}
	var g *grid.Grid
	err = source.Read(l.src.Ctx, l.src.FS, image, func(src *source.File) error {
		f, err := Formats.Detect(src, format.Grid, Options{})
		if err != nil {
			return err
		}
		r, isImage := images[f.Name]
		if !isImage {
			return fmt.Errorf("this is %s, and the image of a ROS map must be PGM, PNG or TIFF", f.Title)
		}
		g, err = l.readWithin(src, func(l *loader) (*grid.Grid, error) { return m.readImage(l, r) })
		return err
	})
	return g, err
}

// rosMapBeside returns the map that an image belongs to, or nil. A call that names the
// format or markers of its own wants the grey levels.
func (l *loader) rosMapBeside() (*rosMap, error) {
	if !l.format.image || l.opts.Format != "" || len(l.opts.NoData) > 0 {
		return nil, nil
	}
	name := l.beside(source.Stem(l.name), ".yaml", ".yml")
	text, err := l.readSidecar(name)
	if err != nil || !bytes.Contains(text, []byte("_thresh")) {
		return nil, err
	}
	return parseROSMap(name, text)
}

// readOwnImage reads the image that the map was found beside.
func (m *rosMap) readOwnImage(l *loader) (*grid.Grid, error) {
	if base := filepath.Base(l.name); m.imageBase() != base && m.imageBase()+".gz" != base {
		l.note("read grey levels, and ignored the ROS map %s, whose image is %s", m.name, source.Quote([]byte(m.Image)))
		return l.format.read(l)
	}
	l.note("read as the ROS map that %s describes; for the grey levels, pass %s", m.name, l.Option("format", `"`+l.format.name+`"`))
	return m.readImage(l, l.format)
}

// readImage gives free cells the weight 1, and blocks those that are occupied or unknown.
func (m *rosMap) readImage(l *loader, f reader) (*grid.Grid, error) {
	negate := source.OneOf([]byte(m.Negate), "1", "true")
	switch {
	case m.FreeThresh == nil || !(*m.FreeThresh >= 0 && *m.FreeThresh <= 1):
		return nil, &source.Error{File: m.name, Err: errors.New("a ROS map needs a free_thresh from 0 to 1")}
	case !negate && !source.OneOf([]byte(m.Negate), "", "0", "false"):
		return nil, &source.Error{File: m.name, Err: fmt.Errorf("negate must be 0 or 1, not %s", source.Quote([]byte(m.Negate)))}
	case !source.OneOf([]byte(m.Mode), "", "trinary", "scale"):
		return nil, &source.Error{File: m.name, Err: fmt.Errorf("gridlua reads the modes trinary and scale, not %s; load the image with %s instead",
			source.Quote([]byte(m.Mode)), l.Option("format", `"`+f.name+`"`))}
	}
	notes := l.notes
	l.occupancy = true
	levels, err := f.read(l)
	if err == nil {
		err = l.admit(levels.Rows(), levels.Cols(), 0)
	}
	if err != nil {
		return nil, err
	}
	// map_saver writes unknown cells as 205, which some versions' own threshold makes free.
	const unknownLevel = 205
	weights, unknown := make([]int64, levels.Len()), 0
	for i, level := range levels.Weights() {
		dark := l.white - level
		if negate {
			dark = level
		}
		if weights[i] = grid.Blocked; level != grid.Blocked && float64(dark)/float64(l.white) < *m.FreeThresh {
			if weights[i] = 1; level == unknownLevel && l.white == 255 {
				unknown++
			}
		}
	}
	g, err := grid.New(levels.Rows(), levels.Cols(), weights)
	if err != nil {
		return nil, err
	}
	if l.notes = notes; g.Blocked() > 0 {
		l.note("%s occupied or unknown, blocked", plural.Count(g.Blocked(), "cell"))
	}
	if unknown > 0 {
		l.note("free_thresh makes %s of level 205 free, though that usually means unknown; to block such cells, load %s with %s",
			plural.Count(unknown, "cell"), filepath.Base(m.name), l.Option("nodata", "205"))
	}
	origin := append(m.Origin, 0, 0, 0)
	if ref := (grid.Georef{X: origin[0], Y: origin[1], CellWidth: m.Resolution, CellHeight: m.Resolution}); validGeoref(ref) && math.Abs(origin[2]) < 1e-9 {
		return g.WithGeoref(ref), nil
	}
	l.note("skipped the map's position, since it is rotated or has no resolution")
	return g, nil
}
