// Package compile checks a user's question about a map, and puts it as a problem for
// the phases and as terms for the result. It never searches, so that scoring,
// sampling and proving can use it too.
package compile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// A Request is what the user asks. Its fields are as in solve.Options.
type Request struct {
	Objective   grid.Objective
	Parts       int
	Limits      problem.Limits
	Targets     []float64
	Pins        [][]int
	Start       *grid.Partition
	StartLabels []int32
	Also        []Weighting
	MaxMoved    *float64
	Locked      []int
	Groups      *grid.Field
	MaxSplits   *int
	Centres     []int
	Power       int
	Metric      grid.Metric
	// Bridge and Separate say what to do with islands, which are otherwise refused.
	Bridge, Separate bool
	// AnyIslands leaves them unexamined, for a question that is only to score labels by.
	AnyIslands bool
	// Measuring lets a further weight have no limit, for such a question too.
	Measuring bool
	Memory    int64
}

// A Question is a request in the two forms that it is needed in.
type Question struct {
	Map     grid.Map
	Problem *problem.Problem
	Terms   grid.Terms
	// Islands lists them, if there are several and they stay separate.
	Islands []problem.Piece
	// Gauge is nil unless the objective is distance.
	Gauge *centre.Gauge

	lock *lock // nil unless locked parts have been taken out
}

// New compiles a request. If the meter is cancelled, the question is incomplete.
func New(m grid.Map, r Request, meter *effort.Meter) (*Question, error) {
	q := &Question{Map: m, Terms: grid.Terms{Objective: r.Objective}}
	start, err := r.startLabels(m)
	if err := cmp.Or(q.setPins(r.Pins), err); err != nil {
		return nil, err
	}
	parts, err := r.PartCount(start)
	if err != nil {
		return nil, err
	}
	if err := run.Reserve(grid.Limits{Memory: r.Memory}, Bytes(m)+r.distanceBytes(m)+float64(len(r.Also)*m.Len())*bytesPerWeight+float64(min(parts, m.Len()))*bytesPerPart); err != nil {
		return nil, err
	}
	if err := q.begin(parts); err != nil {
		return nil, err
	}
	if err := cmp.Or(q.setShares(r.Targets), q.setLimits(r.Limits), q.setStart(start), q.setAlso(r), q.setGroups(r), q.setChange(r), q.setDistance(r)); err != nil {
		return nil, err
	}
	if err := q.pose(); err != nil {
		return nil, err
	}
	return q, q.finish(r, meter)
}

// FromTerms returns the question that some terms record, as those of a result.
func FromTerms(m grid.Map, parts int, terms grid.Terms, meter *effort.Meter) (*Question, error) {
	q := &Question{Map: m, Terms: terms}
	q.Terms.Objective = cmp.Or(terms.Objective, grid.MaxMin)
	if err := q.begin(parts); err != nil {
		return nil, err
	}
	if err := q.pose(); err != nil {
		return nil, err
	}
	return q, q.finish(Request{Separate: true}, meter)
}

// finish treats the islands, and then measures the map with its bridges.
func (q *Question) finish(r Request, m *effort.Meter) error {
	if err := q.treatIslands(r, m); err != nil {
		return err
	}
	return q.setGauge(m)
}

// begin makes the problem of so many equal parts with no limits.
func (q *Question) begin(parts int) error {
	g := problem.FromMap(q.Map)
	if g.Free < parts {
		words := wordsFor(q.Map)
		return Infeasible(fmt.Sprintf("%v: %d parts need %d %s, and the %s has %d", grid.ErrInfeasible, parts, parts, words.freeNodes, words.kind, g.Free))
	}
	q.Problem = problem.New(g, parts, q.Terms.Objective)
	return nil
}

// pose puts the terms into the problem.
func (q *Question) pose() error {
	p, t := q.Problem, q.Terms
	copy(p.Share[1:], t.Shares)
	copy(p.Min[1:], t.Min)
	copy(p.Max[1:], t.Max)
	if p.Start = t.Start; len(t.Bridges) > 0 {
		p.Graph = p.WithBridges(t.Bridges)
	}
	if t.MaxMoved != nil {
		p.MaxMoved = *t.MaxMoved
	}
	q.poseAlso()
	q.poseGroups()
	if err := q.poseLength(); err != nil {
		return err
	}
	for i, nodes := range t.Pins {
		for _, v := range nodes {
			if p.Pin == nil {
				p.Pin = make([]int32, p.Len())
			}
			if other := int(p.Pin[v]); other != 0 && other != i+1 {
				return fmt.Errorf("%s is a pin of two parts, %d and %d", q.Node(int32(v)), other, i+1)
			}
			p.Pin[v] = int32(i + 1)
		}
	}
	return nil
}

