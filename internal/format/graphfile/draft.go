// Package graphfile reads networks, and saves graphs as data.
//
// A reader fills a [draft] with what its file says. The draft then chooses the attributes
// and pairs the edges, so that every format has the same checks. [Build] does that for layers.
package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
)

// None, as the name of an attribute, asks for none to be read.
const None = "none"

// A draft is what a file says of a graph, before any of it is checked.
type draft struct {
	*source.File
	opts  format.Options
	spent int64

	nodes int
	// ids are the file's own names for the nodes, if it has any. A NetworkX string keeps its quotes until the end.
	ids []string
	// idKey is the attribute that holds them.
	idKey string
	// attributes are kept with the graph; derived ones can only be chosen.
	attributes, derived []grid.Attribute
	// usualWeight is the attribute that is the weight unless another is chosen.
	usualWeight string
	// weightless says that the format has no place for weights, and onlyEdges that it has none for a node with no edge.
	weightless, onlyEdges bool
	places                [][2]float64
	crs                   grid.CRS

	arcs
	listing listing
	// parallel says that the file may join two nodes by several edges, whose costs add up.
	parallel bool
	// statedEdges is the number of edges that a header gives, or -1.
	statedEdges int
	// edgeNumbers names the attributes that hold a number on some edge, and nanCosts
	// says that the chosen one was met without a value.
	edgeNumbers census
	nanCosts    bool
}

func newDraft(f *source.File, opts format.Options) *draft {
	return &draft{File: f, opts: opts, idKey: "id", usualWeight: "weight", statedEdges: -1}
}

// reader returns the function of a row in the table of formats.
func reader(fill func(*draft) error) func(*source.File, format.Options) (*grid.Graph, error) {
	return func(f *source.File, opts format.Options) (*grid.Graph, error) {
		d := newDraft(f, opts)
		if err := fill(d); err != nil {
			return nil, err
		}
		return d.build()
	}
}

func (d *draft) nameKey() string { return cmp.Or(d.opts.Name, "name") }
func (d *draft) costKey() string { return cmp.Or(d.opts.Cost, "cost") }

// The most bytes that each thing takes while the graph is built, with the slack of growing lists.
const nodeBytes, idBytes, valueBytes, arcBytes = 40, 100, 24, 40

func (d *draft) spend(bytes int) error {
	if d.spent += int64(bytes); d.opts.Memory > 0 && d.spent > d.opts.Memory {
		return fmt.Errorf("%w: the graph needs more memory than the budget of %d MiB", grid.ErrTooLarge, d.opts.Memory>>20)
	}
	return nil
}

var (
	errNoNodes = errors.New("the file has no nodes")
	errNodes   = fmt.Errorf("%w: the graph is past the limit of 10^8 nodes", grid.ErrTooLarge)
)

func (d *draft) addNodes(n int64) error {
	if n > int64(grid.MaxCells-d.nodes) {
		return errNodes
	}
	d.nodes += int(n)
	return d.spend(int(n) * nodeBytes)
}

// node names a node in a message: by its number, and as the file knows it.
func (d *draft) node(v int) string {
	if names := d.attribute(d.nameKey()); names != nil && v < names.Len() && names.Text(v) != "" {
		return fmt.Sprintf("node %d (%s)", v+1, quote(names.Text(v)))
	} else if v < len(d.ids) {
		return fmt.Sprintf("node %d (id %s)", v+1, clip(d.ids[v]))
	}
	return fmt.Sprintf("node %d", v+1)
}

// numbered reports whether the ids are the nodes' own numbers.
func (d *draft) numbered() bool {
	for v, id := range d.ids {
		if id != strconv.Itoa(v+1) {
			return false
		}
	}
	return true
}

// eachLine passes on each line without the spaces round it, and places any error.
func (d *draft) eachLine(visit func(line []byte) error) error {
	number := 0
	for line, err := range d.Lines() {
		if number++; err != nil {
			return err
		}
		if err := visit(source.Trim(line)); err != nil {
			return &source.Error{Line: number, Err: err}
		}
	}
	return nil
}

// clip shortens a piece of a file for a message, and replaces control characters.
func clip(text string) string {
	const most = 40
	if runes := []rune(text[:min(len(text), 4*(most+1))]); len(runes) > most {
		text = string(runes[:most]) + "…"
	}
	return strings.Map(func(r rune) rune {
		if strconv.IsPrint(r) {
			return r
		}
		return '\ufffd'
	}, text)
}

func quote(text string) string { return `"` + clip(text) + `"` }
