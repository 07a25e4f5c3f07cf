package repair

import (
	"slices"

	"github.com/yuin/gopher-lua/ast"
)

// assignInTurn evaluates both sides into temporaries, then assigns one target at a
// time, last first as Lua 5.1 does.
func (r *rewriter) assignInTurn(s *ast.AssignStmt) ast.Stmt {
	if !overwritesEarly(s) && !r.computesInPlace(s) && !indexesConstant(s) && !clearsItem(s, 0) {
		return s
	}
	saved := newTemporaries(s)
	for _, target := range s.Lhs {
		if slot, ok := target.(*ast.AttrGetExpr); ok {
			slot.Object = saved.save(slot.Object)
			if _, constant := slot.Key.(*ast.StringExpr); !constant {
				slot.Key = saved.save(slot.Key)
			}
		}
	}
	saved.Exprs = append(saved.Exprs, s.Rhs...)
	steps := []ast.Stmt{saved.LocalAssignStmt}
	for i, target := range s.Lhs {
		if clearsItem(s, i) {
			trim := r.helper(r.helpers.Trim, s, target.(*ast.AttrGetExpr).Object)
			steps = append(steps, at(s, &ast.FuncCallStmt{Expr: trim}))
		}
		steps = append(steps, at(s, &ast.AssignStmt{Lhs: []ast.Expr{target}, Rhs: []ast.Expr{saved.add()}}))
	}
	slices.Reverse(steps[1:])
	return do(s, steps...)
}

// overwritesEarly: the compiler stores into a local before it has read the rest of
// the right side, so a, b = b, a loses a.
// https://github.com/yuin/gopher-lua/issues/440
func overwritesEarly(s *ast.AssignStmt) bool { return len(s.Lhs) > 1 || len(s.Rhs) > 1 }

// computesInPlace: the compiler works in the target local's own register. A call or
// ... there destroys the locals above it, and 'and' and 'or' store too early or never.
func (r *rewriter) computesInPlace(s *ast.AssignStmt) bool {
	switch s.Rhs[0].(type) {
	case *ast.FuncCallExpr, *ast.Comma3Expr, *ast.LogicalOpExpr:
		name := r.nameOf(s.Lhs[0])
		return name != nil && name.Kind == Local
	}
	return false
}

// indexesConstant: in ("s").k = v the compiler takes the constant's number for a
// register, and stores into whatever table is there.
func indexesConstant(s *ast.AssignStmt) bool {
	if slot, ok := s.Lhs[0].(*ast.AttrGetExpr); ok {
		switch slot.Object.(type) {
		case *ast.StringExpr, *ast.NumberExpr, *ast.ArithmeticOpExpr, *ast.UnaryMinusOpExpr:
			return true
		}
	}
	return false
}

// clearsItem: t[#t] = nil leaves its slot behind, and # searches past all such slots,
// so emptying a stack takes quadratic time. [Helpers.Trim] gives the slot back.
func clearsItem(s *ast.AssignStmt, i int) bool {
	slot, ok := s.Lhs[i].(*ast.AttrGetExpr)
	if !ok || i >= len(s.Rhs) {
		return false
	}
	_, named := slot.Key.(*ast.StringExpr)
	_, cleared := s.Rhs[i].(*ast.NilExpr)
	return cleared && !named
}

// hideLocalFromItsValue: the compiler takes local f = function() f() end for
// local function f, so the body sees the new f. A second value prevents that.
func hideLocalFromItsValue(s *ast.LocalAssignStmt) {
	if len(s.Exprs) == 1 {
		if _, ok := s.Exprs[0].(*ast.FunctionExpr); ok {
			s.Exprs = append(s.Exprs, at(s, new(ast.NilExpr)))
		}
	}
}
