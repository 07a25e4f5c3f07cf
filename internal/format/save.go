package format

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// ErrExtension marks a file name under which no format saves the thing at hand.
var ErrExtension = errors.New("unknown file extension")

// An Output is one thing to save, and where.
type Output struct {
	Ctx  context.Context
	FS   files.FS
	Name string

	// Map is what is saved, unless one of Partition, Connector and Field is set, on that map.
	Map       grid.Map
	Partition *grid.Partition
	Connector *grid.Connector
	Field     *grid.Field
	// Each asks for every cell or node of a partition, with its attributes and its part.
	Each bool
	// Note is told what the format could not hold. [Table.Save] never leaves it nil.
	Note func(string)
}

// Create saves what write writes, as [source.WriteFile] does.
func (o *Output) Create(write func(io.Writer) error) error {
	return source.WriteFile(o.Ctx, o.FS, o.Name, write)
}

// Content says what is saved.
func (o *Output) Content() Content {
	switch {
	case o.Connector != nil:
		return Connector
	case o.Field != nil:
		return o.either(GridField, GraphField)
	case o.Partition != nil:
		return o.parts()
	}
	return o.either(Grid, Graph)
}

func (o *Output) parts() Content {
	if o.Each {
		return o.either(GridEach, GraphEach)
	}
	return o.either(GridParts, GraphParts)
}

func (o *Output) either(ofGrid, ofGraph Content) Content {
	if _, ok := o.Map.(*grid.Grid); ok {
		return ofGrid
	}
	return ofGraph
}

// Save writes in the format that the name's extension says, gzipped if it ends in .gz.
// A failed or cancelled save leaves the old file whole.
func (t Table) Save(o Output) error {
	f, err := t.writer(o.Name, o.Content())
	if err != nil {
		return err
	}
	if o.Note == nil {
		o.Note = func(string) {}
	}
	return f.Write(&o)
}

// CheckSave reports what would stop a partition of o.Map from being saved. With no map, it
// asks whether that of any map could be.
func (t Table) CheckSave(o Output) error {
	content := o.parts()
	if o.Map == nil {
		content |= (&Output{Map: (*grid.Grid)(nil), Each: o.Each}).parts()
	}
	f, err := t.writer(o.Name, content)
	if err != nil || o.Map == nil || f.CheckWrite == nil {
		return err
	}
	if err := f.CheckWrite(&o); err != nil {
		return fmt.Errorf("cannot write %s: %w", o.Name, err)
	}
	return nil
}

func (t Table) writer(name string, content Content) (*Format, error) {
	var offered []string
	for _, f := range t {
		switch {
		case f.Writes&content == 0:
		case !slices.Contains(f.Extensions, source.Extension(name)) && (f.Matches == nil || !f.Matches(name)):
			if !slices.Contains(offered, f.Extensions[0]) {
				offered = append(offered, f.Extensions[0])
			}
		case f.Write == nil:
			return nil, fmt.Errorf("cannot write %s: %w", name, f.errNotLinked())
		default:
			return f, nil
		}
	}
	list := strings.Join(offered, ", ")
	if i := strings.LastIndex(list, ", "); i >= 0 {
		list = list[:i] + " or " + list[i+len(", "):]
	}
	return nil, fmt.Errorf("cannot write %s: %w; %s is saved as %s", name, ErrExtension, content, list)
}

// A Choice is one way to save a partition.
type Choice struct {
	Title     string `json:"title"`
	Extension string `json:"extension"`
	Each      bool   `json:"each"`
}

// Choices lists the ways in which this program can save a partition of a map.
func (t Table) Choices(m grid.Map) (choices []Choice) {
	for _, each := range []bool{false, true} {
		for _, f := range t {
			for _, extension := range f.Extensions {
				o := Output{Name: "parts" + extension, Map: m, Each: each}
				if chosen, _ := t.writer(o.Name, o.parts()); chosen == f && t.CheckSave(o) == nil {
					choices = append(choices, Choice{f.Title, extension, each})
				}
			}
		}
	}
	return choices
}
