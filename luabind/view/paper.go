package view

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app/code"
)

// An exhibit is a result of one of the paper's algorithms, which leaves p alone.
type exhibit struct {
	// Kind is "split", "connector" or "numbering", and Name is that of the function.
	Kind    string  `json:"kind"`
	Name    string  `json:"name"`
	Error   string  `json:"error,omitempty"`
	Value   float64 `json:"value"`
	Bound   float64 `json:"bound"`
	Cut     int     `json:"cut"`
	Seconds float64 `json:"seconds"`
	// cells holds a split's labels, or else indices in order.
	cells []int32
}

// exhibitLimit keeps the exact method from holding up the rest.
const exhibitLimit = 5 * time.Second

func isPlainRectangle(m grid.Map) bool {
	g, ok := m.(*grid.Grid)
	return ok && g.Blocked() == 0
}

// exhibiting returns a line that adds an exhibit, in place of the earlier one of its name.
func exhibiting(e exhibit, source string, read func(*state, *exhibit) error) writer {
	return func(*state) line {
		start := time.Now()
		return line{code: source, busy: "Running " + e.Name, limit: exhibitLimit, keepsAnswer: true, then: func(next *state, err error) {
			if e.Seconds = time.Since(start).Seconds(); err == nil {
				err = read(next, &e)
			}
			if err != nil {
				e.Error = err.Error()
			}
			others := slices.DeleteFunc(slices.Clone(next.exhibits), func(old exhibit) bool { return old.Name == e.Name })
			next.exhibits = append(others, e)
		}}
	}
}

func (s *session) compareAlgorithms(st *state, _ action) (p plan, err error) {
	if !isPlainRectangle(st.m) {
		return p, errNoRectangle
	}
	names := []string{"stn", "approx", "solve", "fptas", "exact"}
	if len(st.m.(*grid.Grid).Heavy()) == 3 {
		names = slices.Insert(names, 2, "three_heavy")
	}
	for _, name := range names {
		p.lines = append(p.lines, exhibiting(exhibit{Kind: "split", Name: name}, "shown = gl."+name+"(map); print(shown)", readSplit))
	}
	return p, nil
}

var errNoRectangle = errors.New("the paper's algorithms need a grid with no blocked cells")

func readSplit(st *state, e *exhibit) error {
	var p *grid.Partition
	if err := st.host.Get("shown", &p); err != nil {
		return err
	}
	e.Value, e.Bound, e.Cut, e.cells = p.Value(), p.ValueBound(), p.Cut(), p.Labels()
	return nil
}

// connect finds the minimum non-separating connector of two cells, and their st-numbering.
func (s *session) connect(st *state, a action) (plan, error) {
	if !isPlainRectangle(st.m) {
		return plan{}, errNoRectangle
	} else if len(a.Nodes) != 2 || a.Nodes[0] == a.Nodes[1] {
		return plan{}, errors.New("choose two different cells")
	}
	ends := fmt.Sprintf("(map, %s, %s)", code.Place(st.m, a.Nodes[0]), code.Place(st.m, a.Nodes[1]))
	return plan{lines: []writer{
		exhibiting(exhibit{Kind: "connector", Name: "min_nsc"}, "shown = gl.min_nsc"+ends+"; print(shown)", readConnector),
		exhibiting(exhibit{Kind: "numbering", Name: "st_numbering"}, "shown = gl.st_numbering"+ends, readNumbering),
	}}, nil
}

func readConnector(st *state, e *exhibit) error {
	var c *grid.Connector
	if err := st.host.Get("shown", &c); err != nil {
		return err
	}
	e.Value, e.Bound, e.cells = st.m.Scale().Float(c.Weight()), st.m.Scale().Float(c.Bound()), c.Indices()
	return nil
}

func readNumbering(st *state, e *exhibit) error {
	var order []grid.Cell
	if err := st.host.Get("shown", &order); err != nil {
		return err
	}
	for _, cell := range order {
		e.cells = append(e.cells, int32(st.m.(*grid.Grid).Index(cell)))
	}
	return st.host.Set("shown", nil) // the list is large
}
