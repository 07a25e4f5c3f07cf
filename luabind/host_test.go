package luabind

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestErrorsGiveThePlaceAndTheCause(t *testing.T) {
	h := testHost(t, Options{})
	_, err := h.RunScript(t.Context(), "run.lua", "local function split(g)\n  local p = gl.stn(g)\nend\nsplit(gl.grid{ {1, false} })")
	e, ok := errors.AsType[*Error](err)
	if !ok || e.File != "run.lua" || e.Line != 2 || !strings.HasPrefix(e.Message, "stn: ") || !strings.Contains(e.Traceback, "run.lua:4") {
		t.Fatalf("got %#v", err)
	}
	if !errors.Is(err, grid.ErrBlocked) || strings.Contains(e.Traceback, ".go:") {
		t.Errorf("got %v\n%s", err, e.Traceback)
	}
	if e, ok := errors.AsType[*Error](failure(t, h, "if true then")); !ok || !e.Incomplete {
		t.Errorf("got %#v, want an incomplete source", e)
	}
}

func TestExitEndsOnlyTheRun(t *testing.T) {
	h := testHost(t, Options{Unsandboxed: true})
	if exit, ok := errors.AsType[*ExitError](failure(t, h, "pcall(os.exit, 7) reached = true")); !ok || exit.Code != 7 {
		t.Errorf("got %v", exit)
	}
	if evaluate[bool](t, h, "return reached ~= nil") {
		t.Error("the script went on")
	}
}

func TestADeadlineStopsLuaAndGoAlike(t *testing.T) {
	h := testHost(t, Options{})
	const long = "gl.exact(gl.random{ rows = 11, cols = 60, max = 1000 }, { shortcuts = false })"
	for _, source := range []string{
		"while true do end",
		"return pcall(function() while true do end end)",
		"return coroutine.resume(coroutine.create(function() while true do end end))",
		"while true do gl.fill(3000, 3000, 0.5) end",
		"while true do pcall(function() " + long + " end) end",
		"return coroutine.wrap(function() while true do gl.count(13, 1000) end end)()",
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		_, err := h.Run(ctx, source)
		cancel()
		if !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: got %v", source, err)
		}
		wantErrorText(t, err, "timed out")
		if got := evaluate[string](t, h, "return gl.count(3, 3)"); got != "53" {
			t.Errorf("afterwards the host gives %s", got)
		}
	}
}

