package luart

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"
)

func TestErrorsHavePlaceAndTraceback(t *testing.T) {
	e := mustFail(t, t.Context(), newRuntime(t, Config{}), `local function inner(g)
		return "w" .. g.width
	end
	local step = coroutine.wrap(function()
		inner({})
	end)
	step()`)
	const want = `test.lua:2: attempt to concatenate field 'width' (a nil value)
stack traceback:
	test.lua:2: in function 'inner'
	test.lua:5: in function <test.lua:4>
	[Go]: in function 'step'
	test.lua:7: in main chunk`
	if got := e.Error() + "\n" + e.Traceback; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestErrorText(t *testing.T) {
	for source, want := range map[string]string{
		"\nerror('plain')": "test.lua:2: plain",
		"error('bare', 0)": "test.lua:1: bare",
		"error(0.1 + 0.2)": "test.lua:1: 0.3",
		"error({})":        "test.lua:1: (error object is a table value)",
		"error(setmetatable({}, {__tostring = function() return 'told' end}))": "test.lua:1: told",
		"local function f() error('yours', 2) end\nf()":                        "test.lua:2: yours",
		"\nlocal function f() return 1 + f() end f()":                          "test.lua:2: " + errOverflow.Error(),
		"x = 1\r\nx = = 2": "test.lua:2: unexpected symbol near '='",
		"x = 1\n\nbreak":   "test.lua:3: no loop to break",
	} {
		e := mustFail(t, t.Context(), newRuntime(t, Config{}), source)
		if e.Error() != want || strings.Count(e.Traceback, "\n") > 25 {
			t.Errorf("%q: got %q, want %q\n%s", source, e, want, e.Traceback)
		}
	}
}

func TestIncompleteSource(t *testing.T) {
	for source, want := range map[string]bool{
		"if x then": true, "x = {1,\n": true, "x = 1 +": true, "x = [[a": true, "--[[ a": true, "f(": true,
		"x = 'a": false, "x = 'a\n": false, "x = = 1": false, "end": false, "if x then break": true, "x = 1e": false,
	} {
		if e := mustFail(t, t.Context(), newRuntime(t, Config{}), source); e.Incomplete != want || e.Line != 1 {
			t.Errorf("%q: got %+v", source, e)
		}
	}
}

func withBindings(L *lua.LState) {
	L.Register("refuse", Guard(func(L *lua.LState) int { Raise(L, fs.ErrClosed); return 0 }))
	L.Register("crash", Guard(func(L *lua.LState) int { return []int{}[L.GetTop()] }))
}

func TestGoErrorsKeepTheirCause(t *testing.T) {
	r := newRuntime(t, Config{})
	withBindings(r.State())
	for _, source := range []string{
		`refuse()`,
		`coroutine.wrap(refuse)()`,
		`assert(pcall(refuse))`,
		`local _, caught = pcall(refuse) pcall(refuse) pcall(error, "x")
			error(caught, 0)`,
		`error(select(2, coroutine.resume(coroutine.create(refuse))))`,
	} {
		if e := mustFail(t, t.Context(), r, source); !errors.Is(e, fs.ErrClosed) || e.Line != 1 {
			t.Errorf("%s: got %+v", source, e)
		}
	}
}

func TestAScriptsMessageIsNeverTakenForOurs(t *testing.T) {
	r := newRuntime(t, Config{})
	withBindings(r.State())
	for _, message := range []string{
		"other", "file already closed", "test.lua:1: file already closed", "test.lua:99: elsewhere",
		"registry overflow", "x registry overflow", callsOverflow, "attempt to compare a with a", "attempt to compare ",
		ErrInstructions.Error(), ErrMemory.Error(), "context canceled",
	} {
		for _, form := range []string{"error(%q)", "error(%q, 0)", "assert(false, %q)", "coroutine.wrap(function() error(%q, 0) end)()"} {
			e := mustFail(t, t.Context(), r, "pcall(refuse) "+fmt.Sprintf(form, message))
			if e.Err != nil || e.Message != message || e.Line != 1 {
				t.Errorf(form+": got %+v with the cause %v", message, e, e.Err)
			}
		}
	}
	if e := mustFail(t, t.Context(), r, `error("while loading: " .. select(2, pcall(refuse)))`); e.Err != nil {
		t.Errorf("%v has the cause of the error that it quotes", e)
	}
}

func TestRecursionThroughGoOverflows(t *testing.T) {
	if testing.Short() {
		t.Skip("it fills the stacks")
	}
	t.Parallel()
	r := newRuntime(t, Config{})
	deepest, depth := 0, 0
	r.State().Register("apply", Guard(func(L *lua.LState) int {
		depth++
		deepest = max(deepest, depth)
		defer func() { depth-- }()
		return push(L, call1(L, L.Get(1)))
	}))
	for _, body := range []string{
		`apply(f)`, `assert(pcall(apply, f))`, `coroutine.wrap(apply)(f)`, `apply(function() table.sort({1, 2}, f) end)`,
		`table.sort({1, 2}, f)`, `("x"):gsub(".", f)`, `table.foreach({1}, f)`, `assert(load(f))`,
		`tostring(setmetatable({}, {__tostring = f}))`, `local _ = setmetatable({}, {__index = f}).x`,
		`local _ = setmetatable({}, {__concat = f}) .. ""`, `for _ in f do end`,
		`n = (n or 0) + 1 package.preload[n .. ""] = f require(n .. "")`,
	} {
		if e := mustFail(t, t.Context(), r, "local function f() "+body+" end f()"); !strings.Contains(e.Message, "stack overflow") {
			t.Errorf("%s: got %.200v", body, e)
		}
	}
	if deepest != maxNesting {
		t.Errorf("bindings nested %d deep", deepest)
	}
	mustRun(t, r, `for _ = 1, 300 do apply(os.time) pcall(apply, error) end apply(os.time)`)
}

func TestNoScriptCatchesAPanic(t *testing.T) {
	r := newRuntime(t, Config{})
	withBindings(r.State())
	for _, source := range []string{`crash()`, `pcall(crash)`, `coroutine.resume(coroutine.create(crash))`} {
		e := mustFail(t, t.Context(), r, source)
		var cause interface{ Stack() []byte }
		if !strings.HasPrefix(e.Error(), "test.lua:1: internal error: ") || strings.Contains(e.Error()+e.Traceback, ".go:") ||
			!errors.As(e, &cause) || !strings.Contains(string(cause.Stack()), "withBindings") {
			t.Errorf("%s: got %+v", source, e)
		}
	}
}

func TestBindingsWorkOnAPlainState(t *testing.T) {
	L := lua.NewState()
	defer L.Close()
	withBindings(L)
	if err := L.DoString(`assert(select(2, pcall(refuse)):find("^<string>:1: file already closed"))`); err != nil {
		t.Fatal(err)
	}
	if err := L.DoString(`refuse()`); !errors.Is(err.(*lua.ApiError).Cause, fs.ErrClosed) {
		t.Errorf("got %v", err)
	}
}

// FuzzScript checks that no source, run in the sandbox, makes Go code panic.
func FuzzScript(f *testing.F) {
	f.Add(`local t = {f = ("%5s"):format(1), ...} for k, v in pairs(t) do t[k], x = nil, v .. 1 % 2 end`)
	f.Add(`::a:: do local x; pcall(function() return x.y end) goto b end goto a ::b:: return #("a"):gsub("(.-)%1", "%0")`)
	f.Add(`local c = coroutine.wrap(function(...) repeat x = coroutine.yield(...) or 1 until not x end) c(c(), 0x1)`)
	f.Fuzz(func(t *testing.T, source string) {
		r := newRuntime(t, Config{Sandbox: true, MaxInstructions: 2000, MaxString: 1 << 12})
		if _, err := execute(soon(t), r, source); err != nil && strings.Contains(err.Error(), "internal error") && !strings.Contains(source, "internal") {
			t.Fatal(err)
		}
	})
}
