package luabind_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/luabind"
	"github.com/gridlua/gridlua/luabind/plots"
)

// A lab runs scripts in one sandboxed folder, each on a new host with eight threads.
type lab struct {
	testing.TB
	options luabind.Options
	// hook is called by gl.hook(one), while other workers may run Lua.
	hook          func(context.Context, grid.Limits)
	printed, said string // by the last script
}

const labPrelude = `local gl = require "gridlua"; local one = gl.grid{{1, 1}}; `

func newLab(t testing.TB) *lab {
	root, err := os.OpenRoot(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { root.Close() })
	return &lab{TB: t, options: luabind.Options{Root: root, Plotter: plots.New(), Limits: luabind.Limits{Threads: 8}}}
}

func (l *lab) try(ctx context.Context, script string, args ...string) error {
	var printed, said strings.Builder
	o := l.options
	o.Stdout, o.Warn = &printed, func(message string) { said.WriteString(message + "\n") }
	host, err := luabind.New(o)
	if err != nil {
		return err
	}
	defer host.Close()
	err = luabind.Register(host, "hook", "", func(ctx context.Context, _ *grid.Grid, _ struct{}, limits grid.Limits) ([]int32, error) {
		l.hook(ctx, limits)
		return []int32{1, 2}, ctx.Err()
	})
	if err == nil {
		_, err = host.RunScript(ctx, "s.lua", labPrelude+script, args...)
	}
	l.printed, l.said = printed.String(), said.String()
	return err
}

// run returns what a script printed. It must end with the error wanted, which may be nil.
func (l *lab) run(want error, script string, args ...string) string {
	l.Helper()
	ctx, cancel := context.WithTimeout(l.Context(), time.Minute)
	defer cancel()
	if err := l.try(ctx, script, args...); !errors.Is(err, want) {
		l.Fatalf("got the error %v, want %v\n%s%s", err, want, l.printed, l.said)
	}
	return l.printed
}

func (l *lab) refuses(script, want string) {
	l.Helper()
	if err := l.try(l.Context(), script); err == nil || !strings.Contains(err.Error(), want) {
		l.Errorf("%s\ngot the error %v, want %q", script, err, want)
	}
}

func (l *lab) contains(text string, wants ...string) {
	l.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			l.Errorf("%q is missing from\n%s", want, text)
		}
	}
}

