package graphfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A jsonReader reads what NetworkX's adjacency_data and node_link_data make, with keys in any
// order. An arc of an adjacency starts at the number of its list until the ids are known.
type jsonReader struct {
	*source.JSONScanner
	d       *draft
	slots   *slots
	columns *column.Set
	// hasIDs says that some node has the key "id", and lastKey is that of the last node.
	hasIDs  bool
	lastKey string

	hasNodes, directed bool
	// multigraph is empty if the file does not say.
	multigraph string
	// edgeKey is the key that holds the edges, and lists the length of an adjacency.
	edgeKey string
	lists   int
	// format and version are given by files of our own.
	format  string
	version int
}

func (d *draft) readJSON() error {
	j := &jsonReader{JSONScanner: d.JSON(), d: d, slots: d.newSlots(), columns: d.newColumns()}
	err := j.Next()
	if err == nil && j.Kind != '{' {
		err = j.Unexpected("a graph, as an object in braces,")
	} else if err == nil {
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
		return d.notGraph("a grid", "gl.load", "leave out the flags for graphs")
	case err != nil:
		return err
	case j.Kind != source.JSONEnd:
		return j.Fail("more follows the graph")
	case !j.hasNodes || j.edgeKey == "":
		return errors.New(`a graph needs "nodes", and one of "adjacency", "edges" and "links"; ` +
			"in Python, write json.dump(networkx.node_link_data(G), file)")
	case j.edgeKey == "adjacency" && j.lists != d.nodes:
		return fmt.Errorf(`there are %s, but "adjacency" has %s`, plural.Count(d.nodes, "node"), plural.Count(j.lists, "list"))
	}
	// NetworkX takes a file that does not say for a multigraph. D3's may list both directions.
	switch d.parallel = j.multigraph != "false"; {
	case j.directed || j.edgeKey == "adjacency":
		d.listing = bothEnds
	case j.multigraph == "":
		d.listing = eitherEnd
	default:
		d.listing = oneEnd
	}
	if err := d.addColumns(j.columns); err != nil {
		return err
	}
	if err := j.resolve(); err != nil {
		return err
	}
	if j.format == graphFormat && d.numbered() { // they only stand in for the names that the graph lacks
		d.ids, d.attributes = nil, slices.DeleteFunc(d.attributes, func(a grid.Attribute) bool { return a.Name == "id" })
	}
	return nil
}

// notGraph is the error for a grid or a partition, with what a script and a command should do with it.
func (d *draft) notGraph(what, function, flags string) error {
	if d.opts.Spelling == source.AsFlags {
		return fmt.Errorf("this is %s, not a graph; %s", what, flags)
	}
	return fmt.Errorf("this is %s, not a graph; read it with %s", what, function)
}

