package repair

import (
	"slices"

	"github.com/yuin/gopher-lua/ast"
)

// A marker is an empty block with one of these locals. It compiles to one
// instruction, which names the first free register; a patch replaces it.
const (
	closeMarker = "(close)" // detaches closures from the locals that are out of scope
	gotoMarker  = "(goto)"  // cancels itself and the next instruction
	trimMarker  = "(trim)"  // follows a store that may remove an item; see patchTrims
)

func marker(name string, where ast.PositionHolder) ast.Stmt {
	return do(where, at(where, &ast.LocalAssignStmt{Names: []string{name}}))
}

// closeAfterBreak: break leaves closures attached to the registers of blocks inside
// the loop, which later code reuses.
func closeAfterBreak(loop ast.Stmt) []ast.Stmt {
	return []ast.Stmt{loop, marker(closeMarker, loop)}
}

// closeAtLabel: goto detaches closures from every local of the function, even those
// that stay in scope. Here the label does it, for the right ones.
func closeAtLabel(s ast.Stmt) []ast.Stmt {
	if isLabel(s) {
		return []ast.Stmt{s, marker(closeMarker, s)}
	}
	return []ast.Stmt{marker(gotoMarker, s), s}
}

func isLabel(s ast.Stmt) bool {
	_, ok := s.(*ast.LabelStmt)
	return ok
}

// endScopeBeforeLabels keeps the rule that a goto may pass locals on its way to the
// end of a block, although closeAtLabel puts a statement after the label.
func endScopeBeforeLabels(list []ast.Stmt) []ast.Stmt {
	end := len(list)
	for end > 0 && isLabel(list[end-1]) {
		end--
	}
	if end == len(list) || end == 0 {
		return list
	}
	return append([]ast.Stmt{do(list[0], list[:end]...)}, list[end:]...)
}

// padLoop: a jump back to another jump lands anywhere, as the compiler resolves the
// second one twice. So no loop may start with a jump. See also foldLogic.
func padLoop(body []ast.Stmt, loop ast.Stmt) []ast.Stmt {
	if mayStartWithJump(body) {
		return slices.Insert(body, 0, marker(closeMarker, loop))
	}
	return body
}

func mayStartWithJump(list []ast.Stmt) bool {
	if len(list) == 0 {
		return true
	}
	constant := false
	switch s := list[0].(type) {
	case *ast.BreakStmt:
		return true
	case *ast.DoBlockStmt:
		return mayStartWithJump(s.Stmts)
	case *ast.IfStmt:
		_, constant = truth(s.Condition)
	case *ast.WhileStmt:
		_, constant = truth(s.Condition)
	}
	return constant
}

// foldLogic decides 'and', 'or' and 'not' when the first operand is a constant, which
// would compile to a bare jump and defeat padLoop.
func foldLogic(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.LogicalOpExpr:
		if value, constant := truth(e.Lhs); constant && value == (e.Operator == "or") {
			return e.Lhs
		} else if constant {
			return single(e.Rhs)
		}
	case *ast.UnaryNotOpExpr:
		if value, constant := truth(e.Expr); constant && value {
			return at(e, new(ast.FalseExpr))
		} else if constant {
			return at(e, new(ast.TrueExpr))
		}
	}
	return e
}

func truth(e ast.Expr) (value, constant bool) {
	switch e.(type) {
	case *ast.NilExpr, *ast.FalseExpr:
		return false, true
	case *ast.TrueExpr, *ast.NumberExpr, *ast.StringExpr:
		return true, true
	}
	return false, false
}

// saveIterator: the compiler fits the values after 'in' to the number of the loop's
// names, not to three, so a loop can start from stale registers.
func (r *rewriter) saveIterator(s *ast.GenericForStmt) ast.Stmt {
	saved := newTemporaries(s)
	saved.Exprs, s.Exprs = s.Exprs, []ast.Expr{saved.add(), saved.add(), saved.add()}
	r.declare("", "", "")
	return do(s, saved.LocalAssignStmt, s)
}

// loopNumber: the interpreter refuses for i = 1, "3", as from a script's arguments.
func (r *rewriter) loopNumber(e ast.Expr, role string) ast.Expr {
	switch e = r.expression(e); e.(type) {
	case *ast.NumberExpr, *ast.ArithmeticOpExpr, *ast.UnaryMinusOpExpr, *ast.UnaryLenOpExpr:
		return e
	}
	return r.helper(r.helpers.Number, e, e, at(e, &ast.StringExpr{Value: role}))
}
