package graphfile

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/source"
)

// dimacsProblem reads "p kind nodes edges".
func dimacsProblem(line []byte) (kind string, counts []int64) {
	if words := firstWords(make([][]byte, 5), line); len(words) == 4 && string(words[0]) == "p" {
		return string(words[1]), parseWholes(words[2:])
	}
	return "", nil
}

// readDIMACS reads the files of the challenges on colouring, cliques, shortest paths and flows, and those of PACE.
func (d *draft) readDIMACS() error {
	values, kind, stated, found := d.newColumns(), "", int64(0), int64(0)
	d.listing, d.parallel = eitherEnd, true
	err := d.eachLine(func(line []byte) error {
		mark, rest := nextWord(line)
		switch {
		case len(mark) == 0 || mark[0] == 'c':
			return nil
		case kind == "":
			var counts []int64
			if kind, counts = dimacsProblem(line); counts == nil {
				return fmt.Errorf(`found %s where a line such as "p edge 100 250" should be`, source.Quote(line))
			} else if slices.Contains([]string{"cnf", "wcnf", "sat", "min"}, kind) {
				return fmt.Errorf("a problem of the kind %s is not read", kind)
			}
			stated = counts[1]
			return d.addNodes(counts[0])
		case source.IsDigit(mark[0]):
			found++
			return d.addNumberedArc(line)
		}
		switch string(mark) {
		case "a":
			d.listing = directed
			fallthrough
		case "e":
			found++
			return d.addNumberedArc(rest)
		case "n":
			if kind == "max" {
				return nil // the source or the sink
			}
			return d.setNumbered(values, rest, "weight")
		case "v":
			return d.setNumbered(values, rest, "x", "y")
		case "d", "x":
			return nil // how the graph was generated
		}
		return fmt.Errorf("a line starts with c, p, e, a, n or v, not %s", source.Quote(mark))
	})
	if err != nil {
		return err
	} else if found < stated && 2*found != stated { // some files count each edge from both ends
		return errEntries(stated, found)
	}
	d.weightless = !values.Has("weight")
	return d.addColumns(values)
}

// setNumbered reads a node's number, and its values.
func (d *draft) setNumbered(values *column.Set, line []byte, keys ...string) error {
	words := firstWords(make([][]byte, 1+len(keys)), line)
	if len(words) <= len(keys) {
		return errors.New("the line lacks the node's " + keys[max(len(words)-1, 0)])
	}
	v, err := d.nodeAt(words[0])
	for i := 0; err == nil && i < len(keys); i++ {
		err = values.Named(keys[i]).SetLiteral(int(v), words[1+i])
	}
	return err
}
