package repair

import (
	"slices"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

// SmallKey is the size below which a whole key's slots take no memory worth a check.
const SmallKey = 4096

// mayRemove reports whether target i of s may take an item out of a list. The slot would
// stay behind, and # searches past all such slots. [Helpers.Trim] gives them back.
func (r *rewriter) mayRemove(s *ast.AssignStmt, i int) bool {
	slot, ok := s.Lhs[i].(*ast.AttrGetExpr)
	if !ok {
		return false
	}
	if _, named := slot.Key.(*ast.StringExpr); named {
		return false
	}
	_, fixed := slot.Key.(*ast.NumberExpr)
	return storesNil(s, i) || !fixed && !appends(slot.Key) && (i >= len(s.Rhs) || r.mayBeNil(s.Rhs[i]))
}

func storesNil(s *ast.AssignStmt, i int) bool {
	if i >= len(s.Rhs) {
		return false
	}
	_, is := s.Rhs[i].(*ast.NilExpr)
	return is
}

// mayBeNil is a guess, in which a mistake costs only time.
func (r *rewriter) mayBeNil(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.IdentExpr:
		v := r.variable(e.Value)
		return v == nil || !v.filled
	case *ast.NilExpr, *ast.AttrGetExpr, *ast.Comma3Expr:
		return true
	case *ast.FuncCallExpr:
		_, operator := e.Func.(*ast.StringExpr) // a helper
		return !operator
	case *ast.LogicalOpExpr:
		return r.mayBeNil(e.Rhs) || e.Operator == "and" && r.mayBeNil(e.Lhs)
	}
	return false
}

// declareWith declares locals, and notes those whose first values cannot be nil.
func (r *rewriter) declareWith(names []string, values []ast.Expr) {
	for i, name := range names {
		filled := i < len(values) && !r.mayBeNil(values[i])
		r.declare(name)
		r.scope.filled = filled
	}
}

// noteAssignment takes back that note from the locals that s may set to nil.
func (r *rewriter) noteAssignment(s *ast.AssignStmt) {
	for i, target := range s.Lhs {
		if name, ok := target.(*ast.IdentExpr); ok && (i >= len(s.Rhs) || r.mayBeNil(s.Rhs[i])) {
			if v := r.variable(name.Value); v != nil {
				v.filled = false
			}
		}
	}
}

// appends recognises the key #t + 1.
func appends(key ast.Expr) bool {
	sum, ok := key.(*ast.ArithmeticOpExpr)
	if !ok || sum.Operator != "+" {
		return false
	}
	_, isLength := sum.Lhs.(*ast.UnaryLenOpExpr)
	one, ok := sum.Rhs.(*ast.NumberExpr)
	return isLength && ok && readNumber(one) == 1
}

// trimAfter is the statement that follows table[key] = value, all three of which are locals.
func (r *rewriter) trimAfter(s ast.Stmt, table ast.Expr, certain bool) ast.Stmt {
	if certain {
		return at(s, &ast.FuncCallStmt{Expr: r.helper(r.helpers.Trim, s, table)})
	}
	return marker(trimMarker, s)
}

// patchTrims turns each trimMarker into "if value == nil then trim(table) end". As source,
// that would slow a sort by 15%. Here the call goes to the end of the function, and the
// test takes the place of the copy that the compiler makes of the key:
//
//	MOVE copy, key                    SETTABLE table, key, value
//	SETTABLE table, copy, value   →   TEST value (skips the jump if it is true)
//	marker                            JMP call
func (r *rewriter) patchTrims(p *lua.FunctionProto) {
	helper := -1
	for _, local := range p.DbgLocals {
		if local.Name != trimMarker {
			continue
		}
		pc, after, start := local.StartPc-3, local.StartPc, len(p.Code)
		key, store, free := Instruction(p.Code[pc]).B(), Instruction(p.Code[pc+1]), Instruction(p.Code[pc+2]).A()
		table, value := store.A(), store.C()
		if helper < 0 {
			helper, p.Constants = len(p.Constants), append(p.Constants, r.helpers.Trim)
		}
		call := []uint32{
			encode(lua.OP_LOADNIL, free, free, 0),
			encode(lua.OP_EQ, 0, value, free),
			jump(start+2, after), // the value is false
			encode(lua.OP_LOADK, free, 0, 0) | uint32(helper),
			encode(lua.OP_MOVE, free+1, table, 0),
			encode(lua.OP_CALL, free, 2, 1),
			jump(start+6, after),
		}
		if start+len(call) > maxJump {
			return // the markers that remain do no harm
		}
		leaveBulkMove(p.Code, pc)
		copy(p.Code[pc:], []uint32{encode(lua.OP_SETTABLE, table, key, value), encode(lua.OP_TEST, value, 0, 0), jump(pc+2, start)})
		p.Code = append(p.Code, call...)
		p.DbgSourcePositions[pc] = p.DbgSourcePositions[pc+1]
		p.DbgSourcePositions = append(p.DbgSourcePositions, slices.Repeat(p.DbgSourcePositions[pc+2:after], len(call))...)
		p.NumUsedRegisters = max(p.NumUsedRegisters, uint8(free+2))
	}
}

// leaveBulkMove takes the move at pc out of the run of moves that it ends, if there is one.
// The first of a run executes them all.
func leaveBulkMove(code []uint32, pc int) {
	first := pc
	for first > 0 && Instruction(code[first]).Op() == lua.OP_MOVE {
		first--
	}
	if run := Instruction(code[first]); run.Op() == lua.OP_MOVEN && first+run.C() == pc {
		code[first] = encode(lua.OP_MOVEN, run.A(), run.B(), run.C()-1)
	}
}

func (r *rewriter) mayReserve(s *ast.AssignStmt, i int) bool {
	slot, indexed := s.Lhs[i].(*ast.AttrGetExpr)
	return indexed && r.needsReserve(slot.Key)
}

// needsReserve reports whether a store under this key must ask [Helpers.Reserve] first.
func (r *rewriter) needsReserve(key ast.Expr) bool {
	if r.helpers.Reserve == nil {
		return false
	}
	switch key := key.(type) {
	case *ast.StringExpr:
		return false
	case *ast.NumberExpr:
		return readNumber(key) >= SmallKey
	case *ast.IdentExpr:
		v := r.variable(key.Value)
		return v == nil || !v.counter
	}
	return !appends(key)
}

// countsFromSmall reports whether a loop's variable goes up by one from a small number,
// so that as a key it can grow a table only gradually.
func countsFromSmall(s *ast.NumberForStmt) bool {
	first, ok := s.Init.(*ast.NumberExpr)
	return ok && s.Step == nil && readNumber(first) < SmallKey
}
