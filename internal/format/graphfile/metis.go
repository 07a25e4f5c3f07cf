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

// A metisReader reads a header, "nodes edges [fmt [ncon]]", and then a line for each
// node: its size, its weights, and each neighbour with the cost of the edge to it.
type metisReader struct {
	d *draft
	// nodes is what the header states, and 0 before it.
	nodes int
	// keys name the numbers that start each line.
	keys   []string
	costed bool
	// weightPlaces and costPlaces are the decimal places that our own comments give back.
	weightPlaces, costPlaces int
	fields                   [][]byte
}

func (d *draft) readMETIS(file gridfile.TextFile) error {
	m, number := &metisReader{d: d}, 0
	d.twoSided = true
	for line, err := range file.Lines() {
		if number++; err != nil {
			return err
		}
		if err := m.line(bytes.TrimSpace(line)); err != nil {
			return &gridfile.Error{Line: number, Err: err}
		}
	}
	if d.nodes < m.nodes {
		return fmt.Errorf("the file is cut short: the header says %s, and there is no line for node %d", plural.Count(m.nodes, "node"), d.nodes+1)
	}
	return nil
}

func (m *metisReader) line(text []byte) error {
	if bytes.HasPrefix(text, []byte("%")) {
		m.comment(text)
		return nil
	}
	// A blank line is a node with no neighbours, where a node needs nothing else.
	if len(text) == 0 && (m.d.nodes == m.nodes || len(m.keys) > 0) {
		return nil
	}
	m.fields = m.fields[:0]
	for field := range bytes.FieldsSeq(text) {
		if m.fields = append(m.fields, field); len(m.fields) > 2*m.nodes+len(m.keys)+4 {
			break // too many, as what follows will say
		}
	}
	switch {
	case m.nodes == 0:
		return m.header(text)
	case m.d.nodes == m.nodes:
		return fmt.Errorf("the header says %s, but more follow; a blank line counts as a node unless nodes have weights", plural.Count(m.nodes, "node"))
	case len(m.fields) > 2*m.nodes+len(m.keys):
		return fmt.Errorf("node %d lists more neighbours than there are nodes", m.d.nodes+1)
	}
	if err := m.d.addNode(); err != nil {
		return err
	}
	if err := m.node(); err != nil {
		return fmt.Errorf("node %d %w", m.d.nodes, err)
	}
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

func (m *metisReader) header(text []byte) error {
	const mostWeights = 1000
	var numbers [4]int64
	for i, field := range m.fields {
		n, ok := parseWhole(field)
		if !ok || len(m.fields) < 2 || len(m.fields) > len(numbers) {
			return fmt.Errorf(`a METIS graph starts with "nodes edges [fmt [ncon]]", not %s; is this a grid?`, quote(string(text[:min(len(text), 200)])))
		}
		numbers[i] = n
	}
	nodes, edges, format, weights := numbers[0], numbers[1], numbers[2], numbers[3]
	sized, weighted := format/100 == 1, format/10%10 == 1
	switch {
	case nodes == 0:
		return errNoNodes
	case nodes > grid.MaxCells:
		return errNodes
	case !slices.Contains([]int64{0, 1, 10, 11, 100, 101, 110, 111}, format):
		return fmt.Errorf("the header's fmt must be up to three digits, each 0 or 1, not %d", format)
	case weights > 0 && !weighted:
		return fmt.Errorf("the header's ncon is %d, but its fmt says that nodes have no weights", weights)
	case weights > mostWeights:
		return fmt.Errorf("the header's ncon is past the limit of %d weights for a node", mostWeights)
	}
	m.nodes, m.d.statedEdges, m.costed = int(nodes), int(min(edges, math.MaxInt32)), format%10 == 1
	if weighted && weights <= 1 {
		m.keys = []string{"weight"}
	}
	for i := 1; weights > 1 && i <= int(weights); i++ {
		m.keys = append(m.keys, "weight"+strconv.Itoa(i))
	}
	// A size is what a node costs to send, so it is the weight only on request.
	for _, key := range m.keys {
		m.d.nodeNumbers.add(key)
	}
	if sized {
		m.keys = slices.Insert(m.keys, 0, "size")
	}
	if m.costed {
		m.d.edgeNumbers.add("cost")
	}
	return nil
}

// node reads the fields of a line. Its error follows the node's name.
func (m *metisReader) node() error {
	d, fields := m.d, m.fields
	for i, key := range m.keys {
		if i == len(fields) {
			return fmt.Errorf("has no %s", key)
		}
		value, ok := scaled(fields[i], m.weightPlaces)
		if !ok {
			return fmt.Errorf("has %s for its %s, which is not a number", quote(string(fields[i])), key)
		}
		if c := d.columns[key]; c != nil {
			c.set(d.nodes, value)
		}
	}
	for fields = fields[len(m.keys):]; len(fields) > 0; fields = fields[1:] {
		to, ok := parseWhole(fields[0])
		switch {
		case !ok:
			return fmt.Errorf("has an edge to %s, which is not a node's number", quote(string(fields[0])))
		case to < 1 || to > int64(m.nodes):
			return fmt.Errorf("has an edge to node %d, but the nodes are 1 to %d", to, m.nodes)
		case to == int64(d.nodes):
			// Most often a weight has been taken for a neighbour, or a line is missing.
			return errors.New("has an edge to itself; check the header's fmt, and that each node has one line")
		case m.costed && len(fields) == 1:
			return fmt.Errorf("has no cost for its edge to node %d, or else lacks a weight", to)
		}
		a := arc{int32(d.nodes - 1), int32(to - 1), math.NaN()}
		if m.costed {
			fields = fields[1:]
			cost, ok := scaled(fields[0], m.costPlaces)
			if !ok {
				return fmt.Errorf("has %s for the cost of its edge to node %d, which is not a number", quote(string(fields[0])), to)
			}
			if d.costKey() == "cost" {
				a.cost = cost
			}
		}
		if err := d.addArc(a); err != nil {
			return fmt.Errorf("has one edge too many: %w", err)
		}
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
