package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

// A draft is what a file says of a graph, before any of it is checked.
type draft struct {
	opts  Options
	spent int64
	notes []string

	nodes int
	// ids are the file's own names for the nodes, if it has any.
	ids []string
	// columns holds each attribute of the nodes that may be needed.
	columns map[string]*column
	// names holds the attribute that names the nodes, as far as the last that has it.
	names                    []string
	nodeNumbers, edgeNumbers census

	arcs []arc
	// twoSided says that the file lists each edge from both of its ends, and
	// parallel that it may join two nodes by several edges.
	twoSided, parallel bool
	// statedEdges is the number of edges that a header gives, or -1.
	statedEdges int
}

// noName marks a node that has none. It is not valid UTF-8, so no real name equals it.
const noName = "\xff"

// A column is one numeric attribute, as far as the last node that has it, with NaN in the gaps.
type column struct {
	values []float64
	// odd is the first value that is not a number, and oddNode the node that has it.
	odd     string
	oddNode int
}

// positionPairs are the attributes that are taken for x and y when none are named.
// After our own come those of NetworkX's layouts, and of the US Census.
var positionPairs = [][2]string{
	{"x", "y"}, {"pos[0]", "pos[1]"}, {"X", "Y"}, {"lon", "lat"}, {"longitude", "latitude"}, {"C_X", "C_Y"},
	{"INTPTLON", "INTPTLAT"}, {"INTPTLON10", "INTPTLAT10"}, {"INTPTLON20", "INTPTLAT20"},
}

func newDraft(opts Options) *draft {
	d := &draft{opts: opts, columns: map[string]*column{}, statedEdges: -1}
	d.columns[cmp.Or(opts.Weight, "weight")] = new(column)
	for _, pair := range d.positionChoices() {
		d.columns[pair[0]], d.columns[pair[1]] = new(column), new(column)
	}
	return d
}

func (d *draft) positionChoices() [][2]string {
	switch {
	case d.opts.X == None || d.opts.Y == None:
		return nil
	case d.opts.X != "":
		return [][2]string{{d.opts.X, d.opts.Y}}
	}
	return positionPairs
}

func (d *draft) nameKey() string { return cmp.Or(d.opts.Name, "name") }
func (d *draft) costKey() string { return cmp.Or(d.opts.Cost, "cost") }

func (d *draft) note(format string, args ...any) {
	d.notes = append(d.notes, fmt.Sprintf(format, args...))
}

// The bytes that each thing takes by the time that the graph is built, with the slack of growing lists.
const nodeBytes, idBytes, arcBytes = 120, 100, 70

func (d *draft) spend(bytes int) error {
	if d.spent += int64(bytes); d.opts.Memory > 0 && d.spent > d.opts.Memory {
		return fmt.Errorf("%w: the graph needs more memory than the budget of %d MiB", grid.ErrTooLarge, d.opts.Memory>>20)
	}
	return nil
}

var errNodes = fmt.Errorf("%w: the graph is past the limit of 10^8 nodes", grid.ErrTooLarge)

// addNode starts a node, which the attributes that follow belong to.
func (d *draft) addNode() error {
	if d.nodes++; d.nodes > grid.MaxCells {
		return errNodes
	}
	return d.spend(nodeBytes)
}

// set gives the last node's value.
func (c *column) set(nodes int, value float64) {
	for len(c.values) < nodes {
		c.values = append(c.values, math.NaN())
	}
	c.values[nodes-1] = value
}

