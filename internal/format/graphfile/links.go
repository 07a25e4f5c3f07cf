package graphfile

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/join"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// links returns the pairs of nodes that the options join.
func (d *draft) links(names []string) (links [][2]int32, err error) {
	if len(d.opts.Links) == 0 && d.opts.LinksFile == "" {
		return nil, nil
	}
	g, err := d.bareNodes(names)
	if err != nil {
		return nil, err
	}
	add := func(key *join.Key, link format.Link) (err error) {
		var ends [2]int
		for side, node := range link {
			if ends[side] = node.Number - 1; node.Name != "" {
				ends[side], err = key.Node(node.Name)
			} else if node.Number < 1 || node.Number > d.nodes {
				err = fmt.Errorf("there is no node %d; the nodes are 1 to %d", node.Number, d.nodes)
			}
			if err != nil {
				return err
			}
		}
		if ends[0] == ends[1] {
			return fmt.Errorf("it joins %s to itself", g.Describe(ends[0]))
		}
		links = append(links, [2]int32{int32(min(ends[0], ends[1])), int32(max(ends[0], ends[1]))})
		return nil
	}
	byName := join.ByName(g)
	for i, link := range d.opts.Links {
		if err := add(byName, link); err != nil {
			return nil, fmt.Errorf("link %d: %w", i+1, err)
		}
	}
	if d.opts.LinksFile != "" {
		err = d.readBeside(d.opts.LinksFile, delimited.Options{Header: namesEnds}, func(_ *source.File, t *delimited.Table) error {
			return readLinks(t, g, add)
		})
	}
	return links, err
}

// readLinks reads the columns of an edge list, or else the first two, which need no header.
func readLinks(t *delimited.Table, g *grid.Graph, add func(*join.Key, format.Link) error) error {
	if len(t.Names) < 2 {
		return errors.New("a table of links needs two nodes in each row")
	}
	t.Rewind(!t.Known)
	rows, err := t.ReadAll(grid.MaxCells)
	if err != nil {
		return err
	}
	from, to := endColumns(t.Names, endHeadings)
	if !t.Known {
		from, to = 0, 1
	}
	ends := slices.Concat(rows.Texts[from], rows.Texts[to])
	if n := len(rows.Lines); !t.Known && n > 1 {
		ends = slices.Concat(rows.Texts[from][1:], rows.Texts[to][1:])
	}
	key, _ := join.Choose(g, "", ends)
	for row, line := range rows.Lines {
		a, b := rows.Texts[from][row], rows.Texts[to][row]
		if _, number := parseNumber([]byte(a)); row == 0 && !t.Known && !number && len(rows.Lines) > 1 && key.Find(a) < 0 && key.Find(b) < 0 {
			continue // a header
		} else if a == "" || b == "" {
			return source.ErrorAt(line, 0, "a link needs two nodes")
		}
		if err := add(key, format.Link{{Name: a}, {Name: b}}); err != nil {
			return &source.Error{Line: line, Err: err}
		}
	}
	return nil
}

// addLinks adds edges of cost 0 to arcs that are paired. An edge that is there keeps its cost.
func (d *draft) addLinks(links [][2]int32) error {
	if err := d.checkSides(); err != nil {
		return err
	}
	asked, repeats := len(links), d.repeats
	links = slices.DeleteFunc(links, func(link [2]int32) bool {
		_, found := slices.BinarySearch(d.to[d.first[link[0]]:d.first[link[0]+1]], link[1])
		return found
	})
	if asked > len(links) {
		d.Note("left out %s between nodes that are neighbours already", plural.Count(asked-len(links), "link"))
	}
	if len(links) == 0 {
		return nil
	}
	before := len(d.to) / 2
	d.dropReverses()
	d.cost = column.Padded(d.cost, len(d.to), 1)
	for _, link := range links {
		if err := d.addArc(link[0], link[1], 0); err != nil {
			return err
		}
	}
	d.group(true)
	err := d.merge()
	if d.repeats = repeats; d.statedEdges >= 0 {
		d.statedEdges = min(d.statedEdges+len(d.to)/2-before, math.MaxInt32)
	}
	return err
}
