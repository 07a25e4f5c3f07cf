package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/sys/files"
)

// A member is one of a family of journals: the plain run's, and those of its shards.
type member struct {
	name  string
	shard Shard
}

func (m member) writer() string {
	if m.shard.Count == 0 {
		return "a run without a shard"
	}
	return "shard " + m.shard.String()
}

const shardInfix = ".shard-%d-of-%d"

// journalName turns runs.jsonl into runs.shard-2-of-8.jsonl.
func journalName(out string, s Shard) string {
	if s.Count == 0 {
		return out
	}
	ext := filepath.Ext(out)
	return strings.TrimSuffix(out, ext) + fmt.Sprintf(shardInfix, s.Index, s.Count) + ext
}

// listFamily finds the journals that exist, in order of their names.
func listFamily(fsys files.FS, out string) ([]member, error) {
	dir, base := filepath.Split(out)
	if base == "" {
		return nil, fmt.Errorf("out must name a file, such as runs.jsonl, got %q", out)
	}
	folder, err := files.Open(fsys, dir+".")
	if err != nil {
		return nil, err
	}
	defer folder.Close()
	names, err := folder.Readdirnames(-1)
	if err != nil {
		return nil, err
	}
	slices.Sort(names)
	var family []member
	if _, err := fsys.Stat(out); err == nil {
		family = append(family, member{name: out})
	}
	stem := strings.TrimSuffix(base, filepath.Ext(base))
	for _, name := range names {
		var s Shard
		if rest, ok := strings.CutPrefix(name, stem); ok {
			if _, err := fmt.Sscanf(rest, shardInfix, &s.Index, &s.Count); err == nil && s.Count > 0 && name == journalName(base, s) {
				family = append(family, member{dir + name, s})
			}
		}
	}
	return family, nil
}

// stale picks the journals that a fresh run sets aside. A shard leaves those of the other
// shards of the same count, which may be new already: each sets aside its own when it starts.
func stale(family []member, s Shard) (names []string) {
	for _, m := range family {
		if s.Count == 0 || m.shard == s || m.shard.Count != s.Count {
			names = append(names, m.name)
		}
	}
	return names
}

// setAside renames journals to NAME.old-N, and returns the new names. It locks and
// checks them all first, so that a live or foreign file stops it before any has moved.
func setAside(ctx context.Context, fsys files.FS, names []string) (moved []string, err error) {
	held := map[string]*os.File{}
	defer func() {
		for _, f := range held {
			f.Close()
		}
	}()
	for _, name := range names {
		f, _, err := acquire(ctx, fsys, name, os.O_RDWR)
		if errors.Is(err, fs.ErrNotExist) {
			continue // another shard was quicker
		} else if err != nil {
			return nil, err
		}
		held[name] = f
	}
	suffix := freeSuffix(fsys, names)
	for _, name := range names {
		if held[name] == nil {
			continue
		}
		if err := renameHeld(ctx, fsys, held[name], name, name+suffix); err == nil {
			moved = append(moved, name+suffix)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return moved, fmt.Errorf("cannot set the journal %s aside: %w", name, cmp.Or(errors.Unwrap(err), err))
		}
	}
	return moved, nil
}

func freeSuffix(fsys files.FS, names []string) string {
	for n := 1; ; n++ {
		suffix := fmt.Sprintf(".old-%d", n)
		if !slices.ContainsFunc(names, func(name string) bool { _, err := fsys.Stat(name + suffix); return err == nil }) {
			return suffix
		}
	}
}
