package format

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/example"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

// Load reads the map in a file, which may be gzipped. want is Grid, Graph or Map. It tells note,
// if that is not nil, what it skipped, assumed or rounded; a failed load tells it nothing.
// A fault in the file's content is a [*source.Error].
func (t Table) Load(ctx context.Context, fsys files.FS, name string, want Content, o Options, note func(string)) (m grid.Map, err error) {
	if err := t.checkOptions(want, o); err != nil {
		return nil, err
	}
	err = open(ctx, fsys, name, source.Telling(note, func(file *source.File) (err error) {
		m, err = t.Read(file, want, o)
		return err
	}))
	return m, err
}

// open is [source.Read] for a file or a bundled map.
func open(ctx context.Context, fsys files.FS, name string, read func(*source.File) error) error {
	content, err := example.Content(name)
	if err == nil && content == nil {
		return source.Read(ctx, fsys, name, read)
	} else if err == nil {
		err = read(source.InMemory(ctx, fsys, name, content))
	}
	return source.Locate(ctx, name, err)
}

func (t Table) checkOptions(want Content, o Options) error {
	if names := t.Names(want); o.Format != "" && !slices.Contains(names, o.Format) {
		return fmt.Errorf("unknown format %q%s; the formats are %s", o.Format, suggest.Hint(o.Format, names), strings.Join(names, ", "))
	}
	return o.check()
}

// Read is [Table.Load] for a file that is open.
func (t Table) Read(file *source.File, want Content, o Options) (grid.Map, error) {
	if err := t.checkOptions(want, o); err != nil {
		return nil, err
	}
	likely := o.narrow(want)
	f, err := t.Detect(file, likely, o)
	if err != nil {
		return nil, err
	}
	content := f.reads() & want
	if content&likely != 0 {
		content &= likely
	}
	switch {
	case content == 0 && want == Grid:
		return nil, fmt.Errorf("this is %s, which holds a graph, not a grid; read it with gl.load_graph", f.Title)
	case content == 0:
		return nil, fmt.Errorf("this is %s, which holds a grid, not a graph; read it with gl.load", f.Title)
	case content == Map:
		content = Grid
	}
	if err := o.checkFor(f, content); err != nil {
		return nil, err
	}
	if o.Chosen != nil {
		o.Chosen(f)
	}
	switch {
	case content == Grid:
		return asMap(f.ReadGrid(file, o))
	case f.ReadGraph == nil:
		return nil, f.errNotLinked()
	}
	return asMap(f.ReadGraph(file, o))
}

// asMap keeps a nil pointer out of the interface.
func asMap[M grid.Map](m M, err error) (grid.Map, error) {
	if err != nil {
		return nil, err
	}
	return m, nil
}
