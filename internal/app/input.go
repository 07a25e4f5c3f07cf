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
	"github.com/gridlua/gridlua/internal/words/plural"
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
	if err != nil || !in.Largest {
		return m, err
	}
	island, sizes := grid.Components(m)
	if len(sizes) < 2 {
		return m, nil
	}
	keep, nodes := make([]bool, len(island)), 0
	for v, i := range island {
		keep[v], nodes = i == 1, nodes+int(min(i, 1))
	}
	kept, err := grid.Where(m, keep)
	if err != nil {
		return nil, err
	}
	var weight int64 // summed here, since what is kept may need fewer decimal places
	for v, w := range m.Weights() {
		if island[v] > 1 {
			weight += w
		}
	}
	share := strconv.FormatFloat(100*float64(weight)/float64(max(m.Total(), 1)), 'g', 3, 64)
	note(fmt.Sprintf("%s: --largest-component left out %d of %d islands, with %d of %s and %s%% of the weight (%s of %s); to keep them, pass --islands bridge instead",
		name, len(sizes)-1, len(sizes), nodes-sizes[0], plural.Count(nodes, nodeNoun(m)), share, m.Scale().Format(weight), m.Scale().Format(m.Total())))
	return kept, nil
}
