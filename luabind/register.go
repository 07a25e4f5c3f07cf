package luabind

import (
	"context"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

// An Algorithm divides a grid. It returns each cell's part, row by row: from 1, or 0
// for a blocked cell. O is a struct of its options, or struct{}, filled as by
// [Result.Decode]; a doc tag describes one. It should stop when ctx ends, which
// includes the call's timeout. A sweep calls it from several goroutines at once.
type Algorithm[O any] func(ctx context.Context, g *grid.Grid, options O, limits grid.Limits) (labels []int32, err error)

// Register lets scripts call an algorithm as gl.name(g, options). The host checks the
// options and the labels, and returns a partition with a true bound.
func Register[O any](h *Host, name, doc string, algorithm Algorithm[O]) error {
	return RegisterMap(h, name, doc, algorithm)
}

// RegisterMap is [Register] for an algorithm that takes a *grid.Graph, or a [grid.Map]
// if it can divide both grids and graphs. It returns a label for each node.
func RegisterMap[M grid.Map, O any](h *Host, name, doc string, algorithm func(context.Context, M, O, grid.Limits) ([]int32, error)) error {
	m := h.module
	if err := m.checkRegistration(name, reflect.TypeFor[O]()); err != nil {
		return fmt.Errorf("cannot register %q: %w", name, err)
	}
	takes := bind.TypeName[M]()
	m.api.Add(h.State(), bind.Section{Title: "Added by the host", Functions: []bind.Function{{
		Name: name, Doc: doc,
		Params: bind.Params("g", takes), Options: bind.Options[O](limitsType), Returns: []string{"Partition"},
		Run: func(c *bind.Call) int {
			subject, ok := bind.Holds[M](c.Value(1))
			if !ok {
				c.Reject(1, "a "+strings.ToLower(strings.ReplaceAll(takes, "|", " or a ")))
			}
			g, _ := grid.Map(subject).(*grid.Grid)
			var options O
			var limits limitOptions
			c.OptionsWith(unwrap, g, &options, &limits)
			return m.split(c, limits, func(ctx context.Context, l grid.Limits) (*grid.Partition, error) {
				labels, err := withTimeout(ctx, l, func(ctx context.Context) ([]int32, error) { return algorithm(ctx, subject, options, l) })
				if err != nil {
					return nil, err
				}
				return grid.ScoreMap(subject, labels, name)
			})
		},
	}}})
	return nil
}

func (m *module) checkRegistration(name string, options reflect.Type) error {
	if ok, _ := regexp.MatchString(`^[A-Za-z_]\w*$`, name); !ok {
		return fmt.Errorf("a name is made of letters, digits and underscores")
	}
	if slices.Contains(m.api.Names(), name) {
		return fmt.Errorf("the name is taken")
	}
	if options.Kind() != reflect.Struct {
		return fmt.Errorf("its options must be a struct, not %s", options)
	}
	for _, key := range bind.Keys(limitsType) {
		if slices.Contains(bind.Keys(options), key) {
			return fmt.Errorf("every algorithm has the option %s already; read it from the limits", key)
		}
	}
	return nil
}

// withTimeout makes a call's own timeout end work, and be reported as such.
func withTimeout(ctx context.Context, l grid.Limits, work func(context.Context) ([]int32, error)) ([]int32, error) {
	if l.Timeout == 0 {
		return work(ctx)
	}
	limited, cancel := context.WithTimeout(ctx, l.Timeout)
	defer cancel()
	labels, err := work(limited)
	if err != nil && limited.Err() != nil && ctx.Err() == nil {
		return nil, fmt.Errorf("%w after %v", grid.ErrTimeout, l.Timeout)
	}
	return labels, err
}
