package graphfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A jsonReader reads what NetworkX's adjacency_data and node_link_data make. Keys
// come in any order, so an edge may mention an id before its node is known.
type jsonReader struct {
	*gridfile.JSONScanner
	d *draft
	// slots numbers each id as it is met. Until resolve, the ends of arcs are slots,
	// except that an arc of an adjacency list starts at a node.
	slots map[string]int32
	// idOf and nodeOf are by slot; a node is -1 until it is met.
	idOf   []string
	nodeOf []int32

	hasNodes, directed bool
	// edgeKey is the key that holds the edges, and lists the length of an adjacency.
	edgeKey string
	lists   int
	// format and version are given by files of our own.
	format  string
	version int
}

func (d *draft) readJSON(s *gridfile.JSONScanner) error {
	j := &jsonReader{JSONScanner: s, d: d, slots: map[string]int32{}}
	err := j.Next()
	if err == nil {
		err = j.Members(j.member)
	}
	if err == nil {
		err = j.Next()
	}
	switch {
	case j.format == graphFormat && j.version > graphVersion:
		return gridfile.CheckVersion(j.version, graphVersion)
	case j.format == gridfile.GraphPartitionFormat:
		return d.notGraph("a partition", "gl.load_labels", "pass it as --start")
	case j.format != graphFormat && strings.HasPrefix(j.format, "gridlua-"):
		return d.isGrid()
	case err != nil:
		return err
	case j.Kind != gridfile.JSONEnd:
		return j.Fail("more follows the graph")
	case !j.hasNodes || j.edgeKey == "":
		return errors.New(`a graph needs "nodes", and one of "adjacency", "edges" and "links"; ` +
			"in Python, write json.dump(networkx.node_link_data(G), file)")
	case j.edgeKey == "adjacency" && j.lists != d.nodes:
		return fmt.Errorf(`there are %s, but "adjacency" has %s`, plural.Count(d.nodes, "node"), plural.Count(j.lists, "list"))
	}
	d.twoSided = j.directed || j.edgeKey == "adjacency"
	err = j.resolve()
	if j.format == graphFormat && d.numbered() {
		d.ids = nil // they only stand in for the names that the graph lacks
	}
	return err
}

func (j *jsonReader) member(key string) error {
	switch key {
	case "directed":
		j.directed = string(j.Text) == "true"
	case "multigraph":
		j.d.parallel = string(j.Text) == "true"
	case "format":
		j.format, _ = j.Unquote()
	case "version":
		j.version, _ = strconv.Atoi(string(j.Text))
	case "nodes":
		if j.hasNodes {
			return j.Fail(`"nodes" is given twice`)
		}
		j.hasNodes = true
		return j.objects("a node", j.node)
	case "adjacency", "edges", "links":
		if j.edgeKey != "" {
			return j.Fail("both %q and %q could be the edges; keep one of them", j.edgeKey, key)
		}
		if j.edgeKey = key; key == "adjacency" {
			return j.list(func() error {
				j.lists++
				return j.objects("an edge", j.edge)
			})
		}
		return j.objects("an edge", j.edge)
	}
	return j.SkipValue()
}

func (j *jsonReader) list(item func() error) error {
	if j.Kind != '[' {
		return j.Unexpected("a list")
	}
	return j.Each(']', item)
}

// objects reads a list of objects.
func (j *jsonReader) objects(what string, read func() error) error {
	return j.list(func() error {
		if j.Kind != '{' {
			return j.Unexpected(what + ", as an object in braces,")
		}
		return read()
	})
}

// number returns the current value, if it is a number or a string that spells one.
// The US Census gives coordinates as strings such as "+42.0416910".
func (j *jsonReader) number() (float64, bool) {
	text := j.Text
	if j.Kind == '"' {
		text = text[1 : len(text)-1]
	}
	return parseNumber(text)
}

// isNumber reports whether the current token is written as a number.
func (j *jsonReader) isNumber() bool {
	return j.Kind == gridfile.JSONWord && (j.Text[0] == '-' || j.Text[0]-'0' <= 9)
}

func (j *jsonReader) node() error {
	d := j.d
	if err := d.addNode(); err != nil {
		return err
	}
	id := strconv.Itoa(d.nodes - 1) // as NetworkX has it for a node with none
	err := j.Members(func(key string) (err error) {
		if key == d.nameKey() {
			if err := j.name(); err != nil {
				return err
			}
		}
		if key == "pos" && j.Kind == '[' {
			return j.pos()
		}
		if j.attribute(key); key == "id" {
			id, err = j.id(0)
			return err
		}
		return j.SkipValue()
	})
	if err != nil {
		return err
	}
	slot, err := j.slot(id)
	if err != nil {
		return err
	}
	if other := j.nodeOf[slot]; other >= 0 {
		return j.Fail("nodes %d and %d both have the id %s", other+1, d.nodes, clip(id))
	}
	j.nodeOf[slot], d.ids = int32(d.nodes-1), append(d.ids, id)
	return nil
}

func (j *jsonReader) name() error {
	name, ok := j.Unquote()
	if j.isNumber() {
		name = string(j.Text)
	} else if !ok {
		return nil
	}
	d := j.d
	for len(d.names) < d.nodes {
		d.names = append(d.names, noName)
	}
	d.names[d.nodes-1] = name
	return d.spend(len(name))
}

// attribute takes note of the current value as one of the last node's.
func (j *jsonReader) attribute(key string) {
	d := j.d
	if key != "id" && key != d.nameKey() && j.isNumber() {
		d.nodeNumbers.add(key)
	}
	c := d.columns[key]
	if c == nil {
		return
	}
	if value, ok := j.number(); ok {
		c.set(d.nodes, value)
	} else if c.odd == "" && string(j.Text) != "null" {
		c.odd, c.oddNode = j.describe(), d.nodes-1
	}
}

