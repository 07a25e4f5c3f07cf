package bind

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// Markdown returns the reference page. The options in common, which many functions share,
// come first under that title. Any other option is described where it first appears.
func (m *Module) Markdown(common reflect.Type, title string) string {
	page := markdown{described: map[row]string{}}
	fmt.Fprintf(&page, "%s\n\n", m.Doc)
	page.fields(m.Variable, m.Fields)
	var types []row
	for _, a := range m.Aliases {
		types = append(types, row{a.Name, a.Type, a.Doc})
	}
	page.table("Type | Is", types)
	fmt.Fprintf(&page, "## %s\n\n", title)
	page.options(keysOf(common), "the "+link(strings.ToLower(title), title), "")
	for _, s := range m.Sections {
		fmt.Fprintf(&page, "## %s\n\n", s.Title)
		for _, f := range s.Functions {
			page.function(&f, m.Variable+".")
		}
	}
	for _, c := range m.Classes {
		fmt.Fprintf(&page, "## %s\n\n%s\n\n", c.Name, c.Doc)
		page.fields(c.Variable, c.Fields)
		page.methods(c.Name, c.Methods, c.Variable+":")
	}
	return strings.TrimSuffix(page.String(), "\n")
}

type markdown struct {
	strings.Builder
	// described holds a link to the place of each option that the page has so far.
	described map[row]string
}

type row struct{ name, typ, doc string }

// function gives a function a heading of its own.
func (page *markdown) function(f *Function, prefix string) {
	heading := "`" + prefix + f.Name + "`"
	fmt.Fprintf(page, "### %s\n\n`%s`", heading, typedSignature(f, prefix))
	if len(f.Returns) > 0 {
		fmt.Fprintf(page, " returns `%s`", strings.Join(f.Returns, ", "))
	}
	fmt.Fprintf(page, ".\n%s\n\n", sentences(f.Doc, page.knownOptions(f.keys())))
	page.options(f.keys(), link(heading, heading), "")
	page.examples(f.Example)
}

// methods gives each method a row of one table, which their options and examples follow.
func (page *markdown) methods(class string, methods []Function, prefix string) {
	var rows []row
	var examples []string
	below := markdown{described: page.described}
	for _, f := range methods {
		rows = append(rows, row{typedSignature(&f, prefix), strings.Join(f.Returns, ", "), sentences(f.Doc, page.knownOptions(f.keys()))})
		name := "`" + prefix + f.Name + "`"
		below.options(f.keys(), link(name, class), " of "+name)
		if f.Example != "" && !strings.Contains(page.String(), f.Example) {
			examples = append(examples, f.Example)
		}
	}
	page.table("Method | Returns", rows)
	page.WriteString(below.String())
	page.examples(examples...)
}

// knownOptions returns sentences that name the options that are described already, and link to them.
func (page *markdown) knownOptions(keys []key) string {
	var places, text []string
	names := map[string][]string{}
	for _, k := range keys {
		if place, ok := page.described[optionRow(k)]; ok {
			if !slices.Contains(places, place) {
				places = append(places, place)
			}
			names[place] = append(names[place], "`"+k.name+"`")
		}
	}
	for _, place := range places {
		text = append(text, fmt.Sprintf("For %s, see %s.", strings.Join(names[place], ", "), place))
	}
	return sentences(text...)
}

// options describes those that are new to the page. Later uses of them link to place.
func (page *markdown) options(keys []key, place, of string) {
	var rows []row
	for _, k := range keys {
		if r := optionRow(k); page.described[r] == "" {
			page.described[r] = place
			rows = append(rows, r)
		}
	}
	page.table("Option"+of+" | Type", rows)
}

func optionRow(k key) row { return row{k.name, k.luaType(), k.doc()} }

func (page *markdown) fields(owner string, fields []Field) {
	var rows []row
	for _, f := range fields {
		rows = append(rows, row{owner + "." + f.Name, f.Type, f.Doc})
	}
	page.table("Field | Type", rows)
}

func (page *markdown) table(heads string, rows []row) {
	if len(rows) == 0 {
		return
	}
	fmt.Fprintf(page, "| %s | Meaning |\n| --- | --- | --- |\n", heads)
	cell := strings.NewReplacer("|", `\|`, "\n", " ").Replace
	for _, r := range rows {
		if r.typ != "" {
			r.typ = "`" + r.typ + "`"
		}
		fmt.Fprintf(page, "| `%s` | %s | %s |\n", cell(r.name), cell(r.typ), cell(r.doc))
	}
	page.WriteByte('\n')
}

func (page *markdown) examples(sources ...string) {
	if source := strings.Join(sources, "\n\n"); source != "" {
		fmt.Fprintf(page, "```lua\n%s\n```\n\n", source)
	}
}

// typedSignature is the signature with the type of each parameter, as in g:unblock(w: number).
func typedSignature(f *Function, prefix string) string {
	typed := *f
	typed.Params = slices.Clone(f.Params)
	for i, p := range f.Params {
		typed.Params[i].Name += ": " + p.Type
	}
	return typed.signature(prefix)
}

// link returns a link to a heading, by the name that GitHub gives it.
func link(text, heading string) string {
	return fmt.Sprintf("[%s](#%s)", text, strings.NewReplacer(" ", "-", "`", "", ".", "").Replace(strings.ToLower(heading)))
}

func sentences(texts ...string) string { return strings.TrimSpace(strings.Join(texts, " ")) }
