// Package graphfile reads graphs from NetworkX's JSON and from METIS files, and
// saves graphs and their partitions as data.
//
// A reader fills a [draft] with what the file says. The draft then chooses the
// attributes and pairs the edges, so that every format has the same checks.
package graphfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// None, as the name of an attribute, asks for none to be read.
const None = "none"

// Options name the attributes to read. An empty name chooses by the rules of docs/graphs.md.
type Options = format.Options

// Load is [format.Table.Load] for a file that can only hold a network.
func Load(ctx context.Context, fsys files.FS, name string, opts Options, note func(string)) (g *grid.Graph, err error) {
	var notes []string
	err = source.Read(ctx, fsys, name, func(file *source.File) error {
		g, err = read(file, opts)
		notes = file.Notes()
		return err
	})
	for _, text := range notes {
		if note != nil && err == nil {
			note(name + ": " + text)
		}
	}
	return g, err
}

func read(file *source.File, opts Options) (*grid.Graph, error) {
	if (opts.X == "") != (opts.Y == "") && opts.X != None && opts.Y != None {
		return nil, errors.New("a position needs both x and y")
	}
	d := newDraft(opts)
	if err := d.read(file); err != nil {
		return nil, err
	}
	g, err := d.build()
	for _, text := range d.notes {
		file.Note("%s", text)
	}
	return g, err
}

// IsMETIS reports whether a file's extension is one that METIS graphs are kept under.
func IsMETIS(name string) bool { return slices.Contains(METIS.Extensions, source.Extension(name)) }

// notGraph is the error for a grid or a partition, with what a script and a command should do with it.
func (d *draft) notGraph(what, function, flags string) error {
	if d.opts.Spelling == gridfile.AsFlags {
		return fmt.Errorf("this is %s, not a graph; %s", what, flags)
	}
	return fmt.Errorf("this is %s, not a graph; read it with %s", what, function)
}

func (d *draft) isGrid() error {
	return d.notGraph("a grid", "gl.load", "leave out the flags for graphs")
}

func (d *draft) read(file gridfile.TextFile) error {
	switch first, err := firstMark(file); {
	case err != nil:
		return err
	case first == '{':
		return d.readJSON(file.JSON())
	case first == '[':
		return d.isGrid()
	case first == '%' || unicode.IsDigit(first):
		return d.readMETIS(file)
	}
	return errors.New("this is neither NetworkX's JSON nor a METIS graph; " +
		"in Python, write json.dump(networkx.node_link_data(G), file)")
}

// firstMark returns the first character that is not a space.
func firstMark(file gridfile.TextFile) (rune, error) {
	for r := file.Reader(); ; {
		switch c, _, err := r.ReadRune(); {
		case err == io.EOF:
			return 0, errors.New("the file is empty")
		case err != nil || !unicode.IsSpace(c):
			return c, err
		}
	}
}
