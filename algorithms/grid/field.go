package grid

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Field has one value for each node of a map: all numbers, or all texts. A
// missing number is NaN, as for a blocked cell, and a missing text is empty.
type Field struct {
	numbers []float64
	texts   []string
	nominal bool
}

// NewField returns a field of numbers. It keeps the slice, which must not change afterwards.
func NewField(numbers []float64) *Field { return &Field{numbers: numbers} }

// NewTextField is [NewField] for texts, such as names or codes with leading zeros.
func NewTextField(texts []string) *Field { return &Field{texts: texts} }

// NewLabelField returns a field of numbers that name things, such as parts. 0 is missing.
func NewLabelField(labels []int32) *Field {
	numbers := make([]float64, len(labels))
	for v, label := range labels {
		if numbers[v] = float64(label); label == 0 {
			numbers[v] = math.NaN()
		}
	}
	return &Field{numbers: numbers, nominal: true}
}

// Len returns the number of values.
func (f *Field) Len() int { return len(f.numbers) + len(f.texts) }

// IsText reports whether the values are texts.
func (f *Field) IsText() bool { return f.texts != nil }

// IsNominal reports whether the values name things rather than measure them, as texts and labels do.
func (f *Field) IsNominal() bool { return f.nominal || f.IsText() }

// Has reports whether a node has a value.
func (f *Field) Has(node int) bool {
	if f.IsText() {
		return f.texts[node] != ""
	}
	return !math.IsNaN(f.numbers[node])
}

// Equal reports whether two fields have the same values, and lack the same ones.
func (f *Field) Equal(g *Field) bool {
	return slices.Equal(f.texts, g.texts) && slices.CompareFunc(f.numbers, g.numbers, cmp.Compare) == 0
}

// Text returns a node's value as text, which is empty if the value is missing.
func (f *Field) Text(node int) string {
	switch {
	case f.IsText():
		return f.texts[node]
	case math.IsNaN(f.numbers[node]):
		return ""
	}
	return strconv.FormatFloat(f.numbers[node], 'f', -1, 64)
}

// Numbers returns the values, reading texts as decimal numbers. Do not change the slice.
func (f *Field) Numbers() ([]float64, error) {
	if !f.IsText() {
		return f.numbers, nil
	}
	numbers := make([]float64, len(f.texts))
	for v, text := range f.texts {
		if text = strings.TrimSpace(text); text == "" {
			numbers[v] = math.NaN()
			continue
		}
		x, err := strconv.ParseFloat(text, 64)
		if err != nil || strings.Trim(text, "0123456789+-.eE") != "" {
			return nil, fmt.Errorf("node %d has %.60q, which is not a number", v+1, text)
		}
		numbers[v] = x
	}
	return numbers, nil
}

// Mask returns which nodes have a number other than 0.
func (f *Field) Mask() ([]bool, error) {
	numbers, err := f.Numbers()
	if err != nil {
		return nil, err
	}
	mask := make([]bool, len(numbers))
	for v, x := range numbers {
		mask[v] = x != 0 && !math.IsNaN(x)
	}
	return mask, nil
}

// Codes groups the nodes by value. It returns each node's code, from 1 in rising order of
// the values and 0 where there is none, and the value that each code stands for, code 1 first.
func (f *Field) Codes() (codes []int32, values *Field) {
	if f.IsText() {
		codes, texts := encode(f.texts, f.Has)
		return codes, NewTextField(texts)
	}
	codes, numbers := encode(f.numbers, f.Has)
	return codes, &Field{numbers: numbers, nominal: f.nominal}
}

func encode[T cmp.Ordered](values []T, has func(node int) bool) (codes []int32, distinct []T) {
	code := map[T]int32{}
	for v, x := range values {
		if has(v) && (v == 0 || x != values[v-1]) {
			code[x] = 0
		}
	}
	distinct = slices.AppendSeq(make([]T, 0, len(code)), maps.Keys(code))
	slices.Sort(distinct)
	for i, x := range distinct {
		code[x] = int32(i + 1)
	}
	codes = make([]int32, len(values))
	for v, x := range values {
		if v > 0 && x == values[v-1] {
			codes[v] = codes[v-1]
		} else if has(v) {
			codes[v] = code[x]
		}
	}
	return codes, distinct
}

// Pick returns the values of some nodes, in their order. A node of -1 gives a missing value.
func (f *Field) Pick(nodes []int32) *Field {
	if f.IsText() {
		return NewTextField(pick(f.texts, nodes, ""))
	}
	return &Field{numbers: pick(f.numbers, nodes, math.NaN()), nominal: f.nominal}
}

func pick[T any](values []T, nodes []int32, missing T) []T {
	picked := make([]T, len(nodes))
	for i, v := range nodes {
		if picked[i] = missing; v >= 0 {
			picked[i] = values[v]
		}
	}
	return picked
}

// Where returns the field with only the values of the nodes that pass a test.
func (f *Field) Where(keep func(node int) bool) *Field {
	nodes := make([]int32, f.Len())
	for v := range nodes {
		if nodes[v] = -1; keep(v) {
			nodes[v] = int32(v)
		}
	}
	return f.Pick(nodes)
}
