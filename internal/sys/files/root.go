package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// Root returns the files under a folder. Where a path would leave it, the error says
// what to write instead.
func Root(folder *os.Root) FS { return root{folder} }

type root struct{ folder *os.Root }

func (r root) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	f, err := r.folder.OpenFile(name, flag, perm)
	return f, explain(err)
}

func (r root) Stat(name string) (fs.FileInfo, error) {
	info, err := r.folder.Stat(name)
	return info, explain(err)
}

func (r root) Readlink(name string) (string, error) {
	target, err := r.folder.Readlink(name)
	return target, explain(err)
}

func (r root) Rename(oldname, newname string) error {
	return explain(r.folder.Rename(oldname, newname))
}
func (r root) Remove(name string) error { return explain(r.folder.Remove(name)) }

var errEscapes = errors.New("the path escapes the sandbox; write one that is relative to its folder, and stays inside")

// explain goes by the text, since package os does not export that error.
func explain(err error) error {
	if cause := errors.Unwrap(err); fmt.Sprint(cause) == "path escapes from parent" {
		switch e := err.(type) {
		case *fs.PathError:
			e.Err = errEscapes
		case *os.LinkError:
			e.Err = errEscapes
		}
	}
	return err
}
