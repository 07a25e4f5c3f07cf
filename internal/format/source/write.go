package source

import (
	"compress/gzip"
	"context"
	"encoding/json"
	"io"

	"github.com/gridlua/gridlua/internal/sys/files"
)

// WriteFile saves what write writes, gzipped if the name ends in .gz. A failed or
// cancelled save leaves the old file whole.
func WriteFile(ctx context.Context, fsys files.FS, name string, write func(io.Writer) error) error {
	return files.Replace(ctx, fsys, name, func(w io.Writer) error {
		if _, gzipped := extension(name); !gzipped {
			return write(w)
		}
		z := gzip.NewWriter(w)
		if err := write(files.Cancellable(ctx, z)); err != nil {
			return err
		}
		return z.Close()
	})
}

// AppendQuoted appends text as a string of JSON.
func AppendQuoted(dst []byte, text string) []byte {
	quoted, _ := json.Marshal(text) // a string always encodes
	return append(dst, quoted...)
}
