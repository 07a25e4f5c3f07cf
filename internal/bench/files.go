package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/files"
	"github.com/gridlua/gridlua/internal/gridfile"
)

func (b *bench) save(g *grid.Grid, name string) error {
	return gridfile.SaveGrid(b.ctx, files.OS{}, b.path(name), g)
}

func (b *bench) load(path string) (*grid.Grid, error) {
	return gridfile.Load(b.ctx, files.OS{}, path, gridfile.Options{}, nil)
}

// loadLabels reads the two parts that the command saved, which must be connected.
func (b *bench) loadLabels(g *grid.Grid, name string) (split, error) {
	saved, err := b.load(b.path(name))
	if err != nil {
		return split{}, err
	}
	labels := make([]int32, saved.Len())
	for i, label := range saved.Weights() {
		labels[i] = int32(label)
	}
	s, err := newSplit(g, labels, 2)
	if err != nil {
		return s, err
	}
	return s, s.fault
}

// loadFolder reads the files of the folder's commonest type. Another, such as a
// table of answers, might well pass for a grid.
func (b *bench) loadFolder() (all []instance, err error) {
	entries, err := os.ReadDir(b.folder)
	if err != nil {
		return nil, err
	}
	var names []string
	byType := map[string][]string{}
	for _, e := range entries {
		if ext := filepath.Ext(e.Name()); !e.IsDir() && gridfile.Readable(e.Name()) {
			if byType[ext] = append(byType[ext], e.Name()); len(byType[ext]) > len(names) {
				names = byType[ext]
			}
		}
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("%s holds no grid in a format that gridlua reads", b.folder)
	}
	for _, name := range names {
		g, err := b.load(filepath.Join(b.folder, name))
		if err != nil {
			return nil, err
		}
		all = append(all, instance{name, g})
	}
	return all, nil
}

func (b *bench) loading() error {
	first, growth, _, err := b.grow(b.growthSection("Loading"), "load CSV", func(g *grid.Grid) (cost, error) {
		if err := b.save(g, "load.csv"); err != nil {
			return cost{}, err
		}
		loaded, c, err := call(b, func() (*grid.Grid, error) { return b.load(b.path("load.csv")) })
		if err == nil && (loaded.Cols() != g.Cols() || !slices.Equal(loaded.Weights(), g.Weights())) {
			err = fmt.Errorf("the %d×%d grid that was loaded is not the one that was saved", g.Rows(), g.Cols())
		}
		return c, err
	})
	if err != nil {
		return err
	}
	b.target(fmt.Sprintf("load a CSV of %v, and of %v", b.large, b.huge), "about 20 ms, then about 10× that (judged at 25 ms and 12.5×)",
		duration(first.time)+", then "+times(growth), metIf(first.time <= 25*time.Millisecond && growth <= 12.5))
	return nil
}
