package luabind

import (
	"errors"
	"strings"
	"testing"
)

func TestConsolePrintsExpressions(t *testing.T) {
	var out strings.Builder
	console := testHost(t, Options{Stdout: &out}).Console()
	for _, c := range [][2]string{
		{"x = 2", ""},
		{"x + 1, 'text', nil", "3\ttext\tnil\n"},
		{"=x", "2\n"},
		{"local y, z = 3, 4", ""},
		{"local function sum() return y + z end", ""},
		{"sum()", "7\n"},
		{"local y", ""},
		{"y", "nil\n"},
		{"{ 1, 'a', key = { true }, [1.5] = 0 }", `{1, "a", key = {true}, [1.5] = 0}` + "\n"},
		{"t = {} t.t = t return t", "{t = {...}}\n"},
		{"gl.exact", "function: type help(\"exact\") to read about it\n"},
		{"help(gl.exact)", "gl.exact(g [, options]) -> Partition\n"},
		{"help(gl.fill(1, 1, 1).crop)", "g:crop(r1, c1, r2, c2) -> Grid\n"},
		{"gl.fill(500, 500, 1)", "grid 500×500, total 250000\n"},
	} {
		out.Reset()
		if err := console.Eval(t.Context(), c[0]); err != nil {
			t.Fatalf("%s: %v", c[0], err)
		}
		if first, _, _ := strings.Cut(out.String(), "\n"); first != strings.TrimSuffix(c[1], "\n") {
			t.Errorf("%s: printed %q, want %q", c[0], out.String(), c[1])
		}
	}
	if strings.Count(out.String(), "\n") < 10 {
		t.Errorf("a large grid was not drawn: %q", out.String())
	}
}

func TestConsoleTellsUnfinishedInputFromWrong(t *testing.T) {
	console := testHost(t, Options{}).Console()
	for source, want := range map[string]bool{
		"for i = 1, 2 do": true, "1 +": true, "gl.grid{": true, "x = [[": true, "local t = {": true,
		"x = = 1": false, "x = 'open": false, "end": false,
	} {
		if e, ok := errors.AsType[*Error](console.Eval(t.Context(), source)); !ok || e.Incomplete != want {
			t.Errorf("%s: got %#v", source, e)
		}
	}
}

func TestConsoleCompletes(t *testing.T) {
	root := tempRoot(t)
	if err := errors.Join(root.Mkdir("maps", 0o777), root.WriteFile("maps/two words.csv", nil, 0o666), root.WriteFile("maps/.hidden", nil, 0o666)); err != nil {
		t.Fatal(err)
	}
	h := testHost(t, Options{Root: root})
	evaluate[bool](t, h, "g = gl.fill(2, 2, 1) runs = { best = gl.solve(g) } return true")
	for line, want := range map[string]string{
		"x = gl.st":                     "st_numbering|states|stn",
		"tos":                           "tostring",
		"g:t":                           "totable|transpose",
		"print(g.t":                     "total",
		"'a'..runs.best.b":              "balance|bound",
		"gl.random{ rows = f(1), s":     "seed = ",
		"gl.solve(g:with(1, 1, 2), {pa": "parts = ",
		"g:save('a.png', { ti":          "title = ",
		"gl.load('m":                    "maps/",
		`gl.load("maps/`:                `two words.csv"`,
		"g:save('maps/two w":            "two words.csv'",
		"gl.load('../":                  "",
		"gl.three_heavy(g, { method = ": `"erratum"|"nsc"`,
		"gl.three_heavy(g, { timeout = 1, method='n": "nsc'",
		"gl.exact(g, { shortcuts = fa":               "false",
		"gl.exact(g, { shortcuts = ru":               "runs",
		"nothing.x":                                  "",
	} {
		head, names := h.Console().Complete(line)
		if got := strings.Join(names, "|"); got != want || !strings.HasPrefix(line, head) {
			t.Errorf("%s: got %q after %q, want %q", line, got, head, want)
		}
	}
}

func FuzzComplete(f *testing.F) {
	f.Add("gl.solve(g, { pa")
	f.Add("..:{,(")
	f.Add(`gl.exact(g, { shortcuts = "a/\`)
	h := testHost(f, Options{})
	f.Fuzz(func(t *testing.T, line string) {
		head, names := h.Console().Complete(line)
		for _, name := range names {
			if !strings.HasPrefix(head+name, line) {
				t.Errorf("%q does not complete %q", head+name, line)
			}
		}
	})
}

func TestConsoleCutsLongValuesShort(t *testing.T) {
	var out strings.Builder
	console := testHost(t, Options{Stdout: &out}).Console()
	for source, want := range map[string]string{
		"gl.stn(gl.fill(300, 200, 1)):labels()":     "... (200 items)},\n  ... (300 items)\n}",
		"{ gl.fill(99, 99, 1):totable(), 'after' }": "... (99 items)",
		"('é'):rep(1e5)":                            "é\n... (200000 bytes in all",
		"('x\\n'):rep(100)":                         "x\n... (200 bytes in all",
		"{ ('x'):rep(1e5) }":                        `x"...}`,
	} {
		out.Reset()
		if err := console.Eval(t.Context(), source); err != nil {
			t.Fatal(err)
		}
		if got := out.String(); !strings.Contains(got, want) || len(got) > 3300 || strings.Count(got, "\n") > 41 {
			t.Errorf("%s printed\n%s", source, got)
		}
	}
}
