package main

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

func TestMain(m *testing.M) {
	launchIfAsked()
	os.Exit(m.Run())
}

// newBench returns a run of tiny sizes that knows of no peers.
func newBench(t *testing.T) *bench {
	return &bench{ctx: t.Context(), scratch: t.TempDir(), plan: plan{
		judged: true, large: shape{30, 30}, huge: shape{90, 100}, growthRounds: 1, small: []shape{{3, 4}}, exact: []shape{{4, 6}},
		reach: [2]shape{{5, 6}, {6, 6}}, reachLimit: time.Minute, cbcSample: 1, cbcLimit: time.Minute, luaCalls: 100,
	}}
}

func TestEveryRowWithoutPeers(t *testing.T) {
	b := newBench(t)
	var out strings.Builder
	if err := b.measure(rows, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	counts := map[verdict]int{}
	for _, target := range b.targets {
		counts[target.verdict]++
	}
	if counts[skipped] != 7 || counts[met]+counts[missed] != 15 || !strings.Contains(out.String(), "not installed (Debian's metis)") {
		t.Errorf("the verdicts are %v in\n%s", counts, &out)
	}
}

func TestInstalledPeers(t *testing.T) {
	b := newBench(t)
	if b.peers = findPeers(); !b.peers[gpmetis] || !b.peers[scotch] {
		t.Skip("METIS and Scotch are not both installed")
	}
	var out strings.Builder
	if err := b.measure([]row{{"solve", (*bench).twoParts}}, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	if got := len(b.sections[0].rows); got != 3 {
		t.Errorf("%d programs are compared in\n%s", got, &out)
	}
}

func TestAFailedRowIsReportedAndTheRestRun(t *testing.T) {
	wrong := errors.New("a wrong answer")
	var out strings.Builder
	err := newBench(t).measure([]row{{"bad", func(*bench) error { return wrong }}, {"nsc", (*bench).connectors}}, &out, io.Discard)
	if !errors.Is(err, wrong) || !strings.Contains(out.String(), "FAILED") || !strings.Contains(out.String(), "## Connectors") {
		t.Errorf("error %v after\n%s", err, &out)
	}
}

func TestUsage(t *testing.T) {
	empty := t.TempDir()
	for want, args := range map[string][]string{
		`there is no row "exat"`: {"-only", "nsc,exat"},
		"unexpected argument":    {"exact"},
		"holds no grid":          {"-grids", empty},
		"absent":                 {"-grids", filepath.Join(empty, "absent")},
	} {
		var stderr strings.Builder
		if status := run(t.Context(), args, io.Discard, &stderr); status != 2 || !strings.Contains(stderr.String(), want) {
			t.Errorf("%v: status %d and %q", args, status, &stderr)
		}
	}
}

func TestFolder(t *testing.T) {
	b := newBench(t)
	b.folder = t.TempDir()
	for name, text := range map[string]string{"a.csv": "1,2\n3,4\n", "answers.tsv": "grid\tbest\tname\na\t4\tfour\n", "b.csv": "5,6\n7,8\n", "README": "words"} {
		if err := os.WriteFile(filepath.Join(b.folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	all, err := b.instances()
	if err != nil || len(all) != 2 || all[0].Total() != 10 || !strings.Contains(b.describe(all), "2 .csv files") {
		t.Errorf("got %v and %v, described as %q", all, err, b.describe(all))
	}
}

func TestPeakMemoryIsTheProgramsOwn(t *testing.T) {
	if _, err := exec.LookPath("true"); err != nil || runtime.GOOS != "linux" {
		t.Skip("needs a small program, and Linux, which alone passes a peak on to children")
	}
	ballast := make([]byte, 200e6)
	for i := 0; i < len(ballast); i += 4096 {
		ballast[i] = 1
	}
	_, c, err := newBench(t).launch("true")
	if err != nil || c.time <= 0 || c.memory < 1e5 || c.memory > 100e6 {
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
