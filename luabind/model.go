package luabind

import (
	"context"
	"io"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/model"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/sys/files"
)

var modelWriters = map[string]func(*model.Model, io.Writer) error{".lp": (*model.Model).WriteLP, ".mps": (*model.Model).WriteMPS}

func (m *module) saveModelFunction() bind.Function {
	return bind.Function{
		Name: "save_model",
		Doc: "Writes the question of `gl.solve` as an integer program for another solver, in the format `.lp` or `.mps`. " +
			"It takes the same options, and ignores those that only say how to search. The nodes and edges, times the parts, may be a million at most.",
		Params:  bind.Params("g", "Grid|Graph", "path", "string"),
		Options: []reflect.Type{allOptions.Type, limitsType},
		Example: "gl.save_model(gl.random{ rows = 4, cols = 5 }, \"question.lp\", { parts = 3, tolerance = 0.1 })",
		Run: func(c *bind.Call) int {
			on, path := mapParam(c, 1), c.String(2)
			write := modelWriters[strings.ToLower(filepath.Ext(path))]
			if write == nil {
				c.Failf("cannot write %s: the name of a model ends in .lp or .mps", path)
			}
			var limits limitOptions
			opts := m.ask(c, allOptions, on, &limits)
			limits.Timeout = 0 // it is that of the search
			compute(m, c, limits, func(ctx context.Context, l grid.Limits) (*model.Model, error) {
				opts.Limits = l
				program, err := model.New(ctx, on, opts)
				if err != nil {
					return nil, advised{adviseOnIslands(err)}
				}
				return program, files.Replace(ctx, m.files, path, func(w io.Writer) error { return write(program, w) })
			})
			return 0
		},
	}
}
