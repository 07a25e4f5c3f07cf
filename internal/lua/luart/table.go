package luart

import (
	lua "github.com/yuin/gopher-lua"
)

// The library's table functions work on a list's slots, which include those left by
// t[#t] = nil, and its concat overflows the stack. These work on 1..#t.

func (r *Runtime) openTable() {
	r.library("table", functions{
		"concat":   r.tableConcat,
		"foreach":  tableForeach,
		"foreachi": tableForeachi,
		"getn":     func(L *lua.LState) int { return push(L, lua.LNumber(length(checkTable(L, 1)))) },
		"insert":   tableInsert,
		"maxn":     tableMaxn,
		"remove":   tableRemove,
		"sort":     tableSort,
	})
}

// item is t[i], raw. RawGetInt looks in the list part alone.
func item(t *lua.LTable, i int) lua.LValue {
	if 1 <= i && i < lua.MaxArrayIndex {
		return t.RawGetInt(i)
	}
	return t.RawGetH(lua.LNumber(i))
}

func (r *Runtime) tableConcat(L *lua.LState) int {
	t, separator := checkTable(L, 1), optString(L, 2, "")
	first, last := optInt(L, 3, 1), optInt(L, 4, length(t))
	out := r.newText(L)
	for i := first; i <= last; i++ {
		pollEvery(L, i)
		word, ok := asString(item(t, i))
		if !ok {
			fail(L, "invalid value (%s) at index %d in table for 'concat'", item(t, i).Type(), i)
		}
		if out.add(word); i < last {
			out.add(separator)
		}
	}
	return push(L, out.value())
}

func tableForeach(L *lua.LState) int {
	t, fn := checkTable(L, 1), checkFunction(L, 2)
	for key, value := next(t, lua.LNil); key != lua.LNil; key, value = next(t, key) {
		Poll(L)
		if result := call1(L, fn, key, value); result != lua.LNil {
			return push(L, result)
		}
	}
	return 0
}

func tableForeachi(L *lua.LState) int {
	t, fn := checkTable(L, 1), checkFunction(L, 2)
	for i := range length(t) {
		Poll(L)
		if result := call1(L, fn, lua.LNumber(i+1), item(t, i+1)); result != lua.LNil {
			return push(L, result)
		}
	}
	return 0
}

func tableInsert(L *lua.LState) int {
	t := checkTable(L, 1)
	end := length(t) + 1
	at := end
	if L.GetTop() == 3 {
		at = checkInt(L, 2)
	} else if L.GetTop() != 2 {
		fail(L, "wrong number of arguments to 'insert'")
	}
	reserve(L, t, lua.LNumber(at))
	for i := end; i > at; i-- {
		pollEvery(L, i)
		t.RawSetInt(i, item(t, i-1))
	}
	t.RawSetInt(at, L.Get(-1))
	return 0
}

func tableMaxn(L *lua.LState) int {
	t := checkTable(L, 1)
	largest := lua.LNumber(0)
	t.ForEach(func(key, _ lua.LValue) {
		if n, ok := key.(lua.LNumber); ok {
			largest = max(largest, n)
		}
	})
	return push(L, largest)
}

func tableRemove(L *lua.LState) int {
	t := checkTable(L, 1)
	last := length(t)
	if at := optInt(L, 2, last); 1 <= at && at <= last {
		return push(L, t.Remove(at))
	}
	return 0
}

func tableSort(L *lua.LState) int {
	s := sorter{L: L, t: checkTable(L, 1)}
	if L.Get(2) != lua.LNil {
		s.order = checkFunction(L, 2)
	}
	s.sort(1, length(s.t))
	return 0
}

// sorter is quicksort about a median of three. It makes the same exchanges as Lua
// 5.1's, so that ties end up in the same order, whatever Go's sort may become.
type sorter struct {
	L           *lua.LState
	t           *lua.LTable
	order       *lua.LFunction // nil: <
	comparisons int
}

func (s *sorter) less(a, b lua.LValue) bool {
	s.comparisons++
	if pollEvery(s.L, s.comparisons); s.order == nil {
		return s.L.LessThan(a, b)
	}
	return lua.LVAsBool(call1(s.L, s.order, a, b))
}

func (s *sorter) swap(i, j int) {
	a, b := item(s.t, i), item(s.t, j)
	s.t.RawSetInt(i, b)
	s.t.RawSetInt(j, a)
}

// arrange puts two items in order, and reports whether they were not.
func (s *sorter) arrange(i, j int) bool {
	reversed := s.less(item(s.t, j), item(s.t, i))
	if reversed {
		s.swap(i, j)
	}
	return reversed
}

func (s *sorter) sort(low, high int) {
	for low < high {
		middle := (low + high) / 2
		if s.arrange(low, high); high-low >= 2 && !s.arrange(low, middle) {
			s.arrange(middle, high)
		}
		if high-low <= 2 {
			return
		}
		// Recursion into the smaller side keeps the depth logarithmic.
		if pivot := s.partition(low, middle, high); pivot-low < high-pivot {
			s.sort(low, pivot-1)
			low = pivot + 1
		} else {
			s.sort(pivot+1, high)
			high = pivot - 1
		}
	}
}

// partition returns the final place of the middle item.
func (s *sorter) partition(low, middle, high int) int {
	pivot := item(s.t, middle)
	s.swap(middle, high-1)
	for i, j := low, high-1; ; s.swap(i, j) {
		for i++; s.less(item(s.t, i), pivot); i++ {
			s.checkOrder(i < high)
		}
		for j--; s.less(pivot, item(s.t, j)); j-- {
			s.checkOrder(j > low)
		}
		if j < i {
			s.swap(high-1, i)
			return i
		}
	}
}

func (s *sorter) checkOrder(consistent bool) {
	if !consistent {
		fail(s.L, "invalid order function for sorting (it must be false for equal items, as < is)")
	}
}
