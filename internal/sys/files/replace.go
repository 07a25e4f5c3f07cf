package files

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace writes a file through a temporary one beside it, so that a failure, a
// cancelled context or a crash leaves the old file whole. The writer is buffered,
// and fails once ctx is done. A symbolic link is followed, and the mode is kept.
func Replace(ctx context.Context, fsys FS, name string, write func(io.Writer) error) error {
	err := replace(ctx, fsys, resolve(fsys, name), write)
	if err == nil {
		return nil
	}
	// The temporary file's name would only confuse.
	if pathErr, ok := err.(*fs.PathError); ok {
		err = pathErr.Err
	} else if linkErr, ok := err.(*os.LinkError); ok {
		err = linkErr.Err
	}
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot write %s: %w; create the folder %s first", name, err, filepath.Dir(name))
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}

func replace(ctx context.Context, fsys FS, name string, write func(io.Writer) error) (err error) {
	old, statErr := fsys.Stat(name)
	if statErr == nil && old.IsDir() {
		return errors.New("it is a folder")
	}
	if statErr == nil && !old.Mode().IsRegular() {
		// Renaming over a device or a pipe would destroy it.
		f, err := fsys.OpenFile(name, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		defer f.Close()
		return fill(ctx, f, write)
	}
	dir, _ := filepath.Split(name)
	temp := dir + ".gridlua-" + rand.Text()[:12] + ".tmp"
	f, err := fsys.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	renamed := false
	defer func() {
		if !renamed {
			f.Close()
			fsys.Remove(temp)
		}
	}()
	if statErr == nil {
		f.Chmod(old.Mode().Perm()) // some file systems have no modes, and may still be written
	}
	if err := fill(ctx, f, write); err != nil {
		return err
	}
	if err := f.Sync(); err != nil {
		return err
	}
	if err := f.Close(); err != nil {
		return err
	}
	err = fsys.Rename(temp, name)
	renamed = err == nil
	return err
}

func fill(ctx context.Context, f *os.File, write func(io.Writer) error) error {
	w := bufio.NewWriterSize(Cancellable(ctx, f), 1<<16)
	if err := write(w); err != nil {
		return err
	}
	if err := w.Flush(); err != nil {
		return err
	}
	return ctx.Err()
}

// resolve follows symbolic links at the end of a path, as far as the kernel would.
func resolve(fsys FS, name string) string {
	for range 40 {
		target, err := fsys.Readlink(name)
		if err != nil {
			break
		}
		if dir, _ := filepath.Split(name); !filepath.IsAbs(target) {
			target = dir + target
		}
		name = target
	}
	return name
}

// Cancellable returns a writer that fails once ctx is done. Put it before a
// compressor, which may take in much before it writes anything.
func Cancellable(ctx context.Context, w io.Writer) io.Writer { return cancellable{ctx, w} }

type cancellable struct {
	ctx context.Context
	w   io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}
