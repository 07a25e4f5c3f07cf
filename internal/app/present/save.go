package present

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// IsPicture reports whether a name's extension is that of an image.
func IsPicture(name string) bool {
	return strings.EqualFold(filepath.Ext(name), ".png") || strings.EqualFold(filepath.Ext(name), ".svg")
}

// Writing returns the subject with Each and Note set for its data files, as in [format.Output].
func (s Subject) Writing(each bool, note func(string)) Subject {
	s.data.Each, s.data.Note = each, note
	return s
}

// Save writes a picture or a data file, as the name's extension says. A failure
// leaves any old file whole.
func (s Subject) Save(ctx context.Context, fsys files.FS, name string, o picture.Options) error {
	if IsPicture(name) {
		write := s.picture.PNG
		if strings.EqualFold(filepath.Ext(name), ".svg") {
			write = s.picture.SVG
		}
		return files.Replace(ctx, fsys, name, func(w io.Writer) error { return write(ctx, w, o) })
	}
	if !o.IsZero() {
		return fmt.Errorf("title, width and the like are for pictures, but %s ends in neither .png nor .svg", name)
	}
	if s.data.Map == nil {
		return fmt.Errorf("what moved can only be drawn, but %s ends in neither .png nor .svg", name)
	}
	s.data.Ctx, s.data.FS, s.data.Name = ctx, fsys, name
	data, err := asRaster(s.data)
	if err != nil {
		return err
	}
	return orPicture(formats.All.Save(data))
}

func orPicture(err error) error {
	if errors.Is(err, format.ErrExtension) {
		return fmt.Errorf("%w; for a picture use .png or .svg", err)
	}
	return err
}

// CheckSave reports whether a partition of a map could be saved under a name. With no map, it
// asks whether that of any could.
func CheckSave(name string, m grid.Map, each bool) error {
	if !IsPicture(name) {
		return orPicture(formats.All.CheckSave(format.Output{Name: name, Map: m, Each: each}))
	}
	if g, ok := m.(*grid.Graph); ok && !picture.Graph(g).Drawable() {
		return fmt.Errorf("cannot write %s: %w", name, picture.ErrNoPositions)
	}
	return nil
}
