package sweep

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func result(x float64) table.Row { return table.Row{{Name: "x", Value: table.Number(x)}} }

// A bench is a folder for journals, reached as a sandbox would reach it.
type bench struct {
	*testing.T
	root     *os.Root
	cases    []Case
	mu       sync.Mutex
	warnings []string
}

func newBench(t *testing.T) *bench {
	root, err := os.OpenRoot(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { root.Close() })
	return &bench{T: t, root: root, cases: cases(t, 1, 1, numbers("n", 1, 2, 3, 4))}
}

func (b *bench) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *bench) try(o JournalOptions) (*Journal, error) {
	if o.Out == "" {
		o.Out = "runs.jsonl"
	}
	o.FS, o.Origin.Version, o.Origin.Seed = b.root, "0.1.0", 1
	o.Warn = func(text string) {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.warnings = append(b.warnings, text)
	}
	return OpenJournal(b.Context(), o)
}

// run appends some cases, and returns those that were finished before it did.
func (b *bench) run(o JournalOptions, add ...int) (finished []int) {
	b.Helper()
	j, err := b.try(o)
	b.must(err)
	for i, c := range b.cases {
		if outcome, _, ok := j.Finished(c); ok {
			if finished = append(finished, i); !slices.Equal(outcome, result(float64(i))) {
				b.Errorf("case %d came back as %v", i, outcome)
			}
		}
	}
	for _, i := range add {
		b.must(j.Append(b.cases[i], result(float64(i))))
	}
	b.must(j.Close())
	return finished
}

func (b *bench) expect(got []int, want ...int) {
	b.Helper()
	if !slices.Equal(got, want) {
		b.Errorf("the finished cases are %v, want %v", got, want)
	}
}

func (b *bench) read(name string) []byte {
	b.Helper()
	data, err := b.root.ReadFile(name)
	b.must(err)
	return data
}

func (b *bench) write(name string, data []byte) { b.must(b.root.WriteFile(name, data, 0o666)) }

func (b *bench) listing() string {
	entries, err := os.ReadDir(b.root.Name())
	b.must(err)
	var names []string
	for _, e := range entries {
		names = append(names, e.Name())
	}
	return strings.Join(names, " ")
}

func sample(t testing.TB) []byte {
	data, err := os.ReadFile("testdata/version1.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")) // as Git may check it out
}

// The sample is frozen: every later gridlua must read it.
func TestVersion1(t *testing.T) {
	t.Parallel()
	text := string(sample(t))
	for form, data := range map[string]string{
		"as written":       text,
		"CRLF":             strings.ReplaceAll(text, "\n", "\r\n"),
		"byte-order mark":  "\uFEFF" + text,
		"blank lines":      strings.ReplaceAll(text, "\n", "\n \n"),
		"no final newline": strings.TrimSpace(text),
		"joined to itself": text + text,
		"spaces":           strings.NewReplacer(`,"`, `, "`, `":`, `": `).Replace(text),
	} {
		b := newBench(t)
		b.write("runs.jsonl", []byte(data))
		j, err := b.try(JournalOptions{})
		if err != nil {
			t.Fatalf("%s: %v", form, err)
		}
		var got []string
		for _, c := range b.cases {
			outcome, from, ok := j.Finished(c)
			got = append(got, fmt.Sprint(ok, " ", from.Script, " ", outcome))
		}
		b.must(j.Close())
		want := []string{`true aa11 x = 0.1, name = "café \"b\"\n", ok = true`, `true aa11 x = -inf, y = nan, raw = "\xff\x00"`, "false  ", "true bb22 "}
		if !slices.Equal(got, want) || len(b.warnings) > 0 || !bytes.HasPrefix(b.read("runs.jsonl"), []byte(data)) {
			t.Errorf("%s: got %q, with the warnings %q", form, got, b.warnings)
		}
	}
}

func TestWritesVersion1(t *testing.T) {
	t.Parallel()
	c := cases(t, 1, 1, numbers("n", 2))[0]
	got := string(Origin{Version: "0.1.0", Seed: 1, Script: "aa11"}.line()) + string(caseLine(c, table.Row{
		{Name: "x", Value: table.Number(math.Inf(-1))}, {Name: "y", Value: table.Number(math.NaN())}, {Name: "raw", Value: table.String("\xff\x00")},
	}))
	if lines := strings.SplitAfter(string(sample(t)), "\n"); got != lines[0]+lines[3] {
		t.Errorf("got\n%s", got)
	}
}

// A killed run leaves some prefix of what it would have written.
func TestResumesFromEveryPrefix(t *testing.T) {
	t.Parallel()
	b := newBench(t)
	b.run(JournalOptions{}, 0)
	b.run(JournalOptions{Origin: Origin{Script: "edited"}}, 1)
	whole := b.read("runs.jsonl")
	for size := range len(whole) + 1 {
		b.write("runs.jsonl", whole[:size])
		want := []int{0, 1}[:bytes.Count(whole[:size], []byte("}}"))]
		b.expect(b.run(JournalOptions{}, 2), want...)
		b.expect(b.run(JournalOptions{}), append(want, 2)...)
		if len(b.warnings) > 0 {
			t.Fatalf("cut at %d: %q", size, b.warnings)
		}
	}
}

