package luart

import (
	"testing"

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