func TestACallsOwnTimeoutCanBeCaught(t *testing.T) {
	h := testHost(t, Options{})
	const slow = "gl.count, 13, 1000, { timeout = 0.001 }"
	if evaluate[bool](t, h, "return pcall("+slow+")") {
		t.Error("the call finished")
	}
	if err := failure(t, h, "assert(pcall("+slow+"))"); !errors.Is(err, grid.ErrTimeout) || errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestTheSandboxKeepsToItsRoot(t *testing.T) {
	outside := t.TempDir()
	secret := filepath.Join(outside, "secret.csv")
	if err := os.WriteFile(secret, []byte("1,2\n3,4\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	root := tempRoot(t)
	relative, _ := filepath.Rel(root.Name(), outside)
	folders := []string{outside, relative}
	if root.Symlink(outside, "link") == nil {
		folders = append(folders, "link")
	}
	for _, o := range []Options{{}, {Root: root}} {
		h := testHost(t, o)
		for _, folder := range folders {
			for _, source := range []string{
				"gl.load(folder .. '/secret.csv')", "gl.files(folder)", "assert(io.open(folder .. '/secret.csv'))",
				"gl.fill(2, 2, 1):save(folder .. '/new.csv')", "gl.fill(2, 2, 1):save(folder .. '/new.png')",
			} {
				if err := h.Set("folder", folder); err != nil || failure(t, h, source) == nil {
					t.Errorf("%s succeeded in %s (%v)", source, folder, err)
				}
			}
		}
	}
	if entries, _ := os.ReadDir(outside); len(entries) != 1 {
		t.Errorf("the folder outside holds %v", entries)
	}
	if err := failure(t, testHost(t, Options{}), "gl.load('any.csv')"); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("got %v", err)
	}
}

func TestLimitsHoldAgainstTheScript(t *testing.T) {
	h := testHost(t, Options{Limits: Limits{Memory: 1 << 20, Cells: 40000, Instructions: 1e5, StringBytes: 1000}})
	for source, want := range map[string]error{
		"gl.fill(201, 200, 1)":                    grid.ErrTooLarge,
		"gl.random{ rows = 201, cols = 200 }":     grid.ErrTooLarge,
		"gl.fill(40000, 1, 1):totable()":          grid.ErrTooLarge,
		"while true do pcall(function() end) end": ErrInstructions,
		"gl.exact(gl.random{ rows = 10, cols = 20 }, { shortcuts = false, memory = '9GiB' })": grid.ErrTooLarge,
	} {
		if err := failure(t, h, source); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", source, err, want)
		}
	}
	if failure(t, h, "return ('x'):rep(1001)") == nil {
		t.Error("a long string was made")
	}
}

func TestSenselessOptionsAreRefused(t *testing.T) {
	for _, o := range []Options{{Unsandboxed: true, Root: tempRoot(t)}, {Limits: Limits{Threads: -1}}, {Shard: Shard{0, 2}}, {Shard: Shard{3, 2}}} {
		if _, err := New(o); err == nil {
			t.Errorf("%+v was accepted", o)
		}
	}
}

func TestRoundingWarnsOnce(t *testing.T) {
	var warnings []string
	h := testHost(t, Options{Warn: func(message string) { warnings = append(warnings, message) }})
	total := evaluate[float64](t, h, "for _ = 1, 3 do g = gl.fill(30, 30, 1 / 3) end return g.total")
	if len(warnings) != 1 || total < 299.999999 || total > 300.000001 {
		t.Errorf("got the total %v and the warnings %q", total, warnings)
	}
}

func TestProgressEndsWithOne(t *testing.T) {
	var done []float64
	h := testHost(t, Options{Progress: func(p Progress) { done = append(done, p.Done) }})
	evaluate[bool](t, h, "return gl.exact(gl.random{ rows = 6, cols = 30 }, { shortcuts = false }).optimal")
	if len(done) < 2 || slices.Index(done, 1) != len(done)-1 {
		t.Errorf("got %v", done)
	}
}

func TestAHostRefusesASecondRunAtOnce(t *testing.T) {
	var h *Host
	var inner error
	h = testHost(t, Options{Warn: func(string) { inner = failure(t, h, "return 1") }})
	evaluate[float64](t, h, "return gl.fill(30, 30, 1 / 3).total")
	wantErrorText(t, inner, "running a script already")
	h.Close()
	wantErrorText(t, failure(t, h, "return 1"), "closed")
}

func TestCloseEndsARun(t *testing.T) {
	for _, work := range []string{
		`while true do pcall(function() while true do end end) end`,
		`gl.sweep{ repeats = 9, run = function() while true do end end }`,
		`io.read()`,
	} {
		stdin, unused := io.Pipe()
		defer unused.Close()
		root := tempRoot(t)
		h := testHost(t, Options{Root: root, Stdin: stdin})
		h.State().Register("started", func(*lua.LState) int { time.AfterFunc(time.Millisecond, h.Close); return 0 })
		err := failure(t, h, `f = io.open("kept", "w") f:write("text") started() `+work)
		if text, _ := root.ReadFile("kept"); !errors.Is(err, ErrClosed) || !errors.Is(err, context.Canceled) || string(text) != "text" {
			t.Errorf("%s: got %v, and the file holds %q", work, err, text)
		}
		if h.Close(); !errors.Is(failure(t, h, "return 1"), ErrClosed) {
			t.Error("a closed host ran a script")
		}
	}
	h := testHost(t, Options{})
	h.State().Register("quit", func(*lua.LState) int { h.Close(); return 0 })
	wantErrorText(t, failure(t, h, "\nquit() error('went on')"), "script:2: the host is closed")
}

func TestAThrownTableCanBeRead(t *testing.T) {
	h := testHost(t, Options{})
	for _, source := range []string{
		`error({code = 3})`, `assert(false, {code = 3})`, `coroutine.wrap(error)({code = 3})`,
		`error(setmetatable({code = 3}, {__tostring = function() return "three" end}))`,
	} {
		var thrown struct{ Code int }
		if e, ok := errors.AsType[*Error](failure(t, h, source)); !ok || e.Decode(&thrown) != nil || thrown.Code != 3 {
			t.Errorf("%s: got %v and %+v", source, e, thrown)
		}
	}
	for _, source := range []string{`error("text")`, `x = = 1`} {
		var text string
		e, _ := errors.AsType[*Error](failure(t, h, source))
		if err := e.Decode(&text); err != nil || text != e.Error() {
			t.Errorf("%s: got %q, %v", source, text, err)
		}
		wantErrorText(t, e.Decode(new(struct{ Code int })), "the error must be a table")
	}
}

func TestNamesLeadThroughTables(t *testing.T) {
	h := testHost(t, Options{})
	evaluate[bool](t, h, `
		local class = { add = function(self, n) return self.base + n end }
		M = { f = function(n) return n + 1 end, inner = setmetatable({ base = 10 }, { __index = class }) }
		lazy, _G["a.b:c"] = setmetatable({}, { __index = error }), M.f
		return true`)
	for name, want := range map[string]int{"M.f": 3, "M.inner:add": 12, "math.abs": 2, "a.b:c": 3} {
		var got int
		if result, err := h.Call(t.Context(), name, 2); err != nil || result.Decode(&got) != nil || got != want {
			t.Errorf("%s: got %d, %v", name, got, err)
		}
	}
	for name, want := range map[string]string{
		"M.g": "M.g is nil, not a function", "N.f": "N is nil, not a table", "M.f.x": "M.f is a function, not a table",
		"M:inner": "M:inner is a table, not a function", "lazy.f": "lazy.f is nil", "M.": "M. is nil",
	} {
		_, err := h.Call(t.Context(), name)
		wantErrorText(t, err, want)
	}
	var base int
	if err := h.Get("M.inner.base", &base); err != nil || base != 10 {
		t.Errorf("got %d, %v", base, err)
	}
}

func TestTheHeapLimitStopsAScriptAndNotTheHost(t *testing.T) {
	var heap runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&heap)
	h := testHost(t, Options{Limits: Limits{Heap: int64(heap.HeapAlloc) + 24<<20}})
	err := failure(t, h, "local grids = {}\nwhile true do grids[#grids + 1] = gl.fill(300, 300, 1) end")
	if e, ok := errors.AsType[*Error](err); !ok || !errors.Is(err, ErrMemory) || e.Line != 2 {
		t.Errorf("got %v", err)
	}
	evaluate[bool](t, h, `for _ = 1, 100 do gl.fill(300, 300, 1) end return true`)
}

