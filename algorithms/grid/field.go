package grid

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Field has one value for each node of a map: all numbers, or all texts. A
// missing number is NaN, as for a blocked cell, and a missing text is empty.
type Field struct {
	numbers []float64
	texts   []string
}

// NewField returns a field of numbers. It keeps the slice, which must not change afterwards.
func NewField(numbers []float64) *Field { return &Field{numbers: numbers} }

// NewTextField is [NewField] for texts, such as names or codes with leading zeros.
func NewTextField(texts []string) *Field { return &Field{texts: texts} }

// Len returns the number of values.
func (f *Field) Len() int { return len(f.numbers) + len(f.texts) }

// IsText reports whether the values are texts.
func (f *Field) IsText() bool { return f.texts != nil }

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
