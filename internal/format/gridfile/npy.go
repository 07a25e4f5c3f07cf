package gridfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
)

const npyMagic = "\x93NUMPY"

// readNPY reads versions 1 to 3 of the format that numpy.lib.format describes.
func readNPY(l *loader) (*grid.Grid, error) {
	r := l.src.Bytes()
	header, err := readNPYHeader(r)
	if source.Ended(err) {
		return nil, fmt.Errorf("%w: it ends within its header", source.ErrCutShort)
	} else if err != nil {
		return nil, err
	}
	t, err := npyType(header)
	if err != nil {
		return nil, err
	}
	rows, cols, err := npyShape(header)
	if err != nil {
		return nil, err
	}
	order := npyValue(header, "fortran_order")
	fortran := strings.HasPrefix(order, "True")
	if !fortran && !strings.HasPrefix(order, "False") {
		return nil, errNPYHeader("fortran_order")
	}
	if err := l.reserve(rows, cols, t.size); err != nil {
		return nil, err
	}
	cell := byRows(cols)
	if fortran {
		cell = func(i int) grid.Cell { return grid.Cell{Row: i % rows, Col: i / rows} }
	}
	if err := readSamples(r, t, rows*cols, cell, func(bits uint64) error { return l.cells.addSample(t, bits) }); err != nil {
		return nil, err
	}
	if rest, err := remainder(r); err != nil {
		return nil, err
	} else if len(rest) > 0 {
		return nil, fmt.Errorf("more data follows the %d×%d array; save one array to a file", rows, cols)
	}
	if !fortran {
		return l.build(rows, cols)
	}
	if err := l.admit(rows, cols, 0); err != nil {
		return nil, err
	}
	g, err := l.build(cols, rows)
	if err != nil {
		return nil, err
	}
	return g.Transpose(), nil
}

// readNPYHeader returns the header's Python dictionary, with no spaces and one kind of quote.
func readNPYHeader(r io.Reader) (string, error) {
	start := make([]byte, len(npyMagic)+2)
	if _, err := io.ReadFull(r, start); err != nil {
		return "", err
	}
	var length [4]byte
	width := 4
	switch major := start[len(npyMagic)]; major {
	case 1:
		width = 2
	case 2, 3:
	default:
		return "", fmt.Errorf("this is version %d of the .npy format, and gridlua reads versions 1 to 3", major)
	}
	if _, err := io.ReadFull(r, length[:width]); err != nil {
		return "", err
	}
	size := binary.LittleEndian.Uint32(length[:])
	if size > source.BufferSize {
		return "", fmt.Errorf("the .npy header claims %d bytes, too many for an array of numbers", size)
	}
	header := make([]byte, size)
	_, err := io.ReadFull(r, header)
	return strings.ReplaceAll(string(bytes.Join(bytes.Fields(header), nil)), `"`, "'"), err
}

// npyValue returns the header from a key's value on.
func npyValue(header, key string) string {
	_, value, _ := strings.Cut(header, "'"+key+"':")
	return value
}

func errNPYHeader(key string) error {
	return fmt.Errorf("the .npy header is damaged: it has no valid %s", key)
}

func npyType(header string) (sampleType, error) {
	value := npyValue(header, "descr")
	if strings.HasPrefix(value, "[") {
		return sampleType{}, errors.New("the array holds records, not numbers; save one of its fields")
	}
	descr, _, closed := strings.Cut(strings.TrimPrefix(value, "'"), "'")
	code := strings.TrimLeft(descr, "<>|=")
	if !closed || code == "" {
		return sampleType{}, errNPYHeader("descr")
	}
	t := sampleType{kind: code[0], bigEndian: descr[0] == '>'}
	t.size, _ = strconv.Atoi(code[1:]) // 0 is no valid size
	if code == "b1" {
		t.kind = 'u'
	}
	if !t.valid() {
		return t, fmt.Errorf("the array's type is %s, which is not read; save array.astype(float)", source.Quote([]byte(descr)))
	}
	return t, nil
}

// npyShape takes a vector for one row, and drops spare axes of length 1.
func npyShape(header string) (rows, cols int, err error) {
	tuple, _, closed := strings.Cut(npyValue(header, "shape"), ")")
	if !closed || !strings.HasPrefix(tuple, "(") {
		return 0, 0, errNPYHeader("shape")
	}
	var shape []int
	for text := range strings.FieldsFuncSeq(tuple[1:], func(r rune) bool { return r == ',' }) {
		n, ok := parseCount([]byte(strings.TrimSuffix(text, "L"))) // Python 2 wrote 3L
		if !ok {
			return 0, 0, errNPYHeader("shape")
		}
		shape = append(shape, n)
	}
	for len(shape) > 2 {
		i := slices.Index(shape, 1)
		if i < 0 {
			return 0, 0, fmt.Errorf("the array has the shape %.80s), and a grid has two axes; save one slice of it", tuple)
		}
		shape = slices.Delete(shape, i, i+1)
	}
	for len(shape) < 2 {
		shape = slices.Insert(shape, 0, 1)
	}
	return shape[0], shape[1], nil
}

// writeNPY writes labels as int32, whole weights as int64, and others as float64
// with NaN for a blocked cell.
func writeNPY(w io.Writer, s sheet) error {
	g, descr := s.grid, "<i8"
	put := func(dst []byte, i int) []byte { return binary.LittleEndian.AppendUint64(dst, uint64(g.Weights()[i])) }
	switch {
	case s.numbers != nil:
		descr = "<f8"
		put = func(dst []byte, i int) []byte {
			return binary.LittleEndian.AppendUint64(dst, math.Float64bits(s.numbers[i]))
		}
	case s.labels != nil:
		descr = "<i4"
		put = func(dst []byte, i int) []byte { return binary.LittleEndian.AppendUint32(dst, uint32(s.labels[i])) }
	case g.Scale() > 0 || g.Blocked() > 0:
		if err := checkFloats(g); err != nil {
			return err
		}
		descr = "<f8"
		put = func(dst []byte, i int) []byte {
			f := math.NaN()
			if weight := g.Weights()[i]; weight != grid.Blocked {
				f = g.Scale().Float(weight)
			}
			return binary.LittleEndian.AppendUint64(dst, math.Float64bits(f))
		}
	}
	dict := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%d, %d), }", descr, g.Rows(), g.Cols())
	const length = 128 - len(npyMagic) - 4 // the cells start at a multiple of 64
	if _, err := fmt.Fprintf(w, "%s\x01\x00%c\x00%-*s\n", npyMagic, length, length-1, dict); err != nil {
		return err
	}
	return writeRows(w, g, "", "", "", put)
}

// checkFloats refuses a weight that a float64 would change. Any 15 digits survive,
// unless the number is so small that floats have fewer.
func checkFloats(g *grid.Grid) error {
	for i, w := range g.Weights() {
		if w <= 0 || w < 1e15 && g.Scale() < 300 {
			continue
		}
		text := g.Scale().Append(nil, w)
		if exact, _, _ := parseNumber(text, '.'); shortest(g.Scale().Float(w), 64) != exact {
			return fmt.Errorf("%v: a 64-bit float cannot hold the weight %s exactly; save as .csv, .json or .asc", g.Cell(i), text)
		}
	}
	return nil
}
