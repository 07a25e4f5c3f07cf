package main

import (
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A split is any program's labels, measured again from the grid.
type split struct {
	*grid.Partition
	// fault says why the labels are no partition into connected parts, if they
	// are not. That is a result for a peer, which does not promise otherwise.
	fault error
}

// newSplit takes the part, from 1, of each cell, and 0 for a blocked one.
func newSplit(g *grid.Grid, labels []int32, parts int) (split, error) {
	if len(labels) != g.Len() {
		return split{}, fmt.Errorf("there are %d labels for %d cells", len(labels), g.Len())
	}
	if slices.Min(labels) < 0 || int(slices.Max(labels)) > parts {
		return split{}, fmt.Errorf("a label is not that of one of %d parts", parts)
	}
	p := grid.NewPartition(g, labels, parts, g.Total(), "")
	return split{p, p.Verify()}, nil
}

// checkBound fails if the split, by being better, shows a bound to be false.
func (s split) checkBound(bound int64) error {
	if s.fault == nil && s.Balance() > bound {
		return fmt.Errorf("gridlua's bound %d is false: a peer has a balance of %d", bound, s.Balance())
	}
	return nil
}

// gap returns the share by which the lightest part falls short of an equal one.
func gap(p *grid.Partition) float64 {
	total := p.Grid().Total()
	return ratio(total-p.Balance()*int64(p.Parts()), max(total, 1))
}

var splitColumns = []string{"Balance", "Below W/k", "Cut", "Connected"}

func (s split) cells() []string {
	return []string{whole(s.Balance()), percent(gap(s.Partition)), whole(s.Cut()), yes(s.fault == nil)}
}

func yes(ok bool) string {
	if ok {
		return "yes"
	}
	return "no"
}
