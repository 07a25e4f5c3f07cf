package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/app/present"
	"github.com/gridlua/gridlua/internal/format/ensemblefile"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/luabind"
)

// A sampleJob is what gridlua sample was asked to do.
type sampleJob struct {
	mapJob
	chain sample.Options
	outs  []string
}

func sampleCommand(p *process, s *settings) *cobra.Command {
	var job sampleJob
	cmd := &cobra.Command{
		Use:   "sample FILE",
		Short: "Draw an ensemble of random plans, by a Markov chain",
		Long: "Runs a Markov chain on the partitions of FILE that keep the limits, as gl.sample does, and\n" +
			"prints the spread of their cuts. After Ctrl-C or --timeout it saves the states that it has.",
		Example: "  gridlua sample example:town --weight people -k 6 --tolerance 5% --count 2000 -o plans.csv -o borders.png",
		Args:    argumentCount(1, 1),
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringVar((*string)(&job.chain.Method), "method", string(sample.ReCom), "the `chain`: recom or reversible")
	f.IntVar(&job.chain.Count, "count", sample.DefaultCount, "the number of states to keep")
	f.Int64Var(&job.chain.Every, "every", 1, "the `steps` from one kept state to the next")
	f.Int64Var(&job.chain.BurnIn, "burn-in", 0, "`steps` to take first, whose states are not kept")
	f.IntVar(&job.chain.MaxBalanced, "max-balanced", 0, "the `M` of the reversible chain (default chosen by trial steps)")
	job.optionFlags(cmd, app.Term|app.Chain)
	f.Lookup("start").Usage = "begin at the `plan` in a file or an attribute, which must keep the limits"
	f.Lookup("seed").Usage = "vary the chain"
	f.StringArrayVarP(&job.outs, "out", "o", nil, "save the states to a .csv or .csv.gz `file`, or how often each place is a border to a picture; may be repeated")
	job.loadFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if job.file = args[0]; job.chain.Count < 1 || job.chain.Every < 1 {
			return errors.New("--count and --every must be at least 1")
		}
		if err := job.checkNames(); err != nil {
			return err
		}
		return p.withQuestion(s, &job.mapJob, func(fsys files.FS, q *app.Question) error {
			job.chain.Options = q.Options
			if err := job.chain.Check(); err != nil {
				return err
			}
			for _, out := range job.outs {
				var fault error
				if present.IsPicture(out) {
					fault = checkSave(out, q.Map, false)
				} else {
					fault = job.read.checkOverwrite(ensemblefile.MapName(out), "")
				}
				if err := cmp.Or(job.read.checkOverwrite(out, ""), checkFolder(fsys, out), fault); err != nil {
					return err
				}
			}
			return p.sample(fsys, &job, q.Map)
		})
	}
	return cmd
}

// checkNames catches what can be known of the outputs before any file is read.
func (job *sampleJob) checkNames() error {
	for _, out := range job.outs {
		if err := ensemblefile.CheckName(out); err != nil && !present.IsPicture(out) {
			return fmt.Errorf("%w; for a picture use .png or .svg", err)
		}
	}
	return nil
}

// sample prints and saves the states, which after Ctrl-C are those so far.
func (p *process) sample(fsys files.FS, job *sampleJob, m grid.Map) error {
	job.chain.Progress = func(done float64) {
		p.screen.progress(luabind.Progress{Task: "sample", Done: min(done, math.Nextafter(1, 0))})
	}
	var e *sample.Ensemble
	stopped := p.supervise(0, false, func(ctx context.Context) (err error) {
		e, err = sample.Run(ctx, m, job.chain)
		return explainSolve(err)
	})
	p.screen.progress(luabind.Progress{Task: "sample", Done: 1})
	if e == nil {
		return stopped
	} else if stopped != nil {
		stopped = fmt.Errorf("%w; those are the states so far", stopped)
	}
	for _, warning := range e.Warnings() {
		p.screen.warn(warning)
	}
	return cmp.Or(p.supervise(0, false, func(ctx context.Context) (err error) {
		for _, out := range job.outs {
			err = errors.Join(err, saveStates(ctx, fsys, out, e))
		}
		spread, cancelled := cutSpread(ctx, e)
		if cancelled != nil {
			return cancelled
		}
		_, unprinted := fmt.Fprintf(p.screen.outWriter(), "%s\n%s\n%s\n", present.Map(m).Summary(), app.EnsembleSummary(e), spread)
		return cmp.Or(err, unprinted)
	}), stopped)
}

func saveStates(ctx context.Context, fsys files.FS, name string, e *sample.Ensemble) error {
	if !present.IsPicture(name) {
		return ensemblefile.Save(ctx, fsys, name, e)
	}
	border, err := e.Border(ctx)
	if err != nil {
		return err
	}
	return present.Field(e.Map(), border).Save(ctx, fsys, name, picture.Options{Caption: "share of states on a border"})
}

// cutSpread gives the least, the quartiles and the greatest of the states' cuts.
func cutSpread(ctx context.Context, e *sample.Ensemble) (string, error) {
	type tally struct{ cut, states int }
	var tallies []tally
	for stay := range e.Stays() {
		if tallies = append(tallies, tally{stay.Cut(), stay.Count}); ctx.Err() != nil {
			return "", ctx.Err()
		}
	}
	slices.SortFunc(tallies, func(a, b tally) int { return cmp.Compare(a.cut, b.cut) })
	text, passed := "cut:", 0
	for quarter, name := range [...]string{" least ", ", lower quartile ", ", median ", ", upper quartile ", ", greatest "} {
		for ; passed+tallies[0].states <= (e.Len()-1)*quarter/4; tallies = tallies[1:] {
			passed += tallies[0].states
		}
		text += name + e.Map().CostScale().Format(int64(tallies[0].cut))
	}
	return text, nil
}
