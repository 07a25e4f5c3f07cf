package luart

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"
)

// reachable lists every name that a script can get to, by the shortest way.
func reachable(r *Runtime) []string {
	type place struct {
		path  string
		value lua.LValue
	}
	var names []string
	seen := map[lua.LValue]bool{}
	queue := []place{{"", r.state.G.Global}, {"<string>", lua.LString("")}}
	for ; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if seen[at.value] {
			continue
		}
		seen[at.value] = true
		if meta := r.state.GetMetatable(at.value); meta != lua.LNil {
			queue = append(queue, place{at.path + "<meta>", meta})
		}
		if t, ok := at.value.(*lua.LTable); ok {
			for key, value := t.Next(lua.LNil); key != lua.LNil; key, value = t.Next(key) {
				path := strings.TrimPrefix(at.path+"."+key.String(), ".")
				names, queue = append(names, path), append(queue, place{path, value})
			}
		}
	}
	return names
}

func TestEveryReachableName(t *testing.T) {
	var allowed []string
	for prefix, names := range map[string]string{
		"": `_G _VERSION assert collectgarbage coroutine debug dofile error getfenv getmetatable io ipairs load
			loadfile loadstring math module newproxy next os package pairs pcall print rawequal rawget rawset
			require select setfenv setmetatable string table tonumber tostring type unpack xpcall`,
		"coroutine.": "create resume running status wrap yield",
		"debug.":     "traceback",
		"io.":        "close flush input lines open output read stderr stdin stdout type write",
		"math.": `abs acos asin atan atan2 ceil cos cosh deg exp floor fmod frexp huge ldexp log log10 max min mod
			modf pi pow rad random randomseed sin sinh sqrt tan tanh`,
		"os.":              "clock date difftime exit remove rename setlocale time",
		"package.":         "config cpath loaded loaders path preload seeall",
		"package.loaded.":  "_G coroutine debug io math os package string table",
		"package.loaders.": "1 2",
		"string.":          "byte char find format gfind gmatch gsub len lower match rep reverse sub upper",
		"table.":           "concat foreach foreachi getn insert maxn remove sort",
		"<string><meta>.":  "__add __div __index __mul __sub __unm",
		"io.stdin<meta>.":  "__index __tostring close flush lines read seek setvbuf write",
	} {
		for name := range strings.FieldsSeq(names) {
			allowed = append(allowed, prefix+name)
		}
	}
	unsandboxed := strings.Fields(`debug.getinfo debug.getmetatable debug.getupvalue debug.setmetatable
		debug.setupvalue io.popen io.tmpfile os.execute os.getenv os.tmpname`)
	for sandbox, want := range map[bool][]string{true: allowed, false: slices.Concat(allowed, unsandboxed)} {
		got := reachable(newRuntime(t, Config{Sandbox: sandbox}))
		for _, name := range slices.Concat(got, want) {
			if slices.Contains(got, name) != slices.Contains(want, name) {
				t.Errorf("sandbox %v: %s: reachable %v", sandbox, name, slices.Contains(got, name))
			}
		}
		if again := reachable(newRuntime(t, Config{Sandbox: sandbox})); !slices.Equal(got, again) {
			t.Errorf("sandbox %v: the order of names differs between runtimes", sandbox)
		}
	}
}

