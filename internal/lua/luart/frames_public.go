package luart

import (
	"sort"

	lua "github.com/yuin/gopher-lua"
)

// A publicFrame is what the library's debug interface tells of a call, for a version whose
// private fields are unknown. With no program counter, errors keep their lines but name no variable.
type publicFrame struct{ line, tailCalls int }

func publicFrameAt(L *lua.LState, level int) frame {
	dbg, ok := L.GetStack(level)
	if !ok {
		return frame{}
	}
	// The library answers with the bottom frame for each level that a tail call replaced.
	bottom, _ := L.GetStack(-1)
	replaced := 0
	next, more := L.GetStack(level + 1)
	for ; more && *next == *bottom; next, more = L.GetStack(level + 1 + replaced) {
		replaced++
	}
	if !more && *dbg != *bottom {
		replaced-- // the last was the bottom frame itself
	}
	L.GetInfo("l", dbg, lua.LNil)
	return frame{L: L, level: level, public: &publicFrame{dbg.CurrentLine, replaced}}
}

// publicLevels counts the levels of L's stack, up to most.
func publicLevels(L *lua.LState, most int) int {
	return sort.Search(most, func(level int) bool {
		_, ok := L.GetStack(level)
		return !ok
	})
}
