package view

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/app/code"
	"github.com/gridlua/gridlua/luabind"
)

// A control describes the input for one option of gl.solve.
type control struct {
	Name    string   `json:"name"`
	Doc     string   `json:"doc"`
	Choices []string `json:"choices,omitempty"`
	Switch  bool     `json:"switch"`
	// Field says that an attribute's name serves as its value.
	Field bool `json:"field"`
}

// limitControls are the options that every algorithm takes, beyond those of [app.Options].
var limitControls = []control{
	{Name: "timeout", Doc: "Searches for so many seconds, in place of a fixed amount of work. The script may then give another answer each time."},
	{Name: "memory", Doc: "Working memory, as in 2GiB."},
	{Name: "threads", Doc: "The most cores to use. It never changes the answer."},
}

func controls() (list []control) {
	for _, o := range app.Options {
		list = append(list, control{o.Name, o.Doc, strings.Fields(reflect.StructTag(o.Tag).Get("oneof")), o.Type.Kind() == reflect.Bool, code.TakesField(o)})
	}
	return append(list, limitControls...)
}

// optionSource returns the Lua for what was typed into a control: Lua already if it has braces
// or brackets, and otherwise as for a flag.
func (s *session) optionSource(name, text string, m grid.Map) (string, error) {
	i := slices.IndexFunc(app.Options, func(o app.Option) bool { return o.Name == name })
	switch text = strings.TrimSpace(text); {
	case i < 0 && !slices.ContainsFunc(limitControls, func(c control) bool { return c.Name == name }):
		return "", fmt.Errorf("there is no option %q", name)
	case text == "":
		return "nil", nil
	case strings.ContainsAny(text, "{(") && !code.IsAttribute(m, text):
		if strings.ContainsAny(text, "\r\n") {
			return "", errors.New("write it on one line")
		}
		return text, nil
	case i >= 0:
		return s.flagSource(app.Options[i], text, m)
	}
	if numbers, _ := code.Numbers(text); len(numbers) == 1 {
		return code.Number(numbers[0]), nil
	}
	return code.String(text), nil
}

// flagSource reads text as the command would read its flag. Semicolons separate the uses of one that repeats.
func (s *session) flagSource(o app.Option, text string, m grid.Map) (string, error) {
	texts := []string{text}
	if o.Repeats && !code.IsAttribute(m, text) {
		texts = strings.Split(text, ";")
	}
	var settings []app.Setting
	for i := range texts {
		texts[i] = strings.TrimSpace(texts[i])
		setting, err := o.Parse(texts[i])
		if err != nil {
			return "", err
		}
		settings = append(settings, setting)
	}
	all := func(q *app.Question) (err error) {
		for _, set := range settings {
			err = cmp.Or(err, set(q))
		}
		return err
	}
	q, err := app.Settings{o.Name: all}.Ask(s.life, s.folder, m, func(string) {}) // the script will give its own notes
	if err != nil {
		return "", errors.New(flagName.ReplaceAllString(err.Error(), ""))
	}
	return code.Option(o, q, texts...), nil
}

var flagName = regexp.MustCompile(`^--[^:]*: `)

// A question is what the page needs to know of the table of options.
type question struct {
	// settings has the text of each option that is set. It is empty where only a script could write the value.
	settings map[string]string
	depots   []int
	locked   []int
	// pinsListed says that the pins are lists, and not a field.
	pinsListed bool
}

func (q question) has(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { _, ok := q.settings[name]; return ok })
}

// terms returns the source of a table of those options that gl.score takes.
func (q question) terms() string {
	var items []string
	for _, o := range app.Options {
		if o.Role&app.Term != 0 && q.has(o.Name) {
			items = append(items, o.Name+" = options."+o.Name)
		}
	}
	return code.Table(items...)
}

func readQuestion(options lua.LValue, m grid.Map) question {
	q := question{settings: map[string]string{}}
	table, ok := options.(*lua.LTable)
	if !ok {
		return q
	}
	for _, c := range controls() {
		if v := table.RawGetString(c.Name); v != lua.LNil {
			q.settings[c.Name] = settingText(c.Name, v)
		}
	}
	_, q.pinsListed = table.RawGetString("pins").(*lua.LTable)
	if luabind.FromLua(table.RawGetString("locked"), &q.locked) != nil {
		q.locked = nil // the solver says what is wrong with it
	}
	if centres, ok := table.RawGetString("centres").(*lua.LTable); ok {
		q.depots = readPlaces(centres, m)
	}
	return q
}

// readPlaces returns the nodes of a list of cells or numbers, or nil if it holds anything else.
func readPlaces(list lua.LValue, m grid.Map) (nodes []int) {
	var cells []grid.Cell
	if g, ok := m.(*grid.Grid); ok && luabind.FromLua(list, &cells) == nil {
		for _, cell := range cells {
			if !g.Contains(cell) {
				return nil
			}
			nodes = append(nodes, g.Index(cell))
		}
		return nodes
	} else if ok || luabind.FromLua(list, &nodes) != nil {
		return nil
	}
	for i := range nodes {
		if nodes[i]--; nodes[i] < 0 || nodes[i] >= m.Len() {
			return nil
		}
	}
	return nodes
}

// settingText is the inverse of [session.optionSource].
func settingText(name string, v lua.LValue) string {
	var numbers []float64
	switch x := v.(type) {
	case lua.LString, lua.LBool:
		return x.String()
	case lua.LNumber:
		if name != "tolerance" {
			return code.Number(float64(x))
		}
		percent, _ := strconv.ParseFloat(strconv.FormatFloat(100*float64(x), 'g', 12, 64), 64) // always a number
		return code.Number(percent) + "%"
	case *lua.LTable:
		if luabind.FromLua(v, &numbers) == nil && len(numbers) > 0 && name != "centres" && name != "pins" {
			return strings.Trim(code.List(numbers, code.Number), "{ }")
		}
	}
	const mostItems = 200
	room := mostItems
	if text := literal(v, &room); room >= 0 {
		return text
	}
	return ""
}

// literal returns the source of plain data. It leaves room below 0 if there is too much, or anything else.
func literal(v lua.LValue, room *int) string {
	if *room--; *room < 0 {
		return ""
	}
	switch x := v.(type) {
	case lua.LString:
		return code.String(string(x))
	case lua.LNumber:
		return code.Number(float64(x))
	case lua.LBool:
		return x.String()
	case *lua.LTable:
		var items []string
		for key, value := x.Next(lua.LNil); key != lua.LNil && *room >= 0; key, value = x.Next(key) {
			if name, ok := key.(lua.LString); ok {
				items = append(items, string(name)+" = "+literal(value, room))
			} else {
				items = append(items, literal(value, room))
			}
		}
		return code.Table(items...)
	}
	*room = -1
	return ""
}
