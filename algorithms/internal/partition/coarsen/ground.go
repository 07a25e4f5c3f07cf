package coarsen

import (
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// light returns the weight up to which a node counts as empty ground.
func light(p *problem.Problem) int64 { return p.Total / int64(p.Free) / 64 }

// MostlyEmpty reports whether, by a sample, three quarters of the nodes weigh next to
// nothing. Fewer, as among census blocks, would make one stretch that touches everything.
func MostlyEmpty(p *problem.Problem) bool {
	const samples = 251
	limit, empty, free := light(p), 0, 0
	for i := range int64(samples) {
		if w := p.Weight[i*int64(p.Len())/samples]; w >= 0 {
			if free++; w <= limit {
				empty++
			}
		}
	}
	return p.Total > 0 && 4*empty > 3*free
}

// joinGround makes a cluster of each connected stretch of empty ground. One part
// can then take all of it, where otherwise every part would run a border across it.
func joinGround(l *Level, r *rules, m *effort.Meter) clusters {
	p := l.Problem
	limit, ground := light(p), make([]uint8, p.Len())
	for v, w := range p.Weight {
		if w <= limit {
			ground[v] = 1
		} else {
			ground[v] = alone
		}
	}
	return flood(l, 1, ground, r, m)
}
