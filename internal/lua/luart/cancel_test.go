package luart

import (
	"context"
	"errors"
	"io"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	lua "github.com/yuin/gopher-lua"
)

// endless are scripts that try to outlast their run, or to report success.
var endless = []string{
	`while true do end`,
	`return pcall(spin)`,
	`return xpcall(spin, spin)`,
	`return xpcall(error, spin)`,
	`while true do pcall(spin) end`,
	`return coroutine.resume(coroutine.create(spin))`,
	`return pcall(coroutine.wrap(function() return pcall(spin) end))`,
	`return coroutine.resume(early)`,
	`return load(spin)`,
	`local function f() return f() end f()`,
	`table.sort({1, 2}, spin)`,
	`error(setmetatable({}, {__tostring = spin}))`,
}

// withSpin makes a coroutine in a run that then ends.
func withSpin(t *testing.T, config Config) *Runtime {
	r := newRuntime(t, config)
	mustRun(t, r, `
		function spin() while true do end end
		early = coroutine.create(spin)
		counter = coroutine.wrap(function() for i = 1, 9 do coroutine.yield(i) end end)
		counter()`)
	return r
}

const stillWorks = `assert(counter() == 2 and select(2, pcall(math.abs, -1)) == 1)`

func soon(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	t.Cleanup(cancel)
	return ctx
}

func canRun(program string) bool {
	_, err := exec.LookPath(program)
	return err == nil && runtime.GOOS != "windows"
}

func TestDeadline(t *testing.T) {
	inGo := []string{
		`return ("a"):rep(300):find("(a-)a-a-a-a-a-%1b")`,
		`return table.insert({}, -2^53, 1)`,
		`return io.read()`,
		`return pcall(io.lines())`,
		`return loadfile()`,
	}
	if canRun("sleep") {
		inGo = append(inGo, `return os.execute("exec sleep 1000")`, `return io.popen("exec sleep 1000"):read()`)
	}
	for _, source := range append(inGo, endless...) {
		silent, keyboard := io.Pipe()
		r := withSpin(t, Config{Stdin: silent})
		if e := mustFail(t, soon(t), r, source); !errors.Is(e, context.DeadlineExceeded) || e.Message != "timed out" {
			t.Errorf("%s: got %v", source, e)
		}
		go keyboard.Write([]byte("typed later\n"))
		mustRun(t, r, stillWorks+`assert(io.read() == "typed later")`)
	}
}

func TestInstructionBudget(t *testing.T) {
	for _, source := range endless {
		r := withSpin(t, Config{MaxInstructions: 5000})
		if e := mustFail(t, t.Context(), r, source); !errors.Is(e, ErrInstructions) {
			t.Errorf("%s: got %v", source, e)
		}
		mustRun(t, r, stillWorks)
	}
	r := newRuntime(t, Config{MaxInstructions: 1000})
	for range 3 {
		mustRun(t, r, `for i = 1, 990 do end`)
	}
	mustFail(t, t.Context(), r, `for i = 1, 1000 do end`)
}

func TestCancelCause(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	cause := errors.New("the client left")
	r := newRuntime(t, Config{})
	r.State().Register("cancel", func(*lua.LState) int { cancel(cause); return 0 })
	e := mustFail(t, ctx, r, "\nreturn pcall(function() cancel() while true do end end)")
	if !errors.Is(e, cause) || !errors.Is(e, context.Canceled) || e.Line != 2 || e.Traceback == "" {
		t.Errorf("got %+v", e)
	}
	mustFail(t, ctx, r, `ran = true`)
	mustRun(t, r, `assert(not ran)`)
}

func TestExitEndsOnlyTheRun(t *testing.T) {
	for source, code := range map[string]int{
		`os.exit()`:         0,
		`os.exit(true)`:     0,
		`os.exit(false)`:    1,
		`pcall(os.exit, 3)`: 3,
		`xpcall(error, function() os.exit(4) end)`:                                     4,
		`coroutine.resume(coroutine.create(function() pcall(os.exit, 5) print() end))`: 5,
	} {
		var out strings.Builder
		r := withSpin(t, Config{Sandbox: true, Stdout: &out})
		e := mustFail(t, t.Context(), r, source+` print("went on")`)
		if exit, ok := errors.AsType[*ExitError](e); !ok || exit.Code != code || out.Len() > 0 {
			t.Errorf("%s: got %v and %q", source, e, &out)
		}
		mustRun(t, r, stillWorks)
	}
}

func TestPipeOutlivesItsRun(t *testing.T) {
	if !canRun("cat") {
		t.Skip("needs a POSIX shell and cat")
	}
	var out strings.Builder
	r := newRuntime(t, Config{Stdout: &out})
	mustRun(t, r, `pipe = io.popen("cat", "w") pipe:write("one ")`)
	mustRun(t, r, `pipe:write("two") pipe:close()`)
	if out.String() != "one two" {
		t.Errorf("got %q", &out)
	}
}
