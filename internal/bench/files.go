package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/format/labelfile"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func (b *bench) save(g *grid.Grid, name string) error {
	return formats.All.Save(format.Output{Ctx: b.ctx, FS: files.OS{}, Name: b.path(name), Map: g})
}

func loadGrid(ctx context.Context, path string) (*grid.Grid, error) {
	return gridfile.Load(ctx, files.OS{}, path, gridfile.Options{}, nil)
}

// labelsFile is where the command saves its parts.
const labelsFile = "labels.csv"

// loadLabels reads the parts that the command saved, which must be connected.
func (b *bench) loadLabels(in input, parts int) (split, error) {
	saved, err := loadGrid(b.ctx, b.path(labelsFile))
	if err != nil {
		return split{}, err
	}
	labels, err := labelfile.FromGrid(saved, in.Map)
	if err != nil {
		return split{}, err
	}
	s, err := inspect(in, labels, parts)
	if err == nil && !s.connected {
		err = errors.New("gridlua saves a part that is in pieces")
	}
	return s, err
}

func (b *bench) loading() error {
	return b.grow("load a CSV", b.open, func(g *grid.Grid) (cost, error) {
		if err := b.save(g, "load.csv"); err != nil {
			return cost{}, err
		}
		loaded, c, err := call(b, func() (*grid.Grid, error) { return loadGrid(b.ctx, b.path("load.csv")) })
		if err == nil && (loaded.Cols() != g.Cols() || !slices.Equal(loaded.Weights(), g.Weights())) {
			err = fmt.Errorf("the %d×%d grid that was loaded is not the one that was saved", g.Rows(), g.Cols())
		}
		return c, err
	})
}
