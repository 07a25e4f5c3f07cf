package bind

import (
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/luart/numeral"
)

// Limits that keep a large table from flooding a terminal.
const (
	inspectItems = 50
	inspectDepth = 3
	inspectWidth = 80
)

// Inspect writes a value for a person at a prompt: as tostring does, except that a
// plain table shows its contents.
func Inspect(L *lua.LState, v lua.LValue) string {
	if s, ok := v.(lua.LString); ok {
		return string(s)
	}
	return inspect(L, v, nil)
}

func inspect(L *lua.LState, v lua.LValue, open []*lua.LTable) string {
	switch v := v.(type) {
	case lua.LString:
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
	for k, v := table.Next(lua.LNil); k != lua.LNil; k, v = table.Next(k) {
		if len(items) == inspectItems {
			items = append(items, "...")
			break
		}
		item := inspect(L, v, open)
		if name, ok := k.(lua.LString); ok && name != "" && strings.TrimFunc(string(name), inName) == "" {
			item = string(name) + " = " + item
		} else if k != lua.LNumber(len(items)+1) {
			item = "[" + inspect(L, k, open) + "] = " + item
		}
		items = append(items, item)
	}
	line := "{" + strings.Join(items, ", ") + "}"
	nested := slices.ContainsFunc(items, func(item string) bool { return strings.ContainsAny(item, "{=") })
	if len(indent+line) <= inspectWidth || !nested {
		return line
	}
	return "{\n  " + indent + strings.Join(items, ",\n  "+indent) + "\n" + indent + "}"
}
