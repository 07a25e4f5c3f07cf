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
	if o != (picture.Options{}) {
		return fmt.Errorf("title and width are for pictures, but %s ends in neither .png nor .svg", name)
	}
	if s.data.Map == nil {
		return fmt.Errorf("what moved can only be drawn, but %s ends in neither .png nor .svg", name)
	}
	s.data.Ctx, s.data.FS, s.data.Name = ctx, fsys, name
	return orPicture(formats.All.Save(s.data))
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
	if g, ok := m.(*grid.Graph); ok && g.Positions() == nil {
		return fmt.Errorf("cannot write %s: %w", name, picture.ErrNoPositions)
	}
	return nil
}
