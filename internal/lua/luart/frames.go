package luart

import (
	"fmt"
	"iter"
	"reflect"
	"strings"

	"github.com/gridlua/gridlua/internal/lua/luart/repair"
	lua "github.com/yuin/gopher-lua"
)

// The library's debug interface loses its way at a tail call, takes quadratic time
// over a deep stack and hides the program counter. These fields are read, never
// written, by reflection.
var (
	currentFrameField = field(reflect.TypeFor[lua.LState](), "currentFrame", reflect.Pointer)
	indexField        = frameField("Idx", reflect.Int)
	functionField     = frameField("Fn", reflect.Pointer)
	parentField       = frameField("Parent", reflect.Pointer)
	pcField           = frameField("Pc", reflect.Int)
	resultsField      = frameField("NRet", reflect.Int)
	tailCallsField    = frameField("TailCall", reflect.Int)
	envField          = field(reflect.TypeFor[lua.LFunction](), "Env", reflect.Pointer)
	protoField        = field(reflect.TypeFor[lua.LFunction](), "Proto", reflect.Pointer)
	codeField         = field(reflect.TypeFor[lua.FunctionProto](), "Code", reflect.Slice)

	// knownFrames says that this build's gopher-lua has them all. If not, see frames_public.go.
	knownFrames = min(indexField, functionField, parentField, pcField, resultsField, tailCallsField, envField, protoField, codeField) >= 0
)

// field returns the index of a struct's field, or -1.
func field(t reflect.Type, name string, kind reflect.Kind) int {
	if t.Kind() == reflect.Struct {
		if f, ok := t.FieldByName(name); ok && len(f.Index) == 1 && f.Type.Kind() == kind {
			return f.Index[0]
		}
	}
	return -1
}

func frameField(name string, kind reflect.Kind) int {
	if currentFrameField < 0 {
		return -1
	}
	return field(reflect.TypeFor[lua.LState]().Field(currentFrameField).Type.Elem(), name, kind)
}

// frame is one call in progress.
type frame struct {
	L      *lua.LState
	level  int           // as L.GetStack counts
	v      reflect.Value // if knownFrames
	public *publicFrame  // otherwise
}

func topFrame(L *lua.LState) frame {
	if !knownFrames {
		return publicFrameAt(L, 0)
	}
	return frame{L: L, v: reflect.ValueOf(L).Elem().Field(currentFrameField).Elem()}
}

func (f frame) exists() bool { return f.v.IsValid() || f.public != nil }

// pc and results may be called only if [knownFrames].
func (f frame) pc() int      { return max(int(f.v.Field(pcField).Int())-1, 0) }
func (f frame) results() int { return int(f.v.Field(resultsField).Int()) }

func (f frame) tailCalls() int {
	if f.public != nil {
		return f.public.tailCalls
	}
	return int(f.v.Field(tailCallsField).Int())
}

func (f frame) isGo() bool {
	if f.public != nil {
		return f.function().IsG
	}
	return f.v.Field(functionField).Elem().Field(protoField).IsNil()
}

// hidden tells the runtime's own helpers, which have no environment, from functions
// that a script called.
func (f frame) hidden() bool {
	if f.public != nil {
		return f.function().Env == nil
	}
	return f.v.Field(functionField).Elem().Field(envField).IsNil()
}

// instruction is what a Lua frame is executing.
func (f frame) instruction() repair.Instruction {
	code := f.v.Field(functionField).Elem().Field(protoField).Elem().Field(codeField)
	return repair.Instruction(code.Index(f.pc()).Uint())
}

// operand names an operand of that instruction, or returns nil.
func (f frame) operand(position int) *repair.Name {
	if !knownFrames || !f.exists() || f.isGo() {
		return nil
	}
	return repair.Operand(f.function().Proto, f.pc(), position)
}

// value reads a register of a Lua frame or, from 256 up, a constant.
func (f frame) value(operand int) lua.LValue {
	if operand >= 256 {
		return f.function().Proto.Constants[operand-256]
	}
	if _, v := f.L.GetLocal(f.debug(), operand+1); v != nil {
		return v
	}
	return lua.LNil
}

