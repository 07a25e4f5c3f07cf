package graphfile

import (
	"io"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/gridfile"
)

// The formats of networks.
var (
	NetworkX = &format.Format{
		Name: "json", Title: "NetworkX's JSON", Extensions: []string{".json"}, Recognise: isNetworkX,
		ReadGraph: reader((*draft).readJSON), Writes: format.Graph, Write: func(o *format.Output) error {
			g := o.Map.(*grid.Graph)
			if err := o.Create(func(w io.Writer) error { return writeJSON(w, g) }); err != nil || g.Shapes() == nil {
				return err
			}
			o.Note(o.Name + ": JSON keeps the polygons' centroids but not their shapes; save as .gpkg or .geojson to keep those")
			return nil
		},
	}
	GraphML = &format.Format{
		Name: "graphml", Title: "GraphML", Extensions: []string{".graphml"}, Recognise: isGraphML, ReadGraph: reader((*draft).readGraphML),
	}
	MatrixMarket = &format.Format{
		Name: "mtx", Title: "a Matrix Market file", Extensions: []string{".mtx"}, Recognise: isMatrixMarket, ReadGraph: reader((*draft).readMatrixMarket),
	}
	DIMACS = &format.Format{
		Name: "dimacs", Title: "a DIMACS file", Extensions: []string{".dimacs", ".col", ".clq", ".gr"}, Recognise: isDIMACS, ReadGraph: reader((*draft).readDIMACS),
	}
	GAL = &format.Format{
		Name: "gal", Title: "a GAL file", Extensions: galExtensions, Recognise: isGAL, ReadGraph: reader((*draft).readGAL),
	}
	GWT = &format.Format{
		Name: "gwt", Title: "a GWT file", Extensions: gwtExtensions, Recognise: isGWT, ReadGraph: reader((*draft).readGWT),
	}
	METIS = &format.Format{
		Name: "metis", Title: "a METIS file", Extensions: metisExtensions, Recognise: isMETIS, ReadGraph: reader((*draft).readMETIS),
		Writes: format.Graph, Write: gridfile.WriteMETIS,
	}
	EdgeList = &format.Format{
		Name: "edges", Title: "an edge list", Extensions: edgeListExtensions, Recognise: isEdgeList, Takes: []string{"sep", "decimal", "skip"},
		ReadGraph: reader((*draft).readEdgeList),
	}
	// EdgeTable takes the text that no other row has claimed, where a graph is wanted. It goes after those of grids and points.
	EdgeTable = &format.Format{
		Name: "edges", Title: "an edge list", Extensions: []string{".csv", ".txt", ".dat", ".tsv", ".tab"}, Default: true, Takes: EdgeList.Takes,
		ReadGraph: reader((*draft).readUnnamedEdgeList),
	}
)

// These formats are bare numbers, so their extensions outrank a likeness to one of the others.
var (
	metisExtensions    = []string{".graph", ".metis", ".mgraph"}
	galExtensions      = []string{".gal"}
	gwtExtensions      = []string{".gwt", ".kwt"}
	edgeListExtensions = []string{".edgelist", ".edges", ".el", ".konect", ".ncol"}
)
