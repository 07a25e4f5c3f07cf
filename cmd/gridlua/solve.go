package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/files"
	"github.com/gridlua/gridlua/internal/gridfile"
	"github.com/gridlua/gridlua/internal/machine"
	"github.com/gridlua/gridlua/internal/picture"
	"github.com/gridlua/gridlua/internal/present"
	"github.com/gridlua/gridlua/luabind"
)

// A solveJob is what gridlua solve was asked to do.
type solveJob struct {
	file    string
	load    gridfile.Options
	largest bool
	parts   partsFlag
	seed    int64
	outs    []string
	json    bool
}

func solveCommand(p *process, s *settings) *cobra.Command {
	job := solveJob{parts: partsFlag{2}}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Divide the grid in a file, with no script",
		Long: "Divides the grid in FILE into connected parts, as gl.solve does. With --timeout\n" +
			"it keeps improving until then, unless it proves its answer optimal sooner.",
		Example: "  gridlua solve map.asc --parts 4 --out parts.asc --out parts.png",
		Args: func(cmd *cobra.Command, args []string) error {
			err := argumentCount(1, 1)(cmd, args)
			if len(args) == 2 {
				if parts, notNumber := strconv.Atoi(args[1]); notNumber == nil {
					return fmt.Errorf("%w --parts %d", err, parts)
				}
			}
			return err
		},
	}
	f := cmd.Flags()
	f.VarP(&job.parts, "parts", "k", "the number of parts")
	f.StringArrayVarP(&job.outs, "out", "o", nil, "save labels or a picture to `file`, by its extension; may be repeated")
	f.BoolVar(&job.json, "json", false, "print the result as JSON")
	f.Int64Var(&job.seed, "seed", 0, "vary the search")
	f.BoolVar(&job.largest, "largest-component", false, "divide only the largest island of free cells")
	header := f.Bool("header", false, "the first row names the columns (or --header=false)")
	index := f.Bool("index", false, "the first column names the rows (or --index=false)")
	skip := f.Int("skip", 0, "pass over so many `lines` at the top")
	f.StringVar(&job.load.Sep, "sep", "", "the separator `character`")
	f.StringVar(&job.load.Decimal, "decimal", "", "the decimal `mark`, . or ,")
	f.StringArrayVar(&job.load.NoData, "nodata", nil, "a `value` that marks a blocked cell; may be repeated")
	f.StringVar(&job.load.Format, "format", "", "the `format`, where the file does not tell it")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		job.file = args[0]
		job.load.Header, job.load.Index, job.load.Skip = ifGiven(cmd, "header", header), ifGiven(cmd, "index", index), ifGiven(cmd, "skip", skip)
		return p.runSolve(s, &job)
	}
	return cmd
}

func ifGiven[T bool | int](cmd *cobra.Command, flag string, value *T) *T {
	if !cmd.Flags().Changed(flag) {
		return nil
	}
	return value
}

// asFlags respells the options of gl.load in a message as this command's flags.
func asFlags(message string) string {
	for _, option := range []string{"header", "index", "skip", "sep", "decimal", "nodata", "format"} {
		message = strings.ReplaceAll(message, " "+option+" = ", " --"+option+"=")
	}
	return message
}

func (p *process) runSolve(s *settings, job *solveJob) error {
	if err := job.check(s); err != nil {
		return err
	}
	root, err := s.openRoot()
	if err != nil {
		return err
	}
	var fsys files.FS = files.OS{}
	if root != nil {
		defer root.Close()
		fsys = files.Root(root)
	}
	start := time.Now()
	var g *grid.Grid
	err = p.supervise(s.timeout.Duration, false, func(ctx context.Context) (err error) {
		g, err = gridfile.Load(ctx, fsys, job.file, job.load, func(note string) { p.screen.warn(asFlags(note)) })
		if e, ok := errors.AsType[*gridfile.Error](err); ok {
			e.Err = errors.New(asFlags(e.Err.Error()))
		}
		return err
	})
	if err != nil {
		return err
	}
	limits := grid.Limits{Memory: cmp.Or(int64(s.memory), machine.Budget()), Threads: int(s.threads)}
	if s.timeout.Duration > 0 {
		limits.Timeout = max(s.timeout.Duration-time.Since(start), 1)
	}
	return p.supervise(0, false, func(ctx context.Context) error { return p.solveGrid(ctx, fsys, job, g, limits) })
}

// check catches what would otherwise fail only after the search.
func (job *solveJob) check(s *settings) error {
	if s.shard != "" || s.fresh {
		return errors.New("--shard and --fresh are for a script's sweeps, not for solve")
	}
	for _, out := range job.outs {
		if err := present.CheckLabelFile(out); err != nil {
			return err
		}
		if sameFile(out, job.file) {
			return fmt.Errorf("--out %s would overwrite the grid; choose another name", out)
		}
	}
	return nil
}

func (p *process) solveGrid(ctx context.Context, fsys files.FS, job *solveJob, g *grid.Grid, limits grid.Limits) error {
	if job.largest {
		g = g.LargestComponent()
	}
	limits.Progress = func(done float64) { p.screen.progress(luabind.Progress{Task: "solve", Done: done}) }
	start := time.Now()
	result, err := solve.Solve(ctx, g, solve.Options{Limits: limits, Parts: int(job.parts.countFlag), Seed: uint64(job.seed)})
	elapsed := time.Since(start)
	limits.Progress(1)
	if errors.Is(err, grid.ErrIslands) {
		return fmt.Errorf("%w; keep the largest with --largest-component", err)
	} else if errors.Is(err, grid.ErrTooLarge) {
		return fmt.Errorf("%w; allow more with --memory", err)
	} else if err != nil {
		return err
	}
	if err := p.printSolution(job, result, elapsed); err != nil {
		return err
	}
	for _, out := range job.outs {
		err = errors.Join(err, present.Partition(result).Save(ctx, fsys, out, picture.Options{}))
	}
	return err
}
