// Bench measures gridlua and its peers side by side, verifies every answer, and
// prints the Markdown tables of docs/performance.md. Run it in a clone:
//
//	go run ./internal/bench [-quick] [-only SECTIONS] [-maps FOLDER] [-graphs FOLDER] [-grids FOLDER]
//
// The peers are METIS, Scotch, KaHIP, CBC and libpysal, which it looks for on the PATH. It
// lists what it skips for want of a peer or of data. Progress goes to standard
// error. A wrong answer from gridlua, or a program that fails, makes the exit status 1.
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

// A section is a group of measurements that -only can name.
type section struct {
	name    string
	measure func(*bench) error
}

var sections = []section{
	{"maps", (*bench).mapBorders},
	{"lakes", (*bench).lakeBorders},
	{"graphs", (*bench).largeGraphs},
	{"weights", (*bench).severalWeights},
	{"threads", (*bench).secondCore},
	{"whatif", (*bench).whatIf},
	{"change", (*bench).leastChange},
	{"planted", (*bench).plantedAnswers},
	{"groups", (*bench).groupsAndCounts},
	{"most", (*bench).mostRegions},
	{"census", (*bench).censusCuts},
	{"centres", (*bench).publishedDistances},
	{"distance", (*bench).distanceCosts},
	{"bounds", (*bench).censusProofs},
	{"halves", (*bench).mapProofs},
	{"prove", (*bench).defaultProofs},
	{"sample", (*bench).sampling},
	{"process", (*bench).wholeProcess},
	{"solve", (*bench).twoParts},
	{"parts", (*bench).manyParts},
	{"small", (*bench).smallGrids},
	{"balance", (*bench).balanceProofs},
	{"proof", (*bench).besideCBC},
	{"cancel", (*bench).cancellation},
	{"exact", (*bench).exactSpeed},
	{"reach", (*bench).exactReach},
	{"nsc", (*bench).connectors},
	{"approx", (*bench).approximations},
	{"scaling", (*bench).scaling},
	{"load", (*bench).loading},
	{"layers", (*bench).loadingLayers},
	{"view", (*bench).pageLatency},
	{"lua", (*bench).luaCall},
	{"start", (*bench).startUp},
}

type shape struct{ rows, cols int }

func (s shape) String() string { return fmt.Sprintf("%d×%d", s.rows, s.cols) }

// A plan says how large the work is.
type plan struct {
	large, huge            shape // huge has ten times the cells
	lakeParts              int
	graphNodes, graphParts int       // of a large graph, in its case with few parts
	plantedSides           []int     // of the lattices that hide an answer
	changeSide             int       // of the lattice whose weights change
	layers                 []shape   // of polygons
	manyCounts             []int     // of parts, on the large grid
	efforts                []float64 // on the maps, besides the default
	growthRounds           int
	small                  []shape
	exact                  []shape
	reach                  []shape
	reachLimit             time.Duration
	cbcSample              int
	cbcLimit               time.Duration
	luaCalls               int
	chainSteps             int           // of a timed chain
	storedStates           int           // of the chain whose memory is measured
	searchLimit            time.Duration // solve's timeout, where it has one
	proofLimit             time.Duration // its longer one
	lastCancel             time.Duration // the latest moment at which a call is cancelled
	patience               time.Duration // for repeating one measurement
}

var (
	fullPlan = plan{
		large: shape{1000, 1000}, huge: shape{3162, 3163}, lakeParts: 64, manyCounts: []int{4, 8, 64},
		efforts: []float64{0.1, 0.3, 4}, growthRounds: 3, graphNodes: 1_000_000, graphParts: 30,
		plantedSides: []int{32, 71}, changeSide: 100,
		layers: []shape{{125, 200}, {500, 500}},
		small:  []shape{{5, 5}, {5, 6}, {5, 10}, {5, 20}, {7, 7}, {7, 10}, {10, 10}, {15, 15}},
		exact:  []shape{{8, 100}, {10, 12}, {12, 12}},
		reach:  []shape{{12, 12}, {14, 14}}, reachLimit: 100 * time.Second,
		cbcSample: 9, cbcLimit: 12 * time.Second, luaCalls: 200_000, chainSteps: 5000, storedStates: 100_000,
		searchLimit: 5 * time.Second, proofLimit: time.Minute, lastCancel: time.Second, patience: 1500 * time.Millisecond,
	}
	quickPlan = plan{
		large: shape{300, 300}, huge: shape{900, 1000}, lakeParts: 16, manyCounts: []int{4, 16},
		efforts: []float64{4}, growthRounds: 3, graphNodes: 150_000, graphParts: 12,
		plantedSides: []int{22}, changeSide: 55,
		layers: []shape{{50, 50}, {125, 200}},
		small:  []shape{{4, 4}, {5, 5}, {7, 7}},
		exact:  []shape{{6, 50}, {8, 12}},
		reach:  []shape{{8, 8}, {10, 10}}, reachLimit: 10 * time.Second,
		cbcSample: 3, cbcLimit: 2 * time.Second, luaCalls: 50_000, chainSteps: 500, storedStates: 10_000,
		searchLimit: 500 * time.Millisecond, proofLimit: 2 * time.Second, lastCancel: 100 * time.Millisecond, patience: 150 * time.Millisecond,
	}
)

