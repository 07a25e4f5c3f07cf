package bind

import (
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/sys/files"
)

// Complete returns the text before the last word of line, and the names that could finish
// that word. Inside quotes they are an option's choices, or else paths in fsys. It reads
// tables raw, so it runs no script's code.
func (m *Module) Complete(globals *lua.LTable, fsys files.FS, line string) (head string, names []string) {
	if open := openQuote(line); open >= 0 {
		return m.completeString(globals, fsys, line, open)
	}
	head = strings.TrimRightFunc(line, inName)
	word := line[len(head):]
	var known []string
	if owner := strings.TrimRight(head, ".:"); len(owner) == len(head)-1 {
		known = m.members(valueAt(globals, owner), head[len(owner)] == ':')
	} else if k, ok := m.optionBefore(globals, head); ok {
		known = k.literals()
		if word != "" || known == nil {
			known = append(known, m.members(globals, false)...)
		}
	} else if keys := m.optionsAt(globals, head); keys != nil {
		for _, k := range keys {
			known = append(known, k.name+" = ")
		}
	} else {
		known = m.members(globals, false)
	}
	return head, startingWith(word, known)
}

func startingWith(word string, known []string) (names []string) {
	for _, name := range known {
		if strings.HasPrefix(name, word) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func inName(r rune) bool {
	return r == '_' || r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
}

// valueAt returns the value of the dotted name that text ends in.
func valueAt(globals *lua.LTable, text string) lua.LValue {
	path := text[len(strings.TrimRightFunc(text, func(r rune) bool { return inName(r) || r == '.' })):]
	if _, after, joined := strings.Cut(path, ".."); joined {
		path = after
	}
	v := lua.LValue(globals)
	for name := range strings.SplitSeq(path, ".") {
		table, ok := v.(*lua.LTable)
		if !ok {
			return lua.LNil
		}
		v = table.RawGetString(name)
	}
	return v
}

// members lists what may follow a value and a dot, or else a colon.
func (m *Module) members(v lua.LValue, colon bool) []string {
	if c := m.ClassOf(v); c != nil {
		if colon {
			return c.Members()[len(c.Fields):]
		}
		return c.Members()[:len(c.Fields)]
	}
	var names []string
	if table, ok := v.(*lua.LTable); ok {
		table.ForEach(func(key, value lua.LValue) {
			name, ok := key.(lua.LString)
			if ok && strings.TrimFunc(string(name), inName) == "" && (!colon || value.Type() == lua.LTFunction) {
				names = append(names, string(name))
			}
		})
	}
	return names
}

// optionsAt returns the options of the function in whose table head ends, if a
// key comes next.
func (m *Module) optionsAt(globals *lua.LTable, head string) []key {
	if trimmed := strings.TrimSpace(head); !strings.HasSuffix(trimmed, "{") && !strings.HasSuffix(trimmed, ",") {
		return nil
	}
	before, opener := unclosed(head)
	if opener != '{' {
		return nil
	}
	if before = strings.TrimSpace(before); strings.HasSuffix(before, ",") || strings.HasSuffix(before, "(") {
		before, _ = unclosed(before)
	}
	f := m.functionAt(globals, strings.TrimSpace(before))
	if f == nil {
		return nil
	}
	return f.keys()
}

// unclosed returns the last bracket of text that is still open, and what precedes it.
func unclosed(text string) (before string, opener byte) {
	depth := 0
	for i := len(text) - 1; i >= 0; i-- {
		switch text[i] {
		case ')', '}':
			depth++
		case '(', '{':
			if depth--; depth < 0 {
				return text[:i], text[i]
			}
		}
	}
	return "", 0
}

// functionAt returns the function or method that text ends in, or nil.
func (m *Module) functionAt(globals *lua.LTable, text string) *Function {
	owner := strings.TrimRightFunc(text, inName)
	if owner == "" {
		return nil
	}
	v, name := valueAt(globals, owner[:len(owner)-1]), text[len(owner):]
	if c := m.ClassOf(v); c != nil {
		return named(c.Methods, name)
	}
	if v == lua.LValue(m.table) {
		return m.function(name)
	}
	return nil
}
