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

// WriteMETIS saves a map's weights and costs, and warns of what would stop gpmetis or spoil its answer.
// The nodes of a grid are its free cells in reading order. METIS takes whole numbers only, so
// decimals are multiplied by a power of ten, which a comment gives.
func WriteMETIS(o *format.Output) error {
	m := o.Map
	number := make([]int32, m.Len()) // from 1, and 0 for a blocked cell
	nodes, arcs, costs, costless := int32(0), 0, int64(0), false
	count := func(_ int, cost int64) bool {
		arcs, costs, costless = arcs+1, costs+cost, costless || cost == 0 // from both ends, as METIS sums them
		return true
	}
	for v, w := range m.Weights() {
		if w != grid.Blocked {
			nodes++
			number[v] = nodes
			m.Adjacent(v)(count)
		}
	}
	if err := o.Create(func(w io.Writer) error { return writeMETIS(w, m, number, nodes, arcs/2) }); err != nil {
		return err
	}
	const tooWide = ", made whole, add up to more than its usual 32-bit integers hold"
	warn := func(holds bool, fault string) {
		if holds {
			o.Note(o.Name + ": METIS cannot use this graph, since " + fault)
		}
	}
	warn(arcs == 0, "it has no edges")
	warn(m.Total() == 0, "every weight is 0")
	warn(m.Total() > math.MaxInt32, "the weights"+tooWide)
	warn(costless, "it refuses an edge that costs 0")
	warn(costs > math.MaxInt32, "the costs"+tooWide)
	return nil
}

func writeMETIS(w io.Writer, m grid.Map, number []int32, nodes int32, edges int) error {
	var line []byte
	if m.Scale() > 0 {
		line = fmt.Appendf(line, METISScale, "weights", m.Scale())
	}
	if m.CostScale() > 0 {
		line = fmt.Appendf(line, METISScale, "costs", m.CostScale())
	}
	g, isGraph := m.(*grid.Graph)
	costed, fields := isGraph && g.HasCosts(), "010"
	if costed {
		fields = "011"
	}
	_, err := w.Write(fmt.Appendf(line, "%d %d %s\n", nodes, edges, fields))
	appendArc := func(u int, cost int64) bool {
		if line = strconv.AppendInt(append(line, ' '), int64(number[u]), 10); costed {
			line = strconv.AppendInt(append(line, ' '), cost, 10)
		}
		return true
	}
	for v, weight := range m.Weights() {
		if weight != grid.Blocked && err == nil {
			line = strconv.AppendInt(line[:0], weight, 10)
			m.Adjacent(v)(appendArc)
			line = append(line, '\n')
			_, err = w.Write(line)
		}
	}
	return err
}
