package gridfile

import (
	"context"

	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// These names have moved to packages source and format.
type (
	Error       = source.Error
	TextFile    = *source.File
	JSONScanner = source.JSONScanner
	Spelling    = source.Spelling
)

const (
	AsFlags  = source.AsFlags
	JSONWord = source.JSONWord
	JSONEnd  = source.JSONEnd
)

var (
	ErrExtension = format.ErrExtension
	Extension    = source.Extension
	FromCodePage = source.FromCodePage
	WriteFile    = source.WriteFile
)

func ReadText(ctx context.Context, fsys files.FS, name string, read func(TextFile) error) error {
	return source.Read(ctx, fsys, name, read)
}