func (l *lab) same(got, want string) {
	l.Helper()
	if want = strings.TrimPrefix(want, "\n"); got != want {
		l.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestSweepRunsAnOrdinaryClosure(t *testing.T) {
	newLab(t).run(nil, `
		local calls, factor = 0, 10
		offset = 1
		local results = gl.sweep{ over = { z = {3, 1, 2}, a = {"x", false}, fixed = 7 }, repeats = 20, run = function(case)
			local ok, message = pcall(function() gl.stn(one); error("caught", 0) end)
			local next = coroutine.wrap(function() coroutine.yield(gl.stn(one).balance) end)
			local z = case.z
			calls, case.z = calls + 1, "changed"
			return { y = z * factor + offset, message = message, balance = next() }
		end }
		assert(calls == 120 and #results == 120)
		local i = 0
		for _, z in ipairs{3, 1, 2} do for _, a in ipairs{"x", false} do for rep = 1, 20 do
			i = i + 1
			local row = results[i]
			assert(row.z == z and row.a == a and row.rep == rep and row.fixed == 7 and row.error == nil)
			assert(row.y == z * 10 + 1 and row.message == "caught" and row.balance == 1)
		end end end`)
}

func TestSweepRowsIgnoreWorkers(t *testing.T) {
	const script = `
		math.randomseed(5)
		io.write(gl.sweep{ over = { size = {12, 2, 7} }, repeats = 10, workers = tonumber((...)), run = function(case)
			local first = math.random()
			local p = gl.approx(gl.random{ rows = case.size, cols = 9, seed = case.seed })
			local inner = gl.sweep{ repeats = 2, seed = case.seed, run = function() gl.stn(one); return { x = math.random() } end }
			local last = coroutine.wrap(function() return math.random() end)()
			math.randomseed(case.seed)
			assert(first == math.random() and first ~= last)
			return { first = first, balance = p.balance, inner = inner[2].x, last = last }
		end }:format("csv"))
		local after = math.random()
		math.randomseed(5)
		assert(after == math.random(), "the sweep disturbed the script's own stream")`
	l := newLab(t)
	want := l.run(nil, script, "1")
	for _, workers := range []string{"2", "3", "8"} {
		l.same(l.run(nil, script, workers), want)
	}
}

func TestSweepOverlapsCallsWithinOneBudget(t *testing.T) {
	l := newLab(t)
	l.options.Limits.Memory = 1 << 30
	var threads, memory atomic.Int64
	var inside sync.WaitGroup
	inside.Add(4)
	l.hook = func(_ context.Context, limits grid.Limits) {
		threads.Add(int64(limits.Threads))
		memory.Add(limits.Memory)
		inside.Done()
		inside.Wait() // for ever, unless all four calls are in progress at once
	}
	l.run(nil, `gl.sweep{ repeats = 4, run = function() gl.hook(one) end }`)
	if threads.Load() != 8 || memory.Load() != 1<<30 {
		t.Errorf("the calls had %d threads and %d bytes in all", threads.Load(), memory.Load())
	}
}

func TestSweepFailuresBecomeRows(t *testing.T) {
	l := newLab(t)
	l.same(l.run(luabind.ErrFailedCases, `local runs = {
			function() error("boom") end,
			function() return { x = 1 } end,
			function() return nil, "no luck" end,
			function() return { error = "no luck" } end,
			function() error(setmetatable({}, { __tostring = function() return "object" end })) end,
			function() return 5 end,
			function() return { 5 } end,
			function() return { g = one } end,
			function() return { n = 0 } end,
			function() end,
		}
		local results = gl.sweep{ over = { n = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10} }, run = function(case) return runs[case.n]() end }
		for _, row in ipairs(results) do print(row.error or row.x) end`), `
s.lua:2: boom
1
no luck
no luck
s.lua:6: object
the result of run must be a table such as { ratio = p.ratio }, not 5
the result of run must name each value, as in { ratio = p.ratio }, but has 1 as a key
the result of run has a grid in "g"; a row holds only numbers, strings and booleans
run returned n = 0, but the case has n = 9; give the result another name
nil
`)
	l.contains(l.said, "sweep: 8 of 10 cases failed\n  n = 1, rep = 1, seed = ", "no luck (and 1 more like it)\n", "\n  and 2 more\n")
}

func TestSweepTimeoutSparesTheOtherCases(t *testing.T) {
	l := newLab(t)
	l.hook = func(context.Context, grid.Limits) { time.Sleep(20 * time.Millisecond) }
	// The first case comes back from its call to find the state held by an endless loop.
	// A busy machine may need a longer timeout, but no timeout would hide the fault.
	var got, want string
	for timeout := 100 * time.Millisecond; timeout < 30*time.Second; timeout *= 4 {
		got, want = l.run(luabind.ErrFailedCases, `
			for _, row in ipairs(gl.sweep{ over = { endless = {false, true} }, timeout = tonumber(arg[1]), run = function(case)
				while case.endless do pcall(function() while true do end end) end
				return { balance = gl.hook(one).balance }
			end }) do print(row.error or row.balance) end`, fmt.Sprint(timeout.Seconds())), fmt.Sprintf("1\ntimed out after %v\n", timeout)
		if got == want {
			break
		}
	}
	l.same(got, want)

	l.hook = func(ctx context.Context, _ grid.Limits) { <-ctx.Done() }
	l.same(l.run(luabind.ErrFailedCases, `print(gl.sweep{ timeout = 0.01, run = function() gl.hook(one) end }[1].error)`), "timed out after 10ms\n")
}

func TestSweepInAPreloadedState(t *testing.T) {
	const script = `rows = gl.sweep{ repeats = 20, run = function(case)
		assert(case.rep ~= 3, "third")
		return { balance = gl.stn(one).balance, draw = math.random() }
	end }:filter(function(row) return not row.error end):format("csv")`
	L := lua.NewState()
	defer L.Close()
	luabind.Preload(L)
	if err := L.DoString(labPrelude + script); err != nil {
		t.Fatal(err)
	}
	l := newLab(t)
	l.same(L.GetGlobal("rows").String(), l.run(luabind.ErrFailedCases, script+" io.write(rows)"))
}

func TestSweepProgress(t *testing.T) {
	l := newLab(t)
	var reports []string
	l.options.Progress = func(p luabind.Progress) { reports = append(reports, fmt.Sprint(p)) }
	l.run(luabind.ErrFailedCases, `gl.sweep{ repeats = 4, workers = 1, run = function(case)
		gl.sweep{ run = function() end }
		assert(case.rep ~= 3)
	end }`)
	want := []string{"{sweep 0 of 4 cases 0}", "{sweep 1 of 4 cases 0.25}", "{sweep 2 of 4 cases 0.5}",
		"{sweep 3 of 4 cases, 1 failed 0.75}", "{sweep 4 of 4 cases, 1 failed 1}"}
	if !slices.Equal(reports, want) {
		t.Errorf("got %q", reports)
	}
}

func TestSweepRefusals(t *testing.T) {
	l := newLab(t)
	l.options.Limits.Memory = 1 << 20
	for options, want := range map[string]string{
		`repeat_ = 2`:                `did you mean "repeats"?`,
		`repeats = 0`:                `"repeats" must be a whole number from 1`,
		`repeats = 2^53`:             "past the limit of 1000000",
		`repeats = 2000`:             "2000 rows would take",
		`timeout = 0`:                `"timeout" must be a number above 0`,
		`over = {1, 2}`:              "must name each parameter",
		`over = "n"`:                 "must be a table such as",
		`over = { n = {1, nil, 3} }`: `the axis "n", which has a hole`,
		`over = { n = {1, print} }`:  `a function as value 2 of "n"`,
		`over = { n = {} }`:          "has no values",
		`out = ""`:                   "out must name a file",
		`out = "../runs.jsonl"`:      "escapes the sandbox",
	} {
		l.refuses(`gl.sweep{ run = print, `+options+` }`, want)
	}
	l.refuses(`gl.sweep{}`, `"run" is required`)
	l.options.Root = nil
	l.refuses(`gl.sweep{ run = print, out = "runs.jsonl" }`, "allows no files")
}

// BenchmarkSweep reports how much faster two workers are than one, for heavy calls.
func BenchmarkSweep(b *testing.B) {
	l := newLab(b)
	l.options.Limits.Threads = 2
	var spent [2]time.Duration
	for b.Loop() {
		for i := range spent {
			start := time.Now()
			l.run(nil, `gl.sweep{ repeats = 16, workers = tonumber((...)), run = function(case)
				return { ratio = gl.stn(gl.random{ rows = 500, cols = 500, seed = case.seed }, { threads = 1 }).ratio }
			end }`, fmt.Sprint(i+1))
			spent[i] += time.Since(start)
		}
	}
	b.ReportMetric(spent[0].Seconds()/spent[1].Seconds(), "speedup")
}

func BenchmarkSweepOfEmptyCases(b *testing.B) {
	for b.Loop() {
		newLab(b).run(nil, `gl.sweep{ repeats = 10000, out = "runs.jsonl", run = function() return { x = 1 } end }`)
	}
}
