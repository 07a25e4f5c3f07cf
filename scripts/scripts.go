// Package scripts holds the example experiments that gridlua examples prints and runs.
package scripts

import (
	"embed"
	"strings"
)

//go:embed *.lua
var files embed.FS

// Names returns the scripts' names, without .lua, in alphabetical order.
func Names() []string {
	entries, _ := files.ReadDir(".") // an embedded root always reads
	names := make([]string, len(entries))
	for i, e := range entries {
		names[i] = strings.TrimSuffix(e.Name(), ".lua")
	}
	return names
}

// Source returns the text of a script, if there is one of that name.
func Source(name string) (source string, ok bool) {
	text, err := files.ReadFile(name + ".lua")
	return string(text), err == nil
}

// Summary returns the first line of a script's opening comment.
func Summary(name string) string {
	source, _ := Source(name)
	first, _, _ := strings.Cut(source, "\n")
	return strings.TrimSpace(strings.TrimPrefix(first, "--"))
}
