package table

import (
	"math"
	"strconv"
)

// Kind is the type of a [Value].
type Kind uint8

const (
	KindNone Kind = iota // an empty cell
	KindNumber
	KindString
	KindBool
)

// A Value is one cell. The zero Value is empty. Values compare with ==, under which
// NaN equals itself and −0 differs from 0.
type Value struct {
	kind Kind
	bits uint64
	text string
}

// Number makes a cell that holds x.
func Number(x float64) Value {
	if math.IsNaN(x) {
		x = math.NaN() // processors differ in the bits they give it
	}
	return Value{kind: KindNumber, bits: math.Float64bits(x)}
}

// String makes a cell that holds any bytes.
func String(s string) Value { return Value{kind: KindString, text: s} }

// Bool makes a cell that holds b.
func Bool(b bool) Value {
	if b {
		return Value{kind: KindBool, bits: math.Float64bits(1)}
	}
	return Value{kind: KindBool}
}

func (v Value) Kind() Kind { return v.kind }

// Float returns a number, or 1 for true and 0 for anything else.
func (v Value) Float() float64 { return math.Float64frombits(v.bits) }

// Canonical turns −0 into 0, so that values that are equal in Lua are equal here.
func (v Value) Canonical() Value {
	if v.kind == KindNumber && v.Float() == 0 {
		return Number(0)
	}
	return v
}

// String returns the cell's text. A number has the fewest digits that read back
// exactly, or is nan, inf or -inf.
func (v Value) String() string {
	switch v.kind {
	case KindBool:
		return strconv.FormatBool(v.bits != 0)
	case KindNumber:
		return exact(v.Float())
	}
	return v.text
}

// Quoted returns the value as a message should show it.
func (v Value) Quoted() string {
	if v.kind == KindString {
		return strconv.Quote(v.text)
	}
	return v.String()
}

func exact(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	case size != 0 && size < 1e-6 || size >= 1e17:
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
