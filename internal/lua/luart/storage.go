package luart

import (
	"reflect"
	"slices"
	"unsafe"

	lua "github.com/yuin/gopher-lua"
)

// The library never gives back the place of a removed entry. Its # searches past every
// empty slot at the end of a list, and its next past every key that a table ever had,
// so stacks, queues and sets take quadratic time. This file and storage_keys.go give
// those places back. They write the library's private fields, and leave them valid for
// its own methods.

// storage is the layout of a lua.LTable.
type storage struct {
	Metatable lua.LValue
	array     []lua.LValue // by whole key, from 1
	dict      map[lua.LValue]lua.LValue
	strdict   map[string]lua.LValue
	keys      []lua.LValue       // of both maps, as first inserted, removed ones included
	k2i       map[lua.LValue]int // the place of each in keys, and our notes
}

// knownTables says that this build's gopher-lua lays its tables out as [storage] does. If it
// does not, tables are reached only through its methods, and those idioms are slow again.
var knownTables = sameLayout(reflect.TypeFor[storage](), reflect.TypeFor[lua.LTable]())

func sameLayout(a, b reflect.Type) bool {
	return slices.EqualFunc(slices.Collect(a.Fields()), slices.Collect(b.Fields()), func(f, g reflect.StructField) bool {
		return f.Name == g.Name && f.Type == g.Type && f.Offset == g.Offset
	})
}

// storageOf may be called only if [knownTables].
func storageOf(t *lua.LTable) *storage { return (*storage)(unsafe.Pointer(t)) }

// Notes are numbers that a table keeps in k2i, under keys that no script can hold.
var (
	trimCredit  = new(lua.LUserData) // slots that trim may still give back
	keysAtStart = new(lua.LUserData) // len(keys) when the last traversal began
)

// negligible is a number of empty places that costs less to pass than to give back.
const negligible = 32

func isNil(v lua.LValue) bool {
	_, is := v.(*lua.LNilType)
	return is
}

// slots is the length of t's list part, empty slots included.
func slots(t *lua.LTable) int {
	if !knownTables {
		return t.Len()
	}
	return len(storageOf(t).array)
}

// length is #t, without __len. It drops the empty slots that it had to pass.
func length(t *lua.LTable) int {
	if !knownTables {
		return t.Len()
	}
	s := storageOf(t)
	for len(s.array) > 0 && isNil(s.array[len(s.array)-1]) {
		s.array = s.array[:len(s.array)-1]
	}
	return len(s.array)
}

// trim drops the empty slots at the end of t, after an item was removed.
//
// A queue that keeps its own head and tail would have to fill them again each time it
// ran empty. So each removal earns the table a credit of a few slots, each dropped slot is
// charged to it, and nothing is dropped while the credit is negative.
func trim(t *lua.LTable) {
	const earned = 4
	if !knownTables {
		return
	}
	s := storageOf(t)
	before := len(s.array)
	if before <= negligible || isNil(s.array[before-1]) && !isNil(s.array[before-2]) {
		length(t)
		return
	}
	if s.k2i == nil {
		s.k2i = map[lua.LValue]int{}
	}
	credit := s.k2i[trimCredit] + earned
	if credit >= 0 {
		credit -= before - length(t)
	}
	s.k2i[trimCredit] = credit
}

// next is t.Next, which alone would skip a key if the list shrinks during a traversal.
func next(t *lua.LTable, key lua.LValue) (lua.LValue, lua.LValue) {
	if !knownTables {
		return nextByMethods(t, key)
	}
	s, passed := storageOf(t), 0
	if n, ok := key.(lua.LNumber); ok && 1 <= n && n < lua.LNumber(lua.MaxArrayIndex) && n == lua.LNumber(int(n)) {
		passed = min(int(n), len(s.array))
	} else if isNil(key) {
		s.beginTraversal()
	} else {
		return s.after(key)
	}
	if i := passed + emptyPrefix(s.array[passed:]); i < len(s.array) {
		return lua.LNumber(i + 1), s.array[i]
	}
	return s.after(lua.LNil)
}

// nextByMethods is [next] for tables of an unknown layout.
func nextByMethods(t *lua.LTable, key lua.LValue) (lua.LValue, lua.LValue) {
	if n, ok := key.(lua.LNumber); ok && 1 <= n && n < lua.LNumber(lua.MaxArrayIndex) && n == lua.LNumber(int(n)) && isNil(t.RawGet(key)) {
		t.RawSet(key, lua.LNil) // gives the key its slot again, in case the list shrank
	}
	return t.Next(key)
}

// A slotBlock is the bytes of some slots, which Go compares with vector instructions.
type slotBlock [blockSlots * unsafe.Sizeof(lua.LNil)]byte

const blockSlots = 64

var emptyBlock = (*slotBlock)(unsafe.Pointer(&slices.Repeat([]lua.LValue{lua.LNil}, blockSlots)[0]))

// emptyPrefix counts the empty slots that a list starts with. A set of cell numbers is
// mostly such slots.
func emptyPrefix(list []lua.LValue) (n int) {
	for n+blockSlots <= len(list) && isNil(list[n]) && *(*slotBlock)(unsafe.Pointer(&list[n])) == *emptyBlock {
		n += blockSlots
	}
	for n < len(list) && isNil(list[n]) {
		n++
	}
	return n
}
