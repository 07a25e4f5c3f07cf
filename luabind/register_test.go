package luabind

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
)

func TestARegisteredAlgorithmIsHeldToTheSameRules(t *testing.T) {
	type options struct {
		Labels []int32 `doc:"What to return."`
		Act    string
	}
	errMine := errors.New("mine")
	act := func(ctx context.Context, _ *grid.Grid, o options, _ grid.Limits) ([]int32, error) {
		switch o.Act {
		case "fail":
			return nil, errMine
		case "panic":
			return o.Labels[:1], nil
		case "wait":
			<-ctx.Done()
			return nil, ctx.Err()
		}
		return o.Labels, nil
	}
	h := testHost(t, Options{})
	if err := Register(h, "mine", "Does as it is told.", act); err != nil {
		t.Fatal(err)
	}
	p := evaluate[*grid.Partition](t, h, "g = gl.grid{ {1, 2, 3} } return gl.mine(g, { labels = {1, 2, 2} })")
	if p.Balance() != 1 || p.Bound() != 3 || p.Algorithm() != "mine" {
		t.Errorf("got %+v", p)
	}
	wantErrorText(t, failure(t, h, "gl.mine(g, { labels = {1, 2, 1} })"), "mine: part 1 is in pieces")
	wantErrorText(t, failure(t, h, "gl.mine(g)"), "needs 3 labels, not 0")
	wantErrorText(t, failure(t, h, "pcall(gl.mine, g, { act = 'panic' })"), "mine: internal error")
	for source, want := range map[string]error{
		"gl.mine(g, { act = 'fail' })":                  errMine,
		"gl.mine(g, { act = 'wait', timeout = 0.001 })": grid.ErrTimeout,
	} {
		if err := failure(t, h, source); !errors.Is(err, want) {
			t.Errorf("%s: got %v", source, err)
		}
	}
	if doc, _ := h.Doc("mine"); !strings.Contains(doc, "What to return.") || !strings.Contains(h.Stubs(), "function gl.mine(") {
		t.Errorf("the help is %q", doc)
	}

	wantErrorText(t, Register(h, "solve", "", act), "taken")
	wantErrorText(t, Register(h, "my way", "", act), "letters")
	wantErrorText(t, Register[int](h, "number", "", nil), "must be a struct")
	wantErrorText(t, Register[struct{ Timeout int }](h, "clash", "", nil), "timeout already")
}

func TestARegisteredAlgorithmTakesTheModulesValues(t *testing.T) {
	type options struct {
		Start *grid.Partition
		Copy  grid.Partition
		Grid  *grid.Grid
		Graph *grid.Graph
		Maps  []grid.Map
		Seed  grid.Cell
		Pins  map[string][]*grid.Cell
	}
	var got options
	h := testHost(t, Options{})
	err := Register(h, "mine", "", func(_ context.Context, _ *grid.Grid, o options, _ grid.Limits) ([]int32, error) {
		got = o
		return o.Start.Labels(), nil
	})
	if err != nil {
		t.Fatal(err)
	}
	p := evaluate[*grid.Partition](t, h, `g, ring = gl.fill(2, 3, 1), gl.graph{ weights = {1, 1, 1}, edges = { {1, 2}, {2, 3}, {3, 1} } }
		p = gl.stn(g)
		return gl.mine(g, { start = p, copy = p, grid = g, graph = ring, maps = {g, ring}, seed = {2, 3}, pins = { a = { {row = 1, col = 2} } } })`)
	if !slices.Equal(p.Labels(), got.Copy.Labels()) || got.Grid != p.Grid() || got.Graph.Len() != 3 || got.Maps[1] != grid.Map(got.Graph) ||
		got.Seed != (grid.Cell{Row: 1, Col: 2}) || *got.Pins["a"][0] != (grid.Cell{Row: 0, Col: 1}) {
		t.Errorf("got %+v", got)
	}
	for options, want := range map[string]string{
		"start = g":        `"start" must be a partition, not a grid`,
		"maps = { p }":     `"maps[1]" must be a grid or a graph, not a partition`,
		"seed = {3, 1}":    `"seed" is {3, 1}, but cells run from {1, 1} to {2, 3}`,
		"seed = {0, 1}":    `"seed" must be a cell`,
		"seed = {1, 1, 1}": `"seed" must be a cell`,
	} {
		wantErrorText(t, failure(t, h, "gl.mine(g, { "+options+" })"), want)
	}
	for _, want := range []string{"start? gridlua.Partition", "seed? gridlua.Cell", "maps? (gridlua.Grid|gridlua.Graph)[]"} {
		if !strings.Contains(h.Stubs(), want) {
			t.Errorf("the stubs lack %q", want)
		}
	}
}

func TestACellIsTheSameOnBothSides(t *testing.T) {
	h, want := testHost(t, Options{}), grid.Cell{Row: 0, Col: 1}
	if err := h.Set("at", want); err != nil {
		t.Fatal(err)
	}
	if got := evaluate[grid.Cell](t, h, "assert(at.row == 1 and at.col == 2) return gl.st_numbering(gl.fill(2, 2, 1), at, {2, 2})[1]"); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func alternate[M grid.Map](_ context.Context, m M, _ struct{}, _ grid.Limits) ([]int32, error) {
	return []int32{1, 2, 1}[:m.Len()], nil
}

func TestAnAlgorithmIsRegisteredForGraphs(t *testing.T) {
	h := testHost(t, Options{})
	if err := errors.Join(RegisterMap(h, "graphs", "", alternate[*grid.Graph]), RegisterMap(h, "both", "", alternate[grid.Map])); err != nil {
		t.Fatal(err)
	}
	evaluate[bool](t, h, `local ring = gl.graph{ weights = {1, 5, 1}, edges = { {1, 2}, {2, 3}, {3, 1} } }
		return assert(gl.graphs(ring).balance == 2 and gl.both(ring):verify() and gl.both(gl.fill(1, 2, 1)).optimal)`)
	wantErrorText(t, failure(t, h, "gl.graphs(gl.graph{ weights = {1, 1, 1}, edges = { {1, 2}, {2, 3} } })"), "part 1 is in pieces")
	wantErrorText(t, failure(t, h, "gl.graphs(gl.fill(1, 2, 1))"), "g must be a graph, not a grid")
	wantErrorText(t, failure(t, h, "gl.both(1)"), "g must be a grid or a graph")
}
