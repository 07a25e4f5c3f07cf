// Package ensemblefile saves an ensemble as a CSV table with a row for each state, and reads it back.
// docs/sampling.md describes the format.
package ensemblefile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/format/source"
)

const (
	formatName = "gridlua-ensemble"
	version    = 1
)

// figures are the columns before those of the nodes.
var figures = [...]string{"state", "step", "cut", "deviation", "about"}

// The places of those that are read back.
const stateColumn, cutColumn, aboutColumn = 0, 2, 4

// MapName returns the name of the file that holds the map of a saved ensemble.
func MapName(name string) string { return source.Stem(name) + ".map.json" }

// header returns the names of the columns, and the node of each after the figures.
func header(m grid.Map) (names []string, nodes []int) {
	names = slices.Clone(figures[:])
	for v, w := range m.Weights() {
		if w == grid.Blocked {
			continue
		}
		name := strconv.Itoa(v + 1)
		if g, ok := m.(*grid.Grid); ok {
			name = fmt.Sprintf("r%dc%d", g.Cell(v).Row+1, g.Cell(v).Col+1)
		} else if own := m.(*grid.Graph).Names(); own != nil && strings.TrimSpace(own[v]) != "" {
			name = table.Defuse(table.Printable(own[v]))
		}
		names, nodes = append(names, name), append(nodes, v)
	}
	return names, nodes
}

// about is the JSON in the first row. Weights are whole numbers that stand for so many
// Decimals, and nodes count from 1.
type about struct {
	Format   string        `json:"format"`
	Version  int           `json:"version"`
	Method   sample.Method `json:"method"`
	Count    int           `json:"count"`
	Every    int64         `json:"every"`
	BurnIn   int64         `json:"burn_in"`
	Parts    int           `json:"parts"`
	Total    int64         `json:"total"`
	Decimals grid.Scale    `json:"decimals"`
	Min      []int64       `json:"min,omitempty"`
	Max      []int64       `json:"max,omitempty"`
	Shares   []int64       `json:"shares,omitempty"`
	Pins     [][]int       `json:"pins,omitempty"`
	Bridges  [][]int       `json:"bridges,omitempty"`
	Warnings []string      `json:"warnings,omitempty"`
}

func shifted(nodes []int, by int) []int {
	moved := make([]int, len(nodes))
	for i, v := range nodes {
		moved[i] = v + by
	}
	return moved
}

func describe(e *sample.Ensemble) about {
	t := e.Get(0).Terms()
	a := about{
		Format: formatName, Version: version, Method: e.Method(), Count: e.Len(), Every: e.Schedule().Every, BurnIn: e.Schedule().BurnIn,
		Parts: e.Parts(), Total: e.Map().Total(), Decimals: e.Map().Scale(), Min: t.Min, Max: t.Max, Shares: t.Shares, Warnings: e.Warnings(),
	}
	for _, pins := range t.Pins {
		a.Pins = append(a.Pins, shifted(pins, 1))
	}
	for _, ends := range t.Bridges {
		a.Bridges = append(a.Bridges, shifted(ends[:], 1))
	}
	return a
}

// terms checks what the file says against a map, and returns the terms of its states. They claim no bound.
func (a about) terms(m grid.Map) (t grid.Terms, err error) {
	byPart := func(length int) bool { return length == 0 || length == a.Parts }
	outside := func(list []int64, least int64) bool {
		return slices.ContainsFunc(list, func(x int64) bool { return x < least || x > 2*grid.MaxTotal })
	}
	var shares float64
	for _, share := range a.Shares {
		shares += float64(share)
	}
	switch {
	case a.Total != m.Total() || a.Decimals != m.Scale():
		return t, errors.New("the ensemble is of a map with other weights")
	case a.Method != sample.ReCom && a.Method != sample.Reversible:
		return t, fmt.Errorf("the method %.40q is not known", a.Method)
	case a.Count < 1 || a.Every < 1 || a.BurnIn < 0 || a.Every > (sample.MaxSteps-a.BurnIn)/int64(a.Count):
		return t, errors.New("its count, every or burn_in is out of range")
	case a.Parts < 1 || a.Parts > m.Len():
		return t, fmt.Errorf("%s cannot have %d parts", m.Dimensions(), a.Parts)
	case !byPart(len(a.Min)) || len(a.Min) != len(a.Max) || !byPart(len(a.Shares)) || !byPart(len(a.Pins)):
		return t, errors.New("min, max, shares and pins each need an entry for every part")
	case outside(a.Min, 0) || outside(a.Max, 0) || outside(a.Shares, 1) || shares > 1<<62:
		return t, errors.New("a limit or a share is out of range")
	}
	for _, v := range slices.Concat(slices.Concat(a.Pins...), slices.Concat(a.Bridges...)) {
		if v < 1 || v > m.Len() || m.Weights()[v-1] == grid.Blocked {
			return t, fmt.Errorf("a pin or a bridge is at node %d, which is blocked or not in the map", v)
		}
	}
	t = grid.Terms{Objective: grid.MinCut, Min: orNil(a.Min), Max: orNil(a.Max), Shares: orNil(a.Shares)}
	for _, pins := range a.Pins {
		t.Pins = append(t.Pins, shifted(pins, -1))
	}
	for _, ends := range a.Bridges {
		if len(ends) != 2 {
			return t, errors.New("a bridge needs two ends")
		}
		t.Bridges = append(t.Bridges, [2]int(shifted(ends, -1)))
	}
	return t, nil
}

func orNil(list []int64) []int64 { return append([]int64(nil), list...) }
