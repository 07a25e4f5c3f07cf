package luabind

import (
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/experiment/sweep"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/sys/version"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// resume opens the journal, takes from it the cases that it can, and returns the rest.
func (s *sweepRun) resume(c *bind.Call, cases []int) (todo []int) {
	m, key := s.m, filepath.Clean(*s.Out)
	origin, writer := s.origin(c.L), m.experiments.writers[key]
	unlocked(c, func(ctx context.Context) (err error) {
		s.journal, err = sweep.OpenJournal(ctx, sweep.JournalOptions{
			FS: m.files, Out: *s.Out, Shard: s.shard, Origin: origin,
			Fresh: m.options.Fresh && writer == nil, // --fresh spares a journal that this state wrote
			Warn:  func(message string) { s.warnf("%s", message) },
		})
		return err
	})
	if m.experiments.writers == nil {
		m.experiments.writers = map[string]*lua.LFunction{}
	}
	m.experiments.writers[key] = s.Run

	origins, journals := map[sweep.Origin]int{}, map[string]bool{}
	for _, i := range cases {
		if outcome, from, ok := s.journal.Finished(s.plan.Case(i)); ok {
			s.outcomes[i] = outcome
			origins[from.Origin]++
			journals[from.Journal] = true
		} else {
			todo = append(todo, i)
		}
	}
	if reused := len(cases) - len(todo); reused > 0 {
		s.warnf("reused %d of %s from %s", reused, plural.Count(len(cases), "case"), listJournals(slices.Sorted(maps.Keys(journals))))
		if writer != nil && writer != s.Run {
			s.warnf("another run function has just used %s, so the reused cases may be its results; give each sweep its own out", *s.Out)
		}
	}
	s.warnOfChanges(origin, origins)
	return todo
}

// listJournals names one or two journals, or the first of many.
func listJournals(names []string) string {
	if len(names) > 2 {
		return fmt.Sprintf("%s and %d other journals", names[0], len(names)-1)
	}
	return strings.Join(names, " and ")
}

func (s *sweepRun) origin(L *lua.LState) sweep.Origin {
	o := sweep.Origin{Version: version.Number, Seed: s.Seed}
	if source := s.m.run.source; source != nil {
		o.Script = fmt.Sprintf("%x", sha256.Sum256(source))
	}
	if args, ok := L.G.Global.RawGetString("arg").(*lua.LTable); ok {
		words := make([]string, args.Len())
		for i := range words {
			words[i] = strconv.Quote(lua.LVAsString(args.RawGetInt(i + 1)))
		}
		o.Args = strings.Join(words, " ")
	}
	return o
}

// warnOfChanges says which of the reused cases might come out differently today.
func (s *sweepRun) warnOfChanges(now sweep.Origin, origins map[sweep.Origin]int) {
	var changes []string
	reused := 0
	for then, n := range origins {
		if since := now.Changes(then); len(since) > 0 {
			changes, reused = append(changes, since...), reused+n
		}
	}
	if slices.Sort(changes); reused > 0 {
		s.warnf("%s since %d of the reused cases ran; to run them again, use --fresh", strings.Join(slices.Compact(changes), " and "), reused)
	}
}

func (s *sweepRun) closeJournal() error {
	if s.journal == nil {
		return nil
	}
	return s.journal.Close()
}
