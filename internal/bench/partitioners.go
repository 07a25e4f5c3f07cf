package main

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A partitioner is METIS or Scotch, with its options.
type partitioner struct {
	program string
	options []string
}

var (
	metisBisect = partitioner{gpmetis, []string{"-ptype=rb"}}
	metisKWay   = partitioner{gpmetis, []string{"-contig", "-ufactor=1"}}
	metisTries  = partitioner{gpmetis, []string{"-contig", "-ufactor=1", "-ncuts=20"}}
	scotchTight = partitioner{scotch, []string{"-b0.001", "-Cd"}}
)

func (p partitioner) String() string { return p.program + " " + strings.Join(p.options, " ") }

// installed returns those of some partitioners that can be run.
func (b *bench) installed(all ...partitioner) (found []partitioner) {
	for _, p := range all {
		if b.peers[p.program] {
			found = append(found, p)
		}
	}
	return found
}

// A peerRun is a partitioner's answer and its cost.
type peerRun struct {
	split
	cost               // of the whole process
	own  time.Duration // of partitioning alone, by the program's own clock
}

// export writes a grid in the formats that the partitioners read.
func (b *bench) export(g *grid.Grid) (err error) {
	if (b.peers[gpmetis] || b.peers[scotch]) && g.Total() > math.MaxInt32 {
		return fmt.Errorf("as whole numbers the weights total %d, which the peers' 32 bits cannot hold; round or scale them", g.Total())
	}
	if b.peers[gpmetis] {
		err = b.save(g, "grid.graph")
	}
	if err == nil && b.peers[scotch] {
		err = os.WriteFile(b.path("grid.grf"), scotchGraph(g), 0o600)
	}
	return err
}

// scotchGraph writes the free cells as a weighted graph in Scotch's format. Its
// converter, gcv, crashes on the comments that a METIS file may have.
func scotchGraph(g *grid.Grid) []byte {
	node, nodes, arcs := make([]int64, g.Len()), int64(0), 0
	for v, w := range g.Weights() {
		if w != grid.Blocked {
			nodes++
			node[v] = nodes
		}
	}
	var body []byte
	for v, w := range g.Weights() {
		if w == grid.Blocked {
			continue
		}
		next := neighbours(g, v)
		arcs += len(next)
		body = fmt.Append(body, w, len(next))
		for _, u := range next {
			body = strconv.AppendInt(append(body, ' '), node[u], 10)
		}
		body = append(body, '\n')
	}
	return append(fmt.Appendf(nil, "0\n%d %d\n1 001\n", nodes, arcs), body...)
}

// partition runs a peer on g, which must be the grid last exported. With no
// patience it runs once.
func (b *bench) partition(p partitioner, g *grid.Grid, parts int, patience time.Duration) (r peerRun, err error) {
	k := strconv.Itoa(parts)
	args, file := []string{"grid.graph", k}, "grid.graph.part."+k
	clock, cut, read := `Partitioning:\s*([\d.]+) sec`, `Edgecut: (\d+)`, metisLabels
	if p.program == scotch {
		args, file = []string{k, "grid.grf", "grid.map", "-vmt"}, "grid.map"
		clock, cut, read = `Mapping\s+(\S+)`, `CommCutSz=\S+\s+\((\d+)\)`, scotchLabels
	}
	var out string
	var own []time.Duration
	r.cost, err = b.repeat(patience, func() (c cost, err error) {
		if err := b.discard(file); err != nil {
			return c, err
		}
		if out, c, err = b.launch(p.program, append(args, p.options...)...); err != nil {
			return c, err
		}
		d, err := seconds(clock, out)
		own = append(own, d)
		return c, err
	})
	if err == nil {
		r.own = median(own)
		r.split, err = readSplit(b.path(file), read, g, parts)
	}
	if claim := find(cut, out); err == nil && claim != whole(r.Cut()) {
		err = fmt.Errorf("it states a cut of %q, but its labels give %d", claim, r.Cut())
	}
	if err != nil {
		return r, fmt.Errorf("%v: %w", p, err)
	}
	return r, nil
}

// seconds reads the time that a program states.
func seconds(pattern, out string) (time.Duration, error) {
	s, err := strconv.ParseFloat(find(pattern, out), 64)
	if err != nil {
		return 0, fmt.Errorf("its output has no time like %q", pattern)
	}
	return time.Duration(s * float64(time.Second)), nil
}

// readSplit reads a file of numbers, which read turns into the part, from 0, of
// each free cell.
func readSplit(path string, read func(numbers []int32) []int32, g *grid.Grid, parts int) (split, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return split{}, err
	}
	var numbers []int32
	for field := range strings.FieldsSeq(string(text)) {
		n, err := strconv.ParseInt(field, 10, 32)
		if err != nil {
			return split{}, err
		}
		numbers = append(numbers, int32(n))
	}
	nodes := read(numbers)
	if free := g.Len() - g.Blocked(); len(nodes) != free {
		return split{}, fmt.Errorf("it labels %d nodes, not %d", len(nodes), free)
	}
	labels := make([]int32, g.Len())
	for i, w := range g.Weights() {
		if w != grid.Blocked {
			labels[i], nodes = nodes[0]+1, nodes[1:]
		}
	}
	return newSplit(g, labels, parts)
}

func metisLabels(numbers []int32) []int32 { return numbers }

// scotchLabels reads a count, and then each node, in order from 1, with its part.
// It stops at a node that is out of place.
func scotchLabels(numbers []int32) (nodes []int32) {
	for i := 1; i+1 < len(numbers) && int(numbers[i]) == len(nodes)+1; i += 2 {
		nodes = append(nodes, numbers[i+1])
	}
	return nodes
}
