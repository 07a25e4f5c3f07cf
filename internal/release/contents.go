package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// addManual copies the tracked files that users read or adapt.
func addManual(top string) error {
	names, err := output(nil, "git", "ls-files", "README.md", "LICENSE", "docs", "editor", "scripts", ":!*.go", ":!*/testdata/*")
	if err != nil {
		return err
	}
	for name := range strings.SplitSeq(names, "\n") {
		if err := copyFile(name, filepath.Join(top, name)); err != nil {
			return err
		}
	}
	return nil
}

// addLicences copies the licence of each module in the binary, as most of them require.
func addLicences(top string, env []string) error {
	list, err := output(env, "go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", command)
	if err != nil {
		return err
	}
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(list, "\n"))) {
		module, folder, _ := strings.Cut(line, " ")
		entries, err := os.ReadDir(folder)
		if err != nil {
			return err
		}
		entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool {
			name := strings.ToUpper(e.Name())
			return e.IsDir() || !strings.Contains(name, "LICEN") && !strings.HasPrefix(name, "COPYING") && !strings.HasPrefix(name, "NOTICE")
		})
		if len(entries) == 0 {
			return fmt.Errorf("%s has no licence file", module)
		}
		for _, e := range entries {
			if err := copyFile(filepath.Join(folder, e.Name()), filepath.Join(top, "licences", module, e.Name())); err != nil {
				return err
			}
		}
	}
	return nil
}

func copyFile(from, to string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
		return err
	}
	info, err := os.Stat(from)
	if err != nil {
		return err
	}
	return os.WriteFile(to, data, 0o666|info.Mode()&0o111) // shell scripts stay executable
}
