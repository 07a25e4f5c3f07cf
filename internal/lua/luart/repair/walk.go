package repair

import (
	"crypto/rand"
	"strconv"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

// rewriter walks a tree, innermost nodes first, and applies the repairs.
type rewriter struct {
	helpers Helpers
	fn      *function
	scope   *variable // the latest local in scope
	depth   int
	breaks  bool // the loop being walked has a break

	colons []int // the lines of the methods not yet met
	notes  [][]*Name
	values map[lua.LString]lua.LValue // what each placeholder stands for
	lookup int                        // the compiler's steps in finding constants
}

type function struct {
	constants map[string]bool
	branches  int
}

func newRewriter(helpers Helpers, colons []int) *rewriter {
	return &rewriter{helpers: helpers, colons: colons, fn: newFunction(), values: map[lua.LString]lua.LValue{}}
}

func newFunction() *function { return &function{constants: map[string]bool{}} }

func (r *rewriter) descend(node ast.PositionHolder) {
	if r.depth++; r.depth > maxDepth {
		refuseDepth(node.Line())
	}
}

// block rewrites statements whose locals end with them.
func (r *rewriter) block(list []ast.Stmt, locals ...string) []ast.Stmt {
	outer := r.scope
	r.declare(locals...)
	list = r.statements(endScopeBeforeLabels(list))
	r.scope = outer
	return list
}

func (r *rewriter) statements(list []ast.Stmt) []ast.Stmt {
	out := make([]ast.Stmt, 0, len(list))
	for _, s := range list {
		r.descend(s)
		out = append(out, r.statement(s)...)
		r.depth--
	}
	return out
}

func (r *rewriter) statement(s ast.Stmt) []ast.Stmt {
	switch s := s.(type) {
	case *ast.AssignStmt:
		r.expressions(s.Lhs)
		r.expressions(s.Rhs)
		r.noteAssignment(s)
		return []ast.Stmt{r.assignInTurn(s)}
	case *ast.LocalAssignStmt:
		if s.LastLine() != 0 { // only "local function" has one
			r.declare(s.Names...)
			r.expressions(s.Exprs)
			break
		}
		r.expressions(s.Exprs)
		r.declareWith(s.Names, s.Exprs)
		hideLocalFromItsValue(s)
	case *ast.FuncCallStmt:
		s.Expr = r.expression(s.Expr)
	case *ast.ReturnStmt:
		r.expressions(s.Exprs)
	case *ast.DoBlockStmt:
		s.Stmts = r.block(s.Stmts)
	case *ast.IfStmt:
		r.countBranch(s)
		s.Condition = r.expression(s.Condition)
		s.Then, s.Else = r.block(s.Then), r.block(s.Else)
	case *ast.FuncDefStmt:
		if s.Name.Func != nil {
			s.Name.Func = r.expression(s.Name.Func)
			r.function(s.Func)
		} else {
			s.Name.Receiver = r.expression(s.Name.Receiver)
			r.placeAtColon(s.Name.Receiver)
			r.note(s.Name.Receiver, r.nameOf(s.Name.Receiver))
			r.function(s.Func, "self")
		}
	case *ast.WhileStmt, *ast.RepeatStmt, *ast.NumberForStmt, *ast.GenericForStmt:
		return r.loop(s)
	case *ast.BreakStmt:
		r.breaks = true
	case *ast.LabelStmt, *ast.GotoStmt:
		r.countBranch(s)
		return closeAtLabel(s)
	}
	return []ast.Stmt{s}
}

func (r *rewriter) loop(loop ast.Stmt) []ast.Stmt {
	r.countBranch(loop)
	outerBreaks, outerScope := r.breaks, r.scope
	r.breaks = false
	switch s := loop.(type) {
	case *ast.WhileStmt:
		s.Condition = r.expression(s.Condition)
		s.Stmts = padLoop(r.block(s.Stmts), s)
	case *ast.RepeatStmt:
		s.Stmts = padLoop(r.statements(s.Stmts), s)
		s.Condition = r.expression(s.Condition)
	case *ast.NumberForStmt:
		s.Init, s.Limit = r.loopNumber(s.Init, "initial value"), r.loopNumber(s.Limit, "limit")
		if s.Step != nil {
			s.Step = r.loopNumber(s.Step, "step")
		}
		r.declare("", "", "", s.Name)
		r.scope.counter, r.scope.filled = countsFromSmall(s), true
		s.Stmts = r.block(s.Stmts)
	case *ast.GenericForStmt:
		r.expressions(s.Exprs)
		loop = r.saveIterator(s)
		r.declare("", "", "")
		s.Stmts = padLoop(r.block(s.Stmts, s.Names...), s)
	}
	breaks := r.breaks
	r.breaks, r.scope = outerBreaks, outerScope
	if breaks {
		return closeAfterBreak(loop)
	}
	return []ast.Stmt{loop}
}

func (r *rewriter) function(f *ast.FunctionExpr, implicit ...string) {
	fn, breaks := r.fn, r.breaks
	r.fn = newFunction()
	locals := append(implicit, f.ParList.Names...)
	if f.ParList.HasVargs {
		locals = append(locals, "arg")
	}
	f.Stmts = r.block(f.Stmts, locals...)
	r.fn, r.breaks = fn, breaks
}

func (r *rewriter) expressions(list []ast.Expr) {
	for i, e := range list {
		list[i] = r.expression(e)
	}
}

func (r *rewriter) expression(e ast.Expr) ast.Expr {
	r.descend(e)
	defer func() { r.depth-- }()
	switch e := e.(type) {
	case *ast.NumberExpr:
		r.countConstant(e, e.Value)
		return number(readNumber(e), e)
	case *ast.StringExpr:
		r.countConstant(e, e.Value)
	case *ast.IdentExpr:
		r.countConstant(e, e.Value)
	case *ast.AttrGetExpr:
		e.Object, e.Key = r.expression(e.Object), r.expression(e.Key)
		placeAtKey(e)
		r.note(e, r.nameOf(e.Object))
	case *ast.FuncCallExpr:
		r.call(e)
	case *ast.FunctionExpr:
		r.function(e)
	case *ast.TableExpr:
		return r.table(e)
	case *ast.LogicalOpExpr:
		r.countBranch(e)
		e.Lhs, e.Rhs = r.expression(e.Lhs), r.expression(e.Rhs)
		return foldLogic(e)
	case *ast.UnaryNotOpExpr:
		e.Expr = r.expression(e.Expr)
		return foldLogic(e)
	case *ast.RelationalOpExpr:
		r.countBranch(e)
		e.Lhs, e.Rhs = r.expression(e.Lhs), r.expression(e.Rhs)
	case *ast.StringConcatOpExpr:
		return r.concat(e)
	case *ast.ArithmeticOpExpr:
		e.Lhs, e.Rhs = r.expression(e.Lhs), r.expression(e.Rhs)
		r.note(e, r.nameOf(e.Lhs), r.nameOf(e.Rhs))
		return r.modAndPow(e)
	case *ast.UnaryMinusOpExpr:
		e.Expr = r.expression(e.Expr)
		r.note(e, r.nameOf(e.Expr))
	case *ast.UnaryLenOpExpr:
		e.Expr = r.expression(e.Expr)
		r.note(e, r.nameOf(e.Expr))
	}
	return e
}

func (r *rewriter) call(e *ast.FuncCallExpr) {
	if e.Func != nil {
		e.Func = r.expression(e.Func)
		r.note(e, r.nameOf(e.Func))
	} else {
		r.countConstant(e, e.Method)
		e.Receiver = r.expression(e.Receiver)
		r.placeAtColon(e)
		r.note(e, &Name{Kind: Method, Name: e.Method}, r.nameOf(e.Receiver))
	}
	r.expressions(e.Args)
}

// placeholder starts the strings that stand for Go values until the code is compiled.
// It is random so that no script's own string is taken for one.
var placeholder = rand.Text()

// helper makes a call of fn that gives one value. No name leads to fn, so neither
// setfenv nor a script's own variables can come between.
func (r *rewriter) helper(fn *lua.LFunction, where ast.PositionHolder, args ...ast.Expr) *ast.FuncCallExpr {
	key := placeholder + fn.String()
	r.values[lua.LString(key)] = fn
	r.countConstant(where, key)
	call := at(where, &ast.FuncCallExpr{Func: at(where, &ast.StringExpr{Value: key}), Args: args, AdjustRet: true})
	names := make([]*Name, len(args))
	for i, arg := range args {
		names[i] = r.nameOf(single(arg))
	}
	r.note(call, names...)
	return call
}

// countConstant refuses source that would keep the compiler busy for many seconds:
// it searches a function's constants one by one, and cannot be interrupted.
func (r *rewriter) countConstant(where ast.PositionHolder, text string) {
	r.fn.constants[text] = true
	if r.lookup += len(r.fn.constants); r.lookup > 4e8 {
		refuse(where.Line(), "too many different constants in one function (split it, or read the data from a file)")
	}
}

// countBranch refuses a function whose jumps the compiler would number past 2^17,
// where the numbers wrap round.
func (r *rewriter) countBranch(where ast.PositionHolder) {
	if r.fn.branches++; r.fn.branches > maxJump/5 {
		refuse(where.Line(), "too many branches in one function (split it)")
	}
}

// at gives a new node the line of an old one.
func at[N ast.PositionHolder](where ast.PositionHolder, node N) N {
	node.SetLine(realLine(where.Line()))
	node.SetLastLine(node.Line())
	return node
}

// single cuts an expression down to one value.
func single(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.FuncCallExpr:
		e.AdjustRet = true
	case *ast.Comma3Expr:
		e.AdjustRet = true
	}
	return e
}

// temporaries declares locals that no script can spell.
type temporaries struct{ *ast.LocalAssignStmt }

func newTemporaries(where ast.PositionHolder) temporaries {
	return temporaries{at(where, new(ast.LocalAssignStmt))}
}

func (t temporaries) add() ast.Expr {
	name := "(temporary " + strconv.Itoa(len(t.Names)) + ")"
	t.Names = append(t.Names, name)
	return at(t, &ast.IdentExpr{Value: name})
}

func (t temporaries) save(e ast.Expr) ast.Expr {
	t.Exprs = append(t.Exprs, e)
	return t.add()
}

func do(where ast.PositionHolder, list ...ast.Stmt) ast.Stmt {
	return at(where, &ast.DoBlockStmt{Stmts: list})
}
