package luabind

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"
)

var update = flag.Bool("update", false, "rewrite the reference page and the editor stubs")

// Each script runs in a sandbox whose root is a copy of its folder.
func TestModuleScripts(t *testing.T) {
	scripts, _ := filepath.Glob("testdata/module/*_test.lua")
	if len(scripts) == 0 {
		t.Fatal("found no scripts")
	}
	for _, script := range scripts {
		t.Run(filepath.Base(script), func(t *testing.T) {
			root := tempRoot(t)
			if err := os.CopyFS(root.Name(), os.DirFS(filepath.Dir(script))); err != nil {
				t.Fatal(err)
			}
			if _, err := testHost(t, Options{Root: root}).RunFile(t.Context(), filepath.Base(script)); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	const preface = "# Lua reference\n\n<!-- Written by: go test ./luabind -run Generated -update -->\n\n" +
		"Scripts begin with `local gl = require \"gridlua\"`, which the examples here leave out. " +
		"`gridlua doc NAME` and `help` at the prompt show the same text.\n\n"
	api := newModule(Options{}).api
	for path, want := range map[string]string{
		"../docs/reference.md":  preface + api.Markdown(limitsType, "Limit options"),
		"../editor/gridlua.lua": api.Stubs(),
	} {
		if *update {
			if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if got, _ := os.ReadFile(path); strings.ReplaceAll(string(got), "\r\n", "\n") != want {
			t.Errorf("%s is stale; run go test ./luabind -run Generated -update", path)
		}
	}
}

func TestEveryNameHasHelp(t *testing.T) {
	h := testHost(t, Options{})
	names := h.module.api.Names()
	for _, class := range h.module.api.Classes {
		for _, member := range class.Members() {
			names = append(names, class.Name+"."+member)
		}
	}
	for _, name := range names {
		text, err := h.Doc(name)
		if _, description, _ := strings.Cut(text, "\n\n"); err != nil || len(strings.TrimSpace(description)) < 10 {
			t.Errorf("%s: got %q, %v", name, text, err)
		}
	}
	_, err := h.Doc("exakt")
	wantErrorText(t, err, `did you mean "exact"`)
}

func TestPreloadChangesNothingElse(t *testing.T) {
	L := lua.NewState()
	defer L.Close()
	snapshot := func() map[string]lua.LValue {
		values := map[string]lua.LValue{}
		L.G.Global.ForEach(func(name, value lua.LValue) {
			values[name.String()] = value
			if library, ok := value.(*lua.LTable); ok {
				library.ForEach(func(member, value lua.LValue) { values[name.String()+"."+member.String()] = value })
			}
		})
		return values
	}
	before := snapshot()
	Preload(L)
	err := L.DoString(`
		local gl = require "gridlua"
		assert(gl.exact(gl.grid{ {1, 2}, {3, 4} }).balance == 4)
		assert(not pcall(gl.exact, 1))`)
	if err != nil {
		t.Fatal(err)
	}
	for name, value := range snapshot() {
		if before[name] != value {
			t.Errorf("%s has changed", name)
		}
	}
	wantErrorText(t, L.DoString(`require("gridlua").fill(1, 1, -1)`), "<string>:1: fill: row 1, column 1")
}
