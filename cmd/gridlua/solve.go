package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/app/present"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/luabind"
)

// A solveJob is what gridlua solve was asked to do.
type solveJob struct {
	mapJob
	outs    []string
	each    bool
	json    bool
	noProve bool
}

func solveCommand(p *process, s *settings) *cobra.Command {
	job := solveJob{mapJob: mapJob{balancesAll: true}}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Divide the grid or graph in a file, with no script",
		Long: "Divides the grid or graph in FILE into connected parts, as gl.solve does: as evenly\n" +
			"as it can, or with the shortest borders within --tolerance, --min and --max. With\n" +
			"--timeout it keeps improving until then, unless it proves its answer optimal sooner.",
		Example: "  gridlua solve map.asc --parts 4 --tolerance 3% --out parts.asc --out parts.png\n" +
			"  gridlua solve blocks.zip --weight TOTPOP -k 15 --tolerance 1% -o wards.gpkg -o wards.png",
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
	job.flags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		job.file = args[0]
		if err := job.checkNames(); err != nil {
			return err
		}
		return p.withQuestion(s, &job.mapJob, func(fsys files.FS, q *app.Question) error {
			if err := job.checkOuts(fsys, q.Map); err != nil {
				return err
			}
			return p.solve(fsys, &job, q)
		})
	}
	return cmd
}

func (job *solveJob) flags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.SortFlags = false
	job.optionFlags(cmd, app.AnyRole)
	f.BoolVar(&job.noProve, "no-prove", false, "spend no time on a better bound, which otherwise takes up to about a second")
	f.StringArrayVarP(&job.outs, "out", "o", nil, "save labels, a GIS layer or a picture to `file`, by its extension; may be repeated")
	f.BoolVar(&job.each, "each", false, "save every feature with its attributes and its part, not one polygon for each part")
	f.BoolVar(&job.json, "json", false, "print the result as JSON")
	job.loadFlags(cmd)
}

// checkNames catches what can be known of the outputs before any file is read.
func (job *solveJob) checkNames() error {
	if job.each && !slices.ContainsFunc(job.outs, func(out string) bool { return !present.IsPicture(out) }) {
		return errors.New("--each says how to save data, so it needs an --out that is no picture")
	}
	for _, out := range job.outs {
		if err := present.CheckSave(out, nil, job.each); err != nil {
			return err
		}
	}
	return nil
}

// checkOuts catches what would otherwise lose the result of a long search.
func (job *solveJob) checkOuts(fsys files.FS, m grid.Map) error {
	var start string // which a better plan may replace
	if given := job.texts["start"]; given != nil && given[len(given)-1] != job.file {
		start = given[len(given)-1]
	}
	for _, out := range job.outs {
		if err := cmp.Or(job.read.checkOverwrite(out, start), checkSave(out, m, job.each), checkFolder(fsys, out)); err != nil {
			return err
		}
	}
	return nil
}

func checkSave(out string, m grid.Map, each bool) error {
	err := present.CheckSave(out, m, each)
	if errors.Is(err, picture.ErrNoPositions) {
		return fmt.Errorf("%w; name their attributes with --x and --y", err)
	}
	return err
}

func checkFolder(fsys files.FS, out string) error {
	if folder, _ := filepath.Split(out); folder != "" {
		if _, err := fsys.Stat(folder); errors.Is(err, fs.ErrNotExist) {
			return failure{statusFailed, fmt.Errorf("cannot write %s: there is no folder %s", out, folder)}
		}
	}
	return nil
}

// solve prints and saves the answer, which after Ctrl-C is the best so far.
func (p *process) solve(fsys files.FS, job *solveJob, q *app.Question) error {
	var trace solve.Trace
	var result *grid.Partition
	watched, state := q.Options, luabind.Progress{Task: "solve"}
	watched.Prove, watched.Improved = !job.noProve, trace.Record
	watched.Progress = func(done float64) {
		state.Done = min(done, math.Nextafter(1, 0))
		p.screen.progress(state)
	}
	watched.Report = func(s solve.Status) {
		state.Detail = present.Status(s)
		p.screen.progress(state)
	}
	defer collectSooner(q.Map)()
	start := time.Now()
	stopped := p.supervise(0, false, func(ctx context.Context) (err error) {
		result, err = solve.Divide(ctx, q.Map, watched)
		return explainSolve(err)
	})
	elapsed := time.Since(start)
	p.screen.progress(luabind.Progress{Task: "solve", Done: 1})
	if f, ok := errors.AsType[failure](stopped); ok && f.status == statusInterrupted {
		if result = trace.Best(); result != nil {
			stopped = failure{statusInterrupted, errors.New("interrupted; that is the best answer so far")}
		}
	}
	if result == nil {
		return stopped
	}
	return cmp.Or(p.supervise(0, false, func(ctx context.Context) (err error) {
		if err := p.printSolution(job, result, q.Codes, elapsed); err != nil {
			return err
		}
		for _, out := range job.outs {
			err = errors.Join(err, present.Partition(result).Writing(job.each, p.screen.warn).Save(ctx, fsys, out, picture.Options{}))
		}
		if !result.Valid() {
			p.screen.warn("no answer keeps every limit, as far as the search went; --relax took the nearest partition, which is not valid")
		}
		if err == nil && stopped == nil && !job.json && !p.screen.quiet {
			if advice := cmp.Or(boundAdvice(result, q.Options), toleranceAdvice(ctx, result, q.Options, elapsed)); advice != "" {
				p.screen.warn(advice)
			}
		}
		return err
	}), stopped)
}

// collectSooner keeps the heap near what a large search holds, and returns how to undo that.
// The search's arrays have no pointers, so to collect them costs less than fresh memory does.
func collectSooner(m grid.Map) (undo func()) {
	const nodes, percent = 1 << 17, 20
	if m.Len() < nodes || os.Getenv("GOGC") != "" {
		return func() {}
	}
	usual := debug.SetGCPercent(percent)
	return func() { debug.SetGCPercent(usual) }
}

// explainSolve adds to an error of the solver the flags that may help.
func explainSolve(err error) error {
	if errors.Is(err, grid.ErrTooLarge) {
		return fmt.Errorf("%w; allow more with --memory", err)
	}
	if errors.Is(err, grid.ErrIslands) {
		return fmt.Errorf("%w; join them with --islands bridge, or let no part span two with --islands separate, or keep the largest with --largest-component", err)
	}
	return err
}
