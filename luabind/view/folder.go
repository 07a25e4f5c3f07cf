package view

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/gridlua/gridlua/internal/sys/files"
)

// A folder is the file system of the page's scripts: a temporary folder for uploads and
// exports, and some other files that they may only read.
type folder struct {
	files.FS
	root     *os.Root
	readable files.FS

	mu sync.Mutex
	// saved lists the files that were completed since it was last taken.
	saved []string
}

func newFolder(readable files.FS) (*folder, error) {
	path, err := os.MkdirTemp("", "gridlua-view-")
	if err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(path)
	if err != nil {
		return nil, errors.Join(err, os.Remove(path))
	}
	return &folder{FS: files.Root(root), root: root, readable: readable}, nil
}

func (f *folder) remove() error { return errors.Join(f.root.Close(), os.RemoveAll(f.root.Name())) }

// holder returns the file system in which to read a name.
func (f *folder) holder(name string) files.FS {
	if _, err := f.root.Stat(name); err != nil && f.readable != nil {
		return f.readable
	}
	return f.FS
}

func (f *folder) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	if flag != os.O_RDONLY {
		return f.FS.OpenFile(name, flag, perm)
	}
	return f.holder(name).OpenFile(name, flag, perm)
}

func (f *folder) Stat(name string) (fs.FileInfo, error) { return f.holder(name).Stat(name) }

// Rename is how every save ends.
func (f *folder) Rename(oldname, newname string) error {
	err := f.FS.Rename(oldname, newname)
	if err == nil {
		f.mu.Lock()
		defer f.mu.Unlock()
		f.saved = append(f.saved, newname)
	}
	return err
}

func (f *folder) takeSaved() (names []string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	names, f.saved = f.saved, nil
	return names
}

// keep stores an upload. A failure leaves any file of that name whole.
func (f *folder) keep(name string, content io.Reader) error {
	const partial = ".upload-"
	file, err := f.root.Create(partial + name)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	if err = errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, f.root.Remove(partial+name))
	}
	return f.root.Rename(partial+name, name)
}

// send offers one file as a download, or several as a zip archive.
func (f *folder) send(w http.ResponseWriter, names []string) error {
	copyTo := func(w io.Writer, name string) error {
		file, err := f.root.Open(name)
		if err != nil {
			return err
		}
		defer file.Close()
		_, err = io.Copy(w, file)
		return err
	}
	if len(names) == 1 {
		attach(w, names[0])
		return copyTo(w, names[0])
	}
	attach(w, strings.TrimSuffix(names[0], filepath.Ext(names[0]))+".zip")
	archive := zip.NewWriter(w)
	for _, name := range names {
		member, err := archive.Create(name)
		if err == nil {
			err = copyTo(member, name)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
