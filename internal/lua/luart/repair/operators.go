package repair

import (
	"strconv"

	"github.com/gridlua/gridlua/internal/lua/luart/numeral"
	"github.com/yuin/gopher-lua/ast"
)

// readNumber: the compiler reads 0010 as octal, and 1e, 1e999 and 0xffffffffffffffff as NaN.
func readNumber(e *ast.NumberExpr) float64 {
	x, ok := numeral.Parse(e.Value)
	if !ok {
		refuse(e.Line(), "malformed number near %q", e.Value)
	}
	return x
}

// number spells x so that the compiler reads it exactly.
func number(x float64, where ast.PositionHolder) ast.Expr {
	return at(where, &ast.NumberExpr{Value: strconv.FormatFloat(x, 'g', -1, 64)})
}

// concat: the interpreter's .. writes numbers in Go's way, and builds strings of any size.
func (r *rewriter) concat(e *ast.StringConcatOpExpr) ast.Expr {
	var operands []ast.Expr
	for link, more := e, true; more; {
		operands = append(operands, link.Lhs)
		rest := link.Rhs
		if link, more = rest.(*ast.StringConcatOpExpr); !more {
			operands = append(operands, rest)
		}
	}
	r.expressions(operands)
	// Each operand takes a register, so a long chain goes in pieces, from the right.
	const piece = 64
	for len(operands) > piece {
		cut := len(operands) - piece
		operands = append(operands[:cut:cut], r.helper(r.helpers.Concat, e, operands[cut:]...))
	}
	return r.helper(r.helpers.Concat, e, operands...)
}

// modAndPow: the interpreter's % rounds otherwise than Lua 5.1's (1 % 0.1), and its ^
// can be several units off in the last place (10 ^ 308).
func (r *rewriter) modAndPow(e *ast.ArithmeticOpExpr) ast.Expr {
	helper, compute := r.helpers.Mod, numeral.Mod
	if e.Operator == "^" {
		helper, compute = r.helpers.Pow, numeral.Pow
	} else if e.Operator != "%" {
		return e
	}
	x, leftKnown := e.Lhs.(*ast.NumberExpr)
	y, rightKnown := e.Rhs.(*ast.NumberExpr)
	if leftKnown && rightKnown {
		return number(compute(readNumber(x), readNumber(y)), e)
	}
	return r.helper(helper, e, e.Lhs, e.Rhs)
}
