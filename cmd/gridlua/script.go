package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/words/suggest"
	"github.com/gridlua/gridlua/luabind"
	"github.com/gridlua/gridlua/scripts"
)

// A script is Lua to run, and its arguments.
type script struct {
	name string
	args []string
	// read returns the source. It is nil for a file, which the host reads itself.
	read func() ([]byte, error)
}

// openScript finds the script that the command line names.
func (p *process) openScript(root *cobra.Command, name string) (*script, error) {
	if name == "-" {
		return &script{name: "stdin", read: func() ([]byte, error) { return io.ReadAll(p.stdin) }}, nil
	}
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("there is no script %s%s", name, meantInstead(root, name))
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, fmt.Errorf("%s is a folder; name a script in it", name)
	case gridfile.Readable(name) && filepath.Ext(name) != ".txt":
		return nil, fmt.Errorf("%[1]s is a grid, not a script; write gridlua solve %[1]s", name)
	}
	return &script{name: name}, nil
}

// meantInstead guesses what a name that is no file was meant to be.
func meantInstead(root *cobra.Command, name string) string {
	if name == "run" {
		return "; to run one, write gridlua SCRIPT"
	}
	if _, err := os.Stat(name + ".lua"); err == nil {
		return fmt.Sprintf(" (did you mean %q?)", name+".lua")
	}
	if base := strings.TrimSuffix(filepath.Base(name), ".lua"); slices.Contains(scripts.Names(), base) {
		return "; for the bundled one write gridlua examples --run " + base
	}
	var known []string
	for _, cmd := range root.Commands() {
		known = append(known, cmd.Name())
	}
	neighbours, _ := filepath.Glob(filepath.Join(filepath.Dir(name), "*.lua"))
	if hint := suggest.Hint(name, append(known, neighbours...)); hint != "" {
		return hint
	}
	if strings.ContainsAny(name, "(=") {
		return "; to run code, put -e before it"
	}
	return ""
}

// warnOfLateFlags points out our flags among a script's arguments, where they do nothing.
func (p *process) warnOfLateFlags(root *cobra.Command, s *script) {
	for _, arg := range s.args {
		flag, _, _ := strings.Cut(arg, "=")
		if name, ok := strings.CutPrefix(flag, "--"); ok && root.PersistentFlags().Lookup(name) != nil {
			p.screen.warn(flag + " after the script's name goes to the script; put it before the name if it is meant for gridlua")
		}
	}
}

func (s *script) run(ctx context.Context, host *luabind.Host, root *os.Root) error {
	name, read := s.name, s.read
	if read == nil && root != nil {
		// A sandbox can run a script from outside its root, but not require beside it.
		if within, ok := pathWithin(root, name); ok {
			name = within
		} else {
			read = func() ([]byte, error) { return os.ReadFile(name) }
		}
	}
	if read == nil {
		_, err := host.RunFile(ctx, name, s.args...)
		return err
	}
	source, err := read()
	if err == nil {
		_, err = host.RunScript(ctx, name, string(source), s.args...)
	}
	return err
}

func pathWithin(root *os.Root, name string) (string, bool) {
	folder, errFolder := filepath.Abs(root.Name())
	file, errFile := filepath.Abs(name)
	within, errWithin := filepath.Rel(folder, file)
	_, errStat := root.Stat(within)
	return within, errors.Join(errFolder, errFile, errWithin, errStat) == nil
}
