package graphfile

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/source"
)

// A graphMLKey declares an attribute.
type graphMLKey struct {
	ID      string  `xml:"id,attr"`
	For     string  `xml:"for,attr"`
	Name    string  `xml:"attr.name,attr"`
	Type    string  `xml:"attr.type,attr"`
	Default *string `xml:"default"`
}

// A graphMLItem is a node or an edge.
type graphMLItem struct {
	ID     string `xml:"id,attr"`
	Source string `xml:"source,attr"`
	Target string `xml:"target,attr"`
	Data   []struct {
		Key   string `xml:"key,attr"`
		Value []byte `xml:",chardata"`
	} `xml:"data"`
	Graph *struct{} `xml:"graph"`
}

type graphMLReader struct {
	*xml.Decoder
	d       *draft
	slots   *slots
	columns *column.Set
	keys    map[string]graphMLKey
	// defaults are the keys that have one.
	defaults []graphMLKey
	graphs   int
}

func (d *draft) readGraphML() error {
	r := &graphMLReader{Decoder: xml.NewDecoder(d.Reader()), d: d, slots: d.newSlots(), columns: d.newColumns(), keys: map[string]graphMLKey{}}
	r.CharsetReader = func(name string, text io.Reader) (io.Reader, error) {
		if strings.HasPrefix(strings.ToLower(name), "utf") {
			return text, nil // decoded already
		}
		charset, err := htmlindex.Get(name)
		if err != nil {
			return nil, err
		}
		return charset.NewDecoder().Reader(text), nil
	}
	d.listing, d.parallel = oneEnd, true
	for {
		token, err := r.Token()
		if start, ok := token.(xml.StartElement); ok {
			err = r.element(&start)
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = errors.New(strings.Replace(syntax.Msg, "unexpected EOF", source.ErrCutShort.Error(), 1))
		}
		if err == io.EOF {
			break
		} else if err != nil {
			line, _ := r.InputPos()
			return &source.Error{Line: line, Err: err}
		}
	}
	if err := d.addColumns(r.columns); err != nil {
		return err
	}
	if d.attribute("id") == nil && d.nodes > 0 {
		d.attributes = slices.Insert(d.attributes, 0, grid.Attribute{Name: "id", Type: grid.TextType, Values: grid.NewTextField(d.ids)})
	}
	return r.slots.resolve()
}

func (r *graphMLReader) element(start *xml.StartElement) error {
	switch start.Name.Local {
	case "graphml":
		return nil
	case "graph":
		if r.graphs++; r.graphs > 1 {
			return errors.New("the file holds a second graph; keep one")
		}
		if slices.ContainsFunc(start.Attr, func(a xml.Attr) bool { return a.Name.Local == "edgedefault" && a.Value == "directed" }) {
			r.d.listing = directed
		}
		return nil
	case "key":
		var key graphMLKey
		err := r.DecodeElement(&key, start)
		if r.keys[key.ID] = key; key.Default != nil && len(r.defaults) < column.Most {
			r.defaults = append(r.defaults, key)
		}
		return cmp.Or(err, r.d.spend(idBytes))
	case "node", "edge":
		var item graphMLItem
		if err := r.DecodeElement(&item, start); err != nil {
			return err
		} else if item.Graph != nil {
			return errors.New("graphs within nodes are not read; ungroup them")
		} else if start.Name.Local == "node" {
			return r.node(item)
		}
		return r.edge(item)
	case "hyperedge":
		return errors.New("hyperedges are not read")
	}
	return r.Skip()
}

// eachValue passes on the defaults of a kind of item, and then the item's own values. Those of no name are yEd's drawings.
func (r *graphMLReader) eachValue(kind string, item graphMLItem, visit func(key graphMLKey, value []byte) error) (err error) {
	for _, key := range r.defaults {
		if key.Name != "" && (key.For == kind || key.For == "all" || key.For == "") {
			err = cmp.Or(err, visit(key, []byte(*key.Default)))
		}
	}
	for _, data := range item.Data {
		if key, ok := r.keys[data.Key]; !ok {
			return fmt.Errorf("the key %s is not declared", quote(data.Key))
		} else if key.Name != "" {
			err = cmp.Or(err, visit(key, data.Value))
		}
	}
	return err
}

func (r *graphMLReader) node(item graphMLItem) error {
	if item.ID == "" {
		return errors.New("a node has no id")
	} else if err := r.slots.addNode([]byte(item.ID)); err != nil {
		return err
	}
	return r.eachValue("node", item, func(key graphMLKey, value []byte) error {
		if key.Type == "string" || key.Type == "" {
			return r.columns.Named(key.Name).SetText(r.d.nodes-1, string(value))
		} else if value = bytes.TrimSpace(value); len(value) == 0 {
			return nil
		}
		return r.columns.Named(key.Name).SetLiteral(r.d.nodes-1, value)
	})
}

func (r *graphMLReader) edge(item graphMLItem) error {
	if item.Source == "" || item.Target == "" {
		return errors.New("an edge needs both a source and a target")
	}
	cost := math.NaN()
	err := r.eachValue("edge", item, func(key graphMLKey, text []byte) error {
		value, ok := parseNumber(text)
		if !ok {
			value = math.NaN()
		}
		if value = r.d.costFrom(key.Name, value); key.Name == r.d.costKey() {
			cost = value
		}
		return nil
	})
	return cmp.Or(err, r.slots.addArc([]byte(item.Source), []byte(item.Target), cost))
}
