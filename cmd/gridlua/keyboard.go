package main

import (
	"os"
	"sync/atomic"
	"time"
)

// A keyboard is standard input on a terminal, as scripts read it. An io.read that
// Ctrl-C abandons is still waiting, and must not take the prompt's next line.
type keyboard struct{ editing *atomic.Bool }

func (k keyboard) Read(p []byte) (int, error) {
	const pause = 50 * time.Millisecond
	for {
		if k.editing.Load() {
			time.Sleep(pause)
		} else if awaitInput(pause) && !k.editing.Load() {
			return os.Stdin.Read(p)
		}
	}
}
