package bind

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/luart/numeral"
)

// Limits that keep a large value from flooding a terminal.
const (
	inspectItems = 50 // of the outermost table, if they share a line
	inspectRows  = 20 // items that have a line each
	inspectDepth = 3
	inspectWidth = 80
	inspectLines = 40
)

// Inspect writes a value for a person at a prompt: as tostring does, except that a
// plain table shows its contents, and that what would pass a screenful is cut short.
func Inspect(L *lua.LState, v lua.LValue) string {
	s, ok := v.(lua.LString)
	if !ok && L.GetMetaField(v, "__tostring") != lua.LNil {
		return inspect(L, v, nil) // it chooses its own length
	} else if !ok {
		s = lua.LString(inspect(L, v, nil))
	}
	text := prefix(string(s), inspectLines*inspectWidth)
	if lines := strings.SplitAfterN(text, "\n", inspectLines+1); len(lines) > inspectLines {
		text = strings.Join(lines[:inspectLines], "")
	}
	if len(text) == len(s) {
		return text
	}
	text = strings.TrimSuffix(text, "\n") + "\n..."
	if ok {
		text += fmt.Sprintf(" (%d bytes in all; print shows them)", len(s))
	}
	return text
}

// prefix returns at most n bytes of text, and splits no character.
func prefix(text string, n int) string {
	if len(text) <= n {
		return text
	}
	for least := n - utf8.UTFMax; n > least && !utf8.RuneStart(text[n]); {
		n--
	}
	return text[:n]
}

func inspect(L *lua.LState, v lua.LValue, open []*lua.LTable) string {
	switch v := v.(type) {
	case lua.LString:
		if len(v) > inspectWidth {
			return strconv.Quote(prefix(string(v), inspectWidth)) + "..."
		}
		return strconv.Quote(string(v))
	case lua.LNumber:
		return numeral.Format(float64(v))
	case *lua.LTable:
		if L.GetMetaField(v, "__tostring") == lua.LNil {
			return inspectTable(L, v, open)
		}
	}
	text := L.ToStringMeta(v).String()
	if len(open) > 0 {
		text, _, _ = strings.Cut(text, "\n")
	}
	return text
}

func inspectTable(L *lua.LState, table *lua.LTable, open []*lua.LTable) string {
	if len(open) == inspectDepth || slices.Contains(open, table) {
		return "{...}"
	}
	indent := strings.Repeat("  ", len(open))
	open = append(open, table)
	var items []string
	nested, width := false, len(indent)
	for k, v := table.Next(lua.LNil); k != lua.LNil; k, v = table.Next(k) {
		const room = inspectWidth - len("..., ... (1000000 items)},")
		if len(items) == inspectItems || nested && len(items) >= inspectRows || !nested && len(open) > 1 && width > room {
			items = append(items, rest(table, len(items)))
			break
		}
		item := inspect(L, v, open)
		if name, ok := k.(lua.LString); ok && name != "" && strings.TrimFunc(string(name), inName) == "" {
			item = string(name) + " = " + item
		} else if k != lua.LNumber(len(items)+1) {
			item = "[" + inspect(L, k, open) + "] = " + item
		}
		items = append(items, item)
		nested, width = nested || strings.ContainsAny(item, "{="), width+len(item)+len(", ")
	}
	line := "{" + strings.Join(items, ", ") + "}"
	if len(indent+line) <= inspectWidth || !nested {
		return line
	}
	return "{\n  " + indent + strings.Join(items, ",\n  "+indent) + "\n" + indent + "}"
}

// rest stands for the items of a table after those shown.
func rest(table *lua.LTable, shown int) string {
	if n := table.Len(); n > shown {
		return fmt.Sprintf("... (%d items)", n)
	}
	return "..."
}
