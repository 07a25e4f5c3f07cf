// Package gridio loads and saves grids, graphs and results from Go, in every format that
// scripts can. It links no Lua. docs/files.md and docs/graphs.md describe the formats.
package gridio

import (
	"context"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/app/present"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/ensemblefile"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/internal/sys/machine"
)

// An Error is a fault in a file's content. It has the File, and the Line and the Column
// from 1, which are 0 where they do not apply.
type Error = source.Error

// Options are those of gl.load. What is left out is detected.
type Options struct {
	// Header says whether a table's first row names the columns, and Index whether its
	// first column names the rows.
	Header, Index *bool
	// Skip is the number of lines above a table.
	Skip *int
	// Sep is a table's separator, and Decimal its decimal mark.
	Sep, Decimal string
	// Format names the format, where the file does not tell it.
	Format string
	// NoData lists numbers and words that mark a blocked cell.
	NoData []string
	// Negative is "zero" or "block": what becomes of a negative weight, in place of an error.
	Negative string
	// Band picks a band of a TIFF image, counted from 1.
	Band int
	// Column names the weights in a list of points, Sheet a sheet of a workbook, and
	// Array an array of a NumPy archive.
	Column, Sheet, Array string
	// Warn, if it is set, is told what was skipped, blocked, rounded or assumed.
	Warn func(message string)
}

// Load reads the grid in a file.
func Load(ctx context.Context, name string, o Options) (*grid.Grid, error) {
	return load[*grid.Grid](ctx, name, format.Grid, format.Options{
		Header: o.Header, Index: o.Index, Skip: o.Skip, Sep: o.Sep, Decimal: o.Decimal, Format: o.Format,
		NoData: o.NoData, Negative: o.Negative, Band: o.Band, Column: o.Column, Sheet: o.Sheet, Array: o.Array,
	}, o.Warn)
}

// GraphOptions are those of gl.load_graph.
type GraphOptions struct {
	// These name the attributes to read. An empty name is chosen for you, and "none" reads none.
	Weight, Cost, Name, X, Y string
	// Format names the format, where the file does not tell it, and Layer a layer of a GeoPackage or a zip.
	Format, Layer string
	// Adjacency is "rook", the default, or "queen". Polygons' borders nearer than Snap count as shared.
	Adjacency string
	Snap      float64
	// Nodes is the path of a table with more attributes of the nodes, which is joined by name.
	Nodes string
	// LinksFile is the path of a table of pairs of nodes to join at no cost. Links lists more
	// such pairs, counting from 0.
	LinksFile string
	Links     [][2]int
	// Skip, Sep, Decimal and Sheet are as in [Options], for a table of points or edges.
	Skip                *int
	Sep, Decimal, Sheet string
	// Warn, if it is set, is told what was assumed or left out.
	Warn func(message string)
}

// LoadGraph reads the graph in a file.
func LoadGraph(ctx context.Context, name string, o GraphOptions) (*grid.Graph, error) {
	opts := format.Options{
		Weight: o.Weight, Cost: o.Cost, Name: o.Name, X: o.X, Y: o.Y, Format: o.Format, Layer: o.Layer, Adjacency: o.Adjacency, Snap: o.Snap,
		Nodes: o.Nodes, LinksFile: o.LinksFile, Skip: o.Skip, Sep: o.Sep, Decimal: o.Decimal, Sheet: o.Sheet, Memory: machine.Budget(),
	}
	for _, ends := range o.Links {
		opts.Links = append(opts.Links, format.Link{{Number: ends[0] + 1}, {Number: ends[1] + 1}})
	}
	return load[*grid.Graph](ctx, name, format.Graph, opts, o.Warn)
}

func load[M grid.Map](ctx context.Context, name string, want format.Content, o format.Options, warn func(string)) (M, error) {
	m, err := formats.All.Load(ctx, files.OS{}, name, want, o, warn)
	loaded, _ := m.(M)
	return loaded, err
}

// LoadLabels reads a saved partition of a grid or a graph: the part of each cell or node,
// from 1, or 0 for none. [grid.Score] and [grid.ScoreGraph] check labels and measure them.
func LoadLabels[T *grid.Grid | *grid.Graph](ctx context.Context, name string, of T) ([]int32, error) {
	labels, _, err := app.LoadPlan(ctx, files.OS{}, name, any(of).(grid.Map), func(string) {})
	return labels, err
}

// Save writes data or a picture, as the name's extension says. A failed or cancelled save
// leaves any old file whole.
func Save[T *grid.Grid | *grid.Graph | *grid.Partition | *grid.Connector](ctx context.Context, name string, value T) error {
	return SaveWith(ctx, name, value, SaveOptions{})
}

// SaveOptions are those of a script's save that are about data.
type SaveOptions struct {
	// Each saves every feature of a partition with its attributes and its part, in place of
	// one merged polygon for each part.
	Each bool
	// Warn, if it is set, is told what the format could not hold.
	Warn func(message string)
}

// SaveWith is [Save] with options.
func SaveWith[T *grid.Grid | *grid.Graph | *grid.Partition | *grid.Connector](ctx context.Context, name string, value T, o SaveOptions) error {
	var subject present.Subject
	switch value := any(value).(type) {
	case *grid.Grid:
		subject = present.Grid(value)
	case *grid.Graph:
		subject = present.Graph(value)
	case *grid.Partition:
		subject = present.Partition(value)
	case *grid.Connector:
		subject = present.Connector(value)
	}
	return subject.Writing(o.Each, o.Warn).Save(ctx, files.OS{}, name, picture.Options{})
}

// SaveEnsemble writes a table of states to a .csv or .csv.gz file, and their map beside it.
func SaveEnsemble(ctx context.Context, name string, e *sample.Ensemble) error {
	return ensemblefile.Save(ctx, files.OS{}, name, e)
}

// LoadEnsemble reads what [SaveEnsemble] wrote, as states of a map. If that is nil, it reads the saved one.
func LoadEnsemble(ctx context.Context, name string, of grid.Map) (*sample.Ensemble, error) {
	return ensemblefile.Load(ctx, files.OS{}, name, of, format.Options{Memory: machine.Budget()})
}
