package bind

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// Markdown returns the reference page. The options in common, which many
// functions share, are described once under that title.
func (m *Module) Markdown(common reflect.Type, title string) string {
	page := markdown{common: common, link: fmt.Sprintf("[%s](#%s)", strings.ToLower(title), strings.ToLower(strings.ReplaceAll(title, " ", "-")))}
	fmt.Fprintf(&page, "%s\n\n", m.Doc)
	page.fields(m.Variable, m.Fields)
	page.WriteString("| Type | Is | Meaning |\n| --- | --- | --- |\n")
	for _, a := range m.Aliases {
		page.row(a.Name, a.Type, a.Doc)
	}
	fmt.Fprintf(&page, "\n## %s\n\n", title)
	page.options(keysOf(common))
	for _, s := range m.Sections {
		fmt.Fprintf(&page, "## %s\n\n", s.Title)
		for _, f := range s.Functions {
			page.function(&f, m.Variable+".")
		}
	}
	for _, c := range m.Classes {
		fmt.Fprintf(&page, "## %s\n\n%s\n\n", c.Name, c.Doc)
		page.fields(c.Variable, c.Fields)
		for _, f := range c.Methods {
			page.function(&f, c.Variable+":")
		}
	}
	return strings.TrimSuffix(page.String(), "\n")
}

type markdown struct {
	strings.Builder
	common reflect.Type
	link   string
}

func (page *markdown) function(f *Function, prefix string) {
	fmt.Fprintf(page, "### `%s`\n\n", f.signature(prefix))
	var types []string
	for _, p := range f.Params {
		types = append(types, fmt.Sprintf("`%s: %s`", p.Name, p.Type))
	}
	if len(f.Returns) > 0 {
		types = append(types, "returns `"+strings.Join(f.Returns, ", ")+"`")
	}
	if len(types) > 0 {
		fmt.Fprintf(page, "%s\n\n", strings.Join(types, ", "))
	}
	fmt.Fprintf(page, "%s\n\n", f.Doc)
	own := Function{Options: slices.DeleteFunc(slices.Clone(f.Options), func(t reflect.Type) bool { return t == page.common })}
	page.options(own.keys())
	if len(own.Options) < len(f.Options) {
		fmt.Fprintf(page, "Takes the %s.\n\n", page.link)
	}
	if f.Example != "" {
		fmt.Fprintf(page, "```lua\n%s\n```\n\n", f.Example)
	}
}

func (page *markdown) options(keys []key) {
	if len(keys) == 0 {
		return
	}
	page.WriteString("| Option | Type | Meaning |\n| --- | --- | --- |\n")
	for _, k := range keys {
		page.row(k.name, k.luaType(), k.doc())
	}
	page.WriteByte('\n')
}

func (page *markdown) fields(owner string, fields []Field) {
	if len(fields) == 0 {
		return
	}
	page.WriteString("| Field | Type | Meaning |\n| --- | --- | --- |\n")
	for _, f := range fields {
		page.row(owner+"."+f.Name, f.Type, f.Doc)
	}
	page.WriteByte('\n')
}

func (page *markdown) row(name, typ, doc string) {
	cell := strings.NewReplacer("|", `\|`, "\n", " ").Replace
	fmt.Fprintf(page, "| `%s` | `%s` | %s |\n", name, cell(typ), cell(doc))
}
