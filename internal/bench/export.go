package main

import (
	"cmp"
	"fmt"
	"os"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// The files that the partitioners read. KaHIP reads that of METIS.
const metisFile, scotchFile = "input.graph", "input.grf"

// peerTotal is the most weight that a peer is given: they add weights in 32 bits,
// and may double the sum.
const peerTotal = 1 << 29

// export writes an input for the partitioners that are installed.
func (b *bench) export(in input) error {
	if b.peers[gpmetis] == "" && b.peers[scotch] == "" && b.peers[kaffpa] == "" {
		return nil
	}
	metis, scotch := peerGraphs(in)
	return cmp.Or(os.WriteFile(b.path(metisFile), metis, 0o600), os.WriteFile(b.path(scotchFile), scotch, 0o600))
}

// peerGraphs writes the free nodes in the formats of METIS and Scotch. Weights
// that total too much lose their last digits; answers are judged by the true ones.
func peerGraphs(in input) (metis, scotch []byte) {
	_, total := in.size()
	unit := int64(1)
	for total/unit > peerTotal {
		unit *= 10
	}
	number, nodes, arcs := make([]int64, len(in.Weights())), int64(0), 0
	for v, w := range in.Weights() {
		if w != grid.Blocked {
			nodes++
			number[v] = nodes
		}
	}
	var list []byte
	for v, w := range in.Weights() {
		if w == grid.Blocked {
			continue
		}
		list = list[:0]
		degree := 0
		for u := range in.Adjacent(v) {
			degree++
			list = strconv.AppendInt(append(list, ' '), number[u], 10)
		}
		arcs, w = arcs+degree, (w+unit/2)/unit
		metis = fmt.Appendf(metis, "%d%s\n", w, list)
		scotch = fmt.Appendf(scotch, "%d %d%s\n", w, degree, list)
	}
	return append(fmt.Appendf(nil, "%d %d 010\n", nodes, arcs/2), metis...),
		append(fmt.Appendf(nil, "0\n%d %d\n1 001\n", nodes, arcs), scotch...)
}
