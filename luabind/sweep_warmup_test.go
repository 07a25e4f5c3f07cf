package luabind

import (
	"os"
	"os/exec"
	"runtime"
	"testing"
)

// Allocation stands for time, which no test can rely on. Other tests warm this process, so it starts another.
func TestASweepsFirstCasePaysNoMoreThanTheNext(t *testing.T) {
	t.Parallel()
	if os.Getenv("GRIDLUA_TEST_COLD") == "" {
		cold := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		cold.Env = append(os.Environ(), "GRIDLUA_TEST_COLD=1")
		if out, err := cold.CombinedOutput(); err != nil {
			t.Errorf("%v\n%s", err, out)
		}
		return
	}
	h := testHost(t, Options{Limits: Limits{Threads: 1}})
	if err := h.Set("allocated", func() uint64 {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.TotalAlloc
	}); err != nil {
		t.Fatal(err)
	}
	evaluate[bool](t, h, `local rows = gl.sweep{ repeats = 2, run = function()
			local before = allocated()
			gl.count(10, 10)
			return { bytes = allocated() - before }
		end }
		return assert(rows[1].bytes < rows[2].bytes + 1e5, tostring(rows))`)
}
