package sample

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// A segment holds one whole state, and the changes that make the next few. Its data is varints:
//
//	record = run... 0 [states until the next record]
//	run    = 1 + 2 × (gap × parts + part − 1) + long, [length if long]
//
// A run gives one part to nodes in a row, and its gap is the nodes skipped since the run before.
type segment struct {
	first int // the index of the whole state
	data  []byte
}

// segmentBytes is how long a segment grows, for each node. A longer one would save little
// memory, and take longer to reach a state in.
const segmentBytes = 8

// A Builder gathers states into an [Ensemble].
type Builder struct {
	e      Ensemble
	labels []int32 // of the last record
	index  int     // of the last record
	bytes  int64
	added  *grid.Partition // the last that Add verified
}

// NewBuilder begins an ensemble of answers to a question, such as states that were saved or made elsewhere.
func NewBuilder(q solve.Question, method Method, s Schedule) *Builder {
	return &Builder{e: Ensemble{question: q, method: method, schedule: s}, labels: make([]int32, q.Map.Len())}
}

// Add appends a state and returns it, unless [grid.Partition.Verify] finds a fault in it. It does not keep the slice.
func (b *Builder) Add(labels []int32) (*grid.Partition, error) {
	if b.added == nil || !slices.Equal(labels, b.labels) {
		q := b.e.question
		if len(labels) != q.Map.Len() {
			return nil, fmt.Errorf("%s needs %d labels, not %d", q.Map.Dimensions(), q.Map.Len(), len(labels))
		}
		for v, w := range q.Map.Weights() {
			if part := int(labels[v]); part < 0 || part > q.Parts || (part == 0) != (w == grid.Blocked) {
				return nil, fmt.Errorf("%s cannot be in part %d; the parts are 1 to %d, and only a blocked cell has 0", q.Map.Describe(v), part, q.Parts)
			}
		}
		p := q.Answer(slices.Clone(labels), string(b.e.method))
		if err := p.Verify(); err != nil {
			return nil, err
		}
		b.record(labels)
		b.added = p
	}
	b.e.count++
	return b.added, nil
}

// Warn adds to the ensemble's [Ensemble.Warnings].
func (b *Builder) Warn(text string) { b.e.warnings = append(b.e.warnings, text) }

// Bytes returns the memory that the states take.
func (b *Builder) Bytes() int64 { return b.bytes }

// Ensemble returns the states so far.
func (b *Builder) Ensemble() *Ensemble {
	e := b.e
	e.segments = slices.Clone(e.segments)
	return &e
}

// record stores the labels of the state that is about to be counted, unless they are those of the last.
func (b *Builder) record(labels []int32) {
	e := &b.e
	if slices.Equal(labels, b.labels) {
		return
	}
	last := len(e.segments) - 1
	if last >= 0 {
		e.changes++
	}
	if last < 0 || len(e.segments[last].data) > segmentBytes*len(labels) {
		if last >= 0 {
			e.segments[last].data = slices.Clone(e.segments[last].data) // without its spare room
		}
		e.segments, last = append(e.segments, segment{first: e.count}), last+1
		clear(b.labels)
	}
	data := e.segments[last].data
	before := len(data)
	if before > 0 {
		data = binary.AppendUvarint(data, uint64(e.count-b.index))
	}
	data = append(appendRuns(data, b.labels, labels, e.Parts()), 0)
	e.segments[last].data, b.index, b.bytes = data, e.count, b.bytes+int64(len(data)-before)
	copy(b.labels, labels)
}

// appendRuns appends the runs that turn some labels into others.
func appendRuns(data []byte, old, labels []int32, parts int) []byte {
	for v, written := 0, 0; v < len(labels); v++ {
		part := labels[v]
		if part == old[v] {
			continue
		}
		start := v
		for u := v + 1; u < len(labels) && labels[u] == part; u++ {
			if old[u] != part {
				v = u
			}
		}
		code := 1 + 2*(uint64(start-written)*uint64(parts)+uint64(part-1))
		if written = v + 1; v == start {
			data = binary.AppendUvarint(data, code)
		} else {
			data = binary.AppendUvarint(binary.AppendUvarint(data, code+1), uint64(written-start))
		}
	}
	return data
}

// A reader goes through the records of a segment.
type reader struct {
	data []byte
	next int // the index of the state that the next record makes
}

func (s segment) reader() *reader { return &reader{s.data, s.first} }

func (r *reader) more() bool { return len(r.data) > 0 }

func (r *reader) number() uint64 {
	x, n := binary.Uvarint(r.data)
	r.data = r.data[n:]
	return x
}

// apply makes the changes of the next record.
func (r *reader) apply(labels []int32, parts int) {
	for code := r.number(); code != 0; code = r.number() {
		long, place, length := (code-1)%2 == 1, (code-1)/2, uint64(1)
		if long {
			length = r.number()
		}
		labels = labels[place/uint64(parts):]
		for i := range labels[:length] {
			labels[i] = 1 + int32(place%uint64(parts))
		}
		labels = labels[length:]
	}
	if r.more() {
		r.next += int(r.number())
	}
}
