// Package format describes file formats as rows of a table, and loads and saves by that
// table. Each format's package declares its rows, and package formats lists them all.
package format

import (
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
)

// A Format is one row of a [Table]. Only its Title is needed.
type Format struct {
	// Name is the value of the option format that selects it, and Title follows "this is".
	Name, Title string
	// Extensions are in lower case. The first is the one to recommend.
	Extensions []string

	// Magic lists the ways that a binary format starts, and Members knows a zip archive by the
	// names in it. Either outranks all else, and a file without them is not in the format.
	Magic   []string
	Members func(names []string) bool
	// Recognise knows a file by its content, which outranks its extension.
	Recognise func(*Probe) bool
	// Default makes this the format of a text file that no row claims.
	Default bool

	// Takes names the options that it reads, of those that have a tag "for" in [Options].
	Takes     []string
	ReadGrid  func(*source.File, Options) (*grid.Grid, error)
	ReadGraph func(*source.File, Options) (*grid.Graph, error)

	// Writes says what Write can save.
	Writes Content
	Write  func(*Output) error
	// CheckWrite, if it is set, says what about the map would make Write fail, so that no
	// search is made in vain. Its output has no result yet.
	CheckWrite func(*Output) error
	// Matches, if it is set, accepts names to write beyond those with the Extensions.
	Matches func(name string) bool

	// Needs is the package that a program imports to link a heavy format. Until that
	// package has set the functions that read and write, they are nil.
	Needs string
}

// A Content is a set of the things that a file may hold.
type Content uint

const (
	Grid Content = 1 << iota
	Graph
	// GridParts and GraphParts are partitions, in the form that suits the format.
	GridParts
	GraphParts
	// GridEach and GraphEach are partitions with a record for each cell or node.
	GridEach
	GraphEach
	GridField
	GraphField
	Connector

	// Map is a grid or a graph, whichever a file holds.
	Map = Grid | Graph
)

// String names one thing, as in "a grid".
func (c Content) String() string {
	return map[Content]string{
		Grid: "a grid", Graph: "a graph", Map: "a grid or a graph", Connector: "a connector",
		GridParts: "a partition of a grid", GraphParts: "a partition of a graph",
		GridEach: "each cell with its part", GraphEach: "each node with its part",
		GridParts | GraphParts: "a partition", GridEach | GraphEach: "each feature with its part",
		GridField: "a field of a grid", GraphField: "a field of a graph",
	}[c]
}

func (f *Format) reads() (c Content) {
	if f.ReadGrid != nil {
		c |= Grid
	}
	if f.ReadGraph != nil || f.Needs != "" && f.Name != "" {
		c |= Graph
	}
	return c
}

func (f *Format) errNotLinked() error {
	return fmt.Errorf("this program was built without the code for %s; add import _ %q to it", f.Title, f.Needs)
}

// A Table lists formats. Where two could be meant, the earlier is chosen.
type Table []*Format

func (t Table) find(match func(*Format) bool) *Format {
	if i := slices.IndexFunc(t, match); i >= 0 {
		return t[i]
	}
	return nil
}

// Names returns the values of the option format that read something wanted.
func (t Table) Names(want Content) (names []string) {
	for _, f := range t {
		if f.reads()&want != 0 && !slices.Contains(names, f.Name) {
			names = append(names, f.Name)
		}
	}
	return names
}
