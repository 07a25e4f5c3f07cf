package luabind

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// Each folder of testdata/released was written by that release's own build. Never rewrite one.
func TestFilesOfEachReleaseOpenWhole(t *testing.T) {
	t.Parallel()
	root := tempRoot(t) // a sweep appends to its journal
	if err := os.CopyFS(root.Name(), os.DirFS("testdata/released")); err != nil {
		t.Fatal(err)
	}
	h := testHost(t, Options{Root: root})
	if err := h.Set("check_place", func(name string, g *grid.Grid, projection string) {
		want := grid.Georef{X: 500000.5, Y: 4100000, CellWidth: 30, CellHeight: 30, Projection: projection}
		if got, _ := g.Georef(); got != want {
			t.Errorf("%s lies at %+v, want %+v", name, got, want)
		}
	}); err != nil {
		t.Fatal(err)
	}
	for _, release := range []string{"ffd990e", "510c519"} {
		entries, err := os.ReadDir(filepath.Join(root.Name(), release))
		if err != nil || len(entries) == 0 {
			t.Fatalf("%s has no files: %v", release, err)
		}
		for _, entry := range entries {
			if slices.Contains([]string{".georef", ".prj"}, path.Ext(entry.Name())) {
				continue // a sidecar is read with its file
			}
			if _, err := h.RunFile(t.Context(), "open.lua", path.Join(release, entry.Name())); err != nil {
				t.Errorf("%s of %s: %v", entry.Name(), release, err)
			}
		}
	}
}
