package sweep

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/experiment/table"
)

// MaxCases is the size of the largest sweep. Every row is held in memory.
const MaxCases = 1_000_000

// The columns that every case has besides its axes.
const (
	repColumn  = "rep"
	seedColumn = "seed"
)

// An Axis is a parameter and the values that it takes.
type Axis struct {
	Name   string
	Values []table.Value
}

// A Plan is every combination of some axes' values, each repeated.
type Plan struct {
	axes    []Axis
	repeats int
	seed    int64
	size    int
}

// NewPlan checks the axes. With none, there is one case to repeat.
func NewPlan(axes []Axis, repeats int, seed int64) (*Plan, error) {
	size := float64(repeats)
	for _, axis := range axes {
		if err := axis.check(); err != nil {
			return nil, err
		}
		size *= float64(len(axis.Values))
	}
	if size > MaxCases {
		return nil, fmt.Errorf("%s cases are past the limit of %d; use fewer values or repeats, or loop inside run", table.Number(size), MaxCases)
	}
	return &Plan{axes, repeats, seed, int(size)}, nil
}

func (a Axis) check() error {
	if err := table.CheckName(a.Name); err != nil {
		return fmt.Errorf("over: %w", err)
	}
	switch {
	case a.Name == repColumn || a.Name == seedColumn:
		return fmt.Errorf("an axis cannot be named %q: every case has its own rep and seed; use the repeats option, or another name", a.Name)
	case a.Name == table.ErrorColumn:
		return fmt.Errorf("an axis cannot be named %q, which marks the cases that fail; use another name", a.Name)
	case len(a.Values) == 0:
		return fmt.Errorf("the axis %q has no values, so there would be no cases", a.Name)
	}
	seen := map[table.Value]bool{}
	for i, v := range a.Values {
		if math.IsNaN(v.Float()) {
			return fmt.Errorf("value %d of the axis %q is NaN", i+1, a.Name)
		}
		if seen[v.Canonical()] {
			return fmt.Errorf("the axis %q has the value %s twice; to run a case again, use repeats", a.Name, v.Quoted())
		}
		seen[v.Canonical()] = true
	}
	return nil
}

// Len returns the number of cases.
func (p *Plan) Len() int { return p.size }

// Columns names the fields that every case has.
func (p *Plan) Columns() []string {
	var names []string
	for _, axis := range p.axes {
		names = append(names, axis.Name)
	}
	return append(names, repColumn, seedColumn)
}

// Case returns case i, from 0, in the order of nested loops: the first axis is
// outermost, and the repeats innermost.
func (p *Plan) Case(i int) Case {
	c := Case{Values: make(table.Row, len(p.axes)), Rep: i%p.repeats + 1}
	i /= p.repeats
	for k, axis := range slices.Backward(p.axes) {
		c.Values[k] = table.Field{Name: axis.Name, Value: axis.Values[i%len(axis.Values)].Canonical()}
		i /= len(axis.Values)
	}
	// 48 bits keep to the 15 digits that a spreadsheet holds.
	sum := c.digest(p.seed)
	c.Seed = int64(binary.BigEndian.Uint64(sum[:]) >> 16)
	return c
}

// A Case is one call of a sweep's function.
type Case struct {
	Values table.Row // one from each axis
	Rep    int       // from 1
	Seed   int64
}

// A Key tells a case from every other, of any sweep.
type Key [sha256.Size]byte

// Key does not depend on the order of the axes.
func (c Case) Key() Key { return c.digest(c.Seed) }

// digest hashes a seed with the case's repeat and values. Published seeds come from
// it, so it must never change; docs/sweeps.md spells it out.
func (c Case) digest(seed int64) Key {
	order := binary.BigEndian
	b := order.AppendUint64(order.AppendUint64(nil, uint64(seed)), uint64(c.Rep))
	text := func(s string) { b = append(order.AppendUint64(b, uint64(len(s))), s...) }
	for _, f := range slices.SortedFunc(slices.Values(c.Values), func(f, g table.Field) int { return strings.Compare(f.Name, g.Name) }) {
		text(f.Name)
		switch f.Value.Kind() {
		case table.KindString:
			b = append(b, 's')
			text(f.Value.String())
		case table.KindBool:
			b = append(b, 'b', byte(f.Value.Float()))
		default:
			b = order.AppendUint64(append(b, 'n'), math.Float64bits(f.Value.Float()))
		}
	}
	return sha256.Sum256(b)
}

// Fields returns the values, the repeat and the seed.
func (c Case) Fields() table.Row {
	return append(slices.Clip(c.Values),
		table.Field{Name: repColumn, Value: table.Number(float64(c.Rep))},
		table.Field{Name: seedColumn, Value: table.Number(float64(c.Seed))})
}

// Accept returns what the case measured, given the fields that its function returned.
// Those may repeat the case's own, but not contradict them.
func (c Case) Accept(returned table.Row) (table.Row, error) {
	own := c.Fields()
	var measured table.Row
	for _, f := range returned {
		switch v := own.Get(f.Name); {
		case f.Name == table.ErrorColumn:
			return nil, fmt.Errorf("run returned a field named %q, which marks the cases that fail; rename it, or call error() to fail", f.Name)
		case v.Kind() == table.KindNone:
			measured = append(measured, f)
		case v != f.Value.Canonical():
			return nil, fmt.Errorf("run returned %s, but the case has %s; give the result another name", table.Row{f}, table.Row{{Name: f.Name, Value: v}})
		}
	}
	return measured, nil
}

// Failure is the outcome of a case that failed.
func Failure(message string) table.Row {
	return table.Row{{Name: table.ErrorColumn, Value: table.String(message)}}
}
