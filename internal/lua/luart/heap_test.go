package luart

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/internal/gridtest"
)

// withRoom returns a runtime whose scripts have so many MiB beyond what the tests hold.
func withRoom(t *testing.T, mib int64, c Config) *Runtime {
	runtime.GC()
	c.MaxHeap = heapBytes() + mib<<20
	return newRuntime(t, c)
}

func TestRunawaysStopAtTheirLine(t *testing.T) {
	if testing.Short() {
		t.Skip("it fills the heap")
	}
	for _, source := range []string{
		`while true do t[#t + 1] = {} end`,
		`while true do pcall(function() for i = 1, 1e9 do t["k" .. i] = i end end) end`,
		`while true do t[#t + 1] = ("x"):rep(1e6) end`,
		`coroutine.resume(coroutine.create(function() while true do t[#t + 1] = coroutine.create(print) end end))`,
		`local s = "x" while true do s = s .. s end`,
		`for i = 1, 1e9 do t[i] = {} t[i][1e5] = true end`,
	} {
		r := withRoom(t, gridtest.Pick[int64](4, 4, 16), Config{})
		e := mustFail(t, t.Context(), r, "t = {}\n"+source)
		if !errors.Is(e, ErrMemory) || !strings.HasPrefix(e.Error(), "test.lua:2: not enough memory") {
			t.Errorf("%s: got %v", source, e)
		}
		mustRun(t, r, `t = nil`)
		mustRun(t, r, `for i = 1, 1e4 do t = {i} end`)
	}
}

func TestALargeKeyIsRefusedBeforeItsSlotsAreMade(t *testing.T) {
	r := withRoom(t, 16, Config{})
	for _, source := range []string{
		`t[6e7] = 1`, `t[k] = 1`, `t[k * 1] = nil`, `t.x, t[k] = 1, 2`, `t = {[k] = 1}`, `t = {[6e7] = 1}`, `rawset(t, k, 1)`, `table.insert(t, k, 1)`,
		`for i = 1, k, k - 1 do t[i] = 1 end`, `for i = k, k do t[i] = 1 end`, `t = {[6e7] = 1, ` + strings.Repeat("0, ", 300) + `}`,
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		e := mustFail(t, t.Context(), r, "local t, k = {}, 6e7\n"+source)
		runtime.ReadMemStats(&after)
		if spent := after.TotalAlloc - before.TotalAlloc; !errors.Is(e, ErrMemory) || e.Line != 2 || !strings.Contains(e.Message, "key 60000000") || spent > 8<<20 {
			t.Errorf("%.40s: got %v after %d bytes", source, e, spent)
		}
	}
	mustRun(t, r, `local t = {[1e5] = 1, [2^26] = 2, [6e7 + 0.5] = 3} t[2e5] = 4 assert(t[1e5] + t[2^26] + t[2e5] == 7 and not t[15e4])
		setmetatable({}, {__newindex = type})[6e7] = 1`)
}

func TestGarbageAndLentMemoryDoNotCount(t *testing.T) {
	mustRun(t, withRoom(t, 8, Config{}), `for i = 1, 100 do local s = ("x"):rep(1e6) end`)
	mustRun(t, withRoom(t, 8, Config{Lent: func() int64 { return 100 << 20 }}), `local t = {} for i = 1, 60 do t[i] = ("x"):rep(1e6) end t[1e5] = 1`)
}

func TestARunsLocalsEndWithIt(t *testing.T) {
	const fill = `local t = {} for i = 1, 12 do t[i] = ("x"):rep(1e6) end `
	r := withRoom(t, 100, Config{})
	before := heapBytes()
	for _, source := range []string{
		fill, fill + `error("stop")`, fill + `return t`, `pcall(function() ` + fill + ` error(t) end)`,
		`pcall(function() ` + fill + ` return type(t) end)`, `coroutine.wrap(function() ` + fill + ` coroutine.yield() end)()`,
	} {
		execute(t.Context(), r, source)
		runtime.GC()
		if kept := heapBytes() - before; kept > 6e6 {
			t.Fatalf("%s: %d bytes were kept", source, kept)
		}
	}
}

func TestAFailedCallsDataDoesNotCount(t *testing.T) {
	mustRun(t, withRoom(t, 16, Config{}), `
		pcall(type, 1) -- leaves a thread to reuse
		pcall(function() local t = {} t[7e5] = 1 error("stop") end)
		local t = {} t[7e5] = 1`)
}

func TestManyShortRunsReachTheLimit(t *testing.T) {
	r := withRoom(t, 8, Config{})
	for i := range 1000 {
		if _, err := execute(t.Context(), r, fmt.Sprintf(`kept%d = ("x"):rep(1e5)`, i)); errors.Is(err, ErrMemory) {
			return
		}
	}
	t.Error("100 MB were kept")
}
