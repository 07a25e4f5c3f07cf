package ensemblefile

import (
	"cmp"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// Load reads an ensemble of a map, and verifies each state. If m is nil, it reads the map under
// [MapName]. Of the options it takes the limits on size and memory.
func Load(ctx context.Context, fsys files.FS, name string, m grid.Map, o format.Options) (e *sample.Ensemble, err error) {
	err = source.Read(ctx, fsys, name, func(f *source.File) (err error) {
		e, err = read(f, o.Memory, func() (grid.Map, error) {
			if m != nil {
				return m, nil
			}
			saved, err := formats.All.Load(ctx, fsys, MapName(name), format.Map, o, nil)
			if errors.Is(err, fs.ErrNotExist) {
				err = fmt.Errorf("its map, %s, is missing; give the map as well", MapName(name))
			}
			return saved, err
		})
		return err
	})
	return e, err
}

// A reader stands at one row of the table.
type reader struct {
	lines  *source.LineScanner
	sep    string
	row    []string
	nodes  []int
	labels []int32
}

func read(f *source.File, memory int64, mapOf func() (grid.Map, error)) (*sample.Ensemble, error) {
	r := &reader{lines: f.Scan()}
	if err := r.next(); err != nil && err != io.EOF {
		return nil, err
	} else if err != nil || len(r.row) <= len(figures) || !slices.Equal(r.row[:len(figures)], figures[:]) {
		return nil, source.ErrorAt(1, 0, "this is no ensemble: its header does not begin %s", strings.Join(figures[:], ","))
	}
	names := slices.Clone(r.row)
	a, err := r.about()
	if err != nil {
		return nil, err
	}
	m, err := mapOf()
	if err != nil {
		return nil, err
	}
	if err := r.match(names, m); err != nil {
		return nil, err
	}
	terms, err := a.terms(m)
	if err != nil {
		return nil, r.fail(aboutColumn, "%w", err)
	}
	b := sample.NewBuilder(solve.Question{Map: m, Parts: a.Parts, Terms: terms}, a.Method, sample.Schedule{BurnIn: a.BurnIn, Every: a.Every})
	for _, warning := range a.Warnings {
		b.Warn(table.Printable(warning))
	}
	count := 0
	for ; err == nil; err = r.next() {
		if count++; count > a.Count {
			return nil, r.fail(stateColumn, "there are more states than the %d that the first row says", a.Count)
		} else if err := r.add(b, count); err != nil {
			return nil, err
		} else if memory > 0 && b.Bytes() > memory {
			return nil, fmt.Errorf("%w: the first %d states fill the memory", grid.ErrTooLarge, count)
		} else if err := f.Ctx.Err(); err != nil {
			return nil, err
		}
	}
	if err != io.EOF {
		return nil, err
	} else if count < a.Count {
		return nil, fmt.Errorf("%w: it has %d of its %d states", source.ErrCutShort, count, a.Count)
	}
	return b.Ensemble(), nil
}

// next moves to the next row that is not blank, or returns [io.EOF]. Package delimited would
// not do, since it holds a table to the width of a spreadsheet.
func (r *reader) next() (err error) {
	for r.lines.Next() {
		line := string(r.lines.Text)
		if strings.Trim(line, ",; \t") == "" {
			continue
		}
		if r.sep == "" { // a spreadsheet may have changed it
			r.sep = ","
			if i := strings.IndexAny(line, ",;\t"); i >= 0 {
				r.sep = line[i : i+1]
			}
		}
		if !strings.Contains(line, `"`) {
			r.row = slices.AppendSeq(r.row[:0], strings.SplitSeq(line, r.sep))
		} else {
			quoted := csv.NewReader(strings.NewReader(line))
			quoted.Comma, quoted.LazyQuotes, quoted.TrimLeadingSpace = rune(r.sep[0]), true, r.sep != "\t"
			r.row, err = quoted.Read()
		}
		for i, text := range r.row {
			r.row[i] = strings.TrimSpace(text)
		}
		for len(r.row) > 1 && r.row[len(r.row)-1] == "" {
			r.row = r.row[:len(r.row)-1]
		}
		return err
	}
	return cmp.Or(r.lines.Err(), io.EOF)
}

func (r *reader) fail(column int, format string, args ...any) error {
	return source.ErrorAt(r.lines.Number, column+1, format, args...)
}

// about moves to the first state, and reads what it says of the whole.
func (r *reader) about() (a about, err error) {
	if err := r.next(); err == io.EOF {
		return a, fmt.Errorf("%w: it has no states", source.ErrCutShort)
	} else if err != nil {
		return a, err
	}
	if len(r.row) > aboutColumn {
		err = json.Unmarshal([]byte(r.row[aboutColumn]), &a)
	}
	if a.Format != formatName {
		return a, r.fail(aboutColumn, "the first row must describe the ensemble, as it did when it was saved")
	}
	if newer := gridfile.CheckVersion(a.Version, version); newer != nil {
		return a, newer
	} else if err != nil {
		return a, r.fail(aboutColumn, "%w", err)
	}
	return a, nil
}

// match checks that the columns are the nodes of a map.
func (r *reader) match(names []string, m grid.Map) error {
	var want []string
	want, r.nodes = header(m)
	if r.labels = make([]int32, m.Len()); len(names) != len(want) {
		return source.ErrorAt(1, 0, "the ensemble is of a map with %d free nodes, and this one has %d", len(names)-len(figures), len(r.nodes))
	}
	for i, name := range names {
		if name != strings.TrimSpace(want[i]) {
			return source.ErrorAt(1, i+1, "the ensemble is of another map: it has the node %.40q where this one has %.40q", name, want[i])
		}
	}
	return nil
}

// add takes in the row, which should be the state with this number.
func (r *reader) add(b *sample.Builder, state int) error {
	if want := len(figures) + len(r.nodes); len(r.row) != want {
		return r.fail(-1, "the row has %d values, and the header %d", len(r.row), want)
	} else if r.row[stateColumn] != strconv.Itoa(state) {
		return r.fail(stateColumn, "state %d should come here, not %.40q", state, r.row[stateColumn])
	}
	for i, text := range r.row[len(figures):] {
		part, err := strconv.Atoi(text)
		if err != nil || part < 1 || part > math.MaxInt32 {
			return r.fail(len(figures)+i, "%.40q is not a part's number", text)
		}
		r.labels[r.nodes[i]] = int32(part)
	}
	p, err := b.Add(r.labels)
	if err != nil {
		return r.fail(-1, "%w", err)
	}
	// Another program may have rounded the last digits.
	const slack = 1e-9
	cut := p.CutScale().Float(int64(p.Cut()))
	if stated, err := strconv.ParseFloat(r.row[cutColumn], 64); err != nil || !(math.Abs(stated-cut) <= slack*cut) {
		return r.fail(cutColumn, "the cut is %v on this map, not %.40q; the map or the labels have changed", cut, r.row[cutColumn])
	}
	return nil
}
