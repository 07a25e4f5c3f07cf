package graphfile

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// Columns collects the attributes of a format in which each node lists its own.
type Columns struct {
	d      *draft
	list   []*column
	byName map[string]*column
	// full says that some attributes were left out.
	full bool
}

// A column holds values as far as the last node that has one: as numbers, until a text comes.
type column struct {
	name    string
	numbers []float64
	texts   []string
	// counts says that a number was met, rather than true and false alone; words that a text was, rather than long integers.
	counts, words bool
}

// mostColumns is more than a shapefile or PostgreSQL holds, and stops a file in which every node has a key of its own.
const mostColumns = 2000

// NewColumns returns empty columns, which keep within the memory that the options allow.
func NewColumns(f *source.File, opts format.Options) *Columns { return &Columns{d: newDraft(f, opts)} }

// SetJSON gives node v the scanner's current value, or skips that if it is null, a list or an object.
func (cs *Columns) SetJSON(name string, v int, s *source.JSONScanner) error {
	if text, ok := s.Unquote(); ok {
		return cs.setText(name, v, text, true)
	} else if s.Kind == source.JSONWord && string(s.Text) != "null" {
		return cs.setLiteral(name, v, s.Text)
	}
	return s.SkipValue()
}

// Attributes returns the columns of so many nodes, each with the type that its values have.
func (cs *Columns) Attributes(nodes int) ([]grid.Attribute, error) {
	cs.d.nodes = nodes
	err := cs.finish()
	return cs.d.attributes, err
}

// get returns nil for a column that is left out.
func (cs *Columns) get(name string) *column {
	c, o := cs.byName[name], cs.d.opts
	if c != nil {
		return c
	}
	if len(cs.list) >= mostColumns && !slices.Contains([]string{o.Weight, o.Name, o.X, o.Y, "weight", "name"}, name) {
		cs.full = true
		return nil
	}
	if c = (&column{name: name}); cs.byName == nil {
		cs.byName = map[string]*column{}
	}
	cs.list, cs.byName[name] = append(cs.list, c), c
	return c
}

// setLiteral gives node v a number or a boolean as JSON and XML spell them, and anything else as text.
func (cs *Columns) setLiteral(name string, v int, text []byte) error {
	const exactDigits = 15
	value, counts := 0.0, false
	switch string(text) {
	case "true", "True":
		value = 1
	case "false", "False":
	default:
		if value, counts = parseNumber(text); !counts {
			return cs.setText(name, v, string(text), true)
		} else if math.Abs(value) >= 1<<53 && len(text) > exactDigits && !slices.ContainsFunc(text[1:], func(c byte) bool { return c-'0' > 9 }) {
			return cs.setText(name, v, string(text), false)
		}
	}
	c := cs.get(name)
	switch {
	case c == nil:
		return nil
	case c.texts != nil && math.IsNaN(value):
		return nil
	case c.texts != nil:
		return cs.setText(name, v, string(text), !counts)
	}
	added := max(v+1-len(c.numbers), 0)
	c.numbers, c.counts = padded(c.numbers, v+1, math.NaN()), c.counts || counts
	c.numbers[v] = value
	return cs.d.spend(added * valueBytes)
}

func (cs *Columns) setText(name string, v int, text string, word bool) error {
	c := cs.get(name)
	if c == nil {
		return nil
	}
	if c.texts == nil {
		c.texts, c.numbers = texts(grid.NewField(c.numbers)), nil
	}
	added := max(v+1-len(c.texts), 0)
	c.texts, c.words = padded(c.texts, v+1, ""), c.words || word
	c.texts[v] = text
	return cs.d.spend(added*valueBytes + len(text))
}

// finish gives the draft its attributes.
func (cs *Columns) finish() error {
	d := cs.d
	if cs.full {
		d.Note("kept only the first %d attributes of the nodes", mostColumns)
	}
	for _, c := range cs.list {
		if err := d.spend((d.nodes - len(c.numbers) - len(c.texts)) * valueBytes); err != nil {
			return err
		}
		a := grid.Attribute{Name: c.name, Type: grid.TextType}
		if c.texts == nil {
			if a = numberAttribute(c.name, padded(c.numbers, d.nodes, math.NaN())); !c.counts {
				a.Type = grid.BooleanType
			}
		} else if a.Values = grid.NewTextField(padded(c.texts, d.nodes, "")); !c.words {
			a.Type = grid.IntegerType
		}
		d.attributes = append(d.attributes, a)
	}
	return nil
}

func numberAttribute(name string, values []float64) grid.Attribute {
	return grid.Attribute{Name: name, Type: delimited.NumberType(values), Values: grid.NewField(values)}
}
