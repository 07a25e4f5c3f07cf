package luart

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/gridlua/gridlua/internal/words/suggest"
	lua "github.com/yuin/gopher-lua"
)

// modules is the state of require. The library's own reads files with its own loader,
// and from anywhere.
type modules struct {
	settings, loaded, preload *lua.LTable // package and two of its fields
	scriptDir                 string
	loading                   map[loading]bool
}

// loading is a module whose code is running. Two workers may both be loading one.
type loading struct {
	name   string
	worker *Worker
}

// Preload makes require(name) call open.
func (r *Runtime) Preload(name string, open lua.LGFunction) {
	r.preload.RawSetString(name, r.state.NewFunction(open))
}

// SetScriptDir makes require look for modules in dir, before package.path.
func (r *Runtime) SetScriptDir(dir string) { r.scriptDir = dir }

func (r *Runtime) openPackage() {
	L := r.state
	path := "./?.lua;./?/init.lua"
	if chosen := os.Getenv("LUA_PATH"); chosen != "" && !r.config.Sandbox {
		path = strings.ReplaceAll(chosen, ";;", ";"+path+";")
	}
	loaders := L.CreateTable(2, 0)
	loaders.Append(L.NewFunction(r.searchPreloaded))
	loaders.Append(L.NewFunction(r.searchFiles))
	r.preload, r.loading = L.CreateTable(0, 2), map[loading]bool{}

	library := r.library("package", functions{"seeall": packageSeeall})
	library.RawSetString("config", lua.LString(string(filepath.Separator)+"\n;\n?\n!\n-"))
	library.RawSetString("cpath", lua.LString(""))
	library.RawSetString("loaded", r.loaded)
	library.RawSetString("loaders", loaders)
	library.RawSetString("path", lua.LString(path))
	library.RawSetString("preload", r.preload)
	r.settings = library
}

func (r *Runtime) require(L *lua.LState) int {
	name := checkString(L, 1)
	if module := r.loaded.RawGetString(name); lua.LVAsBool(module) {
		return push(L, module)
	}
	key := loading{name, threadOf(L).scope.worker}
	if r.loading[key] {
		fail(L, "loop or previous error loading module '%s'", name)
	}
	r.loading[key] = true
	defer delete(r.loading, key)

	if module := call1(L, r.findModule(L, name), lua.LString(name)); module != lua.LNil {
		r.loaded.RawSetString(name, module)
	} else if r.loaded.RawGetString(name) == lua.LNil {
		r.loaded.RawSetString(name, lua.LTrue)
	}
	return push(L, r.loaded.RawGetString(name))
}

func (r *Runtime) findModule(L *lua.LState, name string) lua.LValue {
	loaders, ok := r.settings.RawGetString("loaders").(*lua.LTable)
	if !ok {
		fail(L, "'package.loaders' must be a table")
	}
	tried := r.newText(L)
	for i := 1; item(loaders, i) != lua.LNil; i++ {
		Poll(L)
		found := call1(L, item(loaders, i), lua.LString(name))
		if found.Type() == lua.LTFunction {
			return found
		}
		where, _ := asString(found)
		tried.add(where)
	}
	nearest := suggest.Hint(name, append(members(L, r.preload), members(L, r.loaded)...))
	fail(L, "module '%s' not found%s:%s", name, nearest, tried.String())
	return nil
}

func (r *Runtime) searchPreloaded(L *lua.LState) int {
	name := checkString(L, 1)
	if open := L.GetField(r.settings.RawGetString("preload"), name); open != lua.LNil {
		return push(L, open)
	}
	return push(L, lua.LString("\n\tno field package.preload['"+name+"']"))
}

func (r *Runtime) searchFiles(L *lua.LState) int {
	name := strings.ReplaceAll(checkString(L, 1), ".", string(filepath.Separator))
	templates, ok := asString(r.settings.RawGetString("path"))
	if !ok {
		fail(L, "'package.path' must be a string")
	}
	tried := r.newText(L)
	try := func(path string) bool {
		Poll(L)
		if info, err := r.config.Files.Stat(path); errors.Is(err, fs.ErrNotExist) || err == nil && info.IsDir() {
			tried.add("\n\tno file '" + path + "'")
			return false
		} else if err != nil {
			tried.add("\n\t" + fileError{"no file '" + path + "'", err}.Error())
			return false
		}
		fn, err := r.compileFile(L, path)
		if err != nil {
			raiseLoadError(L, err)
		}
		L.Push(fn)
		return true
	}
	if dir := r.scriptDir; dir != "" && (try(filepath.Join(dir, name+".lua")) || try(filepath.Join(dir, name, "init.lua"))) {
		return 1
	}
	for template := range strings.SplitSeq(templates, ";") {
		checkLength(L, len(name)*strings.Count(template, "?"), r.config.MaxString)
		if template != "" && try(strings.ReplaceAll(template, "?", name)) {
			return 1
		}
	}
	return push(L, tried.value())
}

func packageSeeall(L *lua.LState) int {
	module := checkTable(L, 1)
	if module.Metatable == lua.LNil {
		module.Metatable = L.CreateTable(0, 1)
	}
	L.SetField(module.Metatable, "__index", L.Env)
	return 0
}
