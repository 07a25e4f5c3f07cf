package gridfile

import (
	"fmt"
	"io"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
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
