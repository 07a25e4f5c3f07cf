package luart

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/internal/lua/luart/repair"
	"github.com/gridlua/gridlua/internal/words/suggest"
	lua "github.com/yuin/gopher-lua"
)

// errorOfLibrary makes an error of the text that the library raised, which is all that it
// gives. The words become Lua 5.1's, which name the variable. No script's message comes here.
func (t *thread) errorOfLibrary(text string) *Error {
	f := topFrame(t.L)
	if !f.exists() {
		return t.errorOf(lua.LString(text))
	}
	message := strings.TrimPrefix(text, libraryPosition(f)+" ")
	switch {
	case message == "registry overflow":
		return t.errorAt(errOverflow)
	case !f.isGo() && !knownFrames:
		return t.errorOfText(message, 0)
	case !f.isGo():
		return t.errorOfText(rewordOperation(f, message), 0)
	case strings.HasPrefix(message, "attempt to compare "):
		return t.errorOf(lua.LString(rewordComparison(message))) // Lua 5.1 gives sort's no position
	}
	return t.errorOfText(message, 1)
}

// libraryPosition is what the library puts before a message: the nearest Lua call on the
// same thread, or nothing.
func libraryPosition(f frame) string {
	for ; f.exists(); f = f.caller() {
		if file, line := f.position(); !f.isGo() {
			return file + ":" + strconv.Itoa(line) + ":"
		}
	}
	return ""
}

func rewordComparison(message string) string {
	if words := strings.Fields(message); len(words) == 6 && words[3] == words[5] {
		return "attempt to compare two " + words[3] + " values"
	}
	return message
}

// rewordOperation explains why the instruction that f is running failed.
func rewordOperation(f frame, message string) string {
	i := f.instruction()
	wrong := func(action string, position int, v lua.LValue) string {
		return "attempt to " + action + " " + describeOperand(f, f.operand(position), v.Type().String())
	}
	switch words := strings.Fields(message); {
	case strings.HasPrefix(message, "attempt to index a non-table object("):
		kind, _, _ := strings.Cut(strings.TrimPrefix(words[5], "object("), ")")
		return "attempt to index " + describeOperand(f, indexedName(f, kind), kind)
	case message == "attempt to call a non-function object":
		return wrong("call", 0, f.value(i.A()))
	case strings.HasPrefix(message, "cannot perform "):
		if _, ok := asNumber(f.value(i.B())); ok {
			return wrong("perform arithmetic on", 1, f.value(i.C()))
		}
		return wrong("perform arithmetic on", 0, f.value(i.B()))
	case message == "__unm undefined":
		return wrong("perform arithmetic on", 0, f.value(i.B()))
	case message == "__len undefined":
		return wrong("get length of", 0, f.value(i.B()))
	case strings.HasPrefix(message, "attempt to compare "):
		return rewordComparison(message)
	case strings.HasPrefix(message, "for statement "):
		return strings.NewReplacer("for statement init", "'for' initial value", "for statement", "'for'").Replace(message)
	}
	return strings.Replace(message, "too many recursions in", "loop in", 1)
}

// indexedName names the value that could not be indexed, unless __index led to it.
func indexedName(f frame, kind string) *repair.Name {
	i := f.instruction()
	register, position := i.B(), 0
	switch i.Op() {
	case lua.OP_GETGLOBAL, lua.OP_SETGLOBAL:
		return nil
	case lua.OP_SETTABLE, lua.OP_SETTABLEKS:
		register = i.A()
	case lua.OP_SELF:
		position = 1
	}
	if f.value(register).Type().String() != kind {
		return nil
	}
	return f.operand(position)
}

// operandError is raised by a helper, whose arguments are an operator's operands.
func operandError(L *lua.LState, action string, position int) {
	f := topFrame(L).caller()
	fail(L, "attempt to %s %s", action, describeOperand(f, f.operand(position), L.Get(position+1).Type().String()))
}

