package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/graphfile"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// A graphInput holds the flags that say how a graph is read from its file.
type graphInput struct {
	cmd  *cobra.Command
	opts graphfile.Options
}

func (in *graphInput) register(cmd *cobra.Command) {
	in.cmd = cmd
	f := cmd.Flags()
	f.StringVar(&in.opts.Weight, "weight", "", "for a graph: the `attribute` that is a node's weight, or none")
	f.StringVar(&in.opts.Cost, "cost", "", "for a graph: the `attribute` that is an edge's cost, or none")
	f.StringVar(&in.opts.Name, "name", "", "for a graph: the `attribute` that names a node")
	f.StringVar(&in.opts.X, "x", "", "for a graph: the `attribute` that is a node's x")
	f.StringVar(&in.opts.Y, "y", "", "for a graph: the `attribute` that is a node's y")
}

// expected reports whether a file is to be read as a graph, whatever it holds.
func (in *graphInput) expected(name, format string) bool {
	return in.opts != graphfile.Options{} || format == "metis" || format == "" && graphfile.IsMETIS(name)
}

// gridFlags are those of [gridInput] that mean nothing for a graph.
var gridFlags = []string{"largest-component", "header", "index", "skip", "sep", "decimal", "nodata", "column", "band", "sheet", "array", "negative"}

func (in *graphInput) load(ctx context.Context, fsys files.FS, name string, memory int64, warn func(string)) (*grid.Graph, error) {
	for _, flag := range gridFlags {
		if in.cmd.Flags().Changed(flag) {
			return nil, failure{statusUsage, fmt.Errorf("--%s is for grids, but %s is read as a graph", flag, name)}
		}
	}
	opts := in.opts
	opts.Memory, opts.Spelling = memory, gridfile.AsFlags
	return graphfile.Load(ctx, fsys, name, opts, warn)
}
