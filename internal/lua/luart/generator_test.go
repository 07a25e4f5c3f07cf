package luart

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// generator writes random programs whose behaviour Lua 5.1 defines. They end, and
// report what they compute to the functions of testdata/random/prelude.lua.
//
// A variable's first letter is its type: n number, s string, t table, v anything,
// f a function. The order of evaluation is undefined, so a program's own functions,
// which assign to upvalues, are called only by whole statements.
type generator struct {
	*rand.Rand
	scope          []string
	varargs, loops bool
	budget         int // statements left
}

func randomProgram(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1)), varargs: true, budget: 60}
	g.scope = []string{"ng", "sg", "tg", "vg", "fg"} // globals
	start := "local n0, s0, t0, v0, v1 = 2, 'l', {x = false}, false, 'v'\n"
	if seed%4 == 0 { // constants past the first 256 are compiled otherwise
		for i := range 240 + g.IntN(20) {
			start += fmt.Sprintf("n0 = %d.25 ", i)
		}
	}
	return start + g.block(4, 20, "n0", "s0", "t0", "v0", "v1")
}

func (g *generator) pick(options ...string) string { return options[g.IntN(len(options))] }

// expand picks a template and fills in each <x> with an expression of type x, and each
// <X> with a variable.
func (g *generator) expand(depth int, templates ...string) string {
	var b strings.Builder
	for rest := g.pick(templates...); rest != ""; {
		switch {
		case len(rest) < 3 || rest[0] != '<' || rest[2] != '>':
			b.WriteByte(rest[0])
			rest = rest[1:]
			continue
		case rest[1] < 'a':
			b.WriteString(g.variable(rest[1] | 0x20))
		default:
			b.WriteString(g.expression(rest[1], depth-1))
		}
		rest = rest[3:]
	}
	return b.String()
}

// variable favours recent names, and so locals.
func (g *generator) variable(kind byte) string {
	names := slices.DeleteFunc(slices.Clone(g.scope), func(name string) bool { return name[0] != kind })
	return names[max(g.IntN(len(names)), g.IntN(len(names)))]
}

func (g *generator) newName(kinds string) string {
	return fmt.Sprintf("%c%d", kinds[g.IntN(len(kinds))], g.IntN(4)) // few, so that they shadow
}

func (g *generator) expression(kind byte, depth int) string {
	leaf := depth <= 0 || g.IntN(4) == 0
	switch {
	case kind == 'n' && leaf:
		return g.expand(0, "<N>", "<N>", "<N>", "0", "1", "2", "7", "0010", "0x10", "2.5", "1e2", ".1")
	case kind == 'n':
		return g.expand(depth, "(<n> + <n>)", "<n> - <n>", "<n> * <n>", "(<n> / 4)", "(<n> % 7)", "(<n> % 0.3)",
			"((<n>) % -3)", "(<n>) ^ 2", "(- <n>)", "#(<s>)", "id(<n>)", "((<v>) and <n> or <n>)", "select('#', <l>)",
			`("010" + <n>)`, `(<n> * "1e1")`, `(-" 0x1F ")`, `("7" % "4")`, "(obj + (<v>))", `("x" * obj)`, "(<s>):len()")
	case kind == 's' && leaf:
		return g.expand(0, "<S>", "<S>", `"a"`, `"b"`, `""`, `"12"`)
	case kind == 's':
		return g.expand(depth, "(<s> .. <s>):sub(-9)", "(<s> .. tame(<n>) .. 1.5):sub(-9)", "(<s>):upper()",
			"type(<v> or nil)", "((<v>) and <s> or <s>)", "(<s> .. obj .. <s>)", "id(<s>)")
	case kind == 't' && leaf:
		return g.expand(0, "<T>", "<T>", "{}")
	case kind == 't':
		return g.table(depth)
	case kind == 'f':
		return g.expand(0, "<F>", "id")
	case kind == 'l':
		return g.list(depth)
	case leaf:
		return g.expand(0, "<V>", "<V>", "<V>", "<V>", "nil", "false", "true", "<n>", "<s>", "<T>")
	case g.varargs && g.IntN(12) == 0:
		return g.pick("...", "(...)")
	}
	return g.expand(depth, "<v> and <v>", "<v> or <v>", "(<v> and <v>)", "(<v> or <v>)", "(<v> or <v>) and <v>",
		"not (<v>)", "(<v>) == (<v>)", "(<v>) ~= (<v>)", "<n> < <n>", "<n> >= <n>", "<s> <= <s>", "<s> > <s>",
		"<n>", "<s>", "<t>", "(<t>)[<n>]", "<T>.x", "<T>[<s>]", "id(<l>)", "(id(<l>))", "obj:echo(<l>)",
		"obj:self():echo(<l>)", "id(id)(<l>)", "none()")
}

func (g *generator) list(depth int) string {
	return g.expand(depth+1, "<v>", "<v>", "<v>, <v>", "<v>, <v>, <v>")
}

// table often has about fifty items, where the compiler starts a new batch.
func (g *generator) table(depth int) string {
	var fields []string
	if g.IntN(3) == 0 {
		for i := range 49 + g.IntN(2) + 50*g.IntN(2) {
			fields = append(fields, fmt.Sprint(i))
		}
	}
	for range g.IntN(5) {
		fields = append(fields, g.expand(depth, "<v>", "id(<l>)", "x = <v>", "[<s>] = <v>", "[-1] = <v>"))
	}
	return "{" + strings.Join(fields, ", ") + "}"
}

func (g *generator) report() string { return "log(" + strings.Join(g.scope, ", ") + ")" }

