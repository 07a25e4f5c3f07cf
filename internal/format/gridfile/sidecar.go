package gridfile

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// Georeferencing that a format cannot hold lies in a file beside it: the customary
// dem.prj for the projection of dem.asc, and our own dem.csv.georef for the tables
// and arrays, which other programs must still be able to read as they are.

const (
	georefSuffix = ".georef"
	// maxSidecar has room for the histograms and attribute tables of an .aux.xml.
	maxSidecar  = 16 << 20
	viaDeleting = "delete this file to load the grid without it"
)

type georefFile struct {
	jsonHead
	Georef *jsonGeoref `json:"georef"`
}

func (l *loader) beside(base string, suffixes ...string) string {
	return source.FindFile(l.src.FS, base, suffixes...)
}

func (l *loader) readSidecar(name string) ([]byte, error) {
	return readSidecar(l.src.Ctx, l.src.FS, name)
}

// readSidecar returns a small file's text, or nil for the name "".
func readSidecar(ctx context.Context, fsys files.FS, name string) (text []byte, err error) {
	if name == "" {
		return nil, nil
	}
	err = source.Read(ctx, fsys, name, func(f *source.File) error {
		text, err = smallText(f)
		return err
	})
	if err != nil {
		return nil, err
	}
	return text, nil
}

func smallText(s *source.File) ([]byte, error) {
	text, err := io.ReadAll(io.LimitReader(s.Text(), maxSidecar+1))
	if len(text) > maxSidecar {
		err = errors.New("this is too long to describe a raster")
	}
	return text, err
}

// readGeoref reads our own sidecar, if there is one for a grid of this shape.
func (l *loader) readGeoref(g *grid.Grid) (ref grid.Georef, placed bool, err error) {
	name := l.beside(l.name, georefSuffix)
	text, err := l.readSidecar(name)
	if text == nil {
		return ref, false, err
	}
	var file georefFile
	if err = json.Unmarshal(text, &file); err == nil {
		err = checkVersion(file.Version)
	}
	if err == nil {
		ref, err = file.Georef.georef()
	}
	if err != nil {
		return ref, false, &source.Error{File: name, Err: fmt.Errorf("%w; delete this file to load the grid without its place on the map", err)}
	}
	if file.Rows != g.Rows() || file.Cols != g.Cols() {
		l.note("ignored %s, which is for a %d×%d grid", name, file.Rows, file.Cols)
		return grid.Georef{}, false, nil
	}
	return ref, true, nil
}

// A sidecarPlan is what must become of the files beside one that is saved, so that none
// of them says of the new grid what was true of an old one.
type sidecarPlan struct {
	// remove lists files that belong to the one that is replaced.
	remove []string
	// setAside lists files that may be the user's own work, and so are only renamed.
	setAside []string
	write    map[string]string
}

func planSidecars(ctx context.Context, fsys files.FS, name string, g *grid.Grid) (plan sidecarPlan, err error) {
	ref, placed := g.Georef()
	add := func(list *[]string, base string, suffixes ...string) {
		for _, suffix := range suffixes {
			if found := source.FindFile(fsys, base, suffix); found != "" {
				*list = append(*list, found)
			}
		}
	}
	plan.write = map[string]string{}
	ownGeoref := false
	switch ext := source.Extension(name); ext {
	case ".csv", ".tsv", ".npy":
		ownGeoref = placed
	case ".asc", ".tif", ".tiff":
		add(&plan.remove, name, ".aux.xml", ".msk", ".ovr")
		if ext != ".asc" && !placed {
			add(&plan.setAside, source.Stem(name), ".tfw", ext+"w", ".wld")
		}
		if ext == ".asc" || placed && ref.Projection == "" {
			if err := plan.planPRJ(ctx, fsys, source.Stem(name), ref.Projection); err != nil {
				return plan, fmt.Errorf("cannot write %s: %w", name, err)
			}
			ownGeoref = ref.Projection != "" && crs.PRJ(ref.Projection) == ""
		}
	default:
		return plan, nil
	}
	if !ownGeoref {
		add(&plan.remove, name, georefSuffix)
		return plan, nil
	}
	text, err := json.Marshal(georefFile{newJSONHead("georef", g), newJSONGeoref(g)})
	plan.write[name+georefSuffix] = string(text) + "\n"
	return plan, err
}

func (plan *sidecarPlan) planPRJ(ctx context.Context, fsys files.FS, base, system string) error {
	old, prj := source.FindFile(fsys, base, ".prj"), crs.PRJ(system)
	if old != "" {
		if text, err := readSidecar(ctx, fsys, old); err == nil && crs.Same(string(text), system) && crs.PRJ(string(text)) == string(text) {
			return nil
		}
		if shapes := source.FindFile(fsys, base, ".shp"); shapes != "" {
			return fmt.Errorf("it would share %s with %s, whose coordinate system is not the grid's; choose another name", old, shapes)
		}
		plan.setAside = append(plan.setAside, old)
	}
	if prj != "" {
		plan.write[base+".prj"] = prj
	}
	return nil
}

func (plan sidecarPlan) carryOut(ctx context.Context, fsys files.FS) error {
	for _, name := range plan.remove {
		if err := fsys.Remove(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	for _, name := range plan.setAside {
		if err := fsys.Rename(name, name+".old"); err != nil {
			return err
		}
	}
	for name, text := range plan.write {
		err := files.Replace(ctx, fsys, name, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}