func TestSkipsDamagedLines(t *testing.T) {
	t.Parallel()
	for _, damage := range []string{"\x00\x00", "{\"x\":\"caf\xe9\"}", `{"x":null}`, `{"x":[1]}`, `{"x":1,"x":2}`, `{"x":1e999}`, `{"n":9}`} {
		b := newBench(t)
		b.run(JournalOptions{}, 0, 1, 2)
		b.write("runs.jsonl", bytes.Replace(b.read("runs.jsonl"), []byte(`{"x":1}`), []byte(damage), 1))
		b.expect(b.run(JournalOptions{}), 0, 2)
		if len(b.warnings) != 1 || !strings.Contains(b.warnings[0], "1 damaged line of runs.jsonl, the first at line 3") {
			t.Errorf("%q: got the warnings %q", damage, b.warnings)
		}
	}
}

func TestRemovesOnlyATornLine(t *testing.T) {
	t.Parallel()
	for tail, kept := range map[string]bool{`{"case":{"n` + "\x00\x00": false, "\x00\x00": false, "my notes": true, "{}\r{}\r": true} {
		b := newBench(t)
		b.run(JournalOptions{}, 0)
		b.write("runs.jsonl", append(b.read("runs.jsonl"), tail...))
		b.expect(b.run(JournalOptions{}, 1), 0)
		b.expect(b.run(JournalOptions{}), 0, 1)
		if bytes.Contains(b.read("runs.jsonl"), []byte(tail)) != kept || len(b.warnings) > 0 != kept {
			t.Errorf("%q: got the warnings %q and\n%s", tail, b.warnings, b.read("runs.jsonl"))
		}
	}
}

func TestLeavesOtherFilesUntouched(t *testing.T) {
	t.Parallel()
	const foreign = "is not a journal"
	for content, want := range map[string]string{
		"size,ratio\n1,2\n":                      foreign,
		`{"size":1,"ratio":2}` + "\n":            foreign,
		"{\n":                                    foreign,
		"\n":                                     foreign,
		strings.ReplaceAll(magic, "", "\x00"):    "UTF-16",
		`{"gridlua_journal":"notes"}`:            foreign,
		`{"gridlua_journal":2,"seed":[]}` + "\n": "format version 2",
		string(sample(t)) + `{"gridlua_journal":12}` + "\nlater": "format version 12",
	} {
		for _, name := range []string{"runs.jsonl", "runs.shard-1-of-2.jsonl"} {
			b := newBench(t)
			b.write(name, []byte(content))
			_, err := b.try(JournalOptions{})
			expectError(t, err, want)
			if want == foreign {
				_, err = b.try(JournalOptions{Fresh: true})
				expectError(t, err, want)
			}
			if string(b.read(name)) != content || b.listing() != name {
				t.Errorf("%q as %s: the folder changed, and holds %s", content, name, b.listing())
			}
		}
	}
}

func TestBadPlaces(t *testing.T) {
	t.Parallel()
	b := newBench(t)
	b.must(b.root.Mkdir("folder", 0o777))
	for out, want := range map[string]string{
		"folder":           "not an ordinary file",
		"folder/":          "must name a file",
		"absent/run.jsonl": "create the folder absent first",
		"../runs.jsonl":    "escapes",
	} {
		_, err := b.try(JournalOptions{Out: out})
		expectError(t, err, want)
	}
	_, err := OpenJournal(t.Context(), JournalOptions{FS: files.None{}, Out: filepath.Join(b.root.Name(), "runs.jsonl")})
	expectError(t, err, "allows no files")
}

func TestOneWriterAtATime(t *testing.T) {
	t.Parallel()
	b := newBench(t)
	first, err := b.try(JournalOptions{})
	b.must(err)
	var wg sync.WaitGroup
	for _, fresh := range []bool{false, true} {
		wg.Go(func() {
			_, err := b.try(JournalOptions{Fresh: fresh})
			expectError(t, err, "runs.jsonl is in use by another run")
		})
	}
	wg.Wait()
	b.must(first.Append(b.cases[0], result(0)))
	b.must(first.Close())
	b.expect(b.run(JournalOptions{}), 0)
}

func TestReadsTheWholeFamily(t *testing.T) {
	t.Parallel()
	b := newBench(t)
	b.run(JournalOptions{Shard: Shard{1, 2}}, 0)
	b.run(JournalOptions{Shard: Shard{2, 10}}, 1)
	b.run(JournalOptions{Out: "runs2.jsonl"}, 3)
	b.write("runs.shard-1-of-2.jsonl.bak", []byte("notes"))
	b.expect(b.run(JournalOptions{}, 2), 0, 1)
	b.expect(b.run(JournalOptions{Shard: Shard{2, 2}}), 0, 1, 2)
}