func (j *jsonReader) member(key string) error {
	switch key {
	case "directed":
		j.directed = string(j.Text) == "true"
	case "multigraph":
		j.multigraph = string(j.Text)
	case "format":
		j.format, _ = j.Unquote()
	case "crs":
		if projection, ok := j.Unquote(); ok {
			j.d.crs = grid.NewCRS(projection)
		}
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

func (j *jsonReader) node() error {
	d := j.d
	if err := d.addNodes(1); err != nil {
		return err
	}
	d.ids = append(d.ids, strconv.Itoa(d.nodes-1)) // as NetworkX has it for a node with none
	return j.Members(func(key string) error {
		switch j.lastKey = key; {
		case key == "pos" && j.Kind == '[':
			return j.pos()
		case key != "id":
			return j.attribute(key)
		}
		tuple := j.Kind == '['
		id, err := j.id(0)
		if d.ids[d.nodes-1], j.hasIDs = id, true; err != nil {
			return err
		} else if tuple {
			return j.columns.Named(key).SetText(d.nodes-1, id)
		}
		return j.attribute(key)
	})
}

func (j *jsonReader) attribute(key string) error {
	if j.Kind == '[' || j.Kind == '{' {
		return j.SkipValue()
	}
	return j.columns.Named(key).SetJSON(j.d.nodes-1, j.JSONScanner)
}

// pos reads the pair that NetworkX's generators and layouts give each node.
func (j *jsonReader) pos() error {
	keys := []string{"pos[0]", "pos[1]"}
	return j.Each(']', func() error {
		if len(keys) == 0 {
			return j.SkipValue()
		}
		key := keys[0]
		keys = keys[1:]
		return j.attribute(key)
	})
}

// id returns the current value in one spelling, with a string in quotes. A Python tuple is a list.
func (j *jsonReader) id(depth int) (string, error) {
	const deepest, longest = 8, 1 << 16
	if text, ok := j.Unquote(); ok {
		return `"` + text + `"`, nil
	}
	if j.Kind == source.JSONWord {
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

func (j *jsonReader) edge() error {
	from, to, cost, listed := int32(-1), int32(-1), math.NaN(), j.edgeKey == "adjacency"
	if listed {
		from = int32(j.lists - 1)
	}
	end := func(slot *int32) error {
		id, err := j.id(0)
		if err == nil {
			*slot, err = j.slots.slot([]byte(id))
		}
		return err
	}
	err := j.Members(func(key string) error {
		switch {
		case listed && key == "id", !listed && key == "target":
			return end(&to)
		case !listed && key == "source":
			return end(&from)
		case key == "key":
			return j.SkipValue()
		}
		value, ok := parseNumber(bytes.Trim(j.Text, `"`))
		if !ok && string(j.Text) == "null" {
			value, ok = math.NaN(), true
		}
		if ok {
			if value = j.d.costFrom(key, value); !math.IsNaN(value) {
				cost = value
			}
		}
		return j.SkipValue()
	})
	switch {
	case err != nil:
		return err
	case to < 0 && listed:
		return j.Fail(`an edge of node %d has no "id"`, j.lists)
	case from < 0 || to < 0:
		return j.Fail(`edge %d needs both "source" and "target"`, len(j.d.to)+1)
	}
	return j.d.addArc(from, to, cost)
}

// resolve finds what the ends of the edges stand for, and turns them into nodes.
func (j *jsonReader) resolve() error {
	d, s := j.d, j.slots
	if j.edgeKey != "adjacency" && len(d.to) > 0 && !(j.hasIDs && j.fits(d.ids)) {
		j.findOtherIDs()
	}
	own := make([]int32, d.nodes)
	for v, id := range d.ids {
		slot, err := s.slot([]byte(id))
		if err != nil {
			return err
		} else if other := s.nodeOf[slot]; other >= 0 && d.ids[other] == id {
			return errTwice(int(other), v, id)
		}
		own[v], s.nodeOf[slot] = slot, int32(v)
	}
	if j.edgeKey == "adjacency" {
		for i, list := range d.from {
			d.from[i] = own[list]
		}
	}
	return s.resolve()
}

// fits reports whether every end of an edge is one of some ids.
func (j *jsonReader) fits(ids []string) bool {
	met := make([]bool, len(j.slots.idOf))
	for _, id := range ids {
		if slot, ok := j.slots.byID[id]; ok {
			met[slot] = true
		}
	}
	return !slices.Contains(met, false)
}

// findOtherIDs serves files whose edges do not go by the key "id". Given name=, node_link_data
// writes the ids under that key, after the attributes. NetworkX 1 and D3 give places in the list.
func (j *jsonReader) findOtherIDs() {
	d := j.d
	places := make([]string, d.nodes)
	for v := range places {
		places[v] = strconv.Itoa(v)
	}
	byPlace := j.fits(places)
	keys := []string{j.lastKey, "name"}
	for _, a := range d.attributes {
		if !byPlace || codeName.MatchString(a.Name) || strings.Contains(a.Name, "node") { // sort_keys hides the order
			keys = append(keys, a.Name)
		}
	}
	for _, key := range keys {
		field := d.attribute(key)
		if field == nil || key == "id" || byPlace && (key == cmp.Or(d.opts.Weight, "weight") || d.isPosition(key)) {
			continue
		}
		ids := texts(field)
		for v := 0; field.IsText() && v < len(ids); v++ {
			if _, number := j.slots.byID[ids[v]]; !number || byPlace {
				ids[v] = `"` + ids[v] + `"`
			}
		}
		if j.fits(ids) && len(slices.Compact(slices.Sorted(slices.Values(ids)))) == d.nodes {
			if d.ids, d.idKey = ids, key; key != "name" {
				d.Note("the edges give the nodes by their %s", quote(key))
			}
			return
		}
	}
	if byPlace && j.hasIDs && !slices.ContainsFunc(d.ids, func(id string) bool { _, err := strconv.Atoi(id); return err == nil }) {
		d.Note("the edges give the nodes' places in the list, from 0, rather than their ids")
		for slot, id := range j.slots.idOf {
			v, _ := strconv.Atoi(id) // as the places fit
			j.slots.nodeOf[slot] = int32(v)
		}
	}
}
