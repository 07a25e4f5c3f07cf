package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// JournalOptions say which journal to open, and for whom.
type JournalOptions struct {
	FS     files.FS
	Out    string // the plain run's journal; those of shards lie beside it
	Shard  Shard
	Fresh  bool // set old journals aside, and reuse nothing
	Origin Origin
	Warn   func(string)
}

// A Journal appends the cases of one run to a file that it holds locked, and knows
// those that earlier runs finished. Append is safe for concurrent use.
type Journal struct {
	Name string

	finished map[Key]entry
	origin   Origin

	mu     sync.Mutex
	file   *os.File
	end    int64
	synced time.Time
	err    error // after a failed write, the file's end is in doubt
}

// OpenJournal opens or creates the run's own journal, and reads the others of its
// family. It refuses while another run has some of the same cases. It only ever
// removes a torn last line.
func OpenJournal(ctx context.Context, o JournalOptions) (_ *Journal, err error) {
	j := &Journal{Name: journalName(o.Out, o.Shard), finished: map[Key]entry{}, origin: o.Origin}
	if o.Fresh {
		family, err := listFamily(o.FS, o.Out)
		if err != nil {
			return nil, j.explain("open", err)
		}
		moved, err := setAside(ctx, o.FS, stale(family, o.Shard))
		if len(moved) == 1 {
			o.Warn("set the old journal aside as " + moved[0])
		} else if len(moved) > 1 {
			o.Warn(fmt.Sprintf("set %d old journals aside, as %s and the like", len(moved), moved[0]))
		}
		if err != nil {
			return nil, j.explain("open", err)
		}
	}
	// The other journals are read first, so that a refusal leaves no new file behind.
	sizes := map[string]int64{}
	if err := j.readOthers(ctx, o, sizes); err != nil {
		return nil, err
	}
	var locked bool
	if j.file, locked, err = acquire(ctx, o.FS, j.Name, os.O_RDWR|os.O_CREATE); err != nil {
		return nil, j.explain("open", err)
	}
	if !locked {
		o.Warn(fmt.Sprintf("the file system cannot lock %s; make sure that no other run writes it", j.Name))
	}
	// Look again, now that others can see this run's lock. Of two runs that start together,
	// at least one then sees the other.
	if err = j.readOthers(ctx, o, sizes); err == nil {
		err = j.resume(ctx, o.Warn)
	}
	if err != nil {
		j.file.Close()
		return nil, err
	}
	return j, nil
}

// readOthers reads the family's other journals, and fails if a live run has some of this
// one's cases. It notes each file's size in sizes, and skips a file that has not grown.
func (j *Journal) readOthers(ctx context.Context, o JournalOptions, sizes map[string]int64) error {
	family, err := listFamily(o.FS, o.Out)
	if err != nil {
		return j.explain("open", err)
	}
	for _, m := range family {
		if m.shard == o.Shard || o.Fresh && !m.shard.overlaps(o.Shard) {
			continue
		}
		if err := j.readOther(ctx, o, m, sizes); err != nil {
			return err
		}
	}
	return nil
}

func (j *Journal) readOther(ctx context.Context, o JournalOptions, m member, sizes map[string]int64) error {
	f, err := openRegular(o.FS, m.name, os.O_RDONLY)
	if errors.Is(err, fs.ErrNotExist) {
		return nil // just set aside
	} else if err != nil {
		return err
	}
	defer f.Close()
	if m.shard.overlaps(o.Shard) && hasWriter(ctx, f) {
		return fmt.Errorf("the journal %s %w, %s, whose cases this run would repeat; wait for it to end", m.name, errBusy, m.writer())
	}
	info, err := f.Stat()
	if err != nil || o.Fresh || info.Size() == sizes[m.name] {
		return err
	}
	sizes[m.name] = info.Size()
	_, err = j.read(ctx, f, m.name, o.Warn)
	return err
}

// read adds a file's cases. Of two records of one case, one with this run's origin wins.
func (j *Journal) read(ctx context.Context, f *os.File, name string, warn func(string)) (scan, error) {
	s, err := readJournal(ctx, f, name, func(key Key, e entry) {
		if old, ok := j.finished[key]; !ok || *old.origin != j.origin {
			j.finished[key] = e
		}
	})
	if n := len(s.damaged); err == nil && n > 0 {
		warn(fmt.Sprintf("skipped %s of %s, the first at line %d; a case that was lost runs again", plural.Count(n, "damaged line"), name, s.damaged[0]))
	}
	return s, err
}

// resume reads the journal, and leaves it ending in a whole line under this run's header.
func (j *Journal) resume(ctx context.Context, warn func(string)) error {
	s, err := j.read(ctx, j.file, j.Name, warn)
	if err != nil {
		return err
	}
	j.end = s.end
	if err := j.file.Truncate(j.end); err != nil {
		return j.explain("write", err)
	}
	return j.write(s.opening(j.origin))
}

// A Source says where a finished case came from.
type Source struct {
	Journal string
	Origin
}

// Finished returns what an earlier run measured for a case, if one did.
func (j *Journal) Finished(c Case) (outcome table.Row, from Source, ok bool) {
	e, ok := j.finished[c.Key()]
	if !ok {
		return nil, Source{}, false
	}
	return e.outcome, Source{e.journal, *e.origin}, true
}

// Append records a case. Once it returns, the record outlives the process.
func (j *Journal) Append(c Case, outcome table.Row) error { return j.write(caseLine(c, outcome)) }

func (j *Journal) write(b []byte) error {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.err != nil {
		return j.err
	}
	n, err := j.file.WriteAt(b, j.end)
	j.end += int64(n)
	// Flushing guards against a crash of the machine, but is too slow to do for each of many quick cases.
	if err == nil && time.Since(j.synced) > time.Second {
		err, j.synced = j.file.Sync(), time.Now()
	}
	if err != nil {
		j.err = fmt.Errorf("%w; the cases already in it are safe, and the next run goes on from them", j.explain("write", err))
	}
	return j.err
}

// Close flushes the journal and releases its lock. A second call does nothing.
func (j *Journal) Close() error {
	if j.file == nil {
		return j.err
	}
	if err := cmp.Or(j.file.Sync(), j.file.Close()); err != nil && j.err == nil {
		j.err = j.explain("write", err)
	}
	j.file = nil
	return j.err
}

// explain puts the journal's name in an error from the file system. Other errors have it already.
func (j *Journal) explain(verb string, err error) error {
	pathErr, ok := errors.AsType[*fs.PathError](err)
	switch {
	case !ok:
		return err
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("cannot %s the journal %s: %w; create the folder %s first", verb, j.Name, pathErr.Err, filepath.Dir(j.Name))
	}
	return fmt.Errorf("cannot %s the journal %s: %w", verb, j.Name, pathErr.Err)
}