func TestFreshLosesNothing(t *testing.T) {
	t.Parallel()
	b := newBench(t)
	b.run(JournalOptions{}, 0)
	b.run(JournalOptions{Shard: Shard{1, 2}}, 1)
	plain, shard := b.read("runs.jsonl"), b.read("runs.shard-1-of-2.jsonl")
	b.expect(b.run(JournalOptions{Fresh: true}, 2))
	b.expect(b.run(JournalOptions{Fresh: true}, 3))
	b.expect(b.run(JournalOptions{}), 3)
	if got := b.listing(); got != "runs.jsonl runs.jsonl.old-1 runs.jsonl.old-2 runs.shard-1-of-2.jsonl.old-1" ||
		!bytes.Equal(b.read("runs.jsonl.old-1"), plain) || !bytes.Equal(b.read("runs.shard-1-of-2.jsonl.old-1"), shard) {
		t.Errorf("the folder holds %s", got)
	}
}

func TestFreshShardsStartTogether(t *testing.T) {
	t.Parallel()
	for range 10 {
		b := newBench(t)
		b.run(JournalOptions{}, 3)
		b.run(JournalOptions{Shard: Shard{1, 5}}, 3)
		b.run(JournalOptions{Shard: Shard{2, 3}}, 3)
		var wg sync.WaitGroup
		for i := range 3 {
			wg.Go(func() { b.expect(b.run(JournalOptions{Shard: Shard{i + 1, 3}, Fresh: true}, i)) })
		}
		wg.Wait()
		b.expect(b.run(JournalOptions{}), 0, 1, 2)
		if got := b.listing(); strings.Count(got, ".old-") != 3 {
			t.Fatalf("the folder holds %s", got)
		}
	}
}

func FuzzReadJournal(f *testing.F) {
	f.Add(sample(f))
	f.Add([]byte(`{"gridlua_journal":1` + "\n"))
	f.Add([]byte(`{"gridlua_journal":1}` + "\n" + `{"case":{"a":"b"},"rep":1,"seed":2,"result":{"x":-0}}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		read := func(data []byte) (s scan, rows []string, err error) {
			s, err = readJournal(t.Context(), bytes.NewReader(data), "runs.jsonl", func(key Key, e entry) {
				rows = append(rows, fmt.Sprint(key, e.outcome))
			})
			return s, rows, err
		}
		s, before, err := read(data)
		if err != nil {
			return
		}
		// Resuming must keep every case, and leave the file fit to append to.
		origin, c := Origin{Version: "0.1.0"}, Case{Rep: 1}
		_, after, err := read(slices.Concat(data[:s.end], s.opening(origin), caseLine(c, result(1))))
		if want := append(before, fmt.Sprint(c.Key(), result(1))); err != nil || !slices.Equal(after, want) {
			t.Fatalf("got %q, %v; want %q", after, err, want)
		}
	})
}

func TestRunsThatShareCasesRefuseEachOther(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		live, next Shard
		refusal    string
	}{
		{Shard{1, 2}, Shard{}, "runs.shard-1-of-2.jsonl is in use by another run, shard 1/2,"},
		{Shard{}, Shard{1, 2}, "runs.jsonl is in use by another run, a run without a shard,"},
		{Shard{1, 2}, Shard{3, 4}, "shard 1/2"},
		{Shard{1, 2}, Shard{2, 3}, "shard 1/2"},
		{Shard{1, 2}, Shard{2, 2}, ""},
		{Shard{1, 2}, Shard{4, 4}, ""},
	} {
		t.Run(fmt.Sprint(c.live, c.next), func(t *testing.T) {
			t.Parallel()
			b := newBench(t)
			live, err := b.try(JournalOptions{Shard: c.live})
			b.must(err)
			b.must(live.Append(b.cases[0], result(0)))
			if c.refusal != "" {
				if _, err := b.try(JournalOptions{Shard: c.next}); err == nil || !strings.Contains(err.Error(), c.refusal) || b.listing() != live.Name {
					t.Errorf("got %v, and the files %s", err, b.listing())
				}
				b.must(live.Close())
			}
			b.expect(b.run(JournalOptions{Shard: c.next}), 0)
			b.must(live.Close())
		})
	}
}

func TestOfRunsThatStartTogetherAtMostOneGoesOn(t *testing.T) {
	t.Parallel()
	b := newBench(t)
	var journals [4]*Journal
	var wg sync.WaitGroup
	for i, shard := range []Shard{{}, {1, 2}, {1, 3}, {1, 5}} {
		wg.Go(func() { journals[i], _ = b.try(JournalOptions{Shard: shard}) })
	}
	wg.Wait()
	open := slices.DeleteFunc(journals[:], func(j *Journal) bool { return j == nil })
	for _, j := range open {
		b.must(j.Close())
	}
	if len(open) > 1 {
		t.Errorf("%d runs went on", len(open))
	}
}
