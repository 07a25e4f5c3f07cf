package algorithms_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const root = "github.com/gridlua/gridlua/algorithms/"

// layers lists the folders from the bottom up. A package may import those of its own
// folder and of lower layers.
var layers = [][]string{
	{"internal/dense", "internal/heap", "internal/paged"},
	{"grid"},
	{"internal/run", "internal/ring"},
	{"internal/effort"},
	{"internal/metric"},
	{"internal/frontier", "internal/partition", "nsc"},
	{"approx", "compose"},
	{"solve"},
	{"exact", "model", "sample"},
}

// locate returns the folder of a package and its layer, which is -1 if it has none.
func locate(path string) (folder string, layer int) {
	holds := func(folder string) bool { return strings.HasPrefix(path+"/", root+folder+"/") }
	for layer, folders := range layers {
		if i := slices.IndexFunc(folders, holds); i >= 0 {
			return folders[i], layer
		}
	}
	return "", -1
}

func TestImportsPointDown(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{if .GoFiles}}{{.ImportPath}} {{join .Imports " "}}{{end}}`, root+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		folder, layer := locate(paths[0])
		if layer < 0 {
			t.Errorf("%s is in no layer: put it under the algorithm that it serves, or list it if several do", paths[0])
			continue
		}
		for _, imported := range paths[1:] {
			if other, below := locate(imported); other != folder && below >= layer {
				t.Errorf("%s imports %s, which is not below it", paths[0], imported)
			}
		}
	}
}
