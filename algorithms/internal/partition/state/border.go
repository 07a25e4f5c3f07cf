package state

import (
	"math/bits"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// tidiedWords is the least share of the nodes, in words of 64, that is worth a thread.
const tidiedWords = 1 << 10

// TidyBorder leaves in s.Border just the nodes that are on a border, once each and in order.
func (s *Partition) TidyBorder(p *problem.Problem, threads int, m *effort.Meter) {
	listed := make([]uint64, (p.Len()+63)/64)
	for _, v := range s.Border {
		listed[v/64] |= 1 << (v % 64)
	}
	words := int32(len(listed))
	m.Ranges(threads, effort.CountRanges(words, tidiedWords), words, func(r effort.Range, _ int, _ *effort.Meter) {
		for i := r.From; i < r.To; i++ {
			for word := listed[i]; word != 0; word &= word - 1 {
				if bit := bits.TrailingZeros64(word); !OnBorder(p.Graph, s.Label, 64*i+int32(bit)) {
					listed[i] &^= 1 << bit
				}
			}
		}
	})
	m.Spend(len(s.Border))
	s.Border = s.Border[:0]
	for i, word := range listed {
		for ; word != 0; word &= word - 1 {
			s.Border = append(s.Border, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
}
