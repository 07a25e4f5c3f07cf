// Package app holds what the command, scripts and Go programs share: loading a map, the options
// of a solve, and the description of what was read.
package app

import (
	"context"
	"fmt"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// An Input says how to read a map from a file.
type Input struct {
	format.Options
	// Largest keeps only the largest island.
	Largest bool
}

// Load reads the grid or the graph in a file, and tells note what the user should know.
func (in Input) Load(ctx context.Context, fsys files.FS, name string, note func(string)) (grid.Map, error) {
	m, err := formats.All.Load(ctx, fsys, name, format.Map, in.Options, note)
	g, isGrid := m.(*grid.Grid)
	if !isGrid || !in.Largest {
		return m, err
	}
	kept := g.LargestComponent()
	if cells := kept.Blocked() - g.Blocked(); cells > 0 {
		islands, weight := len(g.Islands()), g.Total()-kept.Total()
		share := strconv.FormatFloat(100*float64(weight)/float64(max(g.Total(), 1)), 'g', 3, 64)
		note(fmt.Sprintf("%s: --largest-component left out %d of %d islands, with %d of %d free cells and %s%% of the weight (%s of %s); to keep them, pass --islands bridge instead",
			name, islands-1, islands, cells, g.Len()-g.Blocked(), share, g.Scale().Format(weight), g.Scale().Format(g.Total())))
	}
	return kept, nil
}
