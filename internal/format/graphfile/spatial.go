package graphfile

import (
	"errors"
	"fmt"
	"math"

	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// This file reads the spatial weights of GeoDa, spdep and PySAL.

// spatialHeader reads "nodes", or "0 nodes layer key".
func spatialHeader(line []byte) (nodes int64, ok bool) {
	switch words := firstWords(make([][]byte, 2), line); {
	case len(words) == 1:
		return parseWhole(words[0])
	case len(words) == 2 && string(words[0]) == "0":
		return parseWhole(words[1])
	}
	return 0, false
}

var errSpatialHeader = errors.New(`the first line must give the number of nodes, as "49" or "0 49 layer key"`)

// readGAL reads, for each node, a line of its id and a count, and then so many neighbours.
func (d *draft) readGAL() error {
	s, stated, awaited := d.newSlots(), int64(-1), int64(0)
	var own []byte
	d.listing, d.weightless = directed, true
	err := d.eachLine(func(line []byte) error {
		var ok bool
		switch words := firstWords(make([][]byte, 3), line); {
		case len(line) == 0:
			return nil
		case stated < 0:
			if stated, ok = spatialHeader(line); !ok {
				return errSpatialHeader
			}
			return nil
		case awaited > 0:
			for word, rest := nextWord(line); len(word) > 0; word, rest = nextWord(rest) {
				if awaited--; awaited < 0 {
					return fmt.Errorf("%s has more neighbours than its count says", d.node(d.nodes-1))
				} else if err := s.addArc(own, word, math.NaN()); err != nil {
					return err
				}
			}
			return nil
		case len(words) == 2:
			if awaited, ok = parseWhole(words[1]); ok {
				own = append(own[:0], words[0]...)
				return s.addNode(own)
			}
		}
		return fmt.Errorf("found %s where a node's id and its number of neighbours should be", source.Quote(line))
	})
	switch {
	case err != nil:
		return err
	case awaited > 0:
		return fmt.Errorf("%w: it ends among the neighbours of %s", source.ErrCutShort, d.node(d.nodes-1))
	case int64(d.nodes) != stated:
		return fmt.Errorf("the header says %s, but the file has %d", plural.Count(int(max(stated, 0)), "node"), d.nodes)
	}
	return s.resolve()
}

// readGWT reads a header, and then two ids and a weight on each line.
func (d *draft) readGWT() error {
	s, top := d.newSlots(), readTop(d.File)
	d.listing, d.parallel = directed, true
	stated, ok := spatialHeader(top.first())
	if !ok {
		return errSpatialHeader
	}
	if _, err := d.readPairs(s, plainPairs{skip: top.firstLine}); err != nil {
		return err
	}
	if int64(len(s.idOf)) > stated {
		return fmt.Errorf("the header says %s, but the edges mention %d", plural.Count(int(stated), "node"), len(s.idOf))
	}
	if err := s.addNumbered(stated); err != nil {
		return err
	}
	return s.nodesFromEnds()
}
