package bind

import (
	"fmt"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/gridlua/gridlua/internal/words/suggest"
)

const helpWidth = 80

// Help describes, as plain text, a function ("exact" or "gl.exact"), a class
// ("Grid") or a member ("g:crop" or "crop"). The empty name gives an overview.
func (m *Module) Help(name string) (string, error) {
	name = strings.TrimPrefix(strings.TrimPrefix(name, m.Variable+"."), m.Name+".")
	if name == "" || name == m.Variable || name == m.Name {
		return m.overview(), nil
	}
	var found []string
	for _, f := range m.Fields {
		if f.Name == name {
			found = append(found, f.help(m.Variable))
		}
	}
	if f := m.function(name); f != nil {
		found = append(found, f.help(m.Variable+"."))
	}
	known := m.Names()
	for _, c := range m.Classes {
		found = append(found, c.helpOn(name)...)
		known = append(append(known, c.Name), c.Members()...)
	}
	if len(found) == 0 {
		return "", fmt.Errorf("nothing is called %q%s; ask with no name for a list", name, suggest.Hint(name, known))
	}
	return strings.Join(found, "\n"), nil
}

func (m *Module) overview() string {
	var b strings.Builder
	b.WriteString(fill(m.Doc, ""))
	for _, s := range m.Sections {
		fmt.Fprintf(&b, "\n%s\n", s.Title)
		var rows [][2]string
		for _, f := range s.Functions {
			rows = append(rows, [2]string{m.Variable + "." + f.Name, f.summary()})
		}
		b.WriteString(columns(rows))
	}
	var rows [][2]string
	for _, c := range m.Classes {
		rows = append(rows, [2]string{c.Name, strings.Join(c.Members(), ", ")})
	}
	return b.String() + "\nTypes\n" + columns(rows)
}

// helpOn describes the class or its member of that name.
func (c *Class) helpOn(name string) []string {
	if strings.EqualFold(name, c.Name) {
		var rows [][2]string
		for _, f := range c.Fields {
			rows = append(rows, [2]string{c.Variable + "." + f.Name, f.Doc})
		}
		for _, f := range c.Methods {
			rows = append(rows, [2]string{c.Variable + ":" + f.Name, f.summary()})
		}
		return []string{c.Name + "\n\n" + fill(c.Doc, "  ") + "\n" + columns(rows)}
	}
	if owner, member, ok := strings.Cut(strings.Replace(name, ".", ":", 1), ":"); ok {
		if owner != c.Variable && !strings.EqualFold(owner, c.Name) {
			return nil
		}
		name = member
	}
	for _, f := range c.Fields {
		if f.Name == name {
			return []string{f.help(c.Variable)}
		}
	}
	if f := named(c.Methods, name); f != nil {
		return []string{f.help(c.Variable + ":")}
	}
	return nil
}

func (f Field) help(owner string) string {
	return fmt.Sprintf("%s.%s: %s\n\n%s", owner, f.Name, f.Type, fill(f.Doc, "  "))
}

func (f *Function) help(prefix string) string {
	text := f.signature(prefix)
	if len(f.Returns) > 0 {
		text += " -> " + strings.Join(f.Returns, ", ")
	}
	text += "\n\n" + fill(f.Doc, "  ")
	var rows [][2]string
	for _, k := range f.keys() {
		rows = append(rows, [2]string{k.name, "(" + k.luaType() + ") " + k.doc()})
	}
	if len(rows) > 0 {
		text += "\nOptions\n" + columns(rows)
	}
	if f.Example != "" {
		text += "\nExample\n  " + strings.ReplaceAll(f.Example, "\n", "\n  ") + "\n"
	}
	return text
}

// summary returns the first sentence of the description.
func (f *Function) summary() string {
	first, _, _ := strings.Cut(strings.Join(strings.Fields(f.Doc), " "), ". ")
	return strings.TrimSuffix(first, ".") + "."
}

// fill wraps each paragraph of Markdown as plain text.
func fill(text, indent string) string {
	var paragraphs []string
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		paragraphs = append(paragraphs, indent+strings.Join(wrap(paragraph, helpWidth-len(indent)), "\n"+indent)+"\n")
	}
	return strings.Join(paragraphs, "\n")
}

func wrap(text string, width int) []string {
	lines := []string{""}
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, "`", "")) {
		switch last := &lines[len(lines)-1]; {
		case *last == "":
			*last = word
		case utf8.RuneCountInString(*last+word) < width:
			*last += " " + word
		default:
			lines = append(lines, word)
		}
	}
	return lines
}

// columns sets names beside their wrapped descriptions.
func columns(rows [][2]string) string {
	longest := 0
	for _, row := range rows {
		longest = max(longest, len(row[0]))
	}
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintf(w, "  %s\t%s\n", row[0], strings.Join(wrap(row[1], helpWidth-longest-4), "\n\t"))
	}
	w.Flush()
	return b.String()
}
