// Package formats lists every format that gridlua reads or writes.
package formats

import (
	"slices"

	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/graphfile"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/format/labelfile"
	"github.com/gridlua/gridlua/internal/format/vector"
)

// All is the table that scripts, the command and Go programs share. A row that recognises
// only some files of a kind, such as JSON with a list of nodes, goes before one that takes the rest.
var All = slices.Concat(format.Table{
	// Layers
	vector.Shapefile,
	vector.Archive,
	vector.GeoJSON,
	vector.GeoPackage,

	// Networks
	graphfile.NetworkX,
	graphfile.GraphML,
	graphfile.MatrixMarket,
	graphfile.DIMACS,
	graphfile.GAL,
	graphfile.GWT,
	graphfile.METIS,
	graphfile.EdgeList,

	// Points that are not read as a grid
	vector.PointTable,
	vector.PointSheet,
}, gridfile.Formats, format.Table{
	// Any other text, where a graph is wanted
	graphfile.EdgeTable,

	// Only written
	vector.Table,
	labelfile.Table,
	labelfile.JSON,
	labelfile.Part,
})
