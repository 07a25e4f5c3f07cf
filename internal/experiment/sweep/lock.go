package sweep

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"time"

	"github.com/gridlua/gridlua/internal/sys/files"
)

var errBusy = errors.New("is in use by another run")

// A journal's writer holds it exclusively. A shared lock only asks whether there is one.
type lockMode int

const (
	shared lockMode = iota
	exclusive
)

// acquire opens a journal and locks it, unless the file system has no locks. The
// operating system drops the lock when the file is closed or the process dies.
func acquire(ctx context.Context, fsys files.FS, name string, flag int) (f *os.File, locked bool, err error) {
	err = patiently(ctx, func() (again bool, err error) {
		if f, err = openRegular(fsys, name, flag); err != nil {
			return false, err
		}
		err = lock(f, exclusive)
		locked = err == nil
		switch {
		case errors.Is(err, errors.ErrUnsupported):
			err = nil
		case locked && !stillAt(fsys, f, name): // set aside by the lock's last holder
			err = errBusy
		case err != nil && err != errBusy:
			err = fmt.Errorf("cannot lock the journal %s: %w", name, err)
		}
		if err == nil {
			err = checkStart(f, name)
		}
		if err != nil {
			f.Close()
		}
		return err == errBusy, err
	})
	if err == errBusy {
		err = fmt.Errorf("the journal %s %w; wait for it to end, or choose another out", name, err)
	}
	return f, locked, err
}

// hasWriter reports whether another run is writing an open journal.
func hasWriter(ctx context.Context, f *os.File) bool {
	return errBusy == patiently(ctx, func() (again bool, err error) {
		err = lock(f, shared)
		return err == errBusy, err
	})
}

func stillAt(fsys files.FS, f *os.File, name string) bool {
	held, errHeld := f.Stat()
	named, errNamed := fsys.Stat(name)
	return errHeld == nil && errNamed == nil && os.SameFile(held, named)
}

// renameHeld renames a locked file. Windows renames only a file that nobody has
// open, which keeps other runs out as well as the lock does.
func renameHeld(ctx context.Context, fsys files.FS, f *os.File, from, to string) error {
	if runtime.GOOS != "windows" {
		return fsys.Rename(from, to)
	}
	f.Close()
	return patiently(ctx, func() (bool, error) {
		err := fsys.Rename(from, to)
		return err != nil && !errors.Is(err, os.ErrNotExist), err
	})
}

// patiently repeats an attempt for a second. That is longer than another run holds a
// journal's lock merely to check it or to set it aside.
func patiently(ctx context.Context, attempt func() (again bool, err error)) error {
	for tries := 1; ; tries++ {
		if again, err := attempt(); !again || tries == 40 {
			return err
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(25 * time.Millisecond):
		}
	}
}
