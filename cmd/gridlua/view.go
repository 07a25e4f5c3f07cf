package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/app/code"
	"github.com/gridlua/gridlua/internal/app/present"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/internal/sys/machine"
	"github.com/gridlua/gridlua/luabind"
	"github.com/gridlua/gridlua/luabind/view"
)

func viewCommand(p *process, s *settings) *cobra.Command {
	var job solveJob
	var noOpen bool
	cmd := &cobra.Command{
		Use:   "view [FILE]",
		Short: "Explore what-ifs on the map, in a browser",
		Long: "Opens a page on which you paint the map in FILE and see it divided again. With no FILE it\n" +
			"offers examples, and takes a dropped file. It takes the flags of solve. Done on the page,\n" +
			"or Ctrl-C, prints the page's partition and saves it to any --out.",
		Example: "  gridlua view\n  gridlua view blocks.zip --weight TOTPOP -k 15 --tolerance 1% -o wards.gpkg",
		Args:    argumentCount(0, 1),
	}
	cmd.Flags().BoolVar(&noOpen, "no-open", false, "only print the address")
	job.flags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if job.file = strings.Join(args, ""); job.file == "" && len(job.settings) > 0 {
			return errors.New("the options of a solve need a FILE; write gridlua view FILE")
		}
		if err := job.checkNames(); err != nil {
			return err
		}
		return s.withFiles(func(fsys files.FS) error { return p.view(s, fsys, &job, noOpen) })
	}
	return cmd
}

func (s *settings) viewOptions() view.Options {
	o := view.Options{Limits: luabind.Limits{Memory: int64(s.memory), Threads: int(s.threads)}}
	if s.memory > 0 {
		o.Limits.Heap = max(int64(s.memory), leastHeap)
	}
	return o
}

// announce returns the function that tells the user where the page is.
func (p *process) announce(to io.Writer, noOpen bool) func(url string) {
	return func(url string) {
		fmt.Fprintf(to, "The page is at %s\nPress Done there, or Ctrl-C here, to leave it.\n", url)
		if !noOpen && view.OpenBrowser(url) != nil {
			p.screen.warn("no browser could be started; open the address yourself")
		}
	}
}

func (p *process) view(s *settings, fsys files.FS, job *solveJob, noOpen bool) error {
	var subject view.Subject
	read := job.record(fsys)
	if job.file != "" {
		err := p.supervise(0, false, func(ctx context.Context) (err error) {
			subject, err = p.subject(ctx, s, read, job)
			return err
		})
		if err != nil {
			return err
		}
		if err := job.checkOuts(fsys, subject.Map); err != nil {
			return err
		}
	}
	options := s.viewOptions()
	options.Files, options.NoProve, read.sealed = read, job.noProve, true
	page, err := view.New(options)
	if err != nil {
		return failed(err)
	}
	defer page.Close()
	if subject.Map != nil {
		if err := page.Show(subject); errors.Is(err, picture.ErrNoPositions) {
			return failed(fmt.Errorf("%w; name their attributes with --x and --y", err))
		} else if err != nil {
			return failed(err)
		}
	}
	start, to := time.Now(), p.screen.outWriter()
	if job.json {
		to = p.screen.errWriter() // the output must stay JSON
	}
	err = p.supervise(0, false, func(ctx context.Context) error {
		if err := page.Serve(ctx, p.announce(to, noOpen)); ctx.Err() == nil {
			return err
		}
		return nil // Ctrl-C is the usual way to leave
	})
	return cmp.Or(err, p.supervise(0, false, func(ctx context.Context) error {
		result, err := page.Partition()
		if result == nil {
			if len(job.outs) > 0 {
				return cmp.Or(err, errors.New("the page had no partition, so nothing was saved"))
			}
			return nil
		}
		for _, out := range job.outs {
			err = errors.Join(err, present.Partition(result).Writing(job.each, p.screen.warn).Save(ctx, fsys, out, picture.Options{}))
		}
		return errors.Join(err, p.printSolution(job, result, nil, time.Since(start)))
	}))
}

// subject loads the map, and writes the command line as Lua.
func (p *process) subject(ctx context.Context, s *settings, fsys files.FS, job *solveJob) (view.Subject, error) {
	job.input.Memory = cmp.Or(int64(s.memory), machine.Budget())
	m, source, err := code.Load(ctx, job.input, fsys, job.file, p.screen.warn)
	if err != nil {
		return view.Subject{}, usageIfOption(err)
	}
	q, err := job.settings.Ask(ctx, fsys, m, p.screen.warn)
	if err != nil {
		return view.Subject{}, err
	}
	if _, err := q.Check(); err != nil {
		return view.Subject{}, failure{statusUsage, err}
	}
	subject := view.Subject{Name: filepath.Base(job.file), Map: m, Source: source}
	for _, o := range app.Options {
		if job.settings[o.Name] != nil {
			subject.Options = append(subject.Options, o.Name+" = "+code.Option(o, q, job.texts[o.Name]...))
		}
	}
	if s.timeout.Duration > 0 {
		subject.Options = append(subject.Options, "timeout = "+code.Number(s.timeout.Seconds()))
	}
	return subject, nil
}
