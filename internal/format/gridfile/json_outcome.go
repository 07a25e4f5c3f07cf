package gridfile

import (
	"encoding/json"
	"math/big"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// GraphPartitionFormat names the JSON files that hold a partition of a graph.
const GraphPartitionFormat = "gridlua-graph-partition"

// An Outcome is all that JSON says of a partition but its labels. Weights are exact decimals.
type Outcome struct {
	Algorithm string        `json:"algorithm"`
	Balance   json.Number   `json:"balance"`
	Bound     json.Number   `json:"bound"`
	Optimal   bool          `json:"optimal"`
	Cut       json.Number   `json:"cut"`
	Weights   []json.Number `json:"weights"`
	Aims
}

// Aims are the question that a partition answers, and how nearly it does.
type Aims struct {
	Objective grid.Objective `json:"objective"`
	Value     json.Number    `json:"value"`
	Deviation float64        `json:"deviation"`
	Targets   []float64      `json:"targets"`
	Moved     json.Number    `json:"moved,omitempty"`
	Min       []json.Number  `json:"min,omitempty"`
	Max       []json.Number  `json:"max,omitempty"`
	Pins      [][]place      `json:"pins,omitempty"`
	Bridges   [][]place      `json:"bridges,omitempty"`

	// The rest appear only if [UsesAims].
	Valid    *bool           `json:"valid,omitempty"`
	Misses   []string        `json:"misses,omitempty"`
	Also     []jsonWeighting `json:"also,omitempty"`
	MaxMoved json.Number     `json:"max_moved,omitempty"`
	Locked   []int           `json:"locked,omitempty"`

	Distance    *jsonDistance    `json:"distance,omitempty"`
	Splits      *int             `json:"splits,omitempty"`
	SplitGroups []jsonSplitGroup `json:"split_groups,omitempty"`
	MaxSplits   *int             `json:"max_splits,omitempty"`
	Count       grid.Count       `json:"count,omitempty"`
	PartsBound  int              `json:"parts_bound,omitempty"`
}

type jsonSplitGroup struct {
	Name  string `json:"group"`
	Parts []int  `json:"parts"`
}

// A jsonWeighting holds each part's sum of a further weight, and its limits.
type jsonWeighting struct {
	Name      string        `json:"name"`
	Weights   []json.Number `json:"weights"`
	Deviation float64       `json:"deviation"`
	Min       []json.Number `json:"min"`
	Max       []json.Number `json:"max"`
}

// A jsonDistance says how distance is measured, and holds each part's centre and sum.
type jsonDistance struct {
	Metric  grid.Metric   `json:"metric"`
	Power   int           `json:"power"`
	Fixed   bool          `json:"fixed"`
	Centres []place       `json:"centres"`
	Sums    []json.Number `json:"sums"`
}

// UsesAims reports whether a partition's terms go beyond one weight's limits, targets, pins and bridges.
func UsesAims(p *grid.Partition) bool {
	t := p.Terms()
	return len(t.Also) > 0 || t.Distance != nil || t.MaxMoved != nil || len(t.Locked) > 0 || t.Relaxed ||
		t.Groups != nil || t.Count != "" || t.Objective == grid.MinLength
}

// addAims describes the terms for which [UsesAims] holds.
func (a *Aims) addAims(p *grid.Partition) {
	t := p.Terms()
	a.Valid, a.Locked = new(p.Valid()), t.Locked
	for _, miss := range p.Misses() {
		a.Misses = append(a.Misses, miss.String())
	}
	for _, w := range p.Also() {
		a.Also = append(a.Also, jsonWeighting{w.Name, decimals(w.Totals, w.Scale), w.Deviation(), decimals(w.Min, w.Scale), decimals(w.Max, w.Scale)})
	}
	if d := t.Distance; d != nil {
		a.Distance = &jsonDistance{Metric: d.Metric, Power: d.Power, Fixed: d.Fixed}
		for i, v := range d.Centres {
			sum := new(big.Rat).Quo(d.Exact(d.Sums[i]), new(big.Rat).SetInt(p.Scale().Denominator()))
			a.Distance.Centres, a.Distance.Sums = append(a.Distance.Centres, place{p.Grid(), v}), append(a.Distance.Sums, rational(sum))
		}
	}
	if splits, ok := p.Splits(); ok {
		a.Splits, a.MaxSplits = &splits, t.MaxSplits
		for _, group := range t.Groups.Split(p.Labels()) {
			a.SplitGroups = append(a.SplitGroups, jsonSplitGroup(group))
		}
	}
	a.Count, a.PartsBound = t.Count, t.PartsBound
	if t.MaxMoved != nil {
		a.MaxMoved = json.Number(p.Scale().Format(*t.MaxMoved))
	}
}

func decimals(weights []int64, scale grid.Scale) (numbers []json.Number) {
	for _, w := range weights {
		numbers = append(numbers, json.Number(scale.Format(w)))
	}
	return numbers
}

// A place is a cell as [row, col], or a node as its number, counting from 1.
type place struct {
	grid  *grid.Grid
	index int
}

func (p place) MarshalJSON() ([]byte, error) {
	if p.grid == nil {
		return json.Marshal(p.index + 1)
	}
	c := p.grid.Cell(p.index)
	return json.Marshal([2]int{c.Row + 1, c.Col + 1})
}

// NewOutcome describes p.
func NewOutcome(p *grid.Partition) Outcome {
	exact := func(w int64) json.Number { return json.Number(p.Scale().Format(w)) }
	list := func(weights []int64) []json.Number { return decimals(weights, p.Scale()) }
	places := func(indices []int) []place {
		places := make([]place, len(indices))
		for i, index := range indices {
			places[i] = place{p.Grid(), index}
		}
		return places
	}
	terms := p.Terms()
	value, bound := p.ExactValue()
	o := Outcome{
		Algorithm: p.Algorithm(), Balance: exact(p.Balance()), Bound: rational(bound), Optimal: p.Optimal(),
		Cut: json.Number(p.CutScale().Format(int64(p.Cut()))), Weights: list(p.Weights()),
		Aims: Aims{
			Objective: p.Objective(), Value: rational(value), Deviation: p.Deviation(), Targets: p.Targets(),
			Min: list(terms.Min), Max: list(terms.Max),
		},
	}
	if moved, ok := p.Moved(); ok {
		o.Moved = exact(moved)
	}
	for _, pins := range terms.Pins {
		o.Pins = append(o.Pins, places(pins))
	}
	for _, ends := range terms.Bridges {
		o.Bridges = append(o.Bridges, places(ends[:]))
	}
	if UsesAims(p) {
		o.addAims(p)
	}
	return o
}

// rational writes r exactly if its decimal ends, and else as the nearest float.
func rational(r *big.Rat) json.Number {
	if places, ends := r.FloatPrec(); ends {
		return json.Number(r.FloatString(places))
	}
	f, _ := r.Float64()
	return json.Number(strconv.FormatFloat(f, 'g', -1, 64))
}

// partitionVersion returns the version of the JSON that holds a partition of a grid.
func partitionVersion(p *grid.Partition) int {
	if UsesAims(p) {
		return aimsVersion
	}
	t, pinned := p.Terms(), false
	for _, pins := range t.Pins {
		pinned = pinned || len(pins) > 0
	}
	if p.Objective() != grid.MaxMin || t.Shares != nil || t.Min != nil || t.Max != nil || pinned || len(t.Bridges) > 0 {
		return termsVersion
	}
	return jsonVersion
}
