package luabind

import (
	"context"
	"errors"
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
	wantErrorText(t, failure(t, h, "pcall(gl.mine, g, { act = 'panic' })"), "internal error")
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
