package gridfile

import (
	"errors"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// jsonFile reads a list of rows, bare or under one key of an object. It goes over
// the file twice: to check and measure it, and then to take the cells.
type jsonFile struct {
	*source.JSONScanner
	// add takes the current value as a cell.
	add        func() error
	rows, cols int
	head       jsonHead
	georef     *jsonGeoref
	// key is the one that holds the rows.
	key string
	// graph says that the object has a list of nodes.
	graph bool
}

func readJSON(l *loader) (*grid.Grid, error) {
	j := &jsonFile{JSONScanner: source.NewJSONScanner(l.src.Text()), add: func() error { return nil }}
	if err := j.read(); err != nil {
		return nil, err
	}
	if j.rows == 0 || j.cols == 0 {
		return nil, errNoCells
	}
	if err := l.reserve(j.rows, j.cols, 1); err != nil {
		return nil, err
	}
	j = &jsonFile{JSONScanner: source.NewJSONScanner(l.src.Text())}
	j.add = func() error {
		text := j.Text
		if j.Kind == '"' {
			text = source.Trim(text[1 : len(text)-1])
		} else if string(text) == "false" { // as in gl.grid
			text = nil
		}
		return l.cells.addText(text, '.')
	}
	if err := j.read(); err != nil {
		return nil, err
	}
	g, err := l.build(j.rows, j.cols)
	if err != nil || j.georef == nil {
		return g, err
	}
	ref, err := j.georef.georef()
	return g.WithGeoref(ref), err
}

func (j *jsonFile) read() error {
	err := j.Next()
	switch {
	case err != nil:
		return err
	case j.Kind == '{':
		err = j.readObject()
	case j.Kind == '[':
		err = j.readRows()
	default:
		return j.Unexpected("a list of rows, such as [[1, 2], [3, 4]],")
	}
	if err == nil {
		err = j.Next()
	}
	if err == nil && j.Kind != source.JSONEnd {
		return j.Fail("more follows the grid; the rows must lie in one list, such as [[1, 2], [3, 4]]")
	}
	return err
}

func (j *jsonFile) ours() bool { return strings.HasPrefix(j.head.Format, "gridlua-") }

func (j *jsonFile) readObject() error {
	// Keys come in any order, and a newer version explains any other fault.
	var fault error
	err := j.Members(func(key string) error {
		depth := j.Outside()
		if err := j.readMember(key); err != nil {
			if fault == nil {
				fault = err
			}
			if errors.Is(err, grid.ErrTooLarge) || errors.Is(err, errReadAgain) || j.SkipTo(depth) != nil {
				return err
			}
		}
		return nil
	})
	if j.ours() && (err == nil || j.head.Version != 0) {
		latest := jsonVersion
		if j.head.Format == "gridlua-partition" {
			latest = aimsVersion
		}
		if err := CheckVersion(j.head.Version, latest); err != nil {
			return err
		}
	}
	switch {
	case j.head.Format == GraphPartitionFormat:
		return errors.New("this is a partition of a graph; read it with gl.load_labels")
	case fault != nil:
		return fault
	case err != nil:
		return err
	case j.key == "" && j.graph:
		return errors.New("this is a graph, not a grid; read it with gl.load_graph")
	case j.key == "":
		return errors.New(`the object has no list of rows under "weights", "labels", "grid", "data", "values" or "rows"; from pandas, use to_json(orient="values")`)
	case j.ours() && (j.head.Rows != j.rows || j.head.Cols != j.cols):
		return source.ErrorAt(0, 0, "the file says it is %d×%d, but its %s are %d×%d", j.head.Rows, j.head.Cols, j.key, j.rows, j.cols)
	}
	return nil
}

func (j *jsonFile) readMember(key string) error {
	switch {
	case j.Kind == '[' && key == "nodes":
		j.graph = true
	case j.Kind == '[' && source.OneOf([]byte(key), "weights", "labels", "grid", "data", "values", "rows"):
		if j.key != "" {
			return j.Fail("both %q and %q could be the grid; keep one of them", j.key, key)
		}
		j.key = key
		return j.readRows()
	case key == "format" && j.Kind == '"':
		return j.Decode(key, &j.head.Format)
	case key == "georef":
		return j.Decode(key, &j.georef)
	case j.Kind == source.JSONWord:
		switch n, _ := parseCount(j.Text); key {
		case "version":
			j.head.Version = n
		case "rows":
			j.head.Rows = n
		case "cols":
			j.head.Cols = n
		}
	}
	return j.SkipValue()
}

// readRows reads a list of rows, or a flat list: that is one row, unless the
// object gives a shape, which this does not guess at.
func (j *jsonFile) readRows() error {
	flat := false
	return j.Each(']', func() error {
		if j.rows == 0 && j.Kind != '[' {
			flat, j.rows = true, 1
			if j.key != "" {
				return j.Unexpected("a row, such as [1, 2],")
			}
		}
		if flat {
			j.cols++
			return j.readCell(j.cols)
		}
		if j.Kind != '[' {
			return j.Unexpected("a row, such as [1, 2],")
		}
		j.rows++
		n := 0
		err := j.Each(']', func() error {
			if n++; j.rows > 1 && n > j.cols {
				return j.Fail("row %d has more values than the %d of row 1", j.rows, j.cols)
			}
			return j.readCell(n)
		})
		if j.rows == 1 {
			j.cols = n
		}
		if err == nil && n < j.cols {
			return j.Fail("row %d has %s, but row 1 has %d", j.rows, plural.Count(n, "value"), j.cols)
		}
		return err
	})
}

func (j *jsonFile) readCell(col int) error {
	switch {
	case j.Kind == '{':
		return j.Fail(`a cell must be a number or null, not an object; from pandas, use to_json(orient="values")`)
	case j.Kind != source.JSONWord && j.Kind != '"':
		return j.Unexpected("a number or null")
	case (j.rows-1)*j.cols+col > grid.MaxCells:
		return j.Fail("%w: the rows are past the limit of 10^8 cells", grid.ErrTooLarge)
	}
	if err := j.add(); err != nil {
		return j.Fail("%w", err)
	}
	return nil
}
