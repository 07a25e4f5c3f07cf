package present

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/files"
	"github.com/gridlua/gridlua/internal/gridfile"
	"github.com/gridlua/gridlua/internal/picture"
)

var errGraph = errors.New("a partition of a graph has no picture or file format; read it with p:labels()")

// Save writes a picture or a data file, as the name's extension says. A failure
// leaves any old file whole.
func (s Subject) Save(ctx context.Context, fsys files.FS, name string, o picture.Options) error {
	if s.picture == nil {
		return errGraph
	}
	switch strings.ToLower(filepath.Ext(name)) {
	case ".png":
		return files.Replace(ctx, fsys, name, func(w io.Writer) error { return s.picture.PNG(ctx, w, o) })
	case ".svg":
		return files.Replace(ctx, fsys, name, func(w io.Writer) error { return s.picture.SVG(ctx, w, o) })
	}
	if o != (picture.Options{}) {
		return fmt.Errorf("title and width are for pictures, but %s ends in neither .png nor .svg", name)
	}
	err := s.data(ctx, fsys, name)
	if errors.Is(err, gridfile.ErrExtension) {
		return fmt.Errorf("%w; for a picture use .png or .svg", err)
	}
	return err
}

// CheckLabelFile reports whether a partition could be saved under that extension.
func CheckLabelFile(name string) error {
	g, err := grid.New(1, 2, []int64{0, 0})
	if err != nil {
		return err
	}
	sample := Partition(grid.NewPartition(g, []int32{1, 2}, 2, 0, ""))
	if err := sample.Save(context.Background(), files.None{}, name, picture.Options{}); errors.Is(err, gridfile.ErrExtension) {
		return err
	}
	return nil
}
