package gridfile

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
)

// A sampleType is the way that a binary format stores one cell.
type sampleType struct {
	kind      byte // 'u' unsigned, 'i' signed or 'f' float
	size      int  // in bytes
	bigEndian bool
}

func (t sampleType) valid() bool {
	switch t.size {
	case 1:
		return t.kind == 'u' || t.kind == 'i'
	case 2, 4, 8:
		return t.kind == 'u' || t.kind == 'i' || t.kind == 'f'
	}
	return false
}

func (t sampleType) bits(data []byte) uint64 {
	var padded [8]byte
	copy(padded[:], data[:t.size])
	if t.bigEndian {
		return binary.BigEndian.Uint64(padded[:]) >> (64 - 8*t.size)
	}
	return binary.LittleEndian.Uint64(padded[:])
}

// addSample adds the cell that has the given bits.
func (c *cells) addSample(t sampleType, bits uint64) error {
	switch unused := 64 - 8*t.size; {
	case t.kind == 'i':
		return c.addInt(int64(bits<<unused) >> unused)
	case t.kind == 'u' && bits > math.MaxInt64:
		return c.addFloat(float64(bits), 64)
	case t.kind == 'u':
		return c.addInt(int64(bits))
	case t.size == 2:
		return c.addFloat(halfFloat(uint16(bits)), 64)
	case t.size == 4:
		return c.addFloat(float64(math.Float32frombits(uint32(bits))), 32)
	}
	return c.addFloat(math.Float64frombits(bits), 64)
}

// halfFloat returns the shortest decimal that reads back as a 16-bit float.
func halfFloat(bits uint16) float64 {
	exp, fraction, sign := int(bits>>10&31), float64(bits&1023), 1-2*float64(bits>>15)
	switch {
	case exp == 31 && fraction == 0:
		return math.Inf(int(sign))
	case exp == 31:
		return math.NaN()
	case exp > 0:
		fraction += 1024
	}
	step := math.Ldexp(1, max(exp, 1)-25)
	exact := fraction * step
	for digits := 0; exact != math.Trunc(exact); digits++ {
		near, _ := strconv.ParseFloat(strconv.FormatFloat(exact, 'e', digits, 64), 64)
		gap := step
		if near < exact && fraction == 1024 && exp > 1 {
			gap /= 2 // floats lie closer below a power of two
		}
		if math.Abs(near-exact) < gap/2 {
			return sign * near
		}
	}
	return sign * exact
}

// readSamples passes n samples to add. cell gives the place of the i-th for errors.
func readSamples(r io.Reader, t sampleType, n int, cell func(i int) grid.Cell, add func(bits uint64) error) error {
	buf := make([]byte, min(source.BufferSize, n*t.size))
	for done := 0; done < n; {
		got, err := io.ReadFull(r, buf[:min(len(buf), (n-done)*t.size)])
		if source.Ended(err) {
			return fmt.Errorf("%w: it ends at %v, after %d of its %d cells", source.ErrCutShort, cell(done+got/t.size), done+got/t.size, n)
		} else if err != nil {
			return err
		}
		for at := 0; at < got; at, done = at+t.size, done+1 {
			if err := add(t.bits(buf[at:])); err != nil {
				return fmt.Errorf("%v: %w", cell(done), err)
			}
		}
	}
	return nil
}

// byRows gives the place of each cell where they come row by row.
func byRows(cols int) func(int) grid.Cell {
	return func(i int) grid.Cell { return grid.Cell{Row: i / cols, Col: i % cols} }
}

// remainder returns the start of what is left. To reach the end of a gzip stream
// is also to have its checksum tested.
func remainder(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, 16)) }
