package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
)

func TestInterruptPassesThroughPcall(t *testing.T) {
	f := newFakeProcess("")
	f.interruptOn("ready")
	status := f.run("-e", "print('ready') while true do pcall(gl.count, 12, 1000) end")
	if status != statusInterrupted || !strings.Contains(f.stderr.String(), ":1: interrupted") {
		t.Errorf("status %d: %s", status, &f.stderr)
	}
}

func TestInterruptAtThePromptKeepsTheState(t *testing.T) {
	f := newFakeProcess("x = 41\nprint('ready') while true do end\nx + 1\n")
	f.inTerminal = true
	f.interruptOn("ready")
	if status := f.run(); status != 0 || f.stdout.String() != "ready\n42\n" {
		t.Errorf("status %d: %s%s", status, &f.stdout, &f.stderr)
	}
}

func TestASecondInterruptEndsARunThatCannotStop(t *testing.T) {
	f := newFakeProcess("")
	silent, feed := io.Pipe()
	f.stdin = bufio.NewReader(readerFunc(func(p []byte) (int, error) {
		f.interrupt <- os.Interrupt
		f.interrupt <- os.Interrupt
		return silent.Read(p)
	}))
	forced := 0
	f.exit = func(status int) {
		forced = status
		feed.Close()
	}
	if f.run("-"); forced != statusInterrupted {
		t.Errorf("the forced status is %d: %s", forced, &f.stderr)
	}
}

type readerFunc func(p []byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestLostOutputIsAFailure(t *testing.T) {
	f := newFakeProcess("")
	f.screen.stdout = writerFunc(func([]byte) (int, error) { return 0, syscall.ENOSPC })
	if status := f.run("-e", "pcall(print, 1)"); status != statusFailed || !strings.Contains(f.stderr.String(), "standard output") {
		t.Errorf("status %d: %s", status, &f.stderr)
	}
}

// interruptOnceFound presses Ctrl-C when the progress bar first shows an answer.
func (f *fakeProcess) interruptOnceFound() { f.interruptOnBar("best ") }

// interruptOnBar presses Ctrl-C when the progress bar first shows some text.
func (f *fakeProcess) interruptOnBar(text string) {
	var once sync.Once
	f.screen.errTerminal = true
	f.screen.stderr = writerFunc(func(p []byte) (int, error) {
		if strings.Contains(string(p), text) {
			once.Do(func() { f.interrupt <- os.Interrupt })
		}
		return f.stderr.Write(p)
	})
}

func TestAnInterruptedSolveKeepsItsBestAnswer(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("the bar takes a moment to appear")
	}
	const hard = "gl.random{ rows = 40, cols = 40 }"
	input, best := filepath.Join(t.TempDir(), "map.csv"), filepath.Join(t.TempDir(), "best.csv")
	newFakeProcess("").run("-e", fmt.Sprintf("%s:save(%q)", hard, input))
	f := newFakeProcess("")
	f.interruptOnceFound()
	status := f.run("solve", input, "-k", "7", "--tolerance", "1%", "--timeout", "600", "--threads", "1", "-o", best)
	if status != statusInterrupted || !strings.Contains(f.stdout.String(), "solve: 7 parts") || !strings.Contains(f.stderr.String(), "best answer so far") {
		t.Errorf("status %d: %s%s", status, &f.stdout, &f.stderr)
	}
	f = newFakeProcess(fmt.Sprintf("g = gl.load(%q)\n", input) + "gl.solve(g, { parts = 7, tolerance = 0.01, timeout = 600, threads = 1 })\n" +
		fmt.Sprintf("gl.interrupted():verify(), gl.partition(g, gl.load(%q), { tolerance = 0.01 }).parts\n", best))
	f.inTerminal = true
	f.interruptOnceFound()
	if status := f.run(); status != 0 || f.stdout.String() != "true\t7\n" || !strings.Contains(f.stderr.String(), "gl.interrupted()") {
		t.Errorf("status %d: %s%s", status, &f.stdout, &f.stderr)
	}
}

func TestAnInterruptedChainKeepsItsStates(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("the bar takes a moment to appear")
	}
	plans := filepath.Join(t.TempDir(), "plans.csv")
	f := newFakeProcess("")
	f.interruptOnBar("sample")
	status := f.run("sample", "example:town", "--weight", "people", "--tolerance", "5%", "--count", "1000000", "--threads", "1", "-o", plans)
	if status != statusInterrupted || !strings.Contains(f.stdout.String(), "ensemble of") || !strings.Contains(f.stderr.String(), "states so far") {
		t.Errorf("status %d: %s%s", status, &f.stdout, &f.stderr)
	}
	f = newFakeProcess("gl.sample(gl.fill(16, 16, 1), { tolerance = 0.05, count = 1e6, threads = 1 })\n" +
		fmt.Sprintf("gl.interrupted():get(1):verify(), gl.load_ensemble(%q).parts\n", plans))
	f.inTerminal = true
	f.interruptOnBar("sample")
	if status := f.run(); status != 0 || f.stdout.String() != "true\t2\n" || !strings.Contains(f.stderr.String(), "e = gl.interrupted()") {
		t.Errorf("status %d: %s%s", status, &f.stdout, &f.stderr)
	}
}
