package repair

import (
	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

// The library's messages name no variable, and its record of locals is wrong. So the
// names of an operation's operands travel through the compiler in the high bits of its
// line number, and end up in the function's last constant, which no instruction loads.

// Kind says what sort of thing a [Name] is, in the words of Lua's messages.
type Kind string

// The kinds of name.
const (
	Local   Kind = "local"
	Upvalue Kind = "upvalue"
	Global  Kind = "global"
	Field   Kind = "field"
	Method  Kind = "method"
)

// Name says where an operand came from.
type Name struct {
	Kind     Kind
	Name     string
	Register int   // of a local
	Owner    *Name // of a field, if the table has a name

	scope *variable
}

// Locals returns the local variables that are in scope where a global is used.
func (n *Name) Locals() (names []string) {
	for v := n.scope; v != nil; v = v.previous {
		names = append(names, v.name)
	}
	return names
}

// variable is a local. One that the compiler or a repair adds has no name.
type variable struct {
	name     string
	register int
	counter  bool // of a loop, as [countsFromSmall] says
	filled   bool // never nil, as far as the source has been read
	fn       *function
	previous *variable
}

func (r *rewriter) declare(names ...string) {
	for _, name := range names {
		v := &variable{name: name, fn: r.fn, previous: r.scope}
		if r.scope != nil && r.scope.fn == r.fn {
			v.register = r.scope.register + 1
		}
		r.scope = v
	}
}

// variable returns the local of that name that is in scope, or nil.
func (r *rewriter) variable(name string) *variable {
	v := r.scope
	for ; v != nil && v.name != name; v = v.previous {
		r.lookup++
	}
	return v
}

// nameOf returns nil for an expression that has no name.
func (r *rewriter) nameOf(e ast.Expr) *Name { return r.path(e, 4) }

// path names e and so many of the tables that lead to it.
func (r *rewriter) path(e ast.Expr, owners int) *Name {
	switch e := e.(type) {
	case *ast.IdentExpr:
		switch v := r.variable(e.Value); {
		case v == nil:
			return &Name{Kind: Global, Name: e.Value, scope: r.scope}
		case v.fn == r.fn:
			return &Name{Kind: Local, Name: v.name, Register: v.register}
		}
		return &Name{Kind: Upvalue, Name: e.Value}
	case *ast.AttrGetExpr:
		if key, ok := e.Key.(*ast.StringExpr); ok && owners > 0 {
			return &Name{Kind: Field, Name: key.Value, Owner: r.path(e.Object, owners-1)}
		}
	}
	return nil
}

// placeAtColon and placeAtKey: the parser puts every link of a chain on the chain's first line.
func (r *rewriter) placeAtColon(node ast.PositionHolder) {
	node.SetLine(r.colons[0])
	r.colons = r.colons[1:]
}

func placeAtKey(e *ast.AttrGetExpr) { e.SetLine(realLine(e.Key.Line())) }

const lineBits = 32

func realLine(line int) int { return line & (1<<lineBits - 1) }

func (r *rewriter) note(node ast.PositionHolder, operands ...*Name) {
	r.notes = append(r.notes, operands)
	node.SetLine(realLine(node.Line()) | len(r.notes)<<lineBits)
}

// notes holds the operands' names by instruction.
type notes map[int][]*Name

func (r *rewriter) keepNotes(p *lua.FunctionProto) {
	kept := notes{}
	for pc, line := range p.DbgSourcePositions {
		if n := line >> lineBits; n > 0 {
			kept[pc], p.DbgSourcePositions[pc] = r.notes[n-1], realLine(line)
		}
	}
	p.Constants = append(p.Constants, &lua.LUserData{Value: kept})
}

// Operand names an operand of the instruction at pc, counting from 0, or returns nil.
// A call's operands are the function and a method's receiver; a helper's, its arguments.
func Operand(p *lua.FunctionProto, pc, position int) *Name {
	if len(p.Constants) == 0 {
		return nil
	}
	if last, ok := p.Constants[len(p.Constants)-1].(*lua.LUserData); ok {
		if kept, _ := last.Value.(notes); position < len(kept[pc]) {
			return kept[pc][position]
		}
	}
	return nil
}