func describeOperand(f frame, name *repair.Name, kind string) string {
	if name == nil {
		return "a " + kind + " value"
	}
	text := fmt.Sprintf("%s '%s' (a %s value)", name.Kind, name.Name, kind)
	if kind == "nil" {
		text += hint(f, name)
	}
	return text
}

// absent says what to do about names from later Luas, and others that a script may expect.
var absent = map[string]string{
	"table.unpack":          "in Lua 5.1 it is unpack",
	"table.pack":            `in Lua 5.1 write {n = select("#", ...), ...}`,
	"table.move":            "Lua 5.1 has none; use a loop",
	"math.tointeger":        "Lua 5.1 has one type of number; use math.floor",
	"math.type":             "Lua 5.1 has one type of number; x % 1 == 0 tells a whole one",
	"math.maxinteger":       "Lua 5.1 has one type of number; use math.huge or 2^53",
	"math.mininteger":       "Lua 5.1 has one type of number; use -math.huge or -2^53",
	"math.round":            "Lua has none; write math.floor(x + 0.5)",
	"string.pack":           "Lua 5.1 has none; use string.char",
	"string.unpack":         "Lua 5.1 has none; use string.byte",
	"coroutine.isyieldable": "Lua 5.1 has none; use coroutine.running",
	"coroutine.close":       "Lua 5.1 has none; drop the coroutine",
	"package.searchers":     "in Lua 5.1 it is package.loaders",
	"rawlen":                "Lua 5.1 has none; use #",
	"_ENV":                  "Lua 5.1 has none; use getfenv and setfenv",
	"utf8":                  "Lua 5.1 has no utf8 library",
	"bit32":                 "Lua 5.1 has no bit32 library",
	"gl":                    `start the script with local gl = require "gridlua"`,
	"gridlua":               `start the script with local gridlua = require "gridlua"`,
	"os.execute":            "the sandbox allows no processes",
	"io.popen":              "the sandbox allows no processes",
	"os.getenv":             "the sandbox has no environment",
	"os.tmpname":            "the sandbox has no temporary files",
	"io.tmpfile":            "the sandbox has no temporary files",
}

// hint guesses why a name has no value.
func hint(f frame, name *repair.Name) string {
	var known []string
	path := name.Name
	switch name.Kind {
	case repair.Global:
		known = append(name.Locals(), members(f.L, f.function().Env)...)
	case repair.Method:
		path, known = "", members(f.L, f.value(f.instruction().A()+1))
	case repair.Field:
		if name.Owner == nil {
			return ""
		}
		path, known = name.Owner.Name+"."+path, members(f.L, f.lookUp(name.Owner))
	default:
		return ""
	}
	if advice := absent[path]; advice != "" {
		return " (" + advice + ")"
	}
	if len(name.Name) < 3 {
		return "" // any short name is near another
	}
	return suggest.Hint(name.Name, known)
}

// members lists the names that indexing v would find, without running any code.
func members(L *lua.LState, v lua.LValue) (names []string) {
	const chain, most = 8, 2000
	for range chain {
		if t, ok := v.(*lua.LTable); ok {
			key := lua.LNil
			if slots(t) > 0 {
				key = lua.LNumber(slots(t))
			}
			for range most {
				if key, _ = t.Next(key); key == lua.LNil {
					break
				} else if name, ok := key.(lua.LString); ok {
					names = append(names, string(name))
				}
			}
		}
		v = L.GetMetaField(v, "__index")
	}
	return names
}

// lookUp finds the present value of a name, without running any code.
func (f frame) lookUp(name *repair.Name) lua.LValue {
	if name == nil {
		return lua.LNil
	}
	switch fn := f.function(); name.Kind {
	case repair.Local:
		return f.value(name.Register)
	case repair.Upvalue:
		_, v := f.L.GetUpvalue(fn, slices.Index(fn.Proto.DbgUpvalues, name.Name)+1)
		return v
	case repair.Global:
		return fn.Env.RawGetString(name.Name)
	}
	if owner, ok := f.lookUp(name.Owner).(*lua.LTable); ok {
		return owner.RawGetString(name.Name)
	}
	return lua.LNil
}
