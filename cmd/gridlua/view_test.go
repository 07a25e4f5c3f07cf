package main

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// viewing runs gridlua view, and visits the page once it has an address.
func viewing(t *testing.T, visit func(post func(path, body string) string), args ...string) (*fakeProcess, int) {
	p := newFakeProcess("")
	p.screen.stdout = writerFunc(func(text []byte) (int, error) {
		if url := regexp.MustCompile(`http://127\.0\.0\.1:\d+/\w{26}/`).Find(text); url != nil {
			visit(func(path, body string) string {
				response, err := http.Post(string(url)+path, "", strings.NewReader(body))
				if err != nil {
					t.Fatal(err)
				}
				defer response.Body.Close()
				reply, _ := io.ReadAll(response.Body)
				return string(reply)
			})
			p.interrupt <- os.Interrupt
		}
		return p.stdout.Write(text)
	})
	return p, p.run(append([]string{"view", "--no-open"}, args...)...)
}

func TestViewTakesTheFlagsOfSolve(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	path := func(name string) string { return filepath.Join(folder, name) }
	for name, content := range map[string]string{"map.csv": "1,1,1,1,1,9\n", "pins.csv": "row,col,part\n1,1,2\n", "other.csv": "1,2\n"} {
		os.WriteFile(path(name), []byte(content), 0o600)
	}
	p, status := viewing(t, func(post func(path, body string) string) {
		// An option's own line is never cancelled, and the export waits for it.
		post("act", fmt.Sprintf(`{"kind": "option", "name": "seed", "text": %q}`, fmt.Sprintf("assert(not pcall(gl.load, %q) and 1)", path("other.csv"))))
		post("act", `{"kind": "option", "name": "seed", "text": "(function() assert(options.seed == 1); p = gl.solve(map, options); return 1 end)()"}`)
		if got := post("export", `{"name": ".csv"}`); got != "2,2,2,2,1,0\n" {
			t.Errorf("the export is %q", got)
		}
	}, path("map.csv"), "--nodata", "9", "--targets", "1,4", "--pins", path("pins.csv"), "--out", path("out.csv"))
	if saved, _ := os.ReadFile(path("out.csv")); status != 0 || string(saved) != "2,2,2,2,1,0\n" {
		t.Errorf("status %d, saved %q: %s", status, saved, &p.stderr)
	}
}
