package sample

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// An Ensemble is the states that a chain kept, in order. It stores only how each differs from
// the one before. It never changes, and may be read from several goroutines.
type Ensemble struct {
	question solve.Question
	method   Method
	schedule Schedule
	count    int
	segments []segment

	changes     int
	maxBalanced int
	warnings    []string
}

// Len returns the number of states, repeats included.
func (e *Ensemble) Len() int { return e.count }

// Map returns the grid or the graph that the states divide.
func (e *Ensemble) Map() grid.Map { return e.question.Map }

// Parts returns the number of parts in each state.
func (e *Ensemble) Parts() int { return e.question.Parts }

// Method returns the chain that was run.
func (e *Ensemble) Method() Method { return e.method }

// Schedule returns which of its states were kept.
func (e *Ensemble) Schedule() Schedule { return e.schedule }

// Changes returns how many states differ from the one before. If they are few, the chain has seen little.
func (e *Ensemble) Changes() int { return e.changes }

// MaxBalanced returns the M of a [Reversible] chain that [Run] ran, and otherwise 0.
func (e *Ensemble) MaxBalanced() int { return e.maxBalanced }

// Warnings returns what a user of the states must know: that there are fewer than were asked
// for, that the chain never moved, or that its M was too small.
func (e *Ensemble) Warnings() []string { return slices.Clone(e.warnings) }

// Get returns the state with an index from 0, in about the time of a few passes over the map.
// It panics if there is no such state.
func (e *Ensemble) Get(i int) *grid.Partition {
	if i < 0 || i >= e.count {
		panic("sample: index out of range")
	}
	at, found := slices.BinarySearchFunc(e.segments, i, func(s segment, i int) int { return s.first - i })
	if !found {
		at--
	}
	labels := make([]int32, e.Map().Len())
	for r := e.segments[at].reader(); r.more() && r.next <= i; {
		r.apply(labels, e.Parts())
	}
	return e.question.Answer(labels, string(e.method))
}

// A Stay is a partition, and the states in a row that have it.
type Stay struct {
	*grid.Partition
	// First is the index of the first of those states, and Count their number.
	First, Count int
}

// Stays yields the states in order, with repeats gathered. That is quicker than [Ensemble.Get] for each.
func (e *Ensemble) Stays() iter.Seq[Stay] {
	return func(yield func(Stay) bool) {
		e.replay(func(labels []int32, first, count int) bool {
			return yield(Stay{e.question.Answer(slices.Clone(labels), string(e.method)), first, count})
		})
	}
}

// replay is [Ensemble.Stays] with labels that last only for the call.
func (e *Ensemble) replay(visit func(labels []int32, first, count int) bool) {
	labels := make([]int32, e.Map().Len())
	for i, s := range e.segments {
		end := e.count
		if i+1 < len(e.segments) {
			end = e.segments[i+1].first
		}
		for r := s.reader(); r.more(); {
			first, until := r.next, end
			if r.apply(labels, e.Parts()); r.more() {
				until = r.next
			}
			if !visit(labels, first, until-first) {
				return
			}
		}
	}
}

// Border returns each free node's share of the states in which it has a neighbour in another part.
// Bridges do not count.
func (e *Ensemble) Border(ctx context.Context) (*grid.Field, error) {
	m, meter := e.Map(), effort.New(ctx)
	var edges [][2]int32
	shares := make([]float64, m.Len())
	for v, w := range m.Weights() {
		if err := meter.Step(4); err != nil {
			return nil, err
		} else if w == grid.Blocked {
			shares[v] = math.NaN()
			continue
		}
		for u := range m.Adjacent(v) {
			if u < v {
				edges = append(edges, [2]int32{int32(u), int32(v)})
			}
		}
	}
	counted := make([]int, m.Len()) // the states up to the last in which a node was on a border
	e.replay(func(labels []int32, first, count int) bool {
		for _, ends := range edges {
			if labels[ends[0]] == labels[ends[1]] {
				continue
			}
			for _, v := range ends {
				if counted[v] <= first {
					counted[v], shares[v] = first+count, shares[v]+float64(count)
				}
			}
		}
		return meter.Step(1+len(edges)/4) == nil
	})
	if err := meter.Err(); err != nil {
		return nil, err
	}
	for v := range shares {
		shares[v] /= float64(e.count)
	}
	return grid.NewField(shares), nil
}
