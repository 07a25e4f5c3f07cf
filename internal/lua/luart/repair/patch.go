package repair

import (
	"math"

	lua "github.com/yuin/gopher-lua"
)

// Instruction is one word of gopher-lua's bytecode.
type Instruction uint32

// Op is one of the library's OP_ constants.
func (i Instruction) Op() int { return int(i >> 26) }

// A, B and C are the operands.
func (i Instruction) A() int { return int(i >> 18 & 0xff) }
func (i Instruction) B() int { return int(i & 0x1ff) }
func (i Instruction) C() int { return int(i >> 9 & 0x1ff) }

func encode(op, a, b, c int) uint32 { return uint32(op<<26 | a<<18 | c<<9 | b) }

// jump encodes a jump that stands at one place and leads to another.
func jump(from, to int) uint32 { return encode(lua.OP_JMP, 0, 0, 0) | uint32(to-from-1+maxJump) }

const (
	nop     = uint32(lua.OP_NOP << 26)
	maxJump = 1<<17 - 1
)

// patch mends a compiled function and those inside it.
func (r *rewriter) patch(p *lua.FunctionProto) {
	for i, constant := range p.Constants {
		if text, ok := constant.(lua.LString); ok && r.values[text] != nil {
			p.Constants[i] = r.values[text]
		}
	}
	r.patchTrims(p)
	r.keepNotes(p)
	refuseOverflow(p)
	patchMarkers(p)
	renumberBatches(p)
	// A tail call loses the callee's last register, which may hold arg.
	p.NumUsedRegisters++
	for _, inner := range p.FunctionPrototypes {
		r.patch(inner)
	}
}

// refuseOverflow: the compiler does not check that a backward jump, or the number of
// upvalues, fits its field.
func refuseOverflow(p *lua.FunctionProto) {
	if len(p.DbgUpvalues) > math.MaxUint8 {
		refuse(p.LineDefined, "function has more than %d upvalues", math.MaxUint8)
	}
	if len(p.Code) <= maxJump {
		return
	}
	for pc, word := range p.Code {
		if op := Instruction(word).Op(); op == lua.OP_JMP || op == lua.OP_FORLOOP {
			refuse(p.DbgSourcePositions[pc], "function is too long to have loops or branches (split it)")
		}
	}
}

func patchMarkers(p *lua.FunctionProto) {
	for _, local := range p.DbgLocals {
		switch pc := local.StartPc - 1; local.Name {
		case closeMarker:
			p.Code[pc] = encode(lua.OP_CLOSE, Instruction(p.Code[pc]).A(), 0, 0)
		case gotoMarker:
			p.Code[pc], p.Code[pc+1] = nop, nop
		}
	}
}

// renumberBatches: a constructor stores its items fifty at a time. Right after a full
// batch, the compiler stores that batch again for each keyed field, from stale
// registers, and puts the values of a final call or ... on top of it.
func renumberBatches(p *lua.FunctionProto) {
	var batches [256]int // by the table's register
	for pc, word := range p.Code {
		switch i := Instruction(word); i.Op() {
		case lua.OP_NEWTABLE:
			batches[i.A()] = 0
		case lua.OP_SETLIST:
			before := Instruction(p.Code[pc-1])
			keyed := before.Op() == lua.OP_SETTABLE || before.Op() == lua.OP_SETTABLEKS
			if keyed && before.A() == i.A() && i.B() == lua.FieldsPerFlush {
				p.Code[pc] = nop
				continue
			}
			batches[i.A()]++
			p.Code[pc] = encode(lua.OP_SETLIST, i.A(), i.B(), batches[i.A()])
		}
	}
}
