package format

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

// NodeName returns the name of node v, or its number from 1 if the nodes have no names.
func NodeName(g *grid.Graph, v int) string {
	if g.Names() == nil {
		return strconv.Itoa(v + 1)
	}
	return g.Names()[v]
}

// An Index finds the nodes of a graph by [NodeName].
type Index struct {
	graph *grid.Graph
	nodes map[string]int
}

// ambiguous stands in an index for a name that several nodes have.
const ambiguous = -1

// NewIndex takes time in proportion to the nodes.
func NewIndex(g *grid.Graph) *Index {
	index := &Index{g, make(map[string]int, len(g.Names()))}
	for v, name := range g.Names() {
		if _, taken := index.nodes[name]; taken {
			v = ambiguous
		}
		index.nodes[name] = v
	}
	return index
}

// Serves reports whether the index is as good for g as for its own graph.
func (x *Index) Serves(g *grid.Graph) bool {
	ours, theirs := x.graph.Names(), g.Names()
	return x.graph == g || ours != nil && len(ours) == len(theirs) && &ours[0] == &theirs[0]
}

// Node returns the one node that has a name, counting from 0.
func (x *Index) Node(name string) (int, error) {
	names := x.graph.Names()
	if names == nil {
		if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= x.graph.Len() {
			return n - 1, nil
		}
		return 0, fmt.Errorf("no node is named %.60q; the nodes have only their numbers, from 1 to %d", name, x.graph.Len())
	}
	switch v, ok := x.nodes[name]; {
	case !ok:
		const mostSearched = 10_000 // for a near miss, which is slow
		hint := suggest.Hint(name, names[:min(len(names), mostSearched)])
		if hint == "" {
			hint = fmt.Sprintf(" (the first is named %.60q)", names[0])
		}
		return 0, fmt.Errorf("no node is named %.60q%s", name, hint)
	case v == ambiguous:
		first := slices.Index(names, name)
		second := first + 1 + slices.Index(names[first+1:], name)
		return 0, fmt.Errorf("nodes %d and %d are both named %.60q; give the node's number, or load the graph with other names", first+1, second+1, name)
	default:
		return v, nil
	}
}
