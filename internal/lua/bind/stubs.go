package bind

import (
	"fmt"
	"regexp"
	"strings"
)

// Stubs returns type annotations for the Lua language server.
func (m *Module) Stubs() string {
	var names []string
	for _, c := range m.Classes {
		names = append(names, c.Name)
	}
	for _, a := range m.Aliases {
		names = append(names, a.Name)
	}
	s := stubs{module: m.Name, own: regexp.MustCompile(`\b(` + strings.Join(names, "|") + `)\b`)}
	fmt.Fprintf(&s, "---@meta %s\n-- Printed by `gridlua doc --stubs`. Do not edit.\n", m.Name)
	for _, a := range m.Aliases {
		s.comment(a.Doc)
		fmt.Fprintf(&s, "---@alias %s %s\n", s.qualify(a.Name), s.qualify(a.Type))
	}
	for _, c := range m.Classes {
		s.comment(c.Doc)
		fmt.Fprintf(&s, "---@class %s\n", s.qualify(c.Name))
		if c.Item != "" {
			fmt.Fprintf(&s, "---@field [integer] %s\n", s.qualify(c.Item))
		}
		for _, op := range c.Operators {
			if op.Operand != "" {
				op.Event += "(" + op.Operand + ")"
			}
			fmt.Fprintf(&s, "---@operator %s\n", s.qualify(op.Event+": "+c.Name))
		}
		s.fields(c.Name, c.Fields)
		for _, f := range c.Methods {
			s.function(&f, c.Name+":")
		}
	}
	s.comment(m.Doc)
	fmt.Fprintf(&s, "---@class %s\n", m.Name)
	s.fields(m.Variable, m.Fields)
	for _, section := range m.Sections {
		for _, f := range section.Functions {
			s.function(&f, m.Variable+".")
		}
	}
	fmt.Fprintf(&s, "\nreturn %s\n", m.Variable)
	return s.String()
}

type stubs struct {
	strings.Builder
	module string
	own    *regexp.Regexp
}

// qualify puts the module's name before its own types, which are global to an editor.
func (s *stubs) qualify(typ string) string { return s.own.ReplaceAllString(typ, s.module+".$1") }

func (s *stubs) comment(doc string) {
	s.WriteByte('\n')
	for line := range strings.Lines(fill(doc, "")) {
		s.WriteString("---" + line)
	}
}

func (s *stubs) field(name, typ, doc string) {
	fmt.Fprintf(s, "---@field %s %s # %s\n", name, s.qualify(typ), strings.Join(strings.Fields(doc), " "))
}

func (s *stubs) fields(variable string, fields []Field) {
	for _, f := range fields {
		s.field(f.Name, f.Type, f.Doc)
	}
	fmt.Fprintf(s, "local %s = {}\n", variable)
}

func (s *stubs) function(f *Function, prefix string) {
	optionType := fmt.Sprintf("%s.%s_%s_options", s.module, strings.ToLower(prefix[:len(prefix)-1]), f.Name)
	if len(f.Options) > 0 {
		fmt.Fprintf(s, "\n---@class (exact) %s\n", optionType)
		for _, k := range f.keys() {
			s.field(optional(k.name, !k.required()), k.luaType(), k.doc())
		}
	}
	s.comment(f.Doc)
	var names []string
	for _, p := range f.allParams(optionType) {
		fmt.Fprintf(s, "---@param %s %s\n", optional(p.Name, p.Optional), s.qualify(p.Type))
		names = append(names, p.Name)
	}
	for _, typ := range f.Returns {
		fmt.Fprintf(s, "---@return %s\n", s.qualify(typ))
	}
	fmt.Fprintf(s, "function %s%s(%s) end\n", prefix, f.Name, strings.Join(names, ", "))
}

func optional(name string, is bool) string {
	if is {
		return name + "?"
	}
	return name
}
