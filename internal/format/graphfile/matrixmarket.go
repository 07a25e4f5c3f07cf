package graphfile

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/gridlua/gridlua/internal/format/source"
)

// readMatrixMarket reads a sparse square matrix, in which each entry off the diagonal is an edge.
func (d *draft) readMatrixMarket() error {
	top := readTop(d.File)
	banner := bytes.ToLower(top.banner)
	switch {
	case bytes.Contains(banner, []byte(" array")):
		return errors.New(`this matrix is dense, and only a sparse one ("coordinate") is read as a graph; for a grid, write it with numpy.save`)
	case len(firstWords(make([][]byte, 3), top.first())) == 2 && bytes.Contains(banner, []byte("pattern")):
		return d.readEdgeList() // collections put the sizes in a comment, to make the file an edge list
	case bytes.Contains(banner, []byte("symmetric")), bytes.Contains(banner, []byte("hermitian")):
		d.listing = eitherEnd
	default:
		d.listing = directed
	}
	d.parallel, d.weightless = true, true
	stated, entries := int64(-1), int64(0)
	err := d.eachLine(func(line []byte) error {
		if len(line) == 0 || line[0] == '%' {
			return nil
		}
		if stated >= 0 {
			entries++
			return d.addNumberedArc(line)
		}
		sizes := parseWholes(firstWords(make([][]byte, 4), before(line, '%')))
		if len(sizes) != 3 {
			return fmt.Errorf(`found %s where "rows columns entries" should be`, source.Quote(line))
		} else if sizes[0] != sizes[1] {
			return fmt.Errorf("the matrix is %d×%d, but that of a graph is square", sizes[0], sizes[1])
		}
		stated = sizes[2]
		return d.addNodes(sizes[0])
	})
	if err == nil && stated >= 0 && entries != stated {
		return errEntries(stated, entries)
	}
	return err
}

func errEntries(stated, found int64) error {
	err := fmt.Errorf("the header promises %d lines of edges, but there are %d", stated, found)
	if found < stated {
		return fmt.Errorf("%w: %w", source.ErrCutShort, err)
	}
	return err
}

// addNumberedArc reads two nodes' numbers, and perhaps a weight.
func (d *draft) addNumberedArc(line []byte) (err error) {
	var ends [2]int32
	for side := range ends {
		var word []byte
		word, line = nextWord(line)
		if ends[side], err = d.nodeAt(word); err != nil {
			return err
		}
	}
	cost, err := d.costAfter(line)
	if err != nil {
		return err
	}
	return d.addArc(ends[0], ends[1], cost)
}
