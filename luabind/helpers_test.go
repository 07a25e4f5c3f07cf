package luabind

import (
	"os"
	"strings"
	"testing"
)

// testHost returns a host with the global gl set.
func testHost(t testing.TB, o Options) *Host {
	t.Helper()
	h, err := New(o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(h.Close)
	h.Console()
	return h
}

func tempRoot(t testing.TB) *os.Root {
	t.Helper()
	root, err := os.OpenRoot(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { root.Close() })
	return root
}

// evaluate runs source, and decodes its first result.
func evaluate[T any](t testing.TB, h *Host, source string) (value T) {
	t.Helper()
	result, err := h.Run(t.Context(), source)
	if err == nil {
		err = result.Decode(&value)
	}
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func failure(t testing.TB, h *Host, source string) error {
	_, err := h.Run(t.Context(), source)
	return err
}

func wantErrorText(t testing.TB, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got the error %v, want one with %q", err, text)
	}
}
