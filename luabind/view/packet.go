package view

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
)

// A packet is some JSON and some named arrays of numbers. It is sent as the lengths of the
// two, each in four bytes, and then the two. All is little-endian.
type packet struct {
	arrays []array
	body   []byte
}

type array struct {
	Name   string `json:"name"`
	Type   string `json:"type"`
	Offset int    `json:"offset"`
	Length int    `json:"length"`
}

func add[T int32 | float32 | float64](p *packet, name string, values []T) {
	const alignment = 8 // a browser's arrays need it
	p.body = append(p.body, make([]byte, -len(p.body)&(alignment-1))...)
	p.arrays = append(p.arrays, array{name, fmt.Sprintf("%T", T(0)), len(p.body), len(values)})
	p.body, _ = binary.Append(p.body, binary.LittleEndian, values) // their size is fixed
}

func (p *packet) send(w io.Writer, data any) error {
	text, err := json.Marshal(struct {
		Data   any     `json:"data"`
		Arrays []array `json:"arrays"`
	}{data, append([]array{}, p.arrays...)})
	if err != nil {
		return err
	}
	head := binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(nil, uint32(len(text))), uint32(len(p.body)))
	if _, err = w.Write(append(head, text...)); err == nil {
		_, err = w.Write(p.body)
	}
	return err
}

// changedRuns returns the start, the length and the label of each run of equal labels that are not as
// they were. With no old labels, those are 0.
func changedRuns(old, labels []int32) (runs []int32) {
	differs := func(v int) bool { return old == nil && labels[v] != 0 || old != nil && old[v] != labels[v] }
	for v := 0; v < len(labels); v++ {
		if start := v; differs(v) {
			for v+1 < len(labels) && labels[v+1] == labels[start] && differs(v+1) {
				v++
			}
			runs = append(runs, int32(start), int32(v+1-start), labels[start])
		}
	}
	return runs
}

// changedSpans returns the start and the length of each stretch of values that differ, and the values in them.
func changedSpans(n int, differs func(v int) bool, value func(v int) float64) (spans []int32, values []float64) {
	for v := 0; v < n; v++ {
		start := v
		for ; v < n && differs(v); v++ {
			values = append(values, value(v))
		}
		if v > start {
			spans = append(spans, int32(start), int32(v-start))
		}
	}
	return spans, values
}
