package present

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app/instance"
	"github.com/gridlua/gridlua/internal/format/gridfile"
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
	if s.data == nil {
		return fmt.Errorf("what moved can only be drawn, but %s ends in neither .png nor .svg", name)
	}
	err := s.data(ctx, fsys, name)
	if errors.Is(err, gridfile.ErrExtension) {
		return fmt.Errorf("%w; for a picture use .png or .svg", err)
	}
	return err
}

// CheckLabelFile reports whether a partition of an instance could be saved under a name.
// Given the zero instance, it asks whether that of any grid could.
func CheckLabelFile(name string, in instance.Instance) error {
	weights, labels := []int64{0, 0}, []int32{1, 2}
	var sample *grid.Partition
	if in.Grid != nil {
		if err := gridfile.CheckSave(name, in.Grid); err != nil {
			return err
		}
	}
	if in.Graph != nil {
		if IsPicture(name) && in.Graph.Positions() == nil {
			return fmt.Errorf("cannot write %s: %w", name, picture.ErrNoPositions)
		}
		g, err := grid.NewGraph(weights, nil)
		if err != nil {
			return err
		}
		sample = grid.NewGraphPartition(g, labels, 2, 0, "")
	} else {
		g, err := grid.New(1, 2, weights)
		if err != nil {
			return err
		}
		sample = grid.NewPartition(g, labels, 2, 0, "")
	}
	if err := Partition(sample).Save(context.Background(), files.None{}, name, picture.Options{}); errors.Is(err, gridfile.ErrExtension) {
		return err
	}
	return nil
}
