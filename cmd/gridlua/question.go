package main

import (
	"cmp"
	"context"
	"errors"
	"reflect"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/internal/sys/machine"
)

// A mapJob is a command's file, and the flags that say how to read it and what to ask of it.
type mapJob struct {
	file     string
	input    app.Input
	settings app.Settings
	// texts holds each use of an option's flag that was not empty.
	texts map[string][]string
	// balancesAll says that the command takes every weight of a file that has several.
	balancesAll bool
	// read has the files that the map and the options came from.
	read *recorder
}

func (job *mapJob) record(fsys files.FS) *recorder {
	job.read = &recorder{FS: fsys, read: map[string]bool{}}
	return job.read
}

// optionFlags gives a command a flag for each option of gl.solve that has one of the roles.
func (job *mapJob) optionFlags(cmd *cobra.Command, roles app.Role) {
	for _, option := range app.Options {
		if option.Role&roles != 0 {
			job.optionFlag(cmd, option)
		}
	}
}

func (job *mapJob) optionFlag(cmd *cobra.Command, o app.Option) {
	if job.settings == nil {
		job.settings, job.texts = app.Settings{}, map[string][]string{}
	}
	flag := cmd.Flags().VarPF(&optionValue{o, job.settings, job.texts}, strings.ReplaceAll(o.Name, "_", "-"), map[string]string{"parts": "k"}[o.Name], o.Usage)
	if o.Type.Kind() == reflect.Bool {
		flag.NoOptDefVal = "true"
	}
}

type optionValue struct {
	option   app.Option
	settings app.Settings
	texts    map[string][]string
}

func (v *optionValue) Type() string { return v.option.Word }
func (v *optionValue) String() string {
	texts := v.texts[v.option.Name]
	return strings.Join(texts[max(len(texts)-1, 0):], "")
}

func (v *optionValue) Set(text string) error {
	setting, err := v.option.Parse(text)
	if text != "" {
		v.texts[v.option.Name] = append(v.texts[v.option.Name], text)
	}
	switch earlier := v.settings[v.option.Name]; {
	case err != nil:
	case text == "": // as from a shell's variable that is not set
		if !v.option.Repeats {
			delete(v.settings, v.option.Name)
		}
	case v.option.Repeats && earlier != nil:
		v.settings[v.option.Name] = func(q *app.Question) error { return cmp.Or(earlier(q), setting(q)) }
	default:
		v.settings[v.option.Name] = setting
	}
	return err
}

// withFiles gives a command the files that it may use.
func (s *settings) withFiles(use func(files.FS) error) error {
	if s.shard != "" || s.fresh {
		return errors.New("--shard and --fresh are for a script's sweeps, not for this command")
	}
	root, err := s.openRoot()
	if err != nil {
		return err
	} else if root == nil {
		return use(files.OS{})
	}
	defer root.Close()
	return use(files.Root(root))
}

func usageIfOption(err error) error {
	if errors.Is(err, format.ErrOption) {
		return failure{statusUsage, err}
	}
	return err
}

// withQuestion loads the map and the files that the flags name, and then calls use.
// The question has the limits, with what is left of any timeout.
func (p *process) withQuestion(s *settings, job *mapJob, use func(files.FS, *app.Question) error) error {
	return s.withFiles(func(fsys files.FS) error { return p.ask(s, fsys, job, use) })
}

func (p *process) ask(s *settings, fsys files.FS, job *mapJob, use func(files.FS, *app.Question) error) error {
	start := time.Now()
	limits := grid.Limits{Memory: cmp.Or(int64(s.memory), machine.Budget()), Threads: int(s.threads)}
	job.input.Memory = limits.Memory
	var further []string
	if job.balancesAll && job.settings["also"] == nil {
		job.input.FurtherWeights = func(names []string) { further = names }
	}
	var q *app.Question
	err := p.supervise(s.timeout.Duration, false, func(ctx context.Context) error {
		read := job.record(fsys)
		m, err := job.input.Load(ctx, read, job.file, p.screen.warn)
		if err != nil {
			return usageIfOption(err)
		}
		q, err = job.settings.Ask(ctx, read, m, p.screen.warn)
		if err == nil && further != nil {
			err = q.BalanceAll(further)
		}
		return err
	})
	if err != nil {
		return err
	}
	if _, err := q.Check(); err != nil {
		return err
	}
	if q.Limits = limits; s.timeout.Duration > 0 {
		q.Timeout = max(s.timeout.Duration-time.Since(start), 1)
	}
	return use(fsys, q)
}
