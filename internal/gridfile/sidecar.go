package gridfile

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/files"
)

// Georeferencing that a format cannot hold lies in a file beside it: the customary
// dem.prj for the projection of dem.asc, and our own dem.csv.georef for the tables
// and arrays, which other programs must still be able to read as they are.

const georefSuffix = ".georef"

type georefFile struct {
	jsonHead
	Georef *jsonGeoref `json:"georef"`
}

func projectionName(name string) string {
	if _, gzipped := extension(name); gzipped {
		name = name[:len(name)-len(".gz")]
	}
	return strings.TrimSuffix(name, filepath.Ext(name)) + ".prj"
}

// place adds what the file's companion says to a grid.
func (l *loader) place(g *grid.Grid, fsys files.FS, name string) (*grid.Grid, error) {
	ref, placed := g.Georef()
	switch {
	case placed && l.format.name != "json":
		text, err := readSidecar(fsys, projectionName(name))
		if err != nil {
			return nil, err
		}
		// gdalsrsinfo starts with a blank line, which GDAL itself cannot read beside an .asc.
		ref.Projection = strings.TrimLeftFunc(string(text), isSpace)
		return g.WithGeoref(ref), nil
	case !l.format.table && l.format.name != "npy":
		return g, nil
	}
	name += georefSuffix
	text, err := readSidecar(fsys, name)
	if text == nil || err != nil {
		return g, err
	}
	var file georefFile
	if err = json.Unmarshal(text, &file); err == nil {
		err = checkVersion(file.Version)
	}
	if err == nil {
		ref, err = file.Georef.georef()
	}
	if err != nil {
		return nil, &Error{File: name, Err: fmt.Errorf("%w; delete this file to load the grid without its place on the map", err)}
	}
	if file.Rows != g.Rows() || file.Cols != g.Cols() {
		l.note("ignored %s, which is for a %d×%d grid", name, file.Rows, file.Cols)
		return g, nil
	}
	return g.WithGeoref(ref), nil
}

// readSidecar returns nil where there is no such file.
func readSidecar(fsys files.FS, name string) ([]byte, error) {
	if info, err := fsys.Stat(name); err != nil || !info.Mode().IsRegular() {
		return nil, nil
	}
	f, err := files.Open(fsys, name)
	if err != nil {
		return nil, &Error{File: name, Err: errors.Unwrap(err)}
	}
	defer f.Close()
	text, err := io.ReadAll(io.LimitReader(f, maxJSONString+1))
	if len(text) > maxJSONString {
		err = errors.New("this is too long to describe a place on a map")
	}
	if err != nil {
		return nil, &Error{File: name, Err: err}
	}
	return text, nil
}

func saveSidecar(ctx context.Context, fsys files.FS, name string, g *grid.Grid) error {
	ref, placed := g.Georef()
	switch ext, _ := extension(name); {
	case ext == ".json" || ext == ".graph":
		return nil
	case ext == ".asc" && ref.Projection == "":
		return nil // a .prj that is there may be the user's own, or a shapefile's
	case ext == ".asc":
		return files.Replace(ctx, fsys, projectionName(name), func(w io.Writer) error {
			_, err := io.WriteString(w, ref.Projection)
			return err
		})
	case placed:
		return files.Replace(ctx, fsys, name+georefSuffix, func(w io.Writer) error {
			return json.NewEncoder(w).Encode(georefFile{newJSONHead("georef", g), newJSONGeoref(g)})
		})
	}
	if _, err := fsys.Stat(name + georefSuffix); err != nil {
		return nil
	}
	if err := fsys.Remove(name + georefSuffix); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
