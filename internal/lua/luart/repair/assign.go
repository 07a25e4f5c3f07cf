package repair

import (
	"slices"

	"github.com/yuin/gopher-lua/ast"
)

// assignInTurn evaluates both sides into temporaries, then assigns one target at a
// time, last first as Lua 5.1 does. It also adds the checks of store.go.
func (r *rewriter) assignInTurn(s *ast.AssignStmt) ast.Stmt {
	if !overwritesEarly(s) && !r.computesInPlace(s) && !indexesConstant(s) && !r.mayReserve(s, 0) && !r.mayRemove(s, 0) {
		return s
	}
	reserves, removes := make([]bool, len(s.Lhs)), make([]bool, len(s.Lhs))
	for i := range s.Lhs {
		reserves[i], removes[i] = r.mayReserve(s, i), r.mayRemove(s, i)
	}
	saved, values := r.saveTargets(s), s.Rhs
	if overwritesEarly(s) || !r.isSteadyLocal(s.Rhs[0], s) {
		saved.Exprs, values = append(saved.Exprs, s.Rhs...), nil
		for range s.Lhs {
			values = append(values, saved.add())
		}
	}
	var steps []ast.Stmt
	if len(saved.Names) > 0 {
		steps = append(steps, saved.LocalAssignStmt)
	}
	for i, target := range slices.Backward(s.Lhs) {
		slot, _ := target.(*ast.AttrGetExpr)
		if reserves[i] {
			steps = append(steps, at(s, &ast.FuncCallStmt{Expr: r.helper(r.helpers.Reserve, s, slot.Object, slot.Key)}))
		}
		steps = append(steps, at(s, &ast.AssignStmt{Lhs: []ast.Expr{target}, Rhs: []ast.Expr{values[i]}}))
		if removes[i] {
			steps = append(steps, r.trimAfter(s, slot.Object, storesNil(s, i)))
		}
	}
	return do(s, steps...)
}

// saveTargets moves the tables and keys on the left into temporaries, except those that
// the statement cannot change: each copy costs an instruction.
func (r *rewriter) saveTargets(s *ast.AssignStmt) temporaries {
	saved := newTemporaries(s)
	calls := slices.ContainsFunc(s.Lhs, mayCall) || slices.ContainsFunc(s.Rhs, mayCall)
	for _, target := range s.Lhs {
		slot, ok := target.(*ast.AttrGetExpr)
		if !ok {
			continue
		}
		if calls || !r.isSteadyLocal(slot.Object, s) {
			slot.Object = saved.save(slot.Object)
		}
		if _, constant := slot.Key.(*ast.StringExpr); !constant && (calls || !r.isSteadyLocal(slot.Key, s)) {
			slot.Key = saved.save(slot.Key)
		}
	}
	return saved
}

// mayCall is false for an expression that, metamethods aside, cannot change a local.
func mayCall(e ast.Expr) bool {
	switch e := e.(type) {
	case ast.ConstExpr, *ast.IdentExpr:
		return false
	case *ast.AttrGetExpr:
		return mayCall(e.Object) || mayCall(e.Key)
	case *ast.ArithmeticOpExpr:
		return mayCall(e.Lhs) || mayCall(e.Rhs)
	case *ast.UnaryLenOpExpr:
		return mayCall(e.Expr)
	}
	return true
}

// isSteadyLocal reports whether e is a local of this function that s does not assign to.
func (r *rewriter) isSteadyLocal(e ast.Expr, s *ast.AssignStmt) bool {
	name := r.nameOf(e)
	return name != nil && name.Kind == Local && !slices.ContainsFunc(s.Lhs, func(target ast.Expr) bool {
		variable, ok := target.(*ast.IdentExpr)
		return ok && variable.Value == name.Name
	})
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

// hideLocalFromItsValue: the compiler takes local f = function() f() end for
// local function f, so the body sees the new f. A second value prevents that.
func hideLocalFromItsValue(s *ast.LocalAssignStmt) {
	if len(s.Exprs) == 1 {
		if _, ok := s.Exprs[0].(*ast.FunctionExpr); ok {
			s.Exprs = append(s.Exprs, at(s, new(ast.NilExpr)))
		}
	}
}
