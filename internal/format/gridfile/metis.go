package gridfile

import (
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
)

// METISScale is the comment that tells how decimal "weights" or "costs" were made whole.
const METISScale = "%% %s are multiplied by 10^%d\n"

// WriteMETIS writes a grid as a METIS graph with node weights. The nodes are the
// free cells in reading order, from 1. METIS takes whole weights only, so decimals
// are multiplied by a power of ten, which a comment gives.
func WriteMETIS(w io.Writer, g *grid.Grid) error {
	weights, cols := g.Weights(), g.Cols()
	node := make([]int32, len(weights)) // 0 for a blocked cell
	nodes, edges := int32(0), 0
	for i, weight := range weights {
		if weight == grid.Blocked {
			continue
		}
		nodes++
		node[i] = nodes
		if i%cols > 0 && node[i-1] != 0 {
			edges++
		}
		if i >= cols && node[i-cols] != 0 {
			edges++
		}
	}
	var comment string
	if g.Scale() > 0 {
		comment = fmt.Sprintf(METISScale, "weights", g.Scale())
	}
	if _, err := fmt.Fprintf(w, "%s%d %d 010\n", comment, nodes, edges); err != nil {
		return err
	}
	return writeRows(w, g, "", "", "", func(dst []byte, i int) []byte {
		if node[i] == 0 {
			return dst
		}
		dst = strconv.AppendInt(dst, weights[i], 10)
		at := g.Cell(i)
		for _, step := range [...]grid.Cell{{Row: -1}, {Col: -1}, {Col: 1}, {Row: 1}} {
			if near := (grid.Cell{Row: at.Row + step.Row, Col: at.Col + step.Col}); g.At(near) != grid.Blocked {
				dst = strconv.AppendInt(append(dst, ' '), int64(node[g.Index(near)]), 10)
			}
		}
		return append(dst, '\n')
	})
}

// ForMETIS makes a writer warn of what would stop gpmetis, or spoil its answer, in a file that we read back whole.
func ForMETIS(write func(*format.Output) error) func(*format.Output) error {
	return func(o *format.Output) error {
		if err := write(o); err != nil {
			return err
		}
		for _, fault := range faultsForMETIS(o.Map) {
			o.Note(o.Name + ": METIS cannot use this graph, since " + fault)
		}
		return nil
	}
}

func faultsForMETIS(m grid.Map) (faults []string) {
	const tooWide = ", made whole, add up to more than its usual 32-bit integers hold"
	joined, free, costs := false, false, int64(0)
	for v := range m.Len() {
		for _, cost := range m.Adjacent(v) {
			joined, free, costs = true, free || cost == 0, costs+cost // from both ends, as METIS sums them
		}
	}
	add := func(holds bool, fault string) {
		if holds {
			faults = append(faults, fault)
		}
	}
	add(!joined, "it has no edges")
	add(m.Total() == 0, "every weight is 0")
	add(m.Total() > math.MaxInt32, "the weights"+tooWide)
	add(free, "it refuses an edge that costs 0")
	add(costs > math.MaxInt32, "the costs"+tooWide)
	return faults
}
