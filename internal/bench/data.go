package main

import (
	"context"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/format/graphfile"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// answersFile, in a folder of maps or graphs, lists the cases: a file in its first
// column, the number of parts under "parts", and any cuts to compare with.
const answersFile = "answers.tsv"

// The numbers of parts for a folder with no such list.
var mapParts, graphParts = []int{2, 8, 32}, []int{2, 4}

// data holds the user's data sets.
type data struct {
	maps, graphs []task
	grids        []input
}

// A task is an input to divide in so many parts.
type task struct {
	input
	parts int
	path  string            // of its file, if it has one
	known map[string]string // its row of the answers, by column
}

func (t task) String() string { return fmt.Sprintf("%s in %d", t.name, t.parts) }

// reference returns a whole number from the answers, if the column has one.
func (t task) reference(column string) (n int, ok bool) {
	x, err := strconv.ParseFloat(t.known[column], 64) // pandas writes 30.0
	return int(x), err == nil && x == float64(int(x))
}

// sources says where the data sets are.
type sources struct {
	maps, graphs []string
	grids        string
	weight       string
	cases        *regexp.Regexp
}

func (s *sources) define(flags *flag.FlagSet) {
	collect := func(list *[]string) func(string) error {
		return func(folder string) error { *list = append(*list, folder); return nil }
	}
	flags.Func("maps", "a `folder` of maps or rasters; may be repeated", collect(&s.maps))
	flags.Func("graphs", "a `folder` of graphs; may be repeated", collect(&s.graphs))
	flags.StringVar(&s.grids, "grids", "", "take as the small grids the files of the commonest type in this `folder`")
	flags.StringVar(&s.weight, "weight", "TOTPOP", "the `attribute` that is a node's weight, in a graph from JSON")
	s.cases = new(regexp.Regexp)
	flags.TextVar(s.cases, "cases", regexp.MustCompile(""), "keep only the maps and graphs that match this `pattern`, as in 'county.* in 4'")
}

func (s *sources) load(ctx context.Context) (d data, err error) {
	d.maps, err = s.tasks(s.maps, mapParts, gridfile.Readable, func(path string) (grid.Map, error) {
		g, err := loadGrid(ctx, path)
		if err == nil {
			g = g.LargestComponent()
		}
		return g, err
	})
	if err != nil {
		return d, err
	}
	isMETIS := func(name string) bool { return slices.Contains(graphfile.METIS.Extensions, source.Extension(name)) }
	isGraph := func(name string) bool { return isMETIS(name) || source.Extension(name) == ".json" }
	d.graphs, err = s.tasks(s.graphs, graphParts, isGraph, func(path string) (grid.Map, error) {
		opts := format.Options{Cost: graphfile.None}
		if !isMETIS(path) {
			opts.Weight = s.weight
		}
		return formats.All.Load(ctx, files.OS{}, path, format.Graph, opts, nil)
	})
	if err == nil && s.grids != "" {
		d.grids, err = smallGridsIn(ctx, s.grids)
	}
	return d, err
}

// tasks loads the cases that the folders' answers list or, if they have none, every
// readable file with each of the usual numbers of parts.
func (s *sources) tasks(folders []string, usual []int, readable func(string) bool, load func(path string) (grid.Map, error)) (kept []task, err error) {
	var paths []string
	var listed []task
	for _, folder := range folders {
		found, err := filesIn(folder, readable)
		if err != nil {
			return nil, err
		}
		rows, err := readAnswers(filepath.Join(folder, answersFile))
		if err != nil {
			return nil, err
		}
		paths, listed = append(paths, found...), append(listed, rows...)
	}
	if len(listed) == 0 {
		for _, path := range paths {
			for _, parts := range usual {
				listed = append(listed, task{input: input{name: filepath.Base(path)}, parts: parts})
			}
		}
	}
	loaded := map[string]grid.Map{}
	for _, t := range listed {
		name := t.name
		if t.name = stem(name); !s.cases.MatchString(t.String()) {
			continue
		}
		i := slices.IndexFunc(paths, func(path string) bool { return filepath.Base(path) == name || stem(path) == name })
		if i < 0 {
			return nil, fmt.Errorf("%s lists %s, which is not in %s; add its folder, or leave it out with -cases", answersFile, name, strings.Join(folders, " or "))
		}
		if _, ok := loaded[name]; !ok {
			if loaded[name], err = load(paths[i]); err != nil {
				return nil, err
			}
		}
		t.Map, t.path = loaded[name], paths[i]
		kept = append(kept, t)
	}
	return kept, nil
}

// stem returns a file's name without its folder and extensions.
func stem(path string) string { return source.Stem(filepath.Base(path)) }

// filesIn lists a folder's readable files, of which there must be some.
func filesIn(folder string, readable func(string) bool) (paths []string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	for _, e := range entries {
		if !e.IsDir() && e.Name() != answersFile && readable(e.Name()) {
			paths = append(paths, filepath.Join(folder, e.Name()))
		}
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s holds no file of the right kind in a format that gridlua reads", folder)
	}
	return paths, nil
}

// readAnswers returns the cases in a file, not yet loaded, or none if there is no file.
func readAnswers(path string) (listed []task, err error) {
	text, err := os.ReadFile(path)
	if errors.Is(err, os.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	lines := strings.FieldsFunc(strings.TrimPrefix(string(text), "\ufeff"), func(r rune) bool { return r == '\r' || r == '\n' })
	lines = slices.DeleteFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "" })
	reader := csv.NewReader(strings.NewReader(strings.Join(lines, "\n")))
	reader.Comma, reader.FieldsPerRecord = '\t', -1
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(rows) < 2 {
		return nil, fmt.Errorf("%s lists no case under a header", path)
	}
	for _, row := range rows[1:] {
		if len(row) != len(rows[0]) {
			return nil, fmt.Errorf("%s: the row of %q has %d fields between tabs, and the header has %d", path, row[0], len(row), len(rows[0]))
		}
		t := task{input: input{name: strings.TrimSpace(row[0])}, known: map[string]string{}}
		for i, column := range rows[0][1:] {
			t.known[strings.ToLower(strings.TrimSpace(column))] = strings.TrimSpace(row[i+1])
		}
		var ok bool
		if t.parts, ok = t.reference("parts"); !ok || t.parts < 2 {
			return nil, fmt.Errorf("%s: %s needs a whole number from 2 in a column headed \"parts\"", path, t.name)
		}
		delete(t.known, "parts")
		listed = append(listed, t)
	}
	return listed, nil
}

// smallGridsIn reads the files of the folder's commonest type. Another, such as a
// table of results, might well pass for a grid.
func smallGridsIn(ctx context.Context, folder string) (all []input, err error) {
	found, err := filesIn(folder, gridfile.Readable)
	if err != nil {
		return nil, err
	}
	var paths []string
	byType := map[string][]string{}
	for _, path := range found {
		ext := filepath.Ext(path)
		if byType[ext] = append(byType[ext], path); len(byType[ext]) > len(paths) {
			paths = byType[ext]
		}
	}
	for _, path := range paths {
		g, err := loadGrid(ctx, path)
		if err != nil {
			return nil, err
		}
		all = append(all, gridInput(stem(path), g))
	}
	return all, nil
}
