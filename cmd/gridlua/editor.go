package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/peterh/liner"

	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/luabind"
)

// An editor reads lines from a terminal, with history and completion.
type editor struct {
	*liner.State
	// Scripts run in the terminal's usual mode, so that io.read echoes and a
	// forced exit leaves the shell usable. Either may be nil.
	usual, raw  liner.ModeApplier
	editing     *atomic.Bool
	historyFile string
}

func (p *process) newEditor(console *luabind.Console) *editor {
	e := &editor{editing: &p.editing, historyFile: p.historyFile()}
	e.usual = terminalMode()
	e.State = liner.NewLiner()
	e.raw = terminalMode()
	e.SetCtrlCAborts(true)
	e.SetMultiLineMode(true)
	e.SetTabCompletionStyle(liner.TabPrints)
	e.SetWordCompleter(func(line string, cursor int) (head string, names []string, tail string) {
		runes := []rune(line)
		before, tail := string(runes[:cursor]), string(runes[cursor:])
		if strings.TrimSpace(before) == "" {
			return before, []string{"  "}, tail // indentation, typed or pasted
		}
		head, names = console.Complete(before)
		return head, names, tail
	})
	if f, err := os.Open(e.historyFile); err == nil {
		e.ReadHistory(f)
		f.Close()
	}
	return e
}

// historyFile returns where history is kept, or "" for nowhere.
func (p *process) historyFile() string {
	if name := p.getenv("GRIDLUA_HISTORY"); name != "" {
		return name
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return filepath.Join(home, ".gridlua_history")
}

func terminalMode() liner.ModeApplier {
	mode, err := liner.TerminalMode()
	if err != nil {
		return nil
	}
	return mode
}

func (e *editor) read(prompt string) (string, error) {
	e.editing.Store(true)
	defer e.editing.Store(false)
	if e.usual != nil && e.raw != nil {
		e.raw.ApplyMode()
		defer e.usual.ApplyMode()
	}
	line, err := e.Prompt(prompt)
	switch {
	case err == liner.ErrPromptAborted:
		return "", errDiscarded
	case err == io.EOF:
		os.Stdout.WriteString("\n")
	case err == nil && strings.TrimSpace(line) != "":
		e.AppendHistory(line)
		e.saveHistory()
	}
	return line, err
}

// saveHistory runs before each input does, which may be the process's last. History
// is a convenience, so a failure to keep it interrupts nobody.
func (e *editor) saveHistory() {
	if e.historyFile == "" {
		return
	}
	if f, err := os.OpenFile(e.historyFile, os.O_CREATE|os.O_WRONLY, 0o600); err == nil {
		f.Close() // a new file is private, and Replace keeps the mode
	}
	files.Replace(context.Background(), files.OS{}, e.historyFile, func(w io.Writer) error {
		_, err := e.WriteHistory(w)
		return err
	})
}

func (e *editor) close() { e.Close() }
