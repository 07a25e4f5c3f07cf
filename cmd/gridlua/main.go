// Gridlua divides maps and graphs into connected parts, and runs Lua scripts that do. See gridlua --help.
package main

import (
	"bufio"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"sync/atomic"

	"golang.org/x/term"

	_ "github.com/gridlua/gridlua/luabind/gis" // the command links every format
)

func main() {
	delayFirstCollection()
	interrupts := make(chan os.Signal, 2)
	signal.Notify(interrupts, os.Interrupt)
	p := &process{
		stdin:      bufio.NewReader(os.Stdin),
		screen:     &screen{stdout: os.Stdout, stderr: os.Stderr, outTerminal: isTerminal(os.Stdout), errTerminal: isTerminal(os.Stderr) && os.Getenv("TERM") != "dumb"},
		inTerminal: isTerminal(os.Stdin),
		getenv:     os.Getenv,
		interrupts: interrupts,
		exit:       os.Exit,
	}
	if p.inTerminal {
		p.stdin.Reset(keyboard{&p.editing})
	}
	os.Exit(execute(p, os.Args[1:]))
}

// delayFirstCollection lets the heap reach 24 MB before it is first collected, not 4. A
// grid of a million cells is solved within that, and none of it is garbage until the end.
func delayFirstCollection() {
	const percent = 600
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(percent)
		runtime.AddCleanup(new(*int), func(usual int) { debug.SetGCPercent(usual) }, usual)
	}
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// A process is all that the command sees of the world, so that tests can supply it.
type process struct {
	stdin      *bufio.Reader
	screen     *screen
	inTerminal bool
	// editing is set while the prompt reads the terminal.
	editing    atomic.Bool
	getenv     func(string) string
	interrupts <-chan os.Signal
	// exit is the last resort against a run that will not stop.
	exit func(status int)
}

// colour reports whether standard output may carry ANSI colours.
func (p *process) colour() bool {
	return p.screen.outTerminal && p.getenv("NO_COLOR") == "" && p.getenv("TERM") != "dumb"
}

// pictureSize returns the room for a picture, or zeros if there is no terminal to ask.
func (p *process) pictureSize() (width, height int) {
	const summaryAndPrompt = 3
	if !p.screen.outTerminal {
		return 0, 0
	}
	width, height, _ = term.GetSize(int(os.Stdout.Fd()))
	return width, max(height-summaryAndPrompt, 0)
}
