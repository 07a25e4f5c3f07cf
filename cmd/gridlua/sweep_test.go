package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// The script announces each case that it starts. With one worker, those before it have then finished.
const sweepScript = `local gl = require "gridlua"
gl.sweep{ over = { size = {3, 40} }, repeats = 100, out = "runs.jsonl", run = function(case)
  print("start")
  io.stdout:flush()
  if os.getenv("WAIT") then io.read() end local t = {} while os.getenv("HOARD") == tostring(case.rep) do t[#t + 1] = ("x"):rep(1e4) end
  assert(case.rep ~= tonumber(os.getenv("FAIL") or 0), "unlucky")
  local g = gl.random{ rows = case.size, cols = case.size, seed = case.seed }
  return { balance = gl.stn(g).balance, draw = math.random() }
end }:save("rows.csv")`

// A sweepFolder runs sweepScript in processes of its own.
type sweepFolder struct {
	*testing.T
	dir string
}

func newSweepFolder(t *testing.T) sweepFolder {
	f := sweepFolder{t, t.TempDir()}
	if err := os.WriteFile(filepath.Join(f.dir, "sweep.lua"), []byte(sweepScript), 0o666); err != nil {
		t.Fatal(err)
	}
	return f
}

// command reads leading NAME=value words as a shell would.
func (f sweepFolder) command(words ...string) *exec.Cmd {
	env := os.Environ()
	for strings.Contains(words[0], "=") {
		env, words = append(env, words[0]), words[1:]
	}
	cmd := exec.CommandContext(f.Context(), words[0], append(words[1:], "sweep.lua")...)
	cmd.Dir, cmd.Env = f.dir, env
	return cmd
}

// run checks a command's status and message, and returns the number of cases that it started.
func (f sweepFolder) run(status int, message string, words ...string) int {
	f.Helper()
	var stderr strings.Builder
	cmd := f.command(words...)
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	if cmd.ProcessState.ExitCode() != status || !strings.Contains(stderr.String(), message) {
		f.Fatalf("%q ended with %v, want status %d and %q; it said\n%s", words, err, status, message, &stderr)
	}
	return strings.Count(string(stdout), "start")
}

// begin returns once a command has started so many cases.
func (f sweepFolder) begin(cases int, words ...string) (kill func()) {
	cmd := f.command(words...)
	stdout, _ := cmd.StdoutPipe() // these fail only if the command has started
	cmd.StdinPipe()
	if err := cmd.Start(); err != nil {
		f.Fatal(err)
	}
	for lines := bufio.NewScanner(stdout); cases > 0 && lines.Scan(); {
		cases--
	}
	return func() {
		cmd.Process.Kill()
		cmd.Wait()
	}
}

func (f sweepFolder) read(name string) string {
	data, err := os.ReadFile(filepath.Join(f.dir, name))
	if err != nil {
		f.Fatal(err)
	}
	return string(data)
}

func (f sweepFolder) expectPlainRows() {
	f.Helper()
	plain := newSweepFolder(f.T)
	if n := plain.run(0, "", "gridlua"); n != 200 || plain.read("rows.csv") != f.read("rows.csv") {
		f.Errorf("the rows differ from those of a plain run of %d cases:\n%s", n, f.read("rows.csv"))
	}
}

func TestSweepSurvivesKills(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the sweep several times")
	}
	t.Parallel()
	f, finished := newSweepFolder(t), 0
	for _, cases := range []int{0, 1, 30, 7, 2, 50, 20} {
		f.begin(cases, "gridlua", "--threads", "1")()
		finished += max(cases-1, 0)
	}
	f.begin(5, "gridlua", "--threads", "4")()
	kept := strings.Count(f.read("runs.jsonl"), "}}")
	if ran := f.run(0, "reused", "gridlua"); kept < finished || kept+ran != 200 {
		t.Errorf("at least %d cases had finished; the journal had %d, and then %d ran", finished, kept, ran)
	}
	f.expectPlainRows()
}

