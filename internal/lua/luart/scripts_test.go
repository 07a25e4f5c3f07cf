package luart

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/gridtest"
)

func newRuntime(t testing.TB, config Config) *Runtime {
	r := New(config)
	t.Cleanup(r.Close)
	return r
}

func execute(ctx context.Context, r *Runtime, source string) ([]lua.LValue, error) {
	fn, err := r.Load([]byte(source), "test.lua")
	if err != nil {
		return nil, err
	}
	return r.Call(ctx, fn)
}

// mustRun runs source that checks itself.
func mustRun(t testing.TB, r *Runtime, source string) []lua.LValue {
	t.Helper()
	results, err := execute(t.Context(), r, source)
	if e, ok := errors.AsType[*Error](err); ok {
		t.Fatalf("%v\n%s", e, e.Traceback)
	}
	return results
}

// mustFail returns the error that source ends with.
func mustFail(t *testing.T, ctx context.Context, r *Runtime, source string) *Error {
	t.Helper()
	_, err := execute(ctx, r, source)
	e, ok := errors.AsType[*Error](err)
	if !ok {
		t.Fatalf("%s: got %v, want an *Error", source, err)
	}
	return e
}

// The scripts in conformance also pass on Lua 5.1 itself, which proves their values.
// Those in runtime are about what differs.
func TestScripts(t *testing.T) {
	paths, err := filepath.Glob("testdata/*/*_test.lua")
	if err != nil || len(paths) == 0 {
		t.Fatal("no scripts", err)
	}
	for _, path := range paths {
		t.Run(filepath.ToSlash(path), func(t *testing.T) {
			if filepath.Base(path) == "sizes_test.lua" {
				gridtest.SkipUnlessLong(t)
			} else if filepath.Base(path) == "compiler_test.lua" && testing.Short() {
				t.Skip("it compiles megabytes")
			}
			source, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			t.Chdir(filepath.Join("testdata", "conformance")) // for require "check"
			r := newRuntime(t, Config{})
			fn, err := r.Load(source, filepath.Base(path))
			if err == nil {
				_, err = r.Call(t.Context(), fn)
			}
			if e, ok := errors.AsType[*Error](err); ok {
				t.Fatalf("%v\n%s", e, e.Traceback)
			}
		})
	}
}
