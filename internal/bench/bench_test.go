package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestMain(m *testing.M) {
	launchIfAsked()
	os.Exit(m.Run())
}

// newBench returns a run of tiny sizes that knows of no peers.
func newBench(t *testing.T) *bench {
	return &bench{ctx: t.Context(), scratch: t.TempDir(), plan: plan{
		large: shape{8, 8}, huge: shape{10, 12}, lakeParts: 2, manyCounts: []int{3}, efforts: []float64{0.5}, growthRounds: 1, graphNodes: 216, graphParts: 2,
		plantedSides: []int{5}, changeSide: 16,
		layers: []shape{{2, 3}}, small: []shape{{2, 3}}, exact: []shape{{4, 6}}, reach: []shape{{5, 6}}, reachLimit: time.Minute,
		cbcSample: 1, cbcLimit: time.Minute, luaCalls: 100, chainSteps: 20, storedStates: 50, searchLimit: 20 * time.Millisecond, proofLimit: time.Minute, lastCancel: time.Millisecond,
	}}
}

func draw(t *testing.T, text string) input { return gridInput("", gridtest.Draw(t, text)) }

// folder returns a new folder that holds some files.
func folder(t *testing.T, contents map[string]string) string {
	dir := t.TempDir()
	for name, text := range contents {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// Two rooms with a door between them and an island, two triangles with an edge between them, and a row of tracts in two counties.
const (
	rooms     = "type octile\nheight 3\nwidth 8\nmap\n..@@..@.\n......@@\n..@@..@@\n"
	triangles = "6 7 010\n1 2 3\n1 1 3\n1 1 2 4\n1 3 5 6\n1 4 6\n1 4 5\n"
	tracts    = `{"nodes": [{"id": 1, "COUNTYFP10": "a"}, {"id": 2, "COUNTYFP10": "a"}, {"id": 3, "COUNTYFP10": "b"}, {"id": 4, "COUNTYFP10": "b"}],
		"links": [{"source": 1, "target": 2}, {"source": 2, "target": 3}, {"source": 3, "target": 4}]}`
)

// withData gives a run one map and two graphs, each with a best cut of 1.
func withData(t *testing.T, b *bench, published string) *bench {
	from := sources{
		maps: []string{folder(t, map[string]string{"rooms.map": rooms, answersFile: "map\tparts\tother\nrooms\t2\t2\n"})},
		graphs: []string{folder(t, map[string]string{
			"two.graph": triangles, "tracts.json": tracts, answersFile: "file\tparts\tcut\ntwo.graph\t2\t" + published + "\ntracts.json\t2\t1\n",
		})},
		cases: regexp.MustCompile(""),
	}
	var err error
	if b.data, err = from.load(t.Context()); err != nil {
		t.Fatal(err)
	}
	return b
}

// measured runs some sections, and returns the report with single spaces.
func measured(t *testing.T, b *bench, only string) (string, error) {
	chosen, err := choose(only)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	err = b.measure(chosen, &out, io.Discard)
	return regexp.MustCompile(" +").ReplaceAllString(out.String(), " "), err
}

func expect(t *testing.T, b *bench, only string, wanted ...string) {
	t.Helper()
	out, err := measured(t, b, only)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range wanted {
		if !strings.Contains(out, want) {
			t.Errorf("there is no %q in\n%s", want, out)
		}
	}
}

// slowSections build the command, or take a third of a second however small the plan.
var slowSections = []string{
	"lakes", "graphs", "process", "reach", "layers", "lua", "start",
	"weights", "threads", "whatif", "change", "distance", "sample",
}

func TestEverySectionWithoutPeers(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs every benchmark once")
	}
	t.Parallel()
	b := withData(t, newBench(t), "1")
	b.plot = filepath.Join(t.TempDir(), "borders.svg")
	var names []string
	for _, s := range sections {
		if s.name != "view" && (gridtest.Long() || !slices.Contains(slowSections, s.name)) {
			names = append(names, s.name)
		}
	}
	expect(t, b, strings.Join(names, ","), "| KaHIP | not installed", "| maps | kaffpa is not installed |", "| proof | cbc is not installed |",
		"| rooms | 14 | 2 | 1 | 1 | 1 |", "| other | 1 | 0.500× |", "| two | 6 | 2 | 1 | 1 |", "| two | 2 | 1 | 1 | proved |", "| 3 | 5 of 5 |",
		"| tracts | 2 | 0 | 0 | 1 |")
	for _, s := range b.sheets {
		if len(s.rows) == 0 {
			t.Errorf("the table %q is empty", s.title)
		}
	}
	if picture, err := os.ReadFile(b.plot); err != nil || !strings.Contains(string(picture), "gridlua, one thread") {
		t.Errorf("the picture has no legend: %v", err)
	}
}

func TestTheViewSection(t *testing.T) {
	gridtest.SkipUnlessLong(t)
	t.Parallel()
	b := newBench(t)
	b.large = shape{60, 60} // the page asks for eight parts within 2%
	expect(t, b, "view")
}

func TestMissingDataIsSaid(t *testing.T) {
	expect(t, newBench(t), "maps,census,bounds,halves", "| maps | no maps", "| census | no graphs", "| bounds | no graphs", "| halves | no maps")
}

func TestInstalledPeers(t *testing.T) {
	t.Parallel()
	for program, p := range map[string]partitioner{gpmetis: metisWithin(0.03), scotch: scotchWithin(0.03), kaffpa: kahipWithin(0.03)} {
		t.Run(program, func(t *testing.T) {
			b := withData(t, newBench(t), "1")
			if b.peers = findPeers(); b.peers[program] == "" {
				t.Skip("not installed")
			}
			for _, task := range slices.Concat(b.maps, b.graphs) {
				if err := b.export(task.input); err != nil {
					t.Fatal(err)
				}
				// It fails unless the peer's own count of the cut agrees with ours.
				if r, err := b.partition(p, task.input, 2, 0); err != nil || r.cut == 0 {
					t.Errorf("%v: got %+v and %v", task, r, err)
				}
			}
		})
	}
}

func TestAFailedSectionIsReportedAndTheRestRun(t *testing.T) {
	out, err := measured(t, withData(t, newBench(t), "0"), "bounds,nsc")
	if err == nil || !strings.Contains(out, "FAILED: two in 2: gridlua's bound 1 is above the published cut of 0") || !strings.Contains(out, "## Connectors") {
		t.Errorf("error %v after\n%s", err, out)
	}
}

func TestUsage(t *testing.T) {
	empty := t.TempDir()
	listing := func(answers string) []string {
		return []string{"-maps", folder(t, map[string]string{"rooms.map": rooms, answersFile: answers})}
	}
	for want, args := range map[string][]string{
		`there is no section "exat"`: {"-only", "nsc,exat"},
		"unexpected argument":        {"exact"},
		"holds no file":              {"-grids", empty},
		"absent":                     {"-graphs", filepath.Join(empty, "absent")},
		"use .svg":                   {"-plot", "borders.gif"},
		"missing closing )":          {"-cases", "("},
		"lists halls, which is not":  listing("map\tparts\nhalls\t2\n"),
		`in a column headed "parts"`: listing("map,parts\nrooms,2\n"),
		"and the header has 2":       listing("map\tparts\nrooms\n"),
		"lists no case":              listing(""),
	} {
		var stderr strings.Builder
		if status := run(t.Context(), args, io.Discard, &stderr); status != 2 || !strings.Contains(stderr.String(), want) {
			t.Errorf("%v: status %d and %q", args, status, &stderr)
		}
	}
}

func TestFolders(t *testing.T) {
	dir := folder(t, map[string]string{"a.csv": "1,2\n3,4\n", "b.csv": "5,6\n7,8\n", "rooms.map": rooms, "README": "words"})
	from := sources{maps: []string{dir}, grids: dir, cases: regexp.MustCompile("rooms|b in 2")}
	d, err := from.load(t.Context())
	if err != nil || fmt.Sprint(d.maps) != "[b in 2 rooms in 2 rooms in 8 rooms in 32]" || len(d.grids) != 2 || d.grids[0].Total() != 10 {
		t.Errorf("got %v and %v", d, err)
	}
}

func TestAnswersAsASpreadsheetSavesThem(t *testing.T) {
	dir := folder(t, map[string]string{answersFile: "\ufeff\"Map\"\tParts \tCut\r\n\r\n\"a b\"\t3.0\t 7\r\n\t\t\r\n"})
	listed, err := readAnswers(filepath.Join(dir, answersFile))
	if err != nil || fmt.Sprint(listed) != "[a b in 3]" || listed[0].published() != "7" {
		t.Errorf("got %v and %v", listed, err)
	}
}

func TestPeakMemoryIsTheProgramsOwn(t *testing.T) {
	if _, err := exec.LookPath("true"); err != nil || runtime.GOOS != "linux" {
		t.Skip("needs a small program, and Linux, which alone passes a peak on to children")
	}
	ballast := make([]byte, 100e6)
	for i := 0; i < len(ballast); i += 4096 {
		ballast[i] = 1
	}
	_, c, err := newBench(t).launch("true")
	if err != nil || c.time <= 0 || c.memory < 1e5 || c.memory > 50e6 {
		t.Errorf("got %+v and %v", c, err)
	}
	runtime.KeepAlive(ballast)
}

func TestFigures(t *testing.T) {
	for got, want := range map[string]string{
		duration(999_600): "1 ms", duration(12_345): "12.3 µs", duration(-40): "-40 ns", duration(20 * time.Minute): "1200 s",
		times(123_456): "123000×", percent(1.234e-7): "0.0000123%", megabytes(49_960_000): "50 MB",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
