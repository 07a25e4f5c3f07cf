package files

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func writing(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

func wantContent(t *testing.T, name, want string) {
	t.Helper()
	if got, err := os.ReadFile(name); err != nil || string(got) != want {
		t.Errorf("%s holds %.20q (%v), want %q", name, got, err, want)
	}
}

func TestAFailedReplaceLeavesTheOldFileAlone(t *testing.T) {
	name := filepath.Join(t.TempDir(), "data")
	if err := Replace(t.Context(), OS{}, name, writing("old")); err != nil {
		t.Fatal(err)
	}
	broken := errors.New("broken")
	ctx, cancel := context.WithCancel(t.Context())
	for _, c := range []struct {
		after func() error
		want  error
	}{
		{func() error { return broken }, broken},
		{func() error { cancel(); return nil }, context.Canceled},
	} {
		err := Replace(ctx, OS{}, name, func(w io.Writer) error {
			io.WriteString(w, strings.Repeat("new", 1e5))
			return c.after()
		})
		if !errors.Is(err, c.want) {
			t.Errorf("got %v, want %v", err, c.want)
		}
		wantContent(t, name, "old")
		if entries, _ := os.ReadDir(filepath.Dir(name)); len(entries) != 1 {
			t.Errorf("the folder holds %v", entries)
		}
	}
}

func TestReplaceFollowsALinkAndKeepsTheMode(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix links and modes")
	}
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("target", nil, 0o600), os.Symlink("target", "link")); err != nil {
		t.Fatal(err)
	}
	if err := Replace(t.Context(), OS{}, "link", writing("new")); err != nil {
		t.Fatal(err)
	}
	wantContent(t, "target", "new")
	if info, _ := os.Stat("target"); info.Mode().Perm() != 0o600 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestReplaceStaysInsideItsFileSystem(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("inner", 0o777); err != nil {
		t.Fatal(err)
	}
	root, err := os.OpenRoot("inner")
	if err != nil {
		t.Fatal(err)
	}
	defer root.Close()
	if err := Replace(t.Context(), root, "../outside", writing("x")); err == nil {
		t.Error("a root let a file out")
	}
	if err := Replace(t.Context(), None{}, "outside", writing("x")); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("got %v, want a refusal", err)
	}
	if _, err := os.Stat("outside"); err == nil {
		t.Error("the file was written")
	}
	if err := Replace(t.Context(), root, "missing/file", writing("x")); err == nil || !strings.Contains(err.Error(), "create the folder missing") {
		t.Errorf("got %v", err)
	}
}
