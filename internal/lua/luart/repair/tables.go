package repair

import (
	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

const (
	// maxItems is where the compiler starts to drop a list's items.
	// https://github.com/yuin/gopher-lua/pull/537
	maxItems = 511 * 50
	// dataSize is the number of values from which a table of constants counts as data.
	dataSize = 200
)

func (r *rewriter) table(e *ast.TableExpr) ast.Expr {
	if constantSize(e, r.depth) >= dataSize {
		return r.data(e)
	}
	items := 0
	for _, f := range e.Fields {
		if f.Key != nil {
			// After a last field k = f(), the compiler would add stale registers to the list.
			f.Key, f.Value = r.expression(f.Key), single(r.expression(f.Value))
			if r.needsReserve(f.Key) {
				f.Key = r.helper(r.helpers.Reserve, f.Key, at(e, new(ast.NilExpr)), f.Key)
			}
			continue
		}
		if items++; items > maxItems {
			refuse(e.Line(), "a table constructor holds at most %d items unless all are constants (fill it in a loop)", maxItems)
		}
		f.Value = r.expression(f.Value)
	}
	return e
}

// data builds a table of constants in Go. That lifts maxItems, and spares the
// compiler its quadratic search of constants.
func (r *rewriter) data(e *ast.TableExpr) ast.Expr {
	helpers := r.helpers
	return r.helper(&lua.LFunction{IsG: true, GFunction: func(L *lua.LState) int {
		L.Push(helpers.constantValue(L, e))
		return 1
	}}, e)
}

// constantSize counts the values in an expression, or is 0 if any must be computed.
func constantSize(e ast.Expr, depth int) int {
	switch e := e.(type) {
	case *ast.NumberExpr:
		readNumber(e)
		return 1
	case *ast.StringExpr, *ast.TrueExpr, *ast.FalseExpr, *ast.NilExpr:
		return 1
	case *ast.UnaryMinusOpExpr:
		if operand, ok := e.Expr.(*ast.NumberExpr); ok {
			return constantSize(operand, depth)
		}
	case *ast.TableExpr:
		if depth > maxDepth {
			refuseDepth(e.Line())
		}
		total := 1
		for _, f := range e.Fields {
			_, nilKey := f.Key.(*ast.NilExpr)
			size := constantSize(f.Value, depth+1)
			if size == 0 || nilKey || f.Key != nil && constantSize(f.Key, depth+1) == 0 {
				return 0
			}
			total += size
		}
		return total
	}
	return 0
}

func (h Helpers) constantValue(L *lua.LState, e ast.Expr) lua.LValue {
	switch e := e.(type) {
	case *ast.NumberExpr:
		return lua.LNumber(readNumber(e))
	case *ast.UnaryMinusOpExpr:
		return -h.constantValue(L, e.Expr).(lua.LNumber)
	case *ast.StringExpr:
		return lua.LString(e.Value)
	case *ast.TrueExpr:
		return lua.LTrue
	case *ast.FalseExpr:
		return lua.LFalse
	case *ast.TableExpr:
		return h.constantTable(L, e)
	}
	return lua.LNil
}

func (h Helpers) constantTable(L *lua.LState, e *ast.TableExpr) *lua.LTable {
	items := 0
	for _, f := range e.Fields {
		if f.Key == nil {
			items++
		}
	}
	t := L.CreateTable(items, len(e.Fields)-items)
	// Items are stored in batches, which decides {[1] = "key", "item"}.
	var batch []lua.LValue
	stored := 0
	for i, f := range e.Fields {
		if f.Key != nil {
			key := h.constantValue(L, f.Key)
			if h.Reserve != nil {
				L.CallByParam(lua.P{Fn: h.Reserve}, t, key)
			}
			t.RawSet(key, h.constantValue(L, f.Value))
		} else {
			batch = append(batch, h.constantValue(L, f.Value))
		}
		if len(batch) == lua.FieldsPerFlush || i == len(e.Fields)-1 {
			for _, v := range batch {
				stored++
				t.RawSetInt(stored, v)
			}
			batch = batch[:0]
		}
	}
	return t
}
