package luart

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	lua "github.com/yuin/gopher-lua"
)

// withWorkers gives scripts each(workers, cases, fn), which lists fn(i) or its error's
// message, and pause(), which lets other workers run.
func withWorkers(L *lua.LState) {
	L.Register("pause", func(L *lua.LState) int {
		Unlocked(L, runtime.Gosched)
		return 0
	})
	L.Register("each", Guard(func(L *lua.LState) int {
		fn, results := L.Get(3), make([]lua.LValue, L.CheckInt(2))
		ctx := Context(L)
		var next atomic.Int64
		Parallel(L, L.CheckInt(1), func(w *Worker) {
			for i := int(next.Add(1)); i <= len(results); i = int(next.Add(1)) {
				if values, err := w.Call(ctx, uint64(i), fn, lua.LNumber(i)); err != nil {
					results[i-1] = lua.LString(err.(*Error).Message)
				} else {
					results[i-1] = append(values, lua.LNil)[0]
				}
			}
		})
		return push(L, results...)
	}))
}

func TestWorkersShareTheState(t *testing.T) {
	const source = `
		local calls = 0
		local function case(i)
			calls = calls + 1
			local step = coroutine.wrap(function()
				while true do pause() coroutine.yield(math.random(1e9)) end
			end)
			local first = step()
			pause()
			if i % 7 == 0 then error("seventh", 0) end
			return i .. ":" .. first + step() + select(2, each(2, 2, function(j) pause() return j end))
		end
		local alone, together = {each(1, 200, case)}, {each(8, 200, case)}
		assert(calls == 400 and alone[7] == "seventh")
		assert(table.concat(alone, " ") == table.concat(together, " "))`
	t.Run("plain state", func(t *testing.T) {
		L := lua.NewState()
		defer L.Close()
		withWorkers(L)
		if err := L.DoString(source); err != nil {
			t.Fatal(err)
		}
	})
	r := newRuntime(t, Config{})
	withWorkers(r.State())
	mustRun(t, r, source+`
		math.randomseed(1)
		assert(alone[1] == "1:" .. math.random(1e9) + math.random(1e9) + 2)
		math.randomseed(5)
		local expected = math.random()
		math.randomseed(5)
		local caught = 0
		package.preload.slow = function() pause() return "slow" end
		each(8, 50, function(i)
			local _, message = pcall(function() pause() math.random() error(i, 0) end)
			if message == i and require "slow" == "slow" then caught = caught + 1 end
		end)
		assert(caught == 50 and math.random() == expected)`)
}

func TestWorkersOverlapWhileUnlocked(t *testing.T) {
	var arrived sync.WaitGroup
	arrived.Add(4)
	r := newRuntime(t, Config{})
	withWorkers(r.State())
	r.State().Register("meet", func(L *lua.LState) int {
		Unlocked(L, func() { arrived.Done(); arrived.Wait() })
		return 0
	})
	mustRun(t, r, `each(4, 4, function() assert(pcall(coroutine.wrap(meet))) end)`)
}

func TestWorkersStopWithTheRun(t *testing.T) {
	const spin = `return each(4, 8, function(i) pause() if i == 3 then ACT end while true do pause() end end)`
	run := func(ctx context.Context, config Config, act string) *Error {
		r := newRuntime(t, config)
		withWorkers(r.State())
		withBindings(r.State())
		defer mustRun(t, r, `assert(each(2, 1, math.abs) == 1)`)
		return mustFail(t, ctx, r, strings.Replace(spin, "ACT", act, 1))
	}
	if e := run(soon(t), Config{}, ""); !errors.Is(e, context.DeadlineExceeded) {
		t.Error(e)
	}
	if e := run(t.Context(), Config{MaxInstructions: 5000}, ""); !errors.Is(e, ErrInstructions) {
		t.Error(e)
	}
	if exit, ok := errors.AsType[*ExitError](run(t.Context(), Config{}, "pcall(os.exit, 9)")); !ok || exit.Code != 9 {
		t.Errorf("got %v, want status 9", exit)
	}
	if e := run(t.Context(), Config{}, "crash()"); !strings.Contains(e.Message, "internal error") {
		t.Error(e)
	}
}

func TestCaseDeadlineEndsOnlyTheCase(t *testing.T) {
	r := newRuntime(t, Config{})
	var failures []error
	r.State().Register("limited", func(L *lua.LState) int {
		fn := L.Get(1)
		Parallel(L, 1, func(w *Worker) {
			_, first := w.Call(soon(t), 0, fn, lua.LTrue)
			_, second := w.Call(t.Context(), 0, fn, lua.LFalse)
			failures = []error{first, second}
		})
		return 0
	})
	mustRun(t, r, `limited(function(forever) pcall(function() while forever do end end) end)`)
	if !errors.Is(failures[0], context.DeadlineExceeded) || failures[1] != nil {
		t.Errorf("got %v", failures)
	}
}

func TestRuntimesAreIndependent(t *testing.T) {
	got := make([]string, 32)
	var wg sync.WaitGroup
	for i := range got {
		wg.Go(func() {
			r := New(Config{Sandbox: true})
			defer r.Close()
			results, err := execute(t.Context(), r, `
				assert(not string.mark and not pcall(coroutine.wrap(error)))
				string.mark, getmetatable(io.stdout).write = true, nil
				return math.random(1e9) .. coroutine.wrap(type)(io.stdin.read)`)
			if err != nil {
				t.Error(err)
				return
			}
			got[i] = results[0].String()
		})
	}
	if wg.Wait(); len(slices.Compact(got)) != 1 {
		t.Errorf("got %q", got)
	}
}
