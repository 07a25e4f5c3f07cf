package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/gridlua/gridlua/internal/experiment/sweep"
	"github.com/gridlua/gridlua/luabind"
	"github.com/gridlua/gridlua/luabind/plots"
	"github.com/gridlua/gridlua/luabind/view"
)

// A scriptJob is the Lua that a command line asks for: code, then a script, then the prompt.
type scriptJob struct {
	code        []string
	script      *script
	interactive bool
}

func (p *process) runJob(s *settings, job scriptJob) error {
	options, err := p.hostOptions(s)
	if err != nil {
		return err
	}
	if options.Root != nil {
		defer options.Root.Close()
	}
	host, err := luabind.New(options)
	if err != nil {
		return err
	}
	defer host.Close()
	if job.script == nil && job.code == nil {
		return p.prompt(host, s)
	}
	err = p.supervise(s.timeout.Duration, false, func(ctx context.Context) error {
		for _, code := range job.code {
			host.Console() // sets gl
			if _, err := host.RunScript(ctx, "(command line)", code); err != nil {
				return err
			}
		}
		if job.script == nil {
			return nil
		}
		return job.script.run(ctx, host, options.Root)
	})
	if _, exited := errors.AsType[*luabind.ExitError](err); exited || !job.interactive {
		return err
	}
	// What a failed script left behind is worth a look.
	p.report(err)
	return p.prompt(host, s)
}

// leastHeap leaves room for gridlua itself and a modest script, however little --memory
// gives the algorithms.
const leastHeap = 32 << 20

func (p *process) hostOptions(s *settings) (luabind.Options, error) {
	o := luabind.Options{
		Stdin: p.stdin, Stdout: p.screen.outWriter(), Stderr: p.screen.errWriter(),
		Limits:   luabind.Limits{Memory: int64(s.memory), Threads: int(s.threads)},
		Progress: p.screen.progress, Warn: p.screen.warn,
		Plotter: plots.New(), Fresh: s.fresh,
	}
	if s.memory > 0 {
		o.Limits.Heap = max(int64(s.memory), leastHeap)
	}
	if s.shard != "" {
		shard, err := sweep.ParseShard(s.shard, p.getenv)
		if err != nil {
			return o, err
		}
		o.Shard = luabind.Shard(shard)
	}
	var err error
	o.Root, err = s.openRoot()
	if o.Unsandboxed = o.Root == nil; o.Unsandboxed {
		o.Viewer = view.Viewer(s.viewOptions(), p.announce(p.screen.errWriter(), false))
	}
	return o, err
}

// openRoot returns the sandbox's folder, or nil if there is no sandbox.
func (s *settings) openRoot() (*os.Root, error) {
	if !s.sandbox {
		if s.root != "" {
			return nil, errors.New("--root confines nothing without --sandbox; add it")
		}
		return nil, nil
	}
	root, err := os.OpenRoot(cmp.Or(s.root, "."))
	if err != nil {
		return nil, fmt.Errorf("--root must be a folder: %w", err)
	}
	return root, nil
}
