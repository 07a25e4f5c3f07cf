package main

import (
	"bufio"
	"io"
	"os"
	"strings"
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
