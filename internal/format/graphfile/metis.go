package graphfile

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A metisHeader is "nodes edges [fmt [ncon]]".
type metisHeader struct {
	nodes, edges int
	// keys name the numbers that start each line.
	keys   []string
	costed bool
}

func parseMETISHeader(text []byte) (h metisHeader, err error) {
	const mostWeights = 1000
	numbers := parseWholes(firstWords(make([][]byte, 5), text))
	if len(numbers) < 2 || len(numbers) > 4 {
		return h, fmt.Errorf(`a METIS graph starts with "nodes edges [fmt [ncon]]", not %s; is this a grid?`, quote(string(text[:min(len(text), 200)])))
	}
	numbers = append(numbers, 0, 0)
	nodes, edges, format, weights := numbers[0], numbers[1], numbers[2], numbers[3]
	sized, weighted := format/100 == 1, format/10%10 == 1
	switch {
	case nodes == 0:
		return h, errNoNodes
	case nodes > grid.MaxCells:
		return h, errNodes
	case !slices.Contains([]int64{0, 1, 10, 11, 100, 101, 110, 111}, format):
		return h, fmt.Errorf("the header's fmt must be up to three digits, each 0 or 1, not %d", format)
	case weights > 0 && !weighted:
		return h, fmt.Errorf("the header's ncon is %d, but its fmt says that nodes have no weights", weights)
	case weights > mostWeights:
		return h, fmt.Errorf("the header's ncon is past the limit of %d weights for a node", mostWeights)
	}
	h = metisHeader{nodes: int(nodes), edges: int(min(edges, math.MaxInt32)), costed: format%10 == 1}
	if sized {
		h.keys = append(h.keys, "size")
	}
	if weighted && weights <= 1 {
		h.keys = append(h.keys, "weight")
	}
	for i := 1; weights > 1 && i <= int(weights); i++ {
		h.keys = append(h.keys, "weight"+strconv.Itoa(i))
	}
	return h, nil
}

// A metisReader reads a header, and then a line for each node: its size, its weights, and each
// neighbour with the cost of the edge to it. The neighbours go straight into the graph's own arrays.
type metisReader struct {
	metisHeader // of no nodes until it is read
	d           *draft
	values      [][]float64 // beside keys
	// weightPlaces and costPlaces are the decimal places that our own comments give back.
	weightPlaces, costPlaces int
}

func (d *draft) readMETIS() error {
	m := &metisReader{d: d}
	if err := d.eachLine(m.line); err != nil {
		return err
	}
	if d.nodes < m.nodes {
		return fmt.Errorf("the file is cut short: the header says %s, and there is no line for node %d", plural.Count(m.nodes, "node"), d.nodes+1)
	}
	for i, key := range m.keys {
		d.attributes = append(d.attributes, numberAttribute(key, m.values[i]))
	}
	switch {
	case slices.Contains(m.keys, "weight1"):
		if d.usualWeight = "weight1"; d.opts.Weight == "" && d.opts.FurtherWeights != nil {
			d.opts.FurtherWeights(m.keys[slices.Index(m.keys, "weight2"):])
		} else if d.opts.Weight == "" {
			d.Note("the nodes have the weights weight1 to %s, and weight1 is used; to choose, pass %s, and to balance more, name them in the option also",
				m.keys[len(m.keys)-1], d.opts.Spelling.Text("weight", "weight2"))
		}
	case !slices.Contains(m.keys, "weight") && d.opts.Nodes == "":
		d.usualWeight = None // even with a size, which is what a node costs to send
	}
	return nil
}

func (m *metisReader) line(text []byte) error {
	if bytes.HasPrefix(text, []byte("%")) {
		m.comment(text)
		return nil
	}
	switch text = before(text, '%'); {
	case len(text) == 0 && (m.d.nodes == m.nodes || len(m.keys) > 0):
		return nil // a blank line is a node with no neighbours only where a node needs nothing else
	case m.nodes == 0:
		return m.header(text)
	case m.d.nodes == m.nodes:
		return fmt.Errorf("the header says %s, but more follow; a blank line counts as a node unless nodes have weights", plural.Count(m.nodes, "node"))
	}
	if err := m.d.addNodes(1); err != nil {
		return err
	}
	if err := m.node(text); err != nil {
		return fmt.Errorf("node %d %w", m.d.nodes, err)
	}
	m.d.first = append(m.d.first, int32(len(m.d.to)))
	return nil
}

