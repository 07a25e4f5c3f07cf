// Package model puts the question of [solve.Divide] as a mixed-integer program, for
// solvers such as CBC, HiGHS and Gurobi. docs/proofs.md describes the formulation.
package model

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/run"
	"github.com/gridlua/gridlua/algorithms/solve"
)

const (
	// maxSize is the most that the nodes and edges, times the parts, may be. Such a file
	// takes about 100 MB, and is far more than any solver can close.
	maxSize = 1_000_000
	// bytesPerSize is a little more than the variables and rows of each such unit take.
	bytesPerSize = 600
)

// A Model is an integer program whose optimum is that of a question.
type Model struct {
	comments  []string
	variables []variable
	rows      []row
	// The objective is one variable, times a factor that puts it in the user's units.
	objective term
	maximise  bool
}

type variable struct {
	name string
	kind kind
}

// A kind says which values from 0 a variable may take.
type kind byte

const (
	continuous kind = iota
	binary
	integer
)

// A term is a variable, by its index, times a factor.
type term struct {
	variable int
	factor   float64
}

// A row says that a sum of terms, of different variables, stands in a relation to a number.
type row struct {
	purpose  string
	terms    []term
	relation relation
	number   float64
}

type relation byte

const (
	atMost relation = iota
	atLeast
	equal
)

func (m *Model) variable(kind kind, name string, places ...string) int {
	for _, place := range places {
		name += "_" + place
	}
	m.variables = append(m.variables, variable{name, kind})
	return len(m.variables) - 1
}

// require adds a row, and keeps the terms. They must not be empty.
func (m *Model) require(purpose string, relation relation, number float64, terms ...term) {
	m.rows = append(m.rows, row{purpose, terms, relation, number})
}

// New returns the model of a question. It ignores the options that only say how to search.
// The error wraps [grid.ErrTooLarge] if the nodes and edges, times the parts, pass a million.
func New(ctx context.Context, on grid.Map, opts solve.Options) (*Model, error) {
	if opts.Relax {
		return nil, errors.New("relax is for a search; a model keeps every limit, so leave it out")
	}
	if _, err := opts.Check(); err != nil {
		return nil, err
	}
	b := &builder{Model: new(Model), on: on, count: opts.Count, meter: effort.New(ctx)}
	for v, w := range on.Weights() {
		if w != grid.Blocked {
			b.nodes = append(b.nodes, v)
		}
		if len(b.nodes) > maxSize {
			return nil, tooLarge("the map has more than a million nodes")
		}
	}
	opts, err := b.withRoom(opts)
	if err != nil {
		return nil, err
	}
	q, err := solve.Compile(ctx, on, opts)
	if err != nil {
		return nil, err
	}
	b.terms, b.parts = q.Terms, q.Parts
	b.listEdges()
	if err := b.checkSize(opts.Limits); err != nil {
		return nil, err
	}
	b.assign()
	b.connect()
	b.limit()
	if err := b.aim(); err != nil {
		return nil, err
	}
	b.describe()
	return b.Model, run.Err(ctx)
}

// withRoom returns, if the number of parts is open, the options for as many as there could be.
func (b *builder) withRoom(o solve.Options) (solve.Options, error) {
	if o.Count == "" {
		return o, nil
	}
	if o.MaxMoved != nil || len(o.Locked) > 0 || o.Tolerance != nil || slices.ContainsFunc(o.Also, func(w solve.Weighting) bool { return w.Tolerance != nil }) {
		return o, fmt.Errorf("a model of parts %q takes min and max, but no tolerance, max_moved or locked; give a number of parts", o.Count)
	}
	o.Count, o.Parts, o.Objective, o.Power, o.Metric, o.Start, o.StartLabels = "", len(b.nodes), grid.MinCut, 0, "", nil, nil
	if len(o.Min) > 0 && o.Min[0] > 0 { // one more, in case the quotient is rounded down
		o.Parts = int(min(b.on.Scale().Float(b.on.Total())/o.Min[0]+1, float64(o.Parts)))
	}
	b.fewest = max(1, len(o.Pins), len(o.PinnedNodes))
	o.Parts = max(o.Parts, b.fewest)
	o.Pins, o.PinnedNodes = padded(o.Pins, o.Parts), padded(o.PinnedNodes, o.Parts)
	return o, nil
}

func padded[T any](pins [][]T, parts int) [][]T {
	if len(pins) == 0 {
		return nil
	}
	return append(slices.Clip(pins), make([][]T, parts-len(pins))...)
}

func tooLarge(why string) error {
	return fmt.Errorf("%w: %s, and the limit of a model's size is %d; contract the map, or take a region of it", grid.ErrTooLarge, why, maxSize)
}

func (b *builder) checkSize(limits grid.Limits) error {
	n := float64(len(b.nodes))
	size, what := float64(len(b.edges))+float64(n*float64(1+len(b.terms.Also))), "the nodes and edges"
	if d := b.terms.Distance; d != nil && !d.Fixed {
		size, what = size+float64(n*n), "the nodes, edges and pairs of a node and a centre"
	}
	if size *= float64(b.parts); size > maxSize {
		return tooLarge(fmt.Sprintf("%s, times %d parts, make %.0f", what, b.parts, size))
	}
	return run.Reserve(limits, size*bytesPerSize)
}

// describe writes the comments that say how to read a solution.
func (b *builder) describe() {
	layout, aim := "x_NODE_PART", string(b.terms.Objective)
	if _, ok := b.on.(*grid.Grid); ok {
		layout = "x_ROW_COL_PART"
	}
	if b.count != "" {
		aim = string(b.count) + " parts"
	}
	b.comments = []string{"gridlua-model, version 1: connected parts, for the objective " + aim, layout + " is 1 if that place is in that part. All count from 1."}
	// A name is quoted in ASCII and cut short, so that no reader can take any of it for the model.
	const longestName = 20
	if g, ok := b.on.(*grid.Graph); ok {
		for v, name := range g.Names() {
			if name != strconv.Itoa(v+1) {
				b.comments = append(b.comments, fmt.Sprintf("node %d is %+.*q", v+1, longestName, name))
			}
		}
	}
	for i, w := range b.terms.Also {
		b.comments = append(b.comments, fmt.Sprintf("weight %d is %+.*q", i+2, longestName, w.Name))
	}
}
