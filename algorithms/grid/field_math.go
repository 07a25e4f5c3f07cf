package grid

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// Combine returns what a function gives for the two fields' numbers at each node. A field
// of one value stands for that value at every node. Where either is missing, so is the result.
func (f *Field) Combine(g *Field, fn func(x, y float64) float64) (*Field, error) {
	xs, errF := f.Numbers()
	ys, errG := g.Numbers()
	if err := cmp.Or(errF, errG); err != nil {
		return nil, err
	}
	if len(xs) != len(ys) && min(len(xs), len(ys)) != 1 {
		return nil, fmt.Errorf("one field has %d values, and the other %d", len(xs), len(ys))
	}
	result := make([]float64, max(len(xs), len(ys)))
	for v := range result {
		x, y := xs[min(v, len(xs)-1)], ys[min(v, len(ys)-1)]
		if result[v] = math.NaN(); !math.IsNaN(x) && !math.IsNaN(y) {
			result[v] = fn(x, y)
		}
	}
	return NewField(result), nil
}

// Fill returns the field's numbers, with those of another where it has none.
func (f *Field) Fill(g *Field) (*Field, error) {
	xs, errF := f.Numbers()
	ys, errG := g.Numbers()
	if err := cmp.Or(errF, errG); err != nil {
		return nil, err
	} else if len(xs) != len(ys) {
		return nil, fmt.Errorf("one field has %d values, and the other %d", len(xs), len(ys))
	}
	filled := slices.Clone(xs)
	for v, x := range xs {
		if math.IsNaN(x) {
			filled[v] = ys[v]
		}
	}
	return &Field{numbers: filled, nominal: f.nominal}, nil
}

// Add is [Field.Combine] for sums. Short decimals add exactly: 0.1 and 0.2 make 0.3.
func (f *Field) Add(g *Field) (*Field, error) {
	return f.combineDecimals(g, max(f.places(), g.places()), func(x, y float64) float64 { return x + y })
}

// Subtract is as [Field.Add].
func (f *Field) Subtract(g *Field) (*Field, error) {
	return f.combineDecimals(g, max(f.places(), g.places()), func(x, y float64) float64 { return x - y })
}

// Multiply is as [Field.Add].
func (f *Field) Multiply(g *Field) (*Field, error) {
	return f.combineDecimals(g, f.places()+g.places(), func(x, y float64) float64 { return x * y })
}

const (
	// A decimal is short if it has at most mostPlaces, and its digits make a number below
	// mostDigits. The error of one operation is then well below half of its last place.
	mostPlaces = 15
	mostDigits = 1 << 49
)

// combineDecimals takes the error of floating point off results that have so many decimal places.
func (f *Field) combineDecimals(g *Field, places int, fn func(x, y float64) float64) (*Field, error) {
	if places == 0 || places > mostPlaces {
		return f.Combine(g, fn)
	}
	unit := math.Pow10(places)
	return f.Combine(g, func(x, y float64) float64 {
		z := fn(x, y)
		if max(math.Abs(x), math.Abs(y), math.Abs(z))*unit < mostDigits {
			return math.Round(z*unit) / unit
		}
		return z
	})
}

// places returns the decimal places that hold every number, or more than mostPlaces.
func (f *Field) places() (places int) {
	numbers, _ := f.Numbers() // whoever computes with them reports the error
	unit := 1.0
	for _, x := range numbers {
		for x != math.Trunc(x) && !math.IsNaN(x) && math.Round(x*unit)/unit != x {
			if places, unit = places+1, unit*10; places > mostPlaces {
				return places
			}
		}
	}
	return places
}

// Sums returns the sum of the numbers under each label from 1 to count, exactly if they are
// short decimals. Missing numbers and the label 0 are left out. With nil labels, all have the label 1.
func (f *Field) Sums(labels []int32, count int) ([]float64, error) {
	numbers, err := f.Numbers()
	if err != nil {
		return nil, err
	}
	if labels != nil && len(labels) != len(numbers) {
		return nil, fmt.Errorf("the field has %d values, for %d labels", len(numbers), len(labels))
	}
	unit, magnitude := 1.0, 0.0
	for _, x := range numbers {
		if !math.IsNaN(x) {
			magnitude += math.Abs(x)
		}
	}
	if places := NewField(numbers).places(); places <= mostPlaces && magnitude*math.Pow10(places) <= MaxTotal {
		unit = math.Pow10(places)
	}
	sums := make([]float64, count+1)
	for v, x := range numbers {
		if math.IsNaN(x) {
			continue
		}
		if unit > 1 {
			x = math.Round(x * unit)
		}
		if labels == nil {
			sums[1] += x
		} else {
			sums[labels[v]] += x
		}
	}
	for i := range sums {
		sums[i] /= unit
	}
	return sums[1:], nil
}

// A Summary describes the numbers of a field, leaving out the missing ones.
type Summary struct {
	Count int
	// Min and Max are NaN if there are no numbers.
	Min, Max float64
	// ArgMin and ArgMax are the first nodes that have them, or -1.
	ArgMin, ArgMax int
}

// Summary returns the count and the extremes of the numbers.
func (f *Field) Summary() (Summary, error) {
	numbers, err := f.Numbers()
	s := Summary{Min: math.NaN(), Max: math.NaN(), ArgMin: -1, ArgMax: -1}
	for v, x := range numbers {
		if math.IsNaN(x) {
			continue
		}
		if s.Count++; s.Count == 1 || x < s.Min {
			s.Min, s.ArgMin = x, v
		}
		if s.Count == 1 || x > s.Max {
			s.Max, s.ArgMax = x, v
		}
	}
	return s, err
}
