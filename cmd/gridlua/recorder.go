package main

import (
	"fmt"
	"io/fs"
	"os"

	"github.com/gridlua/gridlua/internal/sys/files"
)

// A recorder remembers the files that were read. Once it is sealed, it offers only those.
type recorder struct {
	files.FS
	read   map[string]bool
	sealed bool
}

// errNotOpened counts as a missing file, so that a reader which looks for a sidecar goes on without it.
var errNotOpened = fmt.Errorf("%w among those that the page has opened", fs.ErrNotExist)

func (r *recorder) allow(name string) error {
	if !r.sealed {
		r.read[name] = true
	} else if !r.read[name] {
		return &fs.PathError{Op: "open", Path: name, Err: errNotOpened}
	}
	return nil
}

func (r *recorder) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	if err := r.allow(name); err != nil {
		return nil, err
	}
	return r.FS.OpenFile(name, flag, perm)
}

func (r *recorder) Stat(name string) (fs.FileInfo, error) {
	if err := r.allow(name); err != nil {
		return nil, err
	}
	return r.FS.Stat(name)
}

// checkOverwrite refuses an output that is among the files read, other than one that may be replaced.
func (r *recorder) checkOverwrite(out, replaceable string) error {
	old, err := r.FS.Stat(out)
	for name := range r.read {
		if input, missing := r.FS.Stat(name); err == nil && missing == nil && name != replaceable && os.SameFile(old, input) {
			return fmt.Errorf("--out would overwrite %s, which is an input; choose another name", name)
		}
	}
	return nil
}
