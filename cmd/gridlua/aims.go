package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/app/instance"
	"github.com/gridlua/gridlua/internal/format/labelfile"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// aimFlags are the options of gl.solve as flags.
type aimFlags struct {
	parts                     countFlag
	objective, islands        choiceFlag
	tolerance                 fractionFlag
	min, max, targets, effort numbersFlag
	pins, start               string
	seed                      int64
}

func (a *aimFlags) register(cmd *cobra.Command) {
	const limit = "a weight, or one for each part, such as 850 or 900,450,450"
	a.min.example, a.max.example = limit, limit
	a.targets = numbersFlag{positive: true, example: "a share above 0 for each part, such as 2,1,1"}
	a.effort = numbersFlag{positive: true, single: true, example: "a number above 0, such as 10"}
	a.objective.choices = []string{string(grid.MaxMin), string(grid.MinMax), string(grid.MinCut), string(grid.MinMoved)}
	a.islands.choices = []string{string(solve.RefuseIslands), string(solve.BridgeIslands), string(solve.SeparateIslands)}
	f := cmd.Flags()
	f.VarP(&a.parts, "parts", "k", "the number of parts (default 2, or as the lists, pins or start say)")
	f.Var(&a.tolerance, "tolerance", "keep each part this near to its target, as in 0.03 or 3%")
	f.Var(&a.min, "min", "the least `weight` of every part, or of each, as in 900,450,450")
	f.Var(&a.max, "max", "the most `weight` of every part, or of each")
	f.Var(&a.targets, "targets", "the parts' `shares`, as in 2,1,1")
	f.Var(&a.objective, "objective", "max_min, min_max, cut or moved (default max_min, or cut with a limit)")
	f.StringVar(&a.pins, "pins", "", "a `file` of what each part must hold, headed row,col,part, x,y,part or name,part")
	f.StringVar(&a.start, "start", "", "continue from the partition saved in `file`")
	f.Var(&a.islands, "islands", "if the map is not connected: error, bridge or separate")
	f.Var(&a.effort, "effort", "multiply the fixed amount of work by `factor`")
	f.Int64Var(&a.seed, "seed", 0, "vary the search")
}

// check catches flags that contradict each other.
func (a *aimFlags) check() error {
	limited := a.tolerance.value != nil || a.min.numbers != nil || a.max.numbers != nil
	switch objective := grid.Objective(a.objective.word); {
	case objective == grid.MinMoved && a.start == "":
		return errors.New("--objective moved needs a --start")
	case (objective == grid.MinCut || objective == grid.MinMoved) && !limited:
		return fmt.Errorf("--objective %s needs a limit: give --tolerance, --min or --max", objective)
	}
	_, err := a.countParts()
	return err
}

// countParts returns 0 where no flag says how many there are.
func (a *aimFlags) countParts() (int, error) {
	count := instance.PartCount{Parts: int(a.parts)}
	for _, list := range []struct {
		flag          string
		length, least int // one limit stands for every part
	}{{"--targets", len(a.targets.numbers), 1}, {"--min", len(a.min.numbers), 2}, {"--max", len(a.max.numbers), 2}} {
		if list.length < list.least {
			continue
		}
		if err := count.Add(list.flag, list.length); err != nil {
			return 0, err
		}
	}
	return count.Parts, nil
}

// options reads the files that the flags name, and leaves the limits to be set.
func (a *aimFlags) options(ctx context.Context, fsys files.FS, in instance.Instance, warn func(string)) (opts solve.Options, err error) {
	opts = solve.Options{
		Seed: uint64(a.seed), Objective: grid.Objective(a.objective.word), Tolerance: a.tolerance.value,
		Min: a.min.numbers, Max: a.max.numbers, Targets: a.targets.numbers, Islands: solve.Islands(a.islands.word),
	}
	if t := opts.Tolerance; t != nil && *t > 1 {
		warn(fmt.Sprintf("the tolerance is a fraction, so %v allows %s; for a percentage write --tolerance %[1]v%%", *t, picture.Percent(*t)))
	}
	if a.effort.numbers != nil {
		opts.Effort = a.effort.numbers[0]
	}
	if opts.Parts, err = a.countParts(); err == nil && a.start != "" {
		opts.StartLabels, err = labelfile.Load(ctx, fsys, a.start, in, warn)
	}
	if err != nil || a.pins == "" {
		return opts, err
	}
	pins, err := labelfile.LoadPins(ctx, fsys, a.pins, in)
	if err != nil {
		return opts, err
	}
	// The table cannot mention the parts that have no pins.
	if opts.Parts == 0 {
		if opts.Parts = max(len(pins), 2); opts.StartLabels != nil {
			opts.Parts = max(len(pins), int(slices.Max(opts.StartLabels)))
		}
	}
	if len(pins) > opts.Parts {
		return opts, fmt.Errorf("%s has a pin for part %d, but there are only %d parts", a.pins, len(pins), opts.Parts)
	}
	if opts.Parts <= len(in.Weights()) { // or else the solver refuses it
		in.Pin(&opts, append(pins, make([][]int, opts.Parts-len(pins))...))
	}
	return opts, nil
}
