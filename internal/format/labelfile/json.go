package labelfile

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/format/join"
	"github.com/gridlua/gridlua/internal/format/source"
)

// A jsonReader reads a list of parts; our own object; an object from name to part; or Districtr's, which has that as its "assignment".
type jsonReader struct {
	*source.JSONScanner
	g       *grid.Graph
	format  string
	version int
	// names and labels are the lists of our own format.
	names, labels []string
	// top holds the object's own pairs, and assignment those within it.
	top, assignment pairs
}

type pairs struct{ names, parts []string }

func readJSON(file *source.File, g *grid.Graph) (*grid.Field, error) {
	j := &jsonReader{JSONScanner: file.JSON(), g: g}
	err := j.Next()
	if err == nil && j.Kind == '{' {
		err = j.Members(j.member)
	} else if err == nil {
		err = j.list(&j.labels)
	}
	if j.format == gridfile.GraphPartitionFormat {
		err = cmp.Or(gridfile.CheckVersion(j.version, aimsVersion), err)
	} else if j.format != "" {
		err = errors.New("this is not a partition of a graph")
	}
	given := j.top
	switch {
	case err != nil:
		return nil, err
	case j.labels == nil && j.assignment.names != nil:
		given = j.assignment
	case j.labels == nil:
	case j.names != nil && len(j.names) != len(j.labels):
		return nil, fmt.Errorf("there are %d names, but %d labels", len(j.names), len(j.labels))
	case j.names != nil && g.Names() != nil && !inOrder(g, j.names):
		given = pairs{j.names, j.labels}
	case len(j.labels) != g.Len():
		return nil, errCount(len(j.labels), g)
	default:
		return grid.NewTextField(j.labels), nil
	}
	key, _ := join.Choose(g, "", given.names)
	if key.Attribute != "" {
		file.Note("matched the keys to the nodes by their %s", key.Attribute)
	}
	nodes, err := eachRow(given.names, nil, key.Node)
	if err != nil {
		return nil, err
	}
	return assign(g, nodes, given.parts, nil)
}

func (j *jsonReader) member(key string) error {
	switch text, _ := j.Unquote(); {
	case key == "format" && strings.HasPrefix(text, "gridlua-"):
		j.format = text
		return nil
	case key == "names" && j.Kind == '[':
		return j.list(&j.names)
	case key == "labels" && j.Kind == '[':
		return j.list(&j.labels)
	case key == "assignment" && j.Kind == '{':
		return j.Members(func(name string) error { return j.pair(&j.assignment, name) })
	case j.Kind == '[' || j.Kind == '{':
		return j.SkipValue()
	case key == "version":
		j.version, _ = whole(string(j.Text), 0)
	}
	return j.pair(&j.top, key)
}

// pair reads a node's part, which Districtr puts in a list.
func (j *jsonReader) pair(to *pairs, name string) error {
	if to.names = append(to.names, name); j.Kind != '[' {
		return j.value(&to.parts)
	}
	err := j.list(&to.parts)
	if err == nil && len(to.parts) != len(to.names) {
		return j.Fail("%.40q must have one part", name)
	}
	return err
}

func (j *jsonReader) list(values *[]string) error {
	if j.Kind != '[' {
		return j.Unexpected("a list")
	}
	return j.Each(']', func() error { return j.value(values) })
}

func (j *jsonReader) value(values *[]string) error {
	const spareKeys = 100 // of an object that has more than its nodes in it
	if len(*values) > j.g.Len()+spareKeys {
		return j.Fail("there are more labels than the graph's %d nodes", j.g.Len())
	}
	text, ok := j.Unquote()
	if j.Kind == source.JSONWord {
		text = string(j.Text)
	} else if !ok {
		return j.Unexpected("a part or a name")
	}
	*values = append(*values, text)
	return nil
}
