package labelfile

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/internal/format"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// Load reads a label for each of a map's cells or nodes from a file that
// [Save] could have written. It checks the shape, but not that the labels make a
// partition: 0 stands for no part. It tells note of nodes that have none.
func Load(ctx context.Context, fsys files.FS, name string, in grid.Map, note func(string)) (labels []int32, err error) {
	graph, isGraph := in.(*grid.Graph)
	if !isGraph && !partName.MatchString(name) {
		saved, err := gridfile.Load(ctx, fsys, name, gridfile.Options{}, nil)
		if err != nil {
			return nil, err
		}
		if labels, err = FromGrid(saved, in); err != nil {
			return nil, &gridfile.Error{File: name, Err: err}
		}
		return labels, nil
	}
	err = gridfile.ReadText(ctx, fsys, name, func(file gridfile.TextFile) (err error) {
		switch {
		case partName.MatchString(name):
			labels, err = readPart(file, in)
		case gridfile.Extension(name) == ".json":
			labels, err = readJSON(file.JSON(), graph)
		default:
			labels, err = readTable(file, graph)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	if isGraph {
		unassigned := 0
		for _, label := range labels {
			unassigned += 1 - int(min(label, 1))
		}
		if unassigned > 0 {
			note(fmt.Sprintf("%s: %d of the %d nodes are in no part, as parts count from 1", name, unassigned, len(labels)))
		}
	}
	return labels, nil
}

// FromGrid reads a grid whose weights are parts, as a saved partition loads. A blocked cell is 0.
func FromGrid(saved *grid.Grid, m grid.Map) ([]int32, error) {
	if saved.Dimensions() != m.Dimensions() {
		return nil, fmt.Errorf("the labels are for %s, but this is %s", saved.Dimensions(), m.Dimensions())
	}
	return grid.WeightField(saved).Labels(saved)
}

// whole reads a number from lo up, which pandas may have written as 3.0, and NumPy as 3.0e+00.
func whole(text string, lo int) (int, bool) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || x != math.Trunc(x) || x < float64(lo) || x >= math.MaxInt32 {
		return 0, false
	}
	return int(x), true
}

func errorAt(line int, format string, args ...any) error {
	return &gridfile.Error{Line: line, Err: fmt.Errorf(format, args...)}
}

func readPart(file gridfile.TextFile, in grid.Map) ([]int32, error) {
	weights, next, number := in.Weights(), 0, 0
	labels := make([]int32, len(weights))
	skipBlocked := func() {
		for next < len(weights) && weights[next] == grid.Blocked {
			next++
		}
	}
	for line, err := range file.Lines() {
		if number++; err != nil {
			return nil, err
		}
		if line = bytes.TrimSpace(line); len(line) == 0 {
			continue
		}
		part, ok := whole(string(line), 0)
		if !ok {
			return nil, errorAt(number, "a line must hold one part's number, from 0, not %.40q", line)
		}
		if skipBlocked(); next == len(labels) {
			return nil, errorAt(number, "there are more labels than %s needs", in.Dimensions())
		}
		labels[next], next = int32(part+1), next+1
	}
	if skipBlocked(); next < len(labels) {
		return nil, fmt.Errorf("there are fewer labels than %s needs", in.Dimensions())
	}
	return labels, nil
}

// An entry gives one node's part.
type entry struct {
	node       string
	part, line int
}

// readTable reads the columns name and part, or node and part.
func readTable(file gridfile.TextFile, g *grid.Graph) ([]int32, error) {
	var entries []entry
	key, err := eachNode(file, 0, func(e entry) error {
		if entries = append(entries, e); len(entries) > g.Len() {
			return fmt.Errorf("there are more rows than the graph's %d nodes", g.Len())
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return assign(g, key, entries)
}

// assign gives each entry's part to its node.
func assign(g *grid.Graph, key string, entries []entry) ([]int32, error) {
	// In the graph's own order, names need not be unique.
	inOrder := key == "name" && len(entries) == g.Len()
	for v, e := range entries {
		inOrder = inOrder && sameName(e.node, format.NodeName(g, v))
	}
	labels, seen, find := make([]int32, g.Len()), make([]bool, g.Len()), finder(g)
	for v, e := range entries {
		if !inOrder {
			var err error
			if v, err = find(key, e.node); err != nil {
				return nil, errorAt(e.line, "%w", err)
			}
		}
		if seen[v] {
			return nil, errorAt(e.line, "%s is listed twice", g.Describe(v))
		}
		labels[v], seen[v] = int32(e.part), true
	}
	return labels, nil
}

func readJSON(s *gridfile.JSONScanner, g *grid.Graph) ([]int32, error) {
	var format string
	var version int
	var names []string
	var entries []entry
	list := func(item func() error) error {
		if s.Kind != '[' {
			return s.Unexpected("a list")
		}
		return s.Each(']', func() error {
			if max(len(names), len(entries)) > g.Len() {
				return s.Fail("there are more labels than the graph's %d nodes", g.Len())
			}
			return item()
		})
	}
	label := func() error {
		part, ok := whole(string(s.Text), 0)
		if entries = append(entries, entry{part: part}); !ok {
			return s.Unexpected("a part's number")
		}
		return nil
	}
	name := func() error {
		const longest = 1 << 12
		name, ok := s.Unquote()
		if names = append(names, name); !ok || len(name) > longest {
			return s.Unexpected("a node's name")
		}
		return nil
	}
	err := s.Next()
	switch {
	case err != nil:
	case s.Kind != '{':
		err = list(label)
	default:
		err = s.Members(func(key string) error {
			switch key {
			case "format":
				format, _ = s.Unquote()
			case "version":
				version, _ = whole(string(s.Text), 0)
			case "names":
				return list(name)
			case "labels":
				return list(label)
			}
			return s.SkipValue()
		})
	}
	if format == gridfile.GraphPartitionFormat {
		err = cmp.Or(gridfile.CheckVersion(version, jsonVersion), err)
	} else if strings.HasPrefix(format, "gridlua-") {
		err = errors.New("this is not a partition of a graph")
	}
	key := "name"
	switch {
	case err != nil:
		return nil, err
	case names != nil && len(names) != len(entries):
		return nil, fmt.Errorf("there are %d names, but %d labels", len(names), len(entries))
	case names == nil || g.Names() == nil:
		if key = "node"; len(entries) != g.Len() {
			return nil, fmt.Errorf("there are %d labels, but the graph has %d nodes", len(entries), g.Len())
		}
	}
	for v := range entries {
		if entries[v].node = strconv.Itoa(v + 1); key == "name" {
			entries[v].node = names[v]
		}
	}
	return assign(g, key, entries)
}
