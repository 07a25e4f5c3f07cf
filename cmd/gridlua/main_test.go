package main

import (
	"bufio"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/gridlua/gridlua/internal/gridtest"
)

// This puts a gridlua on the PATH of the tests, which is the test binary itself.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"gridlua": main}) }

// TestCommand runs the transcripts in testdata. In them, "status N ARG..." runs
// gridlua and checks its exit status.
func TestCommand(t *testing.T) {
	all, _ := filepath.Glob("testdata/*.txtar")
	files := gridtest.Pick([]string{"testdata/solve.txtar", "testdata/scripts.txtar"}, all, all)
	testscript.Run(t, testscript.Params{Files: files, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		"status": func(ts *testscript.TestScript, _ bool, args []string) {
			status := 0
			if err := ts.Exec("gridlua", args[1:]...); err != nil {
				status = err.(interface{ ExitCode() int }).ExitCode()
			}
			if strconv.Itoa(status) != args[0] {
				ts.Fatalf("the exit status is %d, want %s", status, args[0])
			}
		},
	}})
}

// A fakeProcess runs the command in the test's own process.
type fakeProcess struct {
	process
	stdout, stderr strings.Builder
	interrupt      chan os.Signal
}

func newFakeProcess(stdin string) *fakeProcess {
	f := &fakeProcess{interrupt: make(chan os.Signal, 2)}
	f.process = process{
		stdin: bufio.NewReader(strings.NewReader(stdin)), screen: &screen{stdout: &f.stdout, stderr: &f.stderr},
		getenv: func(string) string { return "" }, interrupts: f.interrupt, exit: func(int) {},
	}
	return f
}

func (f *fakeProcess) run(args ...string) int { return execute(&f.process, args) }

// interruptOn presses Ctrl-C whenever the script prints the cue.
func (f *fakeProcess) interruptOn(cue string) {
	f.screen.stdout = writerFunc(func(p []byte) (int, error) {
		if strings.Contains(string(p), cue) {
			f.interrupt <- os.Interrupt
		}
		return f.stdout.Write(p)
	})
}
