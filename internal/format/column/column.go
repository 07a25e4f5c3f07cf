// Package column collects the attributes of nodes, value by value, as a file gives them.
package column

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
)

// Most is more columns than a shapefile or PostgreSQL holds, and stops a file in which every node has a key of its own.
const Most = 2000

// valueBytes is the most that a value takes beside its text, with the slack of a growing list.
const valueBytes = 24

// A Set is the columns of one file.
type Set struct {
	file  *source.File
	spend func(bytes int) error
	// needed names the columns to keep even past the limit, and full says that others were left out.
	needed []string
	full   bool
	list   []*Column
	byName map[string]*Column
}

// NewSet returns a set that tells spend of the memory that its values take, which may refuse it.
func NewSet(f *source.File, o format.Options, spend func(bytes int) error) *Set {
	return &Set{file: f, spend: spend, needed: []string{o.Weight, o.Name, o.X, o.Y, "weight", "name"}, byName: map[string]*Column{}}
}

// Has reports whether there is a column of a name.
func (s *Set) Has(name string) bool { return s.byName[name] != nil }

// A Column holds values as far as the last node that has one: as numbers, until a text comes.
// A nil column is one that was left out, and takes any value.
type Column struct {
	set     *Set
	name    string
	numbers []float64
	texts   []string
	// declared is the type that the file states, if it does. The rest say what kinds of value were met.
	declared                   grid.AttributeType
	counts, fractions, wording bool
}

// Named returns the column of a name, which it adds if need be.
func (s *Set) Named(name string) *Column {
	if c := s.byName[name]; c != nil {
		return c
	}
	if len(s.list) >= Most && !slices.Contains(s.needed, name) {
		s.full = true
		return nil
	}
	c := &Column{set: s, name: name}
	s.list, s.byName[name] = append(s.list, c), c
	return c
}

// Declare adds a column whose type the file states. A name that is taken gets a number after it.
func (s *Set) Declare(name string, kind grid.AttributeType) *Column {
	if s.byName[name] != nil {
		return s.Declare(name+"_"+strconv.Itoa(len(s.list)+1), kind)
	}
	c := s.Named(name)
	if c != nil {
		if c.declared = kind; !IsNumeric(kind) {
			c.texts = []string{}
		}
	}
	return c
}

// IsNumeric reports whether a type's values are numbers, though they may be held as text.
func IsNumeric(kind grid.AttributeType) bool {
	return kind == grid.IntegerType || kind == grid.RealType || kind == grid.BooleanType
}

// Padded returns a list with at least n values.
func Padded[T any](values []T, n int, missing T) []T {
	for len(values) < n {
		values = append(values, missing)
	}
	return values
}

// SetNumber gives node v a number.
func (c *Column) SetNumber(v int, x float64) error {
	if c == nil || math.IsNaN(x) {
		return nil
	}
	c.counts, c.fractions = true, c.fractions || x != math.Trunc(x) || math.Abs(x) > 1<<53
	return c.setNumber(v, x)
}

func (c *Column) setNumber(v int, x float64) error {
	if c.texts != nil {
		return c.setText(v, strconv.FormatFloat(x, 'f', -1, 64))
	}
	added := max(v+1-len(c.numbers), 0)
	c.numbers = Padded(c.numbers, v+1, math.NaN())
	c.numbers[v] = x
	return c.set.spend(added * valueBytes)
}

// SetLiteral gives node v a number or a boolean as JSON and XML spell them, and anything else as text.
func (c *Column) SetLiteral(v int, text []byte) error {
	if c == nil {
		return nil
	}
	x, err := 0.0, error(nil)
	switch string(text) {
	case "true", "True":
		x = 1
	case "false", "False":
	default:
		if x, err = strconv.ParseFloat(string(text), 64); err != nil && !errors.Is(err, strconv.ErrRange) || bytes.ContainsAny(text, "_xX") {
			return c.SetText(v, string(text))
		} else if math.IsNaN(x) {
			return nil
		}
		whole := !slices.ContainsFunc(text[1:], func(c byte) bool { return c-'0' > 9 })
		if c.counts, c.fractions = true, c.fractions || !whole; c.texts != nil || whole && math.Abs(x) >= 1<<53 {
			return c.setText(v, string(text)) // with all its digits
		}
		return c.setNumber(v, x)
	}
	if c.texts != nil {
		return c.SetText(v, string(text))
	}
	return c.setNumber(v, x)
}

// SetJSON gives node v the scanner's current value. A list or an object is kept as its text.
func (c *Column) SetJSON(v int, s *source.JSONScanner) error {
	switch text, isText := s.Unquote(); {
	case isText:
		return c.SetText(v, text)
	case c == nil || s.Kind == source.JSONWord && string(s.Text) == "null":
		return s.SkipValue()
	case s.Kind == source.JSONWord:
		return c.SetLiteral(v, source.FromCodePage(s.Text))
	case s.Kind != '[' && s.Kind != '{':
		return s.Unexpected("a value")
	}
	text := slices.Clone(s.Text)
	for depth := 1; depth > 0; text = append(text, s.Text...) {
		if err := cmp.Or(s.Next(), c.set.spend(len(s.Text))); err != nil {
			return err
		}
		switch s.Kind {
		case source.JSONEnd:
			return s.Unexpected("a closing bracket")
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		}
	}
	return c.SetText(v, string(source.FromCodePage(text)))
}

// SetText gives node v a text.
func (c *Column) SetText(v int, text string) error {
	if c == nil {
		return nil
	}
	c.wording = true
	return c.setText(v, text)
}

func (c *Column) setText(v int, text string) error {
	if c.texts == nil {
		numbers := grid.NewField(c.numbers)
		c.texts, c.numbers = make([]string, numbers.Len()), nil
		for u := range c.texts {
			c.texts[u] = numbers.Text(u)
		}
	}
	added := max(v+1-len(c.texts), 0)
	c.texts = Padded(c.texts, v+1, "")
	c.texts[v] = text
	return c.set.spend(added*valueBytes + len(text))
}

// kind returns the declared type, unless a value belies it.
func (c *Column) kind() grid.AttributeType {
	switch {
	case c.declared != "" && !IsNumeric(c.declared):
		return c.declared
	case c.wording:
		return grid.TextType
	case c.fractions || c.declared == grid.RealType:
		return grid.RealType
	case c.counts:
		return grid.IntegerType
	case c.declared != "":
		return c.declared
	case c.numbers == nil:
		return grid.RealType
	}
	return grid.BooleanType
}

// Attributes returns the columns, each with a value or a gap for so many nodes.
func (s *Set) Attributes(nodes int) (attributes []grid.Attribute, err error) {
	if s.full {
		s.file.Note("kept only the first %d attributes of the nodes", Most)
	}
	for _, c := range s.list {
		if err := s.spend(max(nodes-len(c.numbers)-len(c.texts), 0) * valueBytes); err != nil {
			return nil, err
		}
		a := grid.Attribute{Name: c.name, Type: c.kind()}
		if c.texts == nil {
			a.Values = grid.NewField(Padded(c.numbers, nodes, math.NaN())[:nodes])
		} else {
			a.Values = grid.NewTextField(Padded(c.texts, nodes, "")[:nodes])
		}
		attributes = append(attributes, a)
	}
	return attributes, nil
}