// A bench is one run.
type bench struct {
	plan
	report
	data
	ctx     context.Context
	command string            // as the report quotes it
	plot    string            // the file for the picture, if any
	scratch string            // for the files that programs read and write
	peers   map[string]string // the path of each program that is installed
	gridlua string            // the path of the command, once it is built
	current string            // the section being measured
}

func main() {
	launchIfAsked()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) (status int) {
	b := &bench{plan: fullPlan, ctx: ctx, peers: findPeers()}
	var from sources
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(stderr)
	quick := flags.Bool("quick", false, "use small sizes and short timeouts")
	only := flags.String("only", "", "measure only these `sections`, with commas between: "+sectionNames())
	flags.StringVar(&b.plot, "plot", "", "draw border against time on the maps in this `file`: .svg, .png or .pdf")
	patient := flags.Duration("timeout", 0, "the `time` for each proof in the section bounds (default 1m, or 2s with -quick)")
	from.define(flags)
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	}
	if *quick {
		b.plan = quickPlan
	}
	if *patient > 0 {
		b.proofLimit = *patient
	}
	chosen, err := choose(*only)
	if err == nil && flags.NArg() > 0 {
		err = fmt.Errorf("unexpected argument %q; name sections with -only, and folders with -maps, -graphs or -grids", flags.Arg(0))
	}
	if err == nil && b.plot != "" {
		_, err = plotFormat(b.plot)
	}
	if err == nil {
		b.data, err = from.load(ctx) // fail now, and not minutes later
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

func sectionNames() string {
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	return strings.Join(names, ", ")
}

func choose(only string) (chosen []section, err error) {
	if only == "" {
		return sections, nil
	}
	for name := range strings.SplitSeq(only, ",") {
		i := slices.IndexFunc(sections, func(s section) bool { return s.name == strings.TrimSpace(name) })
		if i < 0 {
			return nil, fmt.Errorf("there is no section %q; the sections are %s", name, sectionNames())
		}
		chosen = append(chosen, sections[i])
	}
	return chosen, nil
}

// measure prints what it has even after a failure or an interrupt.
func (b *bench) measure(chosen []section, stdout, stderr io.Writer) (err error) {
	if b.scratch, err = os.MkdirTemp("", "gridlua-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	b.describeMachine()
	b.omissions() // comes second, where it is seen
	var failures []error
	for _, s := range chosen {
		start := time.Now()
		b.current = s.name
		if err := s.measure(b); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", s.name, err))
			b.skip("FAILED: " + err.Error())
		}
		fmt.Fprintf(stderr, "%-8s %s\n", s.name, duration(time.Since(start)))
		if b.ctx.Err() != nil {
			break
		}
	}
	return errors.Join(append(failures, b.ctx.Err(), b.write(stdout))...)
}

func (b *bench) omissions() *sheet {
	return b.sheet("Skipped", "What this run left out, in whole or in part.", "Section", "Reason")
}

// skip records, once, why the current section leaves something out.
func (b *bench) skip(reason string) {
	s, row := b.omissions(), []string{b.current, reason}
	if !slices.ContainsFunc(s.rows, func(r []string) bool { return slices.Equal(r, row) }) {
		s.add(row...)
	}
}

// has says whether a peer is installed, and records that it is skipped if not.
func (b *bench) has(program string) bool {
	if b.peers[program] == "" {
		b.skip(program + " is not installed")
	}
	return b.peers[program] != ""
}

// uniform generates a grid with weights from 1 to 100.
func (b *bench) uniform(s shape, seed uint64) (*grid.Grid, error) {
	return grid.Random(b.ctx, grid.RandomSpec{Rows: s.rows, Cols: s.cols, Seed: seed, Min: 1, Max: 100})
}
