package view

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/luabind"
)

var (
	smallGrid = Subject{Name: "small", Source: "gl.random{ rows = 30, cols = 40 }", Options: []string{"parts = 4", "tolerance = 0.05", "effort = 0.05"}}
	town      = Subject{Name: "town", Source: `gl.load_graph("example:town", { weight = "people" })`, Options: []string{"parts = 4", "tolerance = 0.05", "effort = 0.02"}}
)

func newHandler(t *testing.T, o Options) *Handler {
	t.Helper()
	o.NoProve = o.NoProve || !gridtest.Long()
	h, err := New(o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { h.Close() })
	return h
}

func current(h *Handler) *state {
	st, _ := h.session.look()
	return st.now
}

// wait lets the job in progress end, and returns its error.
func wait(h *Handler) error {
	j := h.session.running()
	<-j.finished
	return j.err
}

func do(h *Handler, a action) error {
	h.session.act(a)
	return wait(h)
}

func showing(t *testing.T, s Subject, o Options) *Handler {
	t.Helper()
	o.NoProve = true
	h := newHandler(t, o)
	if err := errors.Join(h.Show(s), wait(h)); err != nil {
		t.Fatal(err)
	}
	return h
}

// replay runs a state's script in a host that knows nothing of the page, and on one thread.
func replay(t *testing.T, st *state) {
	t.Helper()
	root, err := os.OpenRoot(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer root.Close()
	host, _ := luabind.New(luabind.Options{Root: root, Limits: luabind.Limits{Threads: 1}})
	defer host.Close()
	var parts, weights *grid.Field
	result, err := host.Run(t.Context(), st.script+"return map:field(p), map:field()")
	if err == nil {
		err = result.Decode(&parts, &weights)
	}
	if err != nil {
		t.Fatalf("%v, in:\n%s", err, st.script)
	}
	if want, _ := grid.NewLabelField(st.labels).Carry(st.m, st.m); !parts.Equal(want) || !weights.Equal(grid.WeightField(st.m)) {
		t.Fatalf("the script gives another map or other parts than the page has:\n%s", st.script)
	}
}

func request(h *Handler, method, path, body string, header ...string) *httptest.ResponseRecorder {
	r := httptest.NewRequest(method, "http://127.0.0.1:8000"+path, strings.NewReader(body))
	for i := 0; i < len(header); i += 2 {
		if r.Header.Set(header[i], header[i+1]); header[i] == "Host" {
			r.Host = header[i+1]
		}
	}
	w := httptest.NewRecorder()
	h.ServeHTTP(w, r)
	return w
}

// Actions follow each other at any moment, so that searches are cancelled at every stage.
func TestScriptRepeatsAnySession(t *testing.T) {
	t.Parallel()
	for seed := range uint64(gridtest.Pick(2, 4, 40)) {
		rng := rand.New(rand.NewPCG(seed, 1))
		h := showing(t, []Subject{smallGrid, town}[seed%2], Options{})
		for range gridtest.Pick(6, 16, 30) {
			kinds := []string{"add", "set", "block", "unblock", "assign", "assign", "lock", "by_hand", "undo", "redo", "stop", "improve", "option", "depots"}
			n := 300
			h.session.act(action{
				Kind: kinds[rng.IntN(len(kinds))], Name: "parts", Text: fmt.Sprint(3 + rng.IntN(3)), Nodes: []int{rng.IntN(n), rng.IntN(n)},
				Radius: 1, Amount: float64(rng.IntN(900)) / 10, Part: rng.IntN(4), On: rng.IntN(3) == 0,
			})
			time.Sleep(time.Duration(rng.IntN(1 << rng.IntN(25))))
		}
		h.Partition()
		replay(t, current(h))
	}
}

func TestStoppingKeepsTheBestAnswerAndItsScript(t *testing.T) {
	t.Parallel()
	h := newHandler(t, Options{NoProve: true})
	h.Show(Subject{Source: "gl.random{ rows = 40, cols = 50 }", Options: []string{"parts = 9", "tolerance = 0.01", "effort = 1e6"}})
	for st, changed := h.session.look(); st.live == nil; st, changed = h.session.look() {
		<-changed
	}
	if err := do(h, action{Kind: "stop"}); err != nil || current(h).answer.Verify() != nil || !strings.Contains(current(h).script, "stop_after") {
		t.Fatal(err, current(h).script)
	}
	replay(t, current(h))
}

func TestGuard(t *testing.T) {
	t.Parallel()
	h := newHandler(t, Options{Hosts: []string{"maps.example"}})
	for _, c := range []struct {
		path   string
		header []string
		want   int
	}{
		{h.Path(), nil, 200},
		{h.Path() + "js/main.js", []string{"Host", "localhost:8000", "Origin", "http://localhost:8000"}, 200},
		{h.Path(), []string{"Host", "maps.example", "Origin", "https://maps.example"}, 200},
		{strings.TrimSuffix(h.Path(), "/"), nil, 302},
		{h.Path() + "package.json", nil, 404},
		{"/", nil, 403},
		{"/js/main.js", nil, 403},
		{newHandler(t, Options{}).Path(), nil, 403},
		{h.Path(), []string{"Host", "other.example:8000"}, 403},
		{h.Path(), []string{"Host", "127.0.0.1.other.example"}, 403},
		{h.Path(), []string{"Origin", "http://other.example"}, 403},
		{h.Path(), []string{"Origin", "http://127.0.0.1:9000"}, 403},
		{h.Path(), []string{"Origin", "null"}, 403},
	} {
		if w := request(h, "GET", c.path, "", c.header...); w.Code != c.want || !strings.Contains(w.Header().Get("Content-Security-Policy"), "default-src 'self'") {
			t.Errorf("%s with %q: status %d, want %d", c.path, c.header, w.Code, c.want)
		}
	}
}

func TestScriptsAreConfined(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	os.WriteFile(filepath.Join(folder, "given.csv"), []byte("1,2\n3,4\n"), 0o600)
	root, _ := os.OpenRoot(folder)
	defer root.Close()
	h := showing(t, smallGrid, Options{Files: root, Limits: luabind.Limits{StringBytes: 1 << 20}})
	before := current(h)
	const head = "local gl = require 'gridlua'\n"
	for script, want := range map[string]string{
		`os.execute("true")`: "line 2",
		fmt.Sprintf(`gl.load(%q)`, filepath.Join(t.TempDir(), "x.csv")): "escapes",
		`gl.fill(1, 1, 1):save("../x.csv")`:                             "escapes",
		`local s = ("x"):rep(2e6)`:                                      "not enough memory",
		`gl.view(gl.fill(1, 2, 1))`:                                     "opens no pages",
		`local map = 5`:                                                 "variable map",
		`local map = gl.fill(2, 2, 1); return map`:                      "return",
		`local map, p = gl.fill(2, 2, 1), gl.solve(gl.fill(3, 3, 1))`:   "variable p",
		`local map = gl.fill(1, 20000, 1)`:                              "crop it",
		`if`:                                                            "line ",
	} {
		if err := do(h, action{Kind: "run", Text: head + script}); err == nil || !strings.Contains(err.Error(), want) || current(h) != before {
			t.Errorf("%s: %v, want %q and no change", script, err, want)
		}
	}
	err := do(h, action{Kind: "run", Text: head + `local map = gl.load("given.csv"); map:with(1, 1, 9):save("given.csv")`})
	if content, _ := os.ReadFile(filepath.Join(folder, "given.csv")); err != nil || string(content) != "1,2\n3,4\n" {
		t.Errorf("the given file now holds %q: %v", content, err)
	}
	hasty := newHandler(t, Options{Timeout: time.Millisecond})
	if err := do(hasty, action{Kind: "run", Text: "while true do end"}); err == nil || !strings.Contains(err.Error(), "time limit") {
		t.Error(err)
	}
}

func TestBadActionsChangeNothing(t *testing.T) {
	t.Parallel()
	h := showing(t, town, Options{})
	before := current(h)
	for _, a := range []action{
		{Kind: "fly"}, {Kind: "add"}, {Kind: "add", Nodes: []int{-1}}, {Kind: "set", Nodes: []int{1}, Amount: -1}, {Kind: "assign", Nodes: []int{1}, Part: 9},
		{Kind: "lock", Part: 0}, {Kind: "option", Name: "parts = 1 --"}, {Kind: "option", Name: "parts", Text: "2.5"}, {Kind: "option", Name: "groups", Text: "nothing"},
		{Kind: "weight", Name: `") os.exit() --`}, {Kind: "connect", Nodes: []int{1, 2}}, {Kind: "algorithms"}, {Kind: "restore", Name: "x"}, {Kind: "keep"}, {Kind: "example"},
	} {
		if err := do(h, a); err == nil || current(h) != before {
			t.Errorf("%+v: %v", a, err)
		}
	}
	if w := request(h, "POST", h.Path()+"act", `{"kind": 5}`); w.Code != http.StatusBadRequest {
		t.Error(w.Code)
	}
}

func TestOptionsAreWrittenAsLua(t *testing.T) {
	t.Parallel()
	h := showing(t, town, Options{})
	for _, c := range [][3]string{
		{"tolerance", "7%", "0.07"}, {"min", "5", "5"}, {"max", "1, 2", "{ 1, 2 }"}, {"targets", "2", "{ 2 }"}, {"locked", "2", "{ 2 }"},
		{"parts", "most", `"most"`}, {"groups", "quarter", `"quarter"`}, {"start", "ward", `"ward"`}, {"relax", "true", "true"}, {"seed", " ", "nil"},
		{"also", "revenue:5%; yes", `{ { weight = "revenue", tolerance = 0.05 }, "yes" }`}, {"memory", "2GiB", `"2GiB"`}, {"timeout", "3", "3"},
		{"max_moved", "100%", fmt.Sprint(current(h).m.Total())}, {"pins", "{ {1}, {2} }", "{ {1}, {2} }"},
	} {
		if got, err := h.session.optionSource(c[0], c[1], current(h).m); got != c[2] {
			t.Errorf("%s = %s: %s, %v; want %s", c[0], c[1], got, err, c[2])
		}
	}
}

func TestEveryExport(t *testing.T) {
	t.Parallel()
	for _, s := range []Subject{smallGrid, town} {
		h := showing(t, s, Options{})
		choices := exportChoices(current(h).m)
		for _, c := range choices[gridtest.Pick(2, 2, 0):] { // the pictures are slow
			w := request(h, "POST", h.Path()+"export", fmt.Sprintf(`{"name": %q, "on": %t}`, c.Extension, c.Each))
			if w.Code != 200 || w.Body.Len() == 0 || !strings.Contains(w.Header().Get("Content-Disposition"), s.Name+"-parts.") {
				t.Errorf("%s as %+v: %d %.100s", s.Name, c, w.Code, w.Body)
			}
		}
		if w := request(h, "POST", h.Path()+"export", `{"name": "/../x.png"}`); w.Code != 400 {
			t.Error(w.Code)
		}
	}
}

func TestUploads(t *testing.T) {
	t.Parallel()
	h := newHandler(t, Options{MaxUpload: 1000, NoProve: true})
	upload := func(name, content string) *httptest.ResponseRecorder {
		var body bytes.Buffer
		form := multipart.NewWriter(&body)
		file, _ := form.CreateFormFile("file", name)
		file.Write([]byte(content))
		form.Close()
		return request(h, "POST", h.Path()+"upload", body.String(), "Content-Type", form.FormDataContentType())
	}
	if w := upload("large.csv", strings.Repeat("1,1\n", 500)); !strings.Contains(w.Body.String(), "at most 1000 bytes") {
		t.Error(w.Body)
	}
	if w := upload("../it's.csv", "1,1\n1,1\n"); w.Code != 200 || wait(h) != nil || !strings.Contains(current(h).script, `gl.load("it's.csv")`) {
		t.Error(w.Body, current(h).script)
	}
}

func TestViewReturnsWhatThePageHas(t *testing.T) {
	t.Parallel()
	done := func(url string) {
		if !strings.HasPrefix(url, "http://127.0.0.1:") {
			t.Error(url)
		}
		for _, body := range []string{`{"kind": "by_hand", "on": true}`, `{"kind": "assign", "nodes": [2], "part": 1}`, `{"kind": "done"}`} {
			response, err := http.Post(url+"act", "", strings.NewReader(body))
			if err != nil {
				t.Fatal(err)
			}
			response.Body.Close()
		}
	}
	host, _ := luabind.New(luabind.Options{Viewer: Viewer(Options{}, done)})
	defer host.Close()
	if _, err := host.Run(t.Context(), `local gl = require "gridlua"
		local p = gl.view(gl.partition(gl.fill(1, 4, 1), { {1, 1, 2, 2} }))
		assert(p.weights[1] == 3)`); err != nil {
		t.Error(err)
	}
}

func TestAPartitionBringsItsQuestion(t *testing.T) {
	t.Parallel()
	g, _ := grid.New(2, 6, slices.Repeat([]int64{10}, 12))
	p, err := solve.Divide(context.Background(), g, solve.Options{Targets: []float64{2, 1}, Tolerance: new(0.1), PinnedNodes: [][]int{{5}, {}}})
	if err != nil {
		t.Fatal(err)
	}
	h := showing(t, Subject{Partition: p}, Options{})
	if got, _ := h.Partition(); got != p {
		t.Fatal("the page does not start with the partition")
	}
	if err := do(h, action{Kind: "solve"}); err != nil || current(h).answer.Weights()[0] != 80 || current(h).labels[5] != 1 {
		t.Fatal(err, current(h).script)
	}
	script := current(h).script
	if err := do(h, action{Kind: "run", Text: script}); err != nil || current(h).script != script {
		t.Fatal(err, current(h).script)
	}
}

func TestASmallChangeIsASmallFrame(t *testing.T) {
	t.Parallel()
	h := showing(t, Subject{Source: "gl.fill(200, 200, 1)", Options: smallGrid.Options}, Options{})
	var tab tab
	size := func() int {
		var p packet
		st, _ := h.session.look()
		if err := tab.describe(t.Context(), st, new(frame), &p); err != nil {
			t.Fatal(err)
		}
		return len(p.body)
	}
	whole := size()
	do(h, action{Kind: "add", Nodes: []int{0}, Radius: 2, Amount: 0.5})
	if change := size(); change == 0 || change > whole/100 {
		t.Errorf("a stroke took %d bytes, and the whole map %d", change, whole)
	}
}
