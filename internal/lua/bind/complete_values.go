package bind

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/sys/files"
)

// openQuote returns the place of the quote that line leaves open, or -1.
func openQuote(line string) int {
	open := -1
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case open < 0 && (c == '"' || c == '\''):
			open = i
		case open >= 0 && c == '\\':
			i++
		case open >= 0 && c == line[open]:
			open = -1
		}
	}
	return open
}

// completeString completes the string that begins with the quote at open.
func (m *Module) completeString(globals *lua.LTable, fsys files.FS, line string, open int) (head string, names []string) {
	quote, typed := line[open:open+1], line[open+1:]
	k, _ := m.optionBefore(globals, line[:open])
	for _, literal := range k.literals() {
		if choice, quoted := strings.CutPrefix(literal, `"`); quoted {
			names = append(names, strings.TrimSuffix(choice, `"`)+quote)
		}
	}
	if names != nil {
		return line[:open+1], startingWith(typed, names)
	}
	folder, word := filepath.Split(typed)
	return line[:open+1] + folder, paths(fsys, folder, word, quote)
}

// paths lists the entries of a folder that start with word: a folder with a slash, and a
// file with the closing quote. Names that would need an escape are left out.
func paths(fsys files.FS, folder, word, quote string) (names []string) {
	dir, err := files.Open(fsys, folder+".")
	if err != nil {
		return nil
	}
	defer dir.Close()
	entries, _ := dir.Readdirnames(0)
	for _, name := range startingWith(word, entries) {
		if word == "" && name[0] == '.' || strings.ContainsAny(name, quote+`\`) || strings.ContainsFunc(name, unicode.IsControl) {
			continue
		}
		if info, err := fsys.Stat(folder + name); err == nil && info.IsDir() {
			names = append(names, name+"/")
		} else {
			names = append(names, name+quote)
		}
	}
	return names
}

// optionBefore returns the option whose value comes after head, if there is one.
func (m *Module) optionBefore(globals *lua.LTable, head string) (key, bool) {
	named, assigns := strings.CutSuffix(strings.TrimSpace(head), "=")
	named = strings.TrimSpace(named)
	before := strings.TrimRightFunc(named, inName)
	keys := m.optionsAt(globals, before)
	if i := slices.IndexFunc(keys, func(k key) bool { return k.name == named[len(before):] }); assigns && i >= 0 {
		return keys[i], true
	}
	return key{}, false
}

var quotedLiteral = regexp.MustCompile(`"[^"]*"`)

// literals lists the strings and booleans that the option's type names, as Lua source.
func (k key) literals() []string {
	if k.name == "" {
		return nil
	}
	literals := quotedLiteral.FindAllString(k.luaType(), -1)
	if slices.Contains(strings.Split(k.luaType(), "|"), "boolean") {
		literals = append(literals, "false", "true")
	}
	return literals
}
