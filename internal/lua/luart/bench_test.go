package luart

import (
	"testing"
	"time"

	lua "github.com/yuin/gopher-lua"
)

func BenchmarkNew(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		New(Config{Sandbox: true}).Close()
	}
}

func BenchmarkNewAndRun(b *testing.B) {
	for b.Loop() {
		r := New(Config{Sandbox: true})
		mustRun(b, r, `return 1 + 1`)
		r.Close()
	}
}

// BenchmarkStatement times a statement, loop included, here and on the library alone.
func BenchmarkStatement(b *testing.B) {
	add := Guard(func(L *lua.LState) int { return push(L, L.CheckNumber(1)+L.CheckNumber(2)) })
	for _, c := range []struct{ name, statement string }{
		{"loop", ""},
		{"binding", "x = add(i, 1)"},
		{"swap", "x, y = y, x"},
		{"mod", "x = i % 7"},
		{"pow", "x = i ^ 1.5"},
		{"concat", "x = 'cell ' .. i"},
		{"stack", "t[#t + 1] = i t[#t] = nil"},
		{"pairs", "for _ in pairs(t) do end"},
		{"match", "x = ('size=120'):match('(%a+)=(%d+)')"},
		{"pcall", "pcall(add, i, 1)"},
		{"error", "pcall(error)"},
		{"yield", "step()"},
	} {
		source := `local x, y, t, add = 1, 2, {1, 2, 3, k = 4}, add
			local step = coroutine.wrap(function() while true do coroutine.yield() end end)
			for i = 1, n do ` + c.statement + ` end`
		prepare := func(L *lua.LState, n int) {
			L.Register("add", add)
			L.SetGlobal("n", lua.LNumber(n))
		}
		b.Run(c.name+"/repaired", func(b *testing.B) {
			r := newRuntime(b, Config{})
			prepare(r.State(), b.N)
			mustRun(b, r, source)
		})
		b.Run(c.name+"/library", func(b *testing.B) {
			L := lua.NewState()
			defer L.Close()
			L.SetContext(b.Context())
			prepare(L, b.N)
			if err := L.DoString(source); err != nil {
				b.Fatal(err)
			}
		})
	}
}

// BenchmarkHeapLimit shows the cost of a call before each store into a table, which a limit adds.
func BenchmarkHeapLimit(b *testing.B) {
	for _, c := range []struct{ name, source string }{
		{"search", `local side = 150 local queue, head, from = {1}, 1, {0}
			while head <= #queue do
				local u = queue[head]
				head = head + 1
				for k = 1, 2 do
					local v = k == 1 and u + 1 or u + side
					if v <= side * side and not from[v] then from[v] = u queue[#queue + 1] = v end
				end
			end`},
		{"sort", `local a = {} for i = 1, 500 do a[i] = -i end
			for i = 2, #a do
				local x, j = a[i], i - 1
				while j > 0 and a[j] > x do a[j + 1] = a[j] j = j - 1 end
				a[j + 1] = x
			end`},
	} {
		b.Run(c.name, func(b *testing.B) {
			runtimes := [2]*Runtime{newRuntime(b, Config{}), newRuntime(b, Config{MaxHeap: 1 << 40})}
			best := [2]time.Duration{time.Hour, time.Hour}
			for b.Loop() {
				for i, r := range runtimes {
					start := time.Now()
					mustRun(b, r, c.source)
					best[i] = min(best[i], time.Since(start))
				}
			}
			b.ReportMetric(float64(best[1])/float64(best[0]), "×unlimited")
		})
	}
}
