// Package files carries all access to the file system, so that a sandbox can restrict or deny it.
package files

import (
	"io/fs"
	"os"
)

// FS is the part of a file system that scripts may use. An [os.Root] is one.
type FS interface {
	OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error)
	Stat(name string) (fs.FileInfo, error)
	Readlink(name string) (string, error)
	Rename(oldname, newname string) error
	Remove(name string) error
}

// Open opens a file or a folder for reading.
func Open(fsys FS, name string) (*os.File, error) { return fsys.OpenFile(name, os.O_RDONLY, 0) }

// OS is the whole file system, as the process sees it.
type OS struct{}

func (OS) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, perm)
}
func (OS) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }
func (OS) Readlink(name string) (string, error)  { return os.Readlink(name) }
func (OS) Rename(oldname, newname string) error  { return os.Rename(oldname, newname) }
func (OS) Remove(name string) error              { return os.Remove(name) }

// None refuses every request, with an error that matches [fs.ErrPermission].
type None struct{}

func (None) OpenFile(name string, _ int, _ fs.FileMode) (*os.File, error) {
	return nil, refuse("open", name)
}
func (None) Stat(name string) (fs.FileInfo, error) { return nil, refuse("stat", name) }
func (None) Readlink(name string) (string, error)  { return "", refuse("readlink", name) }
func (None) Rename(name, _ string) error           { return refuse("rename", name) }
func (None) Remove(name string) error              { return refuse("remove", name) }

type noRootError struct{}

func (noRootError) Error() string     { return "the sandbox has no file root, so it allows no files" }
func (noRootError) Is(err error) bool { return err == fs.ErrPermission }

func refuse(op, name string) error { return &fs.PathError{Op: op, Path: name, Err: noRootError{}} }
