package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// A gridInput holds the flags that say how a grid is read from its file.
type gridInput struct {
	cmd           *cobra.Command
	opts          gridfile.Options
	header, index bool
	skip          int
	band          countFlag
	largest       bool
}

func (in *gridInput) register(cmd *cobra.Command) {
	in.cmd = cmd
	f := cmd.Flags()
	f.BoolVar(&in.largest, "largest-component", false, "divide only the largest island of free cells")
	f.BoolVar(&in.header, "header", false, "the first row names the columns (or --header=false)")
	f.BoolVar(&in.index, "index", false, "the first column names the rows (or --index=false)")
	f.IntVar(&in.skip, "skip", 0, "pass over so many `lines` at the top")
	f.StringVar(&in.opts.Sep, "sep", "", "the separator `character`")
	f.StringVar(&in.opts.Decimal, "decimal", "", "the decimal `mark`, . or ,")
	f.StringArrayVar(&in.opts.NoData, "nodata", nil, "a `value` that marks a blocked cell; may be a list, or repeated")
	f.StringVar(&in.opts.Format, "format", "", "the `format`, where the file does not tell it")
	f.StringVar(&in.opts.Column, "column", "", "the `name` of the column of weights, in a list of points")
	f.Var(&in.band, "band", "the band of a TIFF image, from 1")
	f.StringVar(&in.opts.Sheet, "sheet", "", "the sheet of a workbook, by its `name` or number")
	f.StringVar(&in.opts.Array, "array", "", "the `name` of an array in a NumPy archive")
	f.StringVar(&in.opts.Negative, "negative", "", "read negative weights as `zero`, or block them")
}

// load reads the grid in a file as the flags say, and tells warn what the user should know.
func (in *gridInput) load(ctx context.Context, fsys files.FS, name string, warn func(string)) (*grid.Grid, error) {
	opts := in.opts
	opts.Header, opts.Index, opts.Skip = ifGiven(in.cmd, "header", &in.header), ifGiven(in.cmd, "index", &in.index), ifGiven(in.cmd, "skip", &in.skip)
	opts.Band, opts.Spelling = int(in.band), gridfile.AsFlags
	g, err := gridfile.Load(ctx, fsys, name, opts, warn)
	if err != nil || !in.largest {
		return g, err
	}
	kept := g.LargestComponent()
	if cells := kept.Blocked() - g.Blocked(); cells > 0 {
		islands, weight := len(g.Islands()), g.Total()-kept.Total()
		share := strconv.FormatFloat(100*float64(weight)/float64(max(g.Total(), 1)), 'g', 3, 64)
		warn(fmt.Sprintf("%s: --largest-component left out %d of %d islands, with %d of %d free cells and %s%% of the weight (%s of %s); to keep them, pass --islands bridge instead",
			name, islands-1, islands, cells, g.Len()-g.Blocked(), share, g.Scale().Format(weight), g.Scale().Format(g.Total())))
	}
	return kept, nil
}

func ifGiven[T bool | int](cmd *cobra.Command, flag string, value *T) *T {
	if !cmd.Flags().Changed(flag) {
		return nil
	}
	return value
}
