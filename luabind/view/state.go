package view

import (
	"context"
	"errors"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/luabind"
)

// A state is a script and what it leaves behind. It never changes once it is recorded, so
// undoing an action runs nothing.
type state struct {
	host   *luabind.Host
	script string
	variables
	subject Subject

	m grid.Map
	// answer is p while that answers the present question. labels and report are those of
	// p in any case, or nil.
	answer *grid.Partition
	labels []int32
	report *report
	// pins are those of the last answer.
	pins [][]int
	question
	exhibits []exhibit
}

// variables are the locals through which the lines of a script work together. p is a
// partition, or a field after an edit by hand.
type variables struct{ gl, with, original, onMap, options, p lua.LValue }

const variableNames = "gl, with, original, map, options, p"

// driver runs a line between some text that declares the variables, and some that returns them.
const driver = `
local loadstring, error = loadstring, error
function gridlua_line(before, code, after, ...)
  local _, fault = loadstring(code, "=script")
  if fault then error(fault, 0) end
  local chunk = loadstring(before .. code .. after, "=script")
  return (chunk or error("the page adds lines to this script, so it cannot end with return", 0))(...)
end`

func (s *session) newHost() (*luabind.Host, error) {
	host, err := luabind.New(luabind.Options{Stdout: s, Stderr: s, Warn: s.note, Files: s.folder, Limits: s.options.Limits})
	if err == nil {
		_, err = host.RunScript(context.Background(), "driver", driver)
	}
	return host, err
}

func (st *state) copy() *state { return new(*st) }

func (st *state) nodes() int {
	if st.m == nil {
		return 0
	}
	return st.m.Len()
}

// call runs code with the variables set. It gets a copy of the options, since lines assign to them.
func (st *state) call(ctx context.Context, code, after string) (luabind.Result, error) {
	options := st.options
	if old, ok := options.(*lua.LTable); ok {
		copied := st.host.State().NewTable()
		old.ForEach(copied.RawSet)
		options = copied
	}
	return st.host.Call(ctx, "gridlua_line", "local "+variableNames+" = ...; ", code, after, st.gl, st.with, st.original, st.onMap, options, st.p)
}

// query runs code that only looks, and so is no part of the script.
func (st *state) query(ctx context.Context, code string) (luabind.Result, error) {
	return st.call(ctx, code, "")
}

// after returns the state that a line leaves.
func (st *state) after(ctx context.Context, l line) (*state, error) {
	const results = "\nreturn " + variableNames
	var result luabind.Result
	var err error
	if !l.whole {
		result, err = st.call(ctx, l.code, results)
	} else if st.subject.Source == "" {
		result, err = st.host.Call(ctx, "gridlua_line", "", l.code, results, st.subject.Map, st.subject.Partition)
	} else {
		result, err = st.host.Call(ctx, "gridlua_line", "", l.code, results)
	}
	if err != nil {
		return nil, err
	}
	next := st.copy()
	next.script += strings.TrimRight(l.code, "\n") + "\n"
	if result.Decode(&next.gl, &next.with, &next.original, &next.onMap, &next.options, &next.p) != nil {
		return nil, errors.New("the page adds lines to this script, so it cannot return early")
	}
	return next, next.read(st, l.keepsAnswer)
}

// answeredBy returns the state after code that is known to set p to an answer.
func (st *state) answeredBy(code string, answer *grid.Partition) (next *state, err error) {
	next = st.copy()
	next.script += code + "\n"
	if next.p, err = luabind.ToLua(st.host.State(), answer); err != nil {
		return nil, err
	}
	return next, next.read(st, false)
}

// read fills in what the variables stand for in Go.
func (st *state) read(before *state, keepsAnswer bool) error {
	var raster *grid.Grid
	var graph *grid.Graph
	if luabind.FromLua(st.onMap, &raster) == nil && raster != nil {
		st.m = raster
	} else if luabind.FromLua(st.onMap, &graph) == nil && graph != nil {
		st.m = graph
	} else {
		return errors.New("the script must leave a grid or a graph in the variable map")
	}
	if err := checkDrawable(st.m); err != nil {
		return err
	}
	if st.m != before.m {
		st.exhibits = nil
	}
	if _, ok := st.options.(*lua.LTable); !ok && isSet(st.options) {
		return errors.New("the variable options must be a table")
	}
	st.question = readQuestion(st.options, st.m)
	if !keepsAnswer {
		st.answer = nil
	}
	if st.p == before.p {
		return nil
	}
	return st.readParts()
}

func (st *state) readParts() (err error) {
	var p *grid.Partition
	var field *grid.Field
	switch {
	case !isSet(st.p):
		st.labels, st.report, st.pins = nil, nil, nil
	case luabind.FromLua(st.p, &p) == nil && p.Map().Dimensions() == st.m.Dimensions():
		if st.labels, st.pins = p.Labels(), p.Terms().Pins; p.Map() == st.m {
			st.answer, st.report = p, reportAnswer(p)
		}
	case luabind.FromLua(st.p, &field) == nil && field.Len() == st.m.Len():
		if st.labels, err = field.Labels(st.m); err == nil && int(slices.Max(st.labels)) > st.m.Len() {
			err = errors.New("the parts in p must be numbered from 1; p:codes() does that")
		}
	default:
		err = errors.New("the variable p must be a partition of map, or a field of its parts")
	}
	return err
}

func isSet(v lua.LValue) bool { return v != nil && v != lua.LNil }

// scored returns the state with a report on parts that no search has vouched for.
func (st *state) scored(ctx context.Context) *state {
	next := st.copy()
	ctx = app.Watch(ctx, app.Watcher{Scored: func(card *grid.Scorecard) { next.report = reportScores(card) }})
	if _, err := st.query(ctx, "gl.score(map, p, "+st.terms()+")"); err != nil {
		// The options may be for another number of parts, or be what is wrong.
		if _, err := st.query(ctx, "gl.score(map, p)"); err != nil {
			next.labels, next.report = nil, nil
		}
	}
	return next
}