func (g *generator) block(depth, length int, locals ...string) string {
	outer := g.scope
	g.scope = append(slices.Clip(outer), locals...)
	defer func() { g.scope = outer }()
	var b strings.Builder
	for i := g.IntN(length + 1); i > 0 && g.budget > 0; i-- {
		g.budget--
		b.WriteString(g.statement(depth) + ";\n")
	}
	if g.IntN(5) > 0 {
		b.WriteString(g.report() + ";\n")
	}
	if g.loops && g.IntN(3) == 0 {
		b.WriteString("break\n")
	} else if g.IntN(20) == 0 {
		b.WriteString(g.expand(3, "return", "return <l>", "return id(<l>)", "return <s> .. <s>") + "\n")
	}
	return b.String()
}

func (g *generator) statement(depth int) string {
	switch choice := g.IntN(15) - 3; {
	case choice < -1:
		return g.expand(2, "<V> = <v>", "<V> = (<v>) and <V>", "<V> = ((<v>) or <V>) and <V>", "<V> = id(<l>)") + ";" + g.report()
	case choice < 0:
		defer func() { g.scope = append(g.scope, "n7") }()
		return g.expand(1, "local n7 = <n> keep(function() n7 = n7 + 1 return n7 end)")
	case choice < 3:
		return g.assignment()
	case choice < 5:
		name := g.newName("nstvv")
		defer func() { g.scope = append(g.scope, name) }()
		return "local " + name + " = " + g.expression(name[0], 3)
	case choice < 6:
		defer func() { g.scope = append(g.scope, "v4", "v5") }()
		return g.expand(3, "local v4, v5 = <l>", "local v4, v5", "local v4, v5 = <F>(<l>)")
	case choice < 8 || depth == 0:
		return g.expand(3, "log(<l>)", "log(<F>(<l>))", "<V> = <F>(<l>)", "<V>, <V> = <F>(<l>)", "keep(<F>)",
			"log((pcall(<F>, <l>)))", "pcall(error)", "log(coroutine.wrap(function(...) return id(...) end)(<l>))",
			"keep(function() <N> = <N> + 1 return <N>, <V>, <S> end)")
	case choice < 9:
		return g.function(depth)
	case choice < 10:
		text := g.expand(3, "if <v> then\n") + g.block(depth-1, 3)
		if g.IntN(3) == 0 {
			text += g.expand(3, "elseif <v> then\n") + g.block(depth-1, 2)
		}
		return text + g.pick("else\n", "end do\n") + g.block(depth-1, 2) + "end"
	}
	return g.loop(depth)
}

func (g *generator) assignment() string {
	var targets, values []string
	for range 1 + g.IntN(2)*g.IntN(4) {
		kind := "nnstvvvv"[g.IntN(8)]
		target := g.variable(kind)
		if kind == 'v' && g.IntN(3) == 0 {
			target = g.expand(0, "<T>.x", "<T>[<S>]", "<T>[tame(<N>) % 5]", "<T>[1]", "id(<T>).y")
		}
		targets, values = append(targets, target), append(values, g.expression(kind, g.IntN(4)))
	}
	switch g.IntN(6) {
	case 0:
		values = append(values, g.expression('v', 2))
	case 1:
		targets = append(targets, g.variable('v'))
	}
	return strings.Join(targets, ", ") + " = " + strings.Join(values, ", ")
}

func (g *generator) function(depth int) string {
	varargs, loops, name := g.varargs, g.loops, g.pick("f0", "f1")
	defer func() { g.varargs, g.loops, g.scope = varargs, loops, append(g.scope, name) }()
	g.varargs, g.loops = g.IntN(2) == 0, false
	parameters := []string{"v6", "v7", "v8"}[:g.IntN(4)]
	list := slices.Clone(parameters)
	if g.varargs {
		list = append(list, "...")
	}
	head := "local " + name + " = function"
	if g.IntN(2) == 0 {
		head, g.scope = "local function "+name, append(g.scope, name)
	}
	return head + "(" + strings.Join(list, ", ") + ")\nif not fuel() then return end\n" + g.block(depth-1, 5, parameters...) +
		"end " + g.pick("keep("+name+")", "log("+name+"(1, false, 'p', 4))")
}

func (g *generator) loop(depth int) string {
	loops := g.loops
	defer func() { g.loops = loops }()
	g.loops = true
	switch g.IntN(5) {
	case 0:
		return g.expand(2, "for n5 = 1, 2 do\n", `for n5 = "3", id(1), -1 do`+"\n", "for n5 = 1, #(<s>) % 3 do\n") +
			g.block(depth-1, 4, "n5") + "end"
	case 1:
		return g.expand(2, "for n5 in upto(2) do\n", "for n5 in step, 2 do\n", "for n5 in id(id)(step, 2, 0) do\n",
			"for n5 in id(step), id(2), id(0) do\n", "for n5 in ({step})[id(1)], 2 do\n") + g.block(depth-1, 4, "n5") + "end"
	case 2:
		return g.expand(2, "for n5, v9 in ipairs{<v>, <v>, nil} do\n") + g.block(depth-1, 4, "n5", "v9") + "end"
	case 3:
		return g.expand(3, "while fuel() and (<v>) do\n", "while (<v>) and fuel() do\n") + g.block(depth-1, 4) + "end"
	}
	return "repeat " + g.pick("", "local n6 = 1 keep(function() n6 = n6 + 1 return n6 end) ") +
		"do\n" + g.block(depth-1, 4) + g.expand(3, "end until (<v>) or not fuel()")
}