func TestManyHostsShareAGrid(t *testing.T) {
	g := gridtest.Random(t, grid.RandomSpec{Rows: 4, Cols: 5, Min: 1, Max: 100, Heavy: 3})
	want := gridtest.Optimum(g, 2)
	goroutines := runtime.NumGoroutine()
	var wg sync.WaitGroup
	for range 64 {
		wg.Go(func() {
			if got, err := optimumInANewHost(t.Context(), g); err != nil || got != want {
				t.Errorf("got %d, %v; want %d", got, err, want)
			}
		})
	}
	wg.Wait()
	// A goroutine that has done its work may take a moment to go.
	for range 10_000 {
		if runtime.NumGoroutine() <= goroutines {
			return
		}
		time.Sleep(5 * time.Millisecond)
	}
	t.Errorf("%d goroutines became %d", goroutines, runtime.NumGoroutine())
}

func optimumInANewHost(ctx context.Context, g *grid.Grid) (balance int64, err error) {
	h, err := New(Options{})
	if err != nil {
		return 0, err
	}
	defer h.Close()
	if err := h.Set("g", g); err != nil {
		return 0, err
	}
	result, err := h.Run(ctx, `
		local gl = require "gridlua"
		coroutine.wrap(function() coroutine.yield(tostring(gl.solve(g))) end)() -- left suspended
		assert(gl.approx(g):verify() and gl.min_nsc(g, {1, 1}, {3, 4}):verify())
		return gl.exact(g, { shortcuts = false }).balance`)
	if err != nil {
		return 0, fmt.Errorf("script: %w", err)
	}
	return balance, result.Decode(&balance)
}

func BenchmarkNewHost(b *testing.B) {
	for b.Loop() {
		h, err := New(Options{})
		if err == nil {
			_, err = h.Run(b.Context(), `require "gridlua"`)
		}
		if err != nil {
			b.Fatal(err)
		}
		h.Close()
	}
}

func BenchmarkCall(b *testing.B) {
	h, err := New(Options{Progress: func(Progress) {}})
	if err != nil {
		b.Fatal(err)
	}
	defer h.Close()
	b.ReportAllocs()
	if _, err := h.RunScript(b.Context(), "calls", `
		local gl = require "gridlua"
		local g = gl.fill(3, 3, 1)
		for _ = 1, tonumber((...)) do assert(gl.stn(g).balance == 4) end`, fmt.Sprint(b.N)); err != nil {
		b.Fatal(err)
	}
}

// Programs may compare hosts and use them as keys; if they could not, this would not compile.
var _ map[Host]bool
