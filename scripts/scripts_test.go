package scripts_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/luabind"
	"github.com/gridlua/gridlua/luabind/plots"
	"github.com/gridlua/gridlua/scripts"
)

// slow lists the scripts that take half a second or more, and have no smaller form.
var slow = []string{"depots", "least_change", "robots", "sales_areas", "tolerance", "what_if"}

// Each script has a test of its name in testdata, which gets the function run to
// call it with arguments and receive what it returns.
func TestScripts(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs every bundled script")
	}
	for _, name := range scripts.Names() {
		t.Run(name, func(t *testing.T) {
			if slices.Contains(slow, name) {
				gridtest.SkipUnlessLong(t)
			}
			t.Parallel()
			test, err := os.ReadFile(filepath.Join("testdata", name+"_test.lua"))
			if err != nil {
				t.Fatal(err)
			}
			root, err := os.OpenRoot(t.TempDir())
			if err != nil {
				t.Fatal(err)
			}
			defer root.Close()
			var printed strings.Builder
			host, err := luabind.New(luabind.Options{Root: root, Stdout: &printed, Stderr: &printed, Plotter: plots.New()})
			if err != nil {
				t.Fatal(err)
			}
			defer host.Close()
			source, _ := scripts.Source(name)
			const define = `local source, name = ...
				function run(...) _G.arg = { ... } return assert(loadstring(source, "@" .. name))(...) end`
			if _, err := host.RunScript(t.Context(), "define", define, source, name+".lua"); err != nil {
				t.Fatal(err)
			}
			if _, err := host.RunScript(t.Context(), name+"_test.lua", string(test)); err != nil {
				t.Errorf("%v\n%s", err, &printed)
			}
			for word := range strings.FieldsSeq(usageLine(source)) {
				if file := strings.TrimRight(word, ".,"); filepath.Ext(file) == ".svg" {
					if _, err := root.Stat(file); err != nil {
						t.Errorf("the script promises a picture: %v", err)
					}
				}
			}
		})
	}
}

func usageLine(source string) string { return strings.SplitN(source, "\n", 3)[1] }
