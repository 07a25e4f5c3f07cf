package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// An input is a grid or a graph to divide. Its nodes are the cells of a grid,
// blocked ones included, in reading order.
type input struct {
	name string
	grid.Map
}

func gridInput(name string, g *grid.Grid) input { return input{name, g} }

// grid returns the input of a comparison that takes only grids.
func (in input) grid() *grid.Grid { return in.Map.(*grid.Grid) }

// size returns the number of free nodes, and their weight.
func (in input) size() (nodes int, total int64) {
	for _, w := range in.Weights() {
		if w != grid.Blocked {
			nodes, total = nodes+1, total+w
		}
	}
	return nodes, total
}

// A split is any program's labels, measured by [inspect].
type split struct {
	weights []int64 // of each part
	cut     int     // in edges
	// connected says that each part is one piece. A peer may not promise so much, so
	// for a peer the contrary is a result and not an error.
	connected bool
}

// inspect measures labels, from 1 for a free node and 0 for a blocked one. It
// shares no code with gridlua's own verifier.
func inspect(in input, labels []int32, parts int) (split, error) {
	weights := in.Weights()
	if len(labels) != len(weights) {
		return split{}, fmt.Errorf("there are %d labels for %d nodes", len(labels), len(weights))
	}
	for v, label := range labels {
		if label < 0 || int(label) > parts || (label == 0) != (weights[v] == grid.Blocked) {
			return split{}, fmt.Errorf("%s has the label %d, with %d parts", in.Describe(v), label, parts)
		}
	}
	s := split{weights: make([]int64, parts)}
	pieces, seen := make([]int, parts), make([]bool, len(labels))
	var stack []int
	for first, label := range labels {
		if label == 0 || seen[first] {
			continue
		}
		pieces[label-1]++
		seen[first], stack = true, append(stack, first)
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			s.weights[label-1] += weights[v]
			for u := range in.Adjacent(v) {
				if labels[u] > label {
					s.cut++
				} else if labels[u] == label && !seen[u] {
					seen[u], stack = true, append(stack, u)
				}
			}
		}
	}
	s.connected = slices.Min(pieces) == 1 && slices.Max(pieces) == 1
	return s, nil
}

// ours inspects one of gridlua's answers, in which any fault is an error.
func ours(p *grid.Partition, tolerance *float64) (split, error) {
	s, err := inspect(input{Map: p.Map()}, p.Labels(), p.Parts())
	switch {
	case err != nil:
		return s, err
	case !slices.Equal(s.weights, p.Weights()) || s.cut != p.Cut():
		return s, fmt.Errorf("gridlua states the weights %v and a cut of %d, but its labels give %v and %d", p.Weights(), p.Cut(), s.weights, s.cut)
	case !s.valid(tolerance):
		return s, errors.New("gridlua leaves a part in pieces or outside the limits")
	}
	return s, p.Verify()
}

func (s split) balance() int64 { return slices.Min(s.weights) }

func (s split) total() (sum int64) {
	for _, w := range s.weights {
		sum += w
	}
	return sum
}

// gap returns the share by which the lightest part falls short of the mean.
func (s split) gap() float64 {
	return ratio(s.total()-s.balance()*int64(len(s.weights)), max(s.total(), 1))
}

// excess returns the share by which the heaviest part exceeds the mean.
func (s split) excess() float64 {
	return ratio(slices.Max(s.weights)*int64(len(s.weights))-s.total(), max(s.total(), 1))
}

// outside says, in exact arithmetic, whether some part lies further below the mean
// than the tolerance allows, and whether some part lies further above it.
func (s split) outside(tolerance float64) (light, heavy bool) {
	mean := big.NewRat(s.total(), int64(len(s.weights)))
	slack, _ := new(big.Rat).SetString(strconv.FormatFloat(tolerance, 'f', -1, 64))
	slack.Mul(slack, mean)
	return big.NewRat(s.balance(), 1).Cmp(new(big.Rat).Sub(mean, slack)) < 0,
		big.NewRat(slices.Max(s.weights), 1).Cmp(new(big.Rat).Add(mean, slack)) > 0
}

// valid says whether the parts are connected, and within the tolerance if there is one.
func (s split) valid(tolerance *float64) bool {
	if tolerance == nil {
		return s.connected
	}
	light, heavy := s.outside(*tolerance)
	return s.connected && !light && !heavy
}

// checkBalance fails if the split, by being better, shows a bound on the balance to be false.
func (s split) checkBalance(bound int64) error {
	if s.connected && s.balance() > bound {
		return fmt.Errorf("gridlua's bound %d is false: there is a balance of %d", bound, s.balance())
	}
	return nil
}

// checkCut is checkBalance for a bound on the cut within a tolerance.
func (s split) checkCut(bound int64, tolerance float64) error {
	if s.valid(&tolerance) && int64(s.cut) < bound {
		return fmt.Errorf("gridlua's bound %d is false: there is a cut of %d", bound, s.cut)
	}
	return nil
}

// marked writes the cut, followed by a letter for each way in which the split is not valid.
func (s split) marked(tolerance float64) string {
	light, heavy := s.outside(tolerance)
	text := whole(s.cut) + " "
	for i, fault := range [...]bool{heavy, light, !s.connected} {
		if fault {
			text += "HLP"[i : i+1]
		}
	}
	return strings.TrimSpace(text)
}

const marksNote = "After a cut, H marks a part that is too heavy, L one that is too light, and P one that is empty or in pieces."

var splitColumns = []string{"Lightest part", "Below the mean", "Cut", "Connected"}

func (s split) cells() []string {
	return []string{whole(s.balance()), percent(s.gap()), whole(s.cut), yes(s.connected)}
}
