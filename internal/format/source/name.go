package source

import (
	"path/filepath"
	"strings"

	"github.com/gridlua/gridlua/internal/sys/files"
)

// extension returns a name's extension in lower case, looking behind any ".gz".
func extension(name string) (ext string, gzipped bool) {
	name, gzipped = strings.CutSuffix(strings.ToLower(name), ".gz")
	return filepath.Ext(name), gzipped
}

// Stem returns a name without its extension, and without any ".gz" after that.
func Stem(name string) string {
	if _, gzipped := extension(name); gzipped {
		name = name[:len(name)-len(".gz")]
	}
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// FindFile returns the first file that is named base and a suffix in either case, or "".
func FindFile(fsys files.FS, base string, suffixes ...string) string {
	for _, suffix := range suffixes {
		for _, name := range []string{base + suffix, base + strings.ToUpper(suffix)} {
			if info, err := fsys.Stat(name); err == nil && info.Mode().IsRegular() {
				return name
			}
		}
	}
	return ""
}

// Extension returns a name's extension in lower case, looking behind any ".gz".
func Extension(name string) string {
	ext, _ := extension(name)
	return ext
}