func (m *metisReader) comment(text []byte) {
	const longest = 60
	var what string
	var places int
	if m.nodes > 0 || len(text) > longest {
		return
	}
	if _, err := fmt.Sscanf(string(text)+"\n", gridfile.METISScale, &what, &places); err != nil || places < 0 {
		return
	}
	switch what {
	case "weights":
		m.weightPlaces = places
	case "costs":
		m.costPlaces = places
	}
}

func (m *metisReader) header(text []byte) (err error) {
	if m.metisHeader, err = parseMETISHeader(text); err != nil {
		return err
	}
	// A header is trusted with no more room than the file and the budget could fill.
	d, room := m.d, m.d.MaxBytes()
	if d.opts.Memory > 0 {
		room = min(room, d.opts.Memory/valueBytes)
	}
	arcs := min(2*int64(m.edges), room/2)
	d.statedEdges, d.first, d.to = m.edges, make([]int32, 1, min(int64(m.nodes), room)+1), make([]int32, 0, arcs)
	for range m.keys {
		m.values = append(m.values, make([]float64, 0, min(int64(m.nodes), room/int64(len(m.keys)))))
	}
	if m.costed && m.edges > 0 && d.costFrom("cost", 0) == 0 {
		d.cost = make([]float64, 0, arcs)
	}
	return nil
}

// node reads a line. Its error follows the node's name.
func (m *metisReader) node(text []byte) error {
	d := m.d
	var word []byte
	for i, key := range m.keys {
		if word, text = nextWord(text); len(word) == 0 {
			return fmt.Errorf("has no %s", key)
		}
		value, ok := scaled(word, m.weightPlaces)
		if !ok {
			return fmt.Errorf("has %s for its %s, which is not a number", quote(string(word)), key)
		}
		m.values[i] = append(m.values[i], value)
	}
	bytesPerArc := 8 // its end, twice over in case the header is wrong and the list must grow
	if d.cost != nil {
		bytesPerArc = valueBytes
	}
	for word, text = nextWord(text); len(word) > 0; word, text = nextWord(text) {
		to, ok := parseWhole(word)
		switch {
		case !ok:
			return fmt.Errorf("has an edge to %s, which is not a node's number", quote(string(word)))
		case to < 1 || to > int64(m.nodes):
			return fmt.Errorf("has an edge to node %d, but the nodes are 1 to %d", to, m.nodes)
		case to == int64(d.nodes):
			// Most often a weight has been taken for a neighbour, or a line is missing.
			return errors.New("has an edge to itself; check the header's fmt, and that each node has one line")
		case len(d.to) == math.MaxInt32:
			return fmt.Errorf("has one edge too many: %w", grid.ErrTooLarge)
		}
		if d.to, d.spent = append(d.to, int32(to-1)), d.spent+int64(bytesPerArc); !m.costed {
			continue
		}
		if word, text = nextWord(text); len(word) == 0 {
			return fmt.Errorf("has no cost for its edge to node %d, or else lacks a weight", to)
		}
		cost, ok := scaled(word, m.costPlaces)
		if !ok {
			return fmt.Errorf("has %s for the cost of its edge to node %d, which is not a number", quote(string(word)), to)
		}
		if d.cost != nil {
			d.cost = append(d.cost, cost)
		}
	}
	if err := d.spend(8 * len(m.keys)); err != nil {
		return fmt.Errorf("is one too many: %w", err)
	}
	return nil
}

// scaled reads a number and moves its point so many places to the left.
func scaled(text []byte, places int) (float64, bool) {
	if places == 0 {
		return parseNumber(text)
	}
	return parseNumber(fmt.Appendf(nil, "%se-%d", text, places))
}
