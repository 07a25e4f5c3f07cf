package view

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/compose"
)

// A scenario is a state under a name. It has a script of its own, and so outlasts any undoing.
type scenario struct {
	name string
	*state
}

func (st status) scenario(name string) (*state, error) {
	if i := slices.IndexFunc(st.scenarios, func(s scenario) bool { return s.name == name }); i >= 0 {
		return st.scenarios[i].state, nil
	}
	return nil, fmt.Errorf("there is no scenario %q", name)
}

func (s *session) keep(st *state, a action) (plan, error) {
	const most, longest = 100, 200
	now, _ := s.look()
	name := strings.TrimSpace(a.Name)
	switch _, err := now.scenario(name); {
	case st.report == nil:
		return plan{}, errors.New("there are no parts to keep yet")
	case name == "" || len(name) > longest:
		return plan{}, errors.New("give the scenario a short name")
	case err == nil:
		return plan{}, fmt.Errorf("there is a scenario %q already", name)
	case len(now.scenarios) == most:
		return plan{}, fmt.Errorf("the page keeps %d scenarios at most; remove one first", most)
	}
	s.update(func() { s.scenarios = append(slices.Clip(s.scenarios), scenario{name, st}) })
	return plan{}, nil
}

func (s *session) restore(name string) (plan, error) {
	now, _ := s.look()
	kept, err := now.scenario(name)
	return plan{from: kept}, err
}

func (s *session) forget(name string) {
	s.update(func() {
		s.scenarios = slices.DeleteFunc(slices.Clone(s.scenarios), func(s scenario) bool { return s.name == name })
	})
}

// A comparison says how the parts of a second scenario differ from those of a first.
type comparison struct {
	Reports [2]*report `json:"reports"`
	// Places and Moved count and weigh what has another part's number, by the weights of the second.
	Places int     `json:"places"`
	Moved  float64 `json:"moved"`
	// Renumbered is the weight that differs under the best numbering, if the second is a partition.
	Renumbered *float64 `json:"renumbered"`
	Script     string   `json:"script"`
}

// sendComparison compares two scenarios, of which one with no name is the present state.
func (s *session) sendComparison(ctx context.Context, w io.Writer, names ...string) (err error) {
	now, _ := s.look()
	pair := [2]*state{now.now, now.now}
	for i, name := range names {
		if name != "" {
			if pair[i], err = now.scenario(name); err != nil {
				return err
			}
		}
		if pair[i].report == nil || now.now.m == nil || pair[i].m.Dimensions() != now.now.m.Dimensions() {
			return errors.New("both must have parts, on the map that is open")
		}
	}
	a, b := pair[0], pair[1]
	c := comparison{Reports: [2]*report{a.report, b.report}, Script: comparisonScript(a, b)}
	var moved int64
	for v, w := range b.m.Weights() {
		if w >= 0 && a.labels[v] != b.labels[v] && a.labels[v] > 0 {
			c.Places, moved = c.Places+1, moved+w
		}
	}
	if c.Moved = b.m.Scale().Float(moved); b.answer != nil {
		least, err := compose.Difference(ctx, b.answer, a.labels)
		if err != nil {
			return err
		}
		c.Renumbered = new(b.m.Scale().Float(least))
	}
	var p packet
	add(&p, "first", a.labels)
	add(&p, "second", b.labels)
	return p.send(w, c)
}

// comparisonScript runs both scenarios, and prints their figures and what moved.
func comparisonScript(a, b *state) string {
	parts := func(st *state) string {
		if st.answer == nil {
			return wholeParts
		}
		return "p"
	}
	return fmt.Sprintf("local a, b\ndo\n%sa = %s\nend\ndo\n%sb = %s\nend\nprint(a)\nprint(b)\nprint(\"moved\", b:difference(a))\n", a.script, parts(a), b.script, parts(b))
}