func (r Request) startLabels(m grid.Map) ([]int32, error) {
	labels := r.StartLabels
	if r.Start != nil {
		if labels != nil {
			return nil, errors.New("give Start or StartLabels, not both")
		}
		if err := checkStart(m, r.Start); err != nil {
			return nil, err
		}
		labels = r.Start.Labels()
	}
	if labels != nil && len(labels) != m.Len() {
		return nil, fmt.Errorf("the start has another shape: it has %d labels, for %d %s", len(labels), m.Len(), wordsFor(m).nodes)
	}
	return labels, r.checkChange(labels)
}

// PartCount settles the number of parts, on which all the lists must agree. An empty
// min or max is no list, and one of a single number holds for every part.
func (r Request) PartCount(start []int32) (int, error) {
	if r.Parts < 0 {
		return 0, fmt.Errorf("parts must be at least 1, not %d", r.Parts)
	}
	parts, source := r.Parts, fmt.Sprintf("there are %d parts", r.Parts)
	type list struct {
		name            string
		length, atLeast int
	}
	lists := []list{{"targets", len(r.Targets), 1}, {"pins", len(r.Pins), 1}, {"centres", len(r.Centres), 1}, {"min", len(r.Limits.Min), 2}, {"max", len(r.Limits.Max), 2}}
	for i, w := range r.Also {
		lists = append(lists, list{"the min of " + r.alsoName(i), len(w.Min), 2}, list{"the max of " + r.alsoName(i), len(w.Max), 2})
	}
	for _, list := range lists {
		switch {
		case list.length < list.atLeast:
		case parts == 0:
			parts, source = list.length, fmt.Sprintf("%s has the length %d", list.name, list.length)
		case list.length != parts:
			return 0, fmt.Errorf("%s has the length %d, but %s; a list needs one entry for each part", list.name, list.length, source)
		}
	}
	switch {
	case parts > 0:
	case r.Start != nil:
		parts = r.Start.Parts()
	case start != nil:
		parts = max(int(slices.Max(start)), 0)
	}
	return cmp.Or(parts, 2), nil
}

func (q *Question) setLimits(limits problem.Limits) error {
	if !limits.Given() {
		return nil
	}
	least, most, err := limits.Resolve(q.Problem.Total, q.Map.Scale(), q.Problem.Share)
	if err == nil {
		q.Terms.Min, q.Terms.Max = least[1:], most[1:]
	}
	return err
}

func (q *Question) setPins(pins [][]int) error {
	for i, nodes := range pins {
		for _, v := range nodes {
			if v < 0 || v >= q.Map.Len() {
				return fmt.Errorf("a pin of part %d: node %d is outside the %s, whose nodes are 1 to %d", i+1, v+1, wordsFor(q.Map).kind, q.Map.Len())
			}
			if q.Map.Weights()[v] == grid.Blocked {
				return fmt.Errorf("a pin of part %d: %s is blocked", i+1, q.Map.Describe(v))
			}
		}
		q.Terms.Pins = append(q.Terms.Pins, append([]int(nil), nodes...))
	}
	return nil
}

// setStart copies the start, less the cells that have been blocked since.
func (q *Question) setStart(labels []int32) error {
	if labels == nil {
		return nil
	}
	p, start := q.Problem, append(dense.Make[int32](len(labels))[:0], labels...)
	for v := 0; v < len(start); {
		part, end := start[v], v+dense.RunLength(labels[v:], labels[v:], start[v])
		known := part >= 0 && int(part) <= p.Parts
		// Where the weights of a stretch have no sign bit, it has no blocked cell to look for.
		if part == 0 || known && dense.Or(p.Weight[v:end]) >= 0 {
			v = end
		}
		for ; v < end; v++ {
			if p.Blocked(int32(v)) {
				start[v] = 0
			} else if !known {
				return fmt.Errorf("the start puts %s in part %d, but the parts are 1 to %d; the label 0 leaves it to be assigned",
					q.Node(int32(v)), part, p.Parts)
			}
		}
	}
	q.Terms.Start = start
	return nil
}

// A kindError is one of package grid's kinds of failure, in words of its own.
type kindError struct {
	kind error
	text string
}

func (e kindError) Error() string  { return e.text }
func (e kindError) reason() string { return strings.TrimPrefix(e.text, "infeasible: ") }
func (e kindError) Unwrap() error  { return e.kind }

// Infeasible returns an error that wraps [grid.ErrInfeasible].
func Infeasible(reason string) error { return kindError{grid.ErrInfeasible, "infeasible: " + reason} }