func (f frame) calledAsMethod() bool {
	name := f.caller().operand(0)
	return name != nil && name.Kind == repair.Method
}

// caller is the next frame down on the same thread.
func (f frame) caller() frame {
	level := f.level + 1 + f.tailCalls()
	if f.public != nil {
		return publicFrameAt(f.L, level)
	}
	return frame{L: f.L, level: level, v: f.v.Field(parentField).Elem()}
}

func (f frame) debug() *lua.Debug {
	dbg, _ := f.L.GetStack(f.level)
	return dbg
}

func (f frame) function() *lua.LFunction {
	fn, _ := f.L.GetInfo("f", f.debug(), lua.LNil)
	return fn.(*lua.LFunction)
}

// position is empty for a Go function.
func (f frame) position() (file string, line int) {
	if f.isGo() {
		return "", 0
	}
	proto := f.function().Proto
	if f.public != nil {
		return proto.SourceName, f.public.line
	}
	return proto.SourceName, proto.DbgSourcePositions[f.pc()]
}

// name is what the caller called the function, if that is known.
func (f frame) name() string {
	caller := f.caller()
	if !knownFrames || !caller.exists() || caller.isGo() || caller.hidden() || f.tailCalls() > 0 {
		return ""
	}
	pc := caller.pc()
	for _, call := range caller.function().Proto.DbgCalls {
		if call.Pc == pc && call.Name != "?" && call.Name != "(anonymous)" {
			return call.Name
		}
	}
	return ""
}

func (f frame) String() string {
	name := f.name()
	if f.isGo() {
		if name == "" {
			return "[Go]: ?"
		}
		return fmt.Sprintf("[Go]: in function '%s'", name)
	}
	file, line := f.position()
	switch defined := f.function().Proto.LineDefined; {
	case defined == 0:
		return fmt.Sprintf("%s:%d: in main chunk", file, line)
	case name == "":
		return fmt.Sprintf("%s:%d: in function <%s:%d>", file, line, file, defined)
	}
	return fmt.Sprintf("%s:%d: in function '%s'", file, line, name)
}

// depth counts the calls in progress on this thread.
func (t *thread) depth() int {
	if !knownFrames {
		return publicLevels(t.L, maxCalls)
	}
	if f := topFrame(t.L); f.exists() {
		return int(f.v.Field(indexField).Int()) + 1
	}
	return 0
}

// frames yields the calls on this thread and those below it, innermost first.
func (t *thread) frames() iter.Seq2[int, frame] {
	return func(yield func(int, frame) bool) {
		for i, t := 0, t; t != nil; t = t.below {
			for f := topFrame(t.L); f.exists(); f = f.caller() {
				if f.hidden() {
					continue
				}
				if !yield(i, f) {
					return
				}
				i++
			}
		}
	}
}

// frameAt returns the call at a level as Lua 5.1 counts them, with 0 the running
// function. A call that a tail call replaced has a level but no frame.
func (t *thread) frameAt(level int) (f frame, inRange bool) {
	for _, f := range t.frames() {
		if level == 0 {
			return f, true
		}
		if level -= 1 + f.tailCalls(); level < 0 {
			return frame{}, f.tailCalls() > 0
		}
	}
	return frame{}, false
}

// position is the innermost line of script.
func (t *thread) position() (file string, line int) {
	for _, f := range t.frames() {
		if !f.isGo() {
			return f.position()
		}
	}
	return "", 0
}

// traceback lists the calls in progress, without the first few.
func (t *thread) traceback(skip int) string {
	const head, tail = 12, 8
	var shown []frame
	omitted := 0
	for i, f := range t.frames() {
		if i < skip {
			continue
		}
		if len(shown) == head+tail {
			shown = append(shown[:head], shown[head+1:]...)
			omitted++
		}
		shown = append(shown, f)
	}
	if len(shown) == 0 {
		return ""
	}
	var b strings.Builder
	b.WriteString("stack traceback:")
	for i, f := range shown {
		if i == head && omitted > 0 {
			fmt.Fprintf(&b, "\n\t... (%d more)", omitted)
		}
		b.WriteString("\n\t" + f.String())
		if f.tailCalls() > 0 {
			b.WriteString("\n\t(tail calls)")
		}
	}
	return b.String()
}
