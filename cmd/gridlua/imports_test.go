package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const modulePath = "github.com/gridlua/gridlua/"

func listed(t *testing.T, args ...string) []string {
	t.Helper()
	if testing.Short() {
		t.Skip("it runs go list")
	}
	out, err := exec.Command("go", append([]string{"list"}, args...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

func TestImportsPointOneWay(t *testing.T) {
	layers := []string{"algorithms", "internal", "luabind", "scripts", "cmd"}
	layer := func(path string) int {
		top, _, _ := strings.Cut(strings.TrimPrefix(path, modulePath), "/")
		return slices.Index(layers, top)
	}
	// Commands such as internal/bench may import anything, since nothing imports them.
	for _, line := range listed(t, "-f", `{{if ne .Name "main"}}{{.ImportPath}} {{join .Imports " "}}{{end}}`, modulePath+"...") {
		paths := strings.Fields(line)
		if strings.HasSuffix(paths[0], "/phasetest") {
			continue // only tests import it
		}
		for _, imported := range paths[1:] {
			host, _, _ := strings.Cut(imported, "/")
			ours := strings.HasPrefix(imported, modulePath)
			if ours && layer(imported) > layer(paths[0]) || !ours && layer(paths[0]) == 0 && strings.Contains(host, ".") {
				t.Errorf("%s imports %s", paths[0], imported)
			}
		}
	}
}

func TestEmbeddingLinksNoHeavyLibrary(t *testing.T) {
	for _, path := range listed(t, "-deps", modulePath+"luabind") {
		for _, unwanted := range []string{"gonum.org/v1/plot", "liner", "progressbar", "cobra", "golang.org/x/term", "sqlite", "net/http"} {
			if strings.Contains(path, unwanted) {
				t.Errorf("luabind links %s", path)
			}
		}
	}
}

func TestLoadingLinksNoLua(t *testing.T) {
	for _, path := range listed(t, "-deps", modulePath+"luabind/gridio") {
		if strings.Contains(path, "gopher-lua") || strings.Contains(path, "gonum.org/v1/plot") || strings.Contains(path, "sqlite") {
			t.Errorf("gridio links %s", path)
		}
	}
}