func (j *jsonReader) describe() string {
	switch j.Kind {
	case '[':
		return "a list"
	case '{':
		return "an object"
	}
	return clip(string(j.Text))
}

// pos reads the pair that NetworkX's generators and layouts give each node.
func (j *jsonReader) pos() error {
	keys := []string{"pos[0]", "pos[1]"}
	return j.Each(']', func() error {
		if len(keys) > 0 {
			j.attribute(keys[0])
			keys = keys[1:]
		}
		return j.SkipValue()
	})
}

// id returns the current value in one spelling, with a string in quotes. A Python tuple is a list.
func (j *jsonReader) id(depth int) (string, error) {
	const deepest, longest = 8, 1 << 16
	if text, ok := j.Unquote(); ok {
		return `"` + text + `"`, nil
	}
	if j.Kind == gridfile.JSONWord {
		// Python takes 1.0 for 1, and pandas writes one for the other.
		return strings.TrimSuffix(string(j.Text), ".0"), nil
	}
	if j.Kind != '[' || depth == deepest {
		return "", j.Unexpected("a node's id")
	}
	text := []byte{'('}
	err := j.Each(']', func() error {
		if len(text) > longest {
			return j.Fail("the id is past the limit of 64 KiB")
		} else if len(text) > 1 {
			text = append(text, ", "...)
		}
		item, err := j.id(depth + 1)
		text = append(text, item...)
		return err
	})
	return string(append(text, ')')), err
}

func (j *jsonReader) slot(id string) (int32, error) {
	if slot, ok := j.slots[id]; ok {
		return slot, nil
	}
	slot := int32(len(j.idOf))
	if slot == math.MaxInt32 {
		return 0, errNodes
	}
	j.slots[id], j.idOf, j.nodeOf = slot, append(j.idOf, id), append(j.nodeOf, -1)
	return slot, j.d.spend(idBytes + len(id))
}

func (j *jsonReader) edge() error {
	a, fromKey, toKey := arc{from: -1, to: -1, cost: math.NaN()}, "source", "target"
	listed := j.edgeKey == "adjacency"
	if listed {
		a.from, toKey = int32(j.lists-1), "id"
	}
	end := func(slot *int32) error {
		id, err := j.id(0)
		if err == nil {
			*slot, err = j.slot(id)
		}
		return err
	}
	err := j.Members(func(key string) error {
		switch {
		case key == toKey:
			return end(&a.to)
		case key == fromKey && !listed:
			return end(&a.from)
		case key != "key" && j.isNumber():
			j.d.edgeNumbers.add(key)
		}
		if key == j.d.costKey() {
			if cost, ok := j.number(); ok {
				a.cost = cost
			}
		}
		return j.SkipValue()
	})
	switch {
	case err != nil:
		return err
	case a.to < 0 && listed:
		return j.Fail(`an edge of node %d has no "id"`, j.lists)
	case a.from < 0 || a.to < 0:
		return j.Fail(`edge %d needs both "source" and "target"`, len(j.d.arcs)+1)
	}
	return j.d.addArc(a)
}

// resolve turns the ends of the arcs into nodes.
func (j *jsonReader) resolve() error {
	d, listed := j.d, j.edgeKey == "adjacency"
	if !listed && j.endsArePlaces() {
		d.note("the edges give the nodes' places in the list, from 0, rather than their ids")
	}
	for i, a := range d.arcs {
		from, to := a.from, j.nodeOf[a.to]
		if !listed {
			from = j.nodeOf[a.from]
		}
		if from < 0 && to < 0 {
			return fmt.Errorf("edge %d joins the ids %s and %s, which no node has", i+1, clip(j.idOf[a.from]), clip(j.idOf[a.to]))
		} else if from < 0 {
			from, to, a.to = to, from, a.from
		}
		if to < 0 {
			return fmt.Errorf("%s has an edge to the id %s, which no node has", d.node(int(from)), clip(j.idOf[a.to]))
		}
		d.arcs[i].from, d.arcs[i].to = from, to
	}
	return nil
}

// endsArePlaces recognises the links of NetworkX 1 and of D3, where no node has a
// number for its id and every end is one. It then points those numbers at the nodes.
func (j *jsonReader) endsArePlaces() bool {
	place := func(id string) (int, bool) {
		v, err := strconv.Atoi(id)
		return v, err == nil
	}
	if len(j.d.arcs) == 0 || slices.ContainsFunc(j.d.ids, func(id string) bool { _, ok := place(id); return ok }) {
		return false
	}
	nodeOf := slices.Clone(j.nodeOf)
	for _, a := range j.d.arcs {
		for _, slot := range [...]int32{a.from, a.to} {
			v, ok := place(j.idOf[slot])
			if !ok || v < 0 || v >= j.d.nodes {
				return false
			}
			nodeOf[slot] = int32(v)
		}
	}
	j.nodeOf = nodeOf
	return true
}

// parseNumber reads a decimal, or Python's NaN and Infinity.
func parseNumber(text []byte) (float64, bool) {
	if n, ok := parseWhole(text); ok {
		return float64(n), true
	}
	if slices.ContainsFunc(text, func(c byte) bool { return c == 'x' || c == 'X' || c == '_' }) {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return value, err == nil || errors.Is(err, strconv.ErrRange)
}

// parseWhole reads up to 18 digits.
func parseWhole(text []byte) (n int64, ok bool) {
	for _, c := range text {
		if c-'0' > 9 {
			return 0, false
		}
		n = 10*n + int64(c-'0')
	}
	return n, len(text) > 0 && len(text) <= 18
}