func TestSweepHasOneWriter(t *testing.T) {
	if testing.Short() {
		t.Skip("it waits a second for a lock")
	}
	t.Parallel()
	f := newSweepFolder(t)
	kill := f.begin(1, "WAIT=1", "gridlua")
	f.run(1, "runs.jsonl is in use by another run", "gridlua")
	kill()
	f.run(0, "", "gridlua")
}

func TestSweepDoesNotRepeatALiveShard(t *testing.T) {
	if testing.Short() {
		t.Skip("it waits a second for a lock")
	}
	t.Parallel()
	f := newSweepFolder(t)
	kill := f.begin(1, "WAIT=1", "gridlua", "--shard", "1/2")
	f.run(0, "", "gridlua", "--shard", "2/2")
	if n := f.run(1, "runs.shard-1-of-2.jsonl is in use by another run, shard 1/2", "gridlua"); n > 0 {
		t.Errorf("%d cases ran", n)
	}
	kill()
	f.run(0, "reused 100 of 200 cases from runs.shard-2-of-2.jsonl\n", "gridlua")
}

func TestSweepKeepsItsCasesWhenMemoryRunsOut(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the sweep several times")
	}
	t.Parallel()
	f := newSweepFolder(t)
	f.run(1, "sweep.lua:5: not enough memory", "HOARD=60", "gridlua", "--memory", "40MiB", "--threads", "4")
	kept := strings.Count(f.read("runs.jsonl"), "}}")
	if ran := f.run(0, "reused", "gridlua", "--memory", "40MiB"); kept < 56 || kept+ran != 200 {
		t.Errorf("the journal had %d cases, and then %d ran", kept, ran)
	}
	f.expectPlainRows()
}

func TestSweepStopsWhenItCannotWrite(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the sweep several times")
	}
	if _, err := exec.LookPath("sh"); err != nil || runtime.GOOS == "windows" {
		t.Skip("needs a shell's limit on the size of files")
	}
	t.Parallel()
	f := newSweepFolder(t)
	if n := f.run(1, "cannot write the journal runs.jsonl: file too large", "sh", "-c", `ulimit -f 4 && exec gridlua --threads 2 "$0"`); n > 50 {
		t.Errorf("%d cases ran, long after the journal was full", n)
	}
	f.run(0, "reused", "gridlua")
	f.expectPlainRows()
}

func TestSweepFailuresSetTheStatus(t *testing.T) {
	t.Parallel()
	f := newSweepFolder(t)
	f.run(1, "2 of 200 cases failed", "FAIL=7", "gridlua")
	if rows := f.read("rows.csv"); strings.Count(rows, "sweep.lua:6: unlucky") != 2 {
		t.Errorf("got\n%s", rows)
	}
	if n := f.run(0, "reused 198 of 200", "gridlua"); n != 2 {
		t.Errorf("%d cases ran again", n)
	}
	if n := f.run(0, "runs.jsonl.old-1", "gridlua", "--fresh"); n != 200 {
		t.Errorf("a fresh run did %d cases", n)
	}
}

func TestSweepInAJobArray(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the sweep several times")
	}
	t.Parallel()
	f := newSweepFolder(t)
	f.run(2, "SLURM_ARRAY_TASK_ID is not set", "SLURM_ARRAY_TASK_ID=", "gridlua", "--shard", "auto")
	for i, id := range []string{"0", "4", "8", "12"} { // sbatch --array=0-15:4
		n := f.run(0, fmt.Sprintf("shard %d/4 is done", i+1), "SLURM_ARRAY_TASK_ID="+id, "SLURM_ARRAY_TASK_COUNT=4",
			"SLURM_ARRAY_TASK_MIN=0", "SLURM_ARRAY_TASK_MAX=12", "SLURM_ARRAY_TASK_STEP=4", "gridlua", "--shard", "auto")
		if n != 50 {
			t.Errorf("task %s ran %d cases", id, n)
		}
	}
	f.run(0, "reused 200 of 200", "gridlua")
	f.expectPlainRows()
}