// gap returns the first of so many nodes that has no finite value, or -1.
func (c *column) gap(nodes int) int {
	v := slices.IndexFunc(c.values, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
	if v < 0 && len(c.values) < nodes {
		return len(c.values)
	}
	return v
}

func (c *column) absent() bool { return len(c.values) == 0 && c.odd == "" }

// node names a node in a message: by its number, and as the file knows it.
func (d *draft) node(v int) string {
	switch {
	case v < len(d.names) && d.names[v] != noName:
		return fmt.Sprintf("node %d (%s)", v+1, quote(d.names[v]))
	case v < len(d.ids):
		return fmt.Sprintf("node %d (id %s)", v+1, clip(d.ids[v]))
	}
	return fmt.Sprintf("node %d", v+1)
}

// numbers returns an attribute that every node must have.
func (d *draft) numbers(option, key string) ([]float64, error) {
	c := d.columns[key]
	switch v := c.gap(d.nodes); {
	case c.absent():
		return nil, fmt.Errorf("no node has %s for its %s%s", quote(key), option, d.nodeNumbers.advice(key))
	case v >= 0 && c.odd != "" && c.oddNode == v:
		return nil, fmt.Errorf("%s: its %s, %s, is %s and not a number", d.node(v), option, quote(key), c.odd)
	case v >= 0:
		return nil, fmt.Errorf("%s has no %s: %s is missing or not finite", d.node(v), option, quote(key))
	}
	return c.values, nil
}

func (d *draft) weights() (*grid.Builder, error) {
	key, b := cmp.Or(d.opts.Weight, "weight"), new(grid.Builder)
	b.Grow(d.nodes)
	unnamed := d.opts.Weight == "" && d.columns[key].absent()
	if choices := d.nodeNumbers.without(d.isPosition); unnamed && len(choices.keys) > 0 {
		return nil, fmt.Errorf("say which attribute is the weight, as in %s, or %s to count the nodes%s",
			d.opts.Spelling.Text("weight", clip(choices.likeliestWeight())), d.opts.Spelling.Text("weight", None), choices.advice(""))
	}
	if unnamed && d.ids != nil {
		d.note("the nodes have no weights, so each weighs 1")
	}
	if unnamed || key == None {
		for range d.nodes {
			b.Add(1)
		}
		return b, nil
	}
	values, err := d.numbers("weight", key)
	for v, w := range values {
		if err := b.AddFloat(w); err != nil {
			return nil, fmt.Errorf("%s: %w", d.node(v), err)
		}
	}
	return b, err
}

func (d *draft) isPosition(key string) bool {
	return key != "weight" && d.columns[key] != nil
}

// positions returns nil where the file has none, unless they were asked for.
func (d *draft) positions() ([][2]float64, error) {
	var partial error
	for _, pair := range d.positionChoices() {
		xs, errX := d.numbers("x", pair[0])
		ys, errY := d.numbers("y", pair[1])
		switch err := cmp.Or(errX, errY); {
		case err == nil:
			positions := make([][2]float64, d.nodes)
			for v := range positions {
				positions[v] = [2]float64{xs[v], ys[v]}
			}
			return positions, nil
		case d.opts.X != "":
			return nil, err
		case !d.columns[pair[0]].absent() && !d.columns[pair[1]].absent():
			partial = err
		}
	}
	if partial != nil {
		d.note("left out the positions, since %v", partial)
	}
	return nil, nil
}

// nodeNames returns nil where the nodes are known only by their numbers.
func (d *draft) nodeNames() ([]string, error) {
	unnamed := slices.Index(d.names, noName)
	if unnamed < 0 && len(d.names) < d.nodes {
		unnamed = len(d.names)
	}
	switch {
	case d.opts.Name == None:
		return nil, nil
	case unnamed < 0:
		return d.names, nil
	case d.opts.Name != "" && d.names == nil:
		return nil, fmt.Errorf("no node has %s for its name", quote(d.opts.Name))
	case d.opts.Name != "":
		return nil, fmt.Errorf("%s has no name: %s is missing", d.node(unnamed), quote(d.opts.Name))
	case d.names != nil:
		d.note("the nodes are named by their ids, since %s has no name", d.node(unnamed))
	}
	names := slices.Clone(d.ids)
	for v, id := range names {
		if strings.HasPrefix(id, `"`) {
			names[v] = id[1 : len(id)-1]
		}
	}
	return names, nil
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

var errNoNodes = errors.New("the file has no nodes")

// A census is a record of the attributes that hold a number somewhere, in the file's order.
type census struct {
	keys []string
	seen map[string]bool
}

func (c *census) add(key string) {
	const mostKeys = 300
	if len(c.keys) < mostKeys && !c.seen[key] {
		if c.seen == nil {
			c.seen = map[string]bool{}
		}
		c.keys, c.seen[key] = append(c.keys, key), true
	}
}

func (c census) without(drop func(key string) bool) census {
	return census{keys: slices.DeleteFunc(slices.Clone(c.keys), drop)}
}

// likeliestWeight returns the attribute to give as an example.
func (c census) likeliestWeight() string {
	i := slices.IndexFunc(c.keys, func(key string) bool { return strings.EqualFold(key, "TOTPOP") || strings.EqualFold(key, "population") })
	return c.keys[max(i, 0)]
}

// advice ends the message about an attribute that is not there.
func (c census) advice(wanted string) string {
	if len(c.keys) == 0 {
		return "; there are no numeric attributes"
	}
	shown := make([]string, len(c.keys))
	for i, key := range c.keys {
		shown[i] = strings.Trim(quote(key), `"`)
	}
	return suggest.Hint(wanted, c.keys) + "; the numeric attributes are " + strings.Join(shown, ", ")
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