func writeFiles(t *testing.T, dir string, contents map[string]string) {
	t.Helper()
	for name, content := range contents {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

func rooted(t *testing.T, dir string) *Runtime {
	t.Helper()
	root, err := os.OpenRoot(dir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { root.Close() })
	return newRuntime(t, Config{Sandbox: true, Files: root})
}

// refused tries each function that takes a path.
const refused = `
	for _, mode in ipairs{"r", "w", "a", "r+"} do assert(not io.open(path, mode)) end
	for _, f in ipairs{dofile, io.lines, io.input, io.output} do assert(not pcall(f, path)) end
	assert(not loadfile(path) and not os.remove(path))
	assert(not os.rename(path, "taken") and not os.rename("inside.lua", path))
	package.path = path
	assert(not pcall(require, "anything"))`

func TestSandboxKeepsToItsFiles(t *testing.T) {
	dir := t.TempDir()
	writeFiles(t, dir, map[string]string{"outside.lua": "return 1", "root/inside.lua": "return 2"})
	outside := filepath.Join(dir, "outside.lua")
	paths := []string{outside, "../outside.lua"}
	if os.Symlink(outside, filepath.Join(dir, "root", "link.lua")) == nil {
		mustRun(t, rooted(t, filepath.Join(dir, "root")), `assert(not io.open("link.lua") and not pcall(require, "link"))`)
	}
	t.Chdir(filepath.Join(dir, "root"))
	for _, path := range paths {
		for _, r := range []*Runtime{rooted(t, "."), newRuntime(t, Config{Sandbox: true})} {
			r.State().SetGlobal("path", lua.LString(path))
			mustRun(t, r, refused)
		}
	}
	if got := readFile(t, outside); got != "return 1" {
		t.Errorf("the file outside now holds %q", got)
	}
	mustRun(t, rooted(t, "."), `
		assert(require "inside" == 2 and dofile "inside.lua" == 2)
		io.open("new", "w"):close()
		assert(os.rename("new", "newer") and os.remove("newer"))`)
	if e := mustFail(t, t.Context(), newRuntime(t, Config{Sandbox: true}), `dofile "inside.lua"`); !errors.Is(e, fs.ErrPermission) {
		t.Errorf("got %v, want a permission error", e)
	}
}

func TestSandboxHasNoEnvironment(t *testing.T) {
	t.Setenv("LUA_PATH", "chosen/?.lua;;")
	mustRun(t, newRuntime(t, Config{}), `assert(package.path == "chosen/?.lua;./?.lua;./?/init.lua;")`)
	r := newRuntime(t, Config{Sandbox: true})
	mustRun(t, r, `assert(not package.path:find("chosen"))`)
	if e := mustFail(t, t.Context(), r, `os.getenv("LUA_PATH")`); !strings.Contains(e.Message, "the sandbox has no environment") {
		t.Error(e)
	}
}

func TestModulesBesideTheScript(t *testing.T) {
	dir := t.TempDir()
	writeFiles(t, dir, map[string]string{
		"a;?/near.lua": "return 'near'", "a;?/kit/init.lua": "return 'kit'", "a;?/kit/part.lua": "return ...",
		"a;?/bad.lua": "\nx = = 1", "near.lua": "return 'far'",
	}) // the folder's name would break package.path
	r := rooted(t, dir)
	r.SetScriptDir("a;?")
	r.Preload("given", func(L *lua.LState) int { return push(L, lua.LNumber(7)) })
	mustRun(t, r, `assert(require "near" .. require "kit" .. require "kit.part" .. require "given" == "nearkitkit.part7")`)
	e := mustFail(t, t.Context(), r, `require "bad"`)
	if filepath.Base(e.File) != "bad.lua" || e.Line != 2 || e.Incomplete || !strings.Contains(e.Traceback, "test.lua:1") {
		t.Errorf("got %+v", e)
	}
	writeFiles(t, dir, map[string]string{"a;?/bad.lua": "return 1"})
	mustRun(t, r, `assert(require "bad" == 1)`)
}

func TestFilesLeftOpen(t *testing.T) {
	dir := t.TempDir()
	r := rooted(t, dir)
	mustRun(t, r, `for i = 1, 450 do assert(io.open("dropped", "a")):write("x") end`)
	if got := readFile(t, filepath.Join(dir, "dropped")); len(got) != 450 {
		t.Errorf("%d of 450 bytes were written", len(got))
	}
	e := mustFail(t, t.Context(), r, `local kept = {} for i = 1, 450 do kept[i] = assert(io.open("dropped")) end`)
	if !strings.Contains(e.Message, "too many open files") {
		t.Error(e)
	}
}

func TestStringLimit(t *testing.T) {
	for _, source := range []string{
		`local s = "x" for i = 1, 40 do s = s .. s end`,
		`("x"):rep(2^53):len()`,
		`table.concat({long, long})`,
		`long:gsub(".", "%0%0")`,
		`("%s%s"):format(long, long)`,
		`os.date(("%c"):rep(100))`,
		`io.read("*a")`,
		`io.read()`,
		`io.read(2^40)`,
	} {
		r := newRuntime(t, Config{Sandbox: true, MaxString: 1000, Stdin: strings.NewReader(strings.Repeat("x", 9000))})
		if e := mustFail(t, t.Context(), r, `long = ("x"):rep(1000);`+source); !strings.Contains(e.Message, "at most 1000 bytes") {
			t.Errorf("%s: %v", source, e)
		}
	}
}

func TestStreams(t *testing.T) {
	var out, errs strings.Builder
	r := newRuntime(t, Config{Sandbox: true, Stdin: strings.NewReader("12 first\nreturn 5"), Stdout: &out, Stderr: &errs})
	mustRun(t, r, `
		print(io.read("*n", "*l"))
		print(dofile(), nil, setmetatable({}, {__tostring = function() return "object" end}), 0.1 + 0.2)
		io.write(2^53, "!")
		io.stderr:write("warning")`)
	if want := "12\t first\n5\tnil\tobject\t0.3\n9007199254740992!"; out.String() != want || errs.String() != "warning" {
		t.Errorf("got %q and %q", &out, &errs)
	}
}
