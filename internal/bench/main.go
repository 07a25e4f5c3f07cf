// Bench measures gridlua and its peers side by side, verifies every answer, and
// prints the Markdown tables of docs/performance.md. Run it in a clone:
//
//	go run ./internal/bench [-quick] [-only ROWS] [-grids FOLDER]
//
// The peers are Debian's metis, scotch and coinor-cbc. One that is missing is
// reported and left out. Progress goes to standard error. A missed target is
// only reported; a wrong answer or a failed program makes the exit status 1.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A row is a group of measurements that -only can name.
type row struct {
	name    string
	measure func(*bench) error
}

var rows = []row{
	{"process", (*bench).wholeProcess},
	{"solve", (*bench).twoParts},
	{"parts", (*bench).manyParts},
	{"proof", (*bench).proofs},
	{"small", (*bench).smallGrids},
	{"exact", (*bench).exactSpeed},
	{"reach", (*bench).exactReach},
	{"nsc", (*bench).connectors},
	{"approx", (*bench).approximations},
	{"scaling", (*bench).scaling},
	{"load", (*bench).loading},
	{"lua", (*bench).luaCall},
	{"start", (*bench).startUp},
}

type shape struct{ rows, cols int }

func (s shape) String() string { return fmt.Sprintf("%d×%d", s.rows, s.cols) }

// A plan says how large the work is.
type plan struct {
	judged       bool  // these are the sizes that the targets speak of
	large, huge  shape // huge has ten times the cells
	growthRounds int
	small        []shape
	exact        []shape
	reach        [2]shape // within 2 GB, and within the machine
	reachLimit   time.Duration
	cbcSample    int
	cbcLimit     time.Duration
	luaCalls     int
	patience     time.Duration // for repeating one measurement
}

var (
	fullPlan = plan{
		judged: true, large: shape{1000, 1000}, huge: shape{3162, 3163}, growthRounds: 5,
		small: []shape{{5, 5}, {5, 6}, {5, 10}, {5, 20}, {7, 7}, {7, 10}, {10, 10}, {15, 15}},
		exact: []shape{{8, 100}, {10, 12}, {12, 12}},
		reach: [2]shape{{12, 12}, {14, 14}}, reachLimit: 100 * time.Second,
		cbcSample: 9, cbcLimit: 12 * time.Second, luaCalls: 200_000, patience: 1500 * time.Millisecond,
	}
	quickPlan = plan{
		large: shape{300, 300}, huge: shape{900, 1000}, growthRounds: 3,
		small: []shape{{4, 4}, {5, 5}, {7, 7}},
		exact: []shape{{6, 50}, {8, 12}},
		reach: [2]shape{{8, 8}, {10, 10}}, reachLimit: 10 * time.Second,
		cbcSample: 3, cbcLimit: 2 * time.Second, luaCalls: 50_000, patience: 150 * time.Millisecond,
	}
)

// A bench is one run.
type bench struct {
	plan
	report
	ctx     context.Context
	folder  string          // of the user's grids, if any
	scratch string          // for the files that programs read and write
	peers   map[string]bool // by program: whether it is installed
	gridlua string          // the path of the command, once it is built
}

func main() {
	launchIfAsked()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) (status int) {
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(stderr)
	quick := flags.Bool("quick", false, "use small sizes, and judge no target")
	only := flags.String("only", "", "measure only these `rows`, with commas between: "+rowNames())
	folder := flags.String("grids", "", "take as the small grids the files of the commonest type in this `folder`")
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	}
	b := &bench{plan: fullPlan, ctx: ctx, folder: *folder, peers: findPeers()}
	if *quick {
		b.plan = quickPlan
	}
	chosen, err := choose(*only)
	if err == nil && flags.NArg() > 0 {
		err = fmt.Errorf("unexpected argument %q; name rows with -only and a folder with -grids", flags.Arg(0))
	}
	if err == nil && b.folder != "" {
		_, err = b.instances() // fail now, and not minutes later
	}
	if err != nil {
		fmt.Fprintln(stderr, "bench:", err)
		return 2
	}
	b.command = strings.Join(append([]string{"go run ./internal/bench"}, args...), " ")
	if err := b.measure(chosen, stdout, stderr); err != nil {
		fmt.Fprintln(stderr, "bench:", err)
		return 1
	}
	return 0
}

func rowNames() string {
	var names []string
	for _, r := range rows {
		names = append(names, r.name)
	}
	return strings.Join(names, ", ")
}

func choose(only string) (chosen []row, err error) {
	if only == "" {
		return rows, nil
	}
	for name := range strings.SplitSeq(only, ",") {
		i := slices.IndexFunc(rows, func(r row) bool { return r.name == strings.TrimSpace(name) })
		if i < 0 {
			return nil, fmt.Errorf("there is no row %q; the rows are %s", name, rowNames())
		}
		chosen = append(chosen, rows[i])
	}
	return chosen, nil
}

// measure prints what it has even after a failure or an interrupt.
func (b *bench) measure(chosen []row, stdout, stderr io.Writer) (err error) {
	if b.scratch, err = os.MkdirTemp("", "gridlua-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	b.describeMachine()
	var failures []error
	for _, r := range chosen {
		start := time.Now()
		if err := r.measure(b); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", r.name, err))
			b.target(r.name, "", err.Error(), failed)
		}
		fmt.Fprintf(stderr, "%-8s %s\n", r.name, duration(time.Since(start)))
		if b.ctx.Err() != nil {
			break
		}
	}
	return errors.Join(append(failures, b.ctx.Err(), b.write(stdout, b.judged))...)
}

// uniform generates a grid with weights from 1 to 100.
func (b *bench) uniform(s shape, seed uint64) (*grid.Grid, error) {
	return grid.Random(b.ctx, grid.RandomSpec{Rows: s.rows, Cols: s.cols, Seed: seed, Min: 1, Max: 100})
}
