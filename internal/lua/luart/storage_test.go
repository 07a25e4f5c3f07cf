package luart

import (
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"testing"

	lua "github.com/yuin/gopher-lua"
)

// idioms took quadratic time on the library's tables. Each leaves its table in t.
var idioms = []struct{ name, source string }{
	{"refill", `for i = 1, n do t[i] = i end for i = 1, n do t[i] = nil end watch(t) for i = 1, n do t[#t + 1] = i end`},
	{"refill twice", `for _ = 1, 2 do for i = 1, n do t[#t + 1] = i end for i = 1, n do t[i] = nil end watch(t) end`},
	{"insert after pairs", `for i = 1, n do t[i] = i end for k in pairs(t) do t[k] = nil end watch(t) for i = 1, n do table.insert(t, i) end`},
	{"nil in a variable", `local none = 0 none = t.x for i = 1, n do t[i] = i end for i = 1, n do t[i] = none end watch(t) for i = 1, n do t[#t + 1] = i end`},
	{"shift", `local o = {t = t} for i = 1, n do t[i] = i end for i = 1, n do o.t[i] = o.t[i + n - 1] end watch(t) for i = 1, n do t[#t + 1] = i end`},
	{"rawset", `for i = 1, n do t[i] = i end for i = 1, n do rawset(t, i, nil) end watch(t) for i = 1, n do t[#t + 1] = i end`},
	{"scattered", `for i = 1, n do t[i] = i end for i = 1, n do t[i * 7919 % n + 1] = nil end watch(t) for i = 1, n do t[#t + 1] = i end`},
	{"stack", `for i = 1, n do t[i] = i end while #t > 0 do t[#t] = nil end watch(t)`},
	{"worklist", `t.a = true for i = 1, n do t[next(t)] = nil t["k" .. i] = true end watch(t)`},
	{"tables as keys", `t[{}] = true for i = 1, n do t[next(t)] = nil t[{}] = true end watch(t)`},
	{"long worklist", `for i = 1, n do t[{}] = true end for i = 1, n / 2 do t[next(t)] = nil t[{}] = true end watch(t)`},
	{"drain", `for i = 1, n do t[{}] = true end for i = 2, n do t[next(t)] = nil end watch(t)`},
	{"open set", `t.goal = true for i = 1, n do t["k" .. i], t["k" .. i - 5] = true, nil for _ in pairs(t) do end end watch(t)`},
}

// passed counts the empty places that # and a whole traversal of t would pass.
func passed(t *lua.LTable) int {
	s := storageOf(t)
	n := len(s.array) - t.Len()
	for _, key := range s.keys {
		if key != s.gap() && s.get(key) == nil {
			n++
		}
	}
	return n
}

func TestIdiomsLeaveFewEmptyPlaces(t *testing.T) {
	for _, idiom := range idioms {
		r, most := newRuntime(t, Config{}), -1
		r.State().Register("watch", func(L *lua.LState) int { most = max(most, passed(L.CheckTable(1))); return 0 })
		mustRun(t, r, "local t, n = {}, 2000 "+idiom.source)
		if most < 0 || most > 2*negligible {
			t.Errorf("%s: %d empty places", idiom.name, most)
		}
	}
}

func TestAQueueThatRunsEmptyRefillsFewSlots(t *testing.T) {
	const n = 5000
	queue, refilled := new(lua.LTable), 0
	for i := 1; i <= n; i++ {
		refilled += i - 1 - slots(queue)
		queue.RawSetInt(i, lua.LTrue)
		queue.RawSetInt(i, lua.LNil)
		trim(queue)
	}
	if refilled > 6*n {
		t.Errorf("%d slots were filled again for %d items", refilled, n)
	}
}

// Both our traversal and the library's must agree with a Go map, whatever was given back.
func TestTablesAgreeWithAMap(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		table, model := new(lua.LTable), map[lua.LValue]bool{}
		for step := range 1500 {
			n := random.IntN(40) + step/int(1+seed%8)
			key := []lua.LValue{lua.LNumber(n), lua.LNumber(-n), lua.LString(strconv.Itoa(n))}[random.IntN(int(1+seed%3))]
			if growing := step/250%2 == 0; growing == (random.IntN(4) > 0) {
				table.RawSet(key, lua.LTrue)
				model[key] = true
			} else {
				if random.IntN(4) > 0 && len(model) > 0 {
					key, _ = next(table, lua.LNil)
				}
				table.RawSet(key, lua.LNil)
				trim(table)
				delete(model, key)
			}
			if step%25 > 0 {
				continue
			}
			for _, after := range []func(*lua.LTable, lua.LValue) (lua.LValue, lua.LValue){(*lua.LTable).Next, next} {
				seen := map[lua.LValue]bool{}
				for key, _ := after(table, lua.LNil); key != lua.LNil; key, _ = after(table, key) {
					if !model[key] || seen[key] {
						t.Fatalf("seed %d, step %d: the key %v is absent or came twice", seed, step, key)
					}
					seen[key] = true
				}
				if len(seen) != len(model) {
					t.Fatalf("seed %d, step %d: %d keys of %d", seed, step, len(seen), len(model))
				}
			}
		}
	}
}

// BenchmarkIdiom also reports the ratio of processor time to lua5.1's, where that is installed.
func BenchmarkIdiom(b *testing.B) {
	for _, idiom := range append(idioms, []struct{ name, source string }{
		{"queue", `for i = 1, n do t[i] = i t[i] = nil end`},
		{"numbered worklist", `t[1] = true for i = 2, n do t[next(t)] = nil t[i] = true end`},
	}...) {
		b.Run(idiom.name, func(b *testing.B) {
			source := "local t, n, watch = {}, 40000, type " + idiom.source
			r := newRuntime(b, Config{})
			spent := 0.0
			for b.Loop() {
				spent += float64(mustRun(b, r, "local start = os.clock() "+source+" return os.clock() - start")[0].(lua.LNumber))
			}
			if out, err := exec.Command("lua5.1", "-e", source+" io.write(os.clock())").Output(); err == nil {
				seconds, _ := strconv.ParseFloat(string(out), 64)
				b.ReportMetric(spent/float64(b.N)/seconds, "×lua5.1")
			}
		})
	}
}

// Taking keys out and putting them back must not move them, or a backtracking search would miss some.
func TestKeysKeepTheirOrderUntilANewOneComes(t *testing.T) {
	const n = 200
	random, table, present := rand.New(rand.NewPCG(1, 0)), new(lua.LTable), make([]bool, n)
	set := func(i int, v lua.LValue) {
		table.RawSet(lua.LNumber(-i), v)
		present[i] = !isNil(v)
	}
	for i := range n {
		set(i, lua.LTrue)
	}
	next(table, lua.LNil)
	for step := range 5000 {
		if first, _ := next(table, lua.LNil); !isNil(first) && step/300%2 == 0 {
			set(-int(first.(lua.LNumber)), lua.LNil)
		}
		if step%3 == 0 {
			set(random.IntN(n), lua.LTrue)
		}
		from, want := random.IntN(n), lua.LNil
		if i := slices.Index(present[from+1:], true); i >= 0 {
			want = lua.LNumber(-(from + 1 + i))
		}
		if got, _ := next(table, lua.LNumber(-from)); got != want {
			t.Fatalf("step %d: after %d came %v, want %v", step, -from, got, want)
		}
	}
	if storageOf(table).gap() == nil {
		t.Error("no keys were ever passed over")
	}
}
