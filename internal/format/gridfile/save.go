package gridfile

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
)

// A sheet is what gets saved: a grid's weights, or else one label or one number for each cell.
type sheet struct {
	ctx     context.Context
	grid    *grid.Grid
	labels  []int32
	numbers []float64 // a field's, of which any that is not finite counts as blocked
	// At most one of these is set: the result that the labels stand for.
	partition *grid.Partition
	connector *grid.Connector
}

// writer returns the function that saves an output as a sheet. A blocked cell's label is 0, or
// NODATA where the format has that. A connector's cells are 1, and the others 0. What a format
// cannot hold of the georeferencing goes in a small file beside it.
func writer(write func(io.Writer, sheet) error) func(*format.Output) error {
	return func(o *format.Output) error {
		s := sheet{ctx: o.Ctx, grid: o.Map.(*grid.Grid), partition: o.Partition, connector: o.Connector}
		if o.Field != nil {
			var err error
			if s.numbers, err = o.Field.Numbers(); err != nil {
				return fmt.Errorf("cannot write %s: a raster holds only numbers, but %w", o.Name, err)
			}
		} else if o.Partition != nil {
			s.labels = o.Partition.Labels()
		} else if o.Connector != nil {
			s.labels = make([]int32, s.grid.Len())
			for _, i := range o.Connector.Indices() {
				s.labels[i] = 1
			}
		}
		plan, err := planSidecars(o.Ctx, o.FS, o.Name, s.grid)
		if err != nil {
			return err
		}
		if err := o.Create(func(w io.Writer) error { return write(w, s) }); err != nil {
			return err
		}
		// The new file is in place, so its companions must follow even if time is up.
		return plan.carryOut(context.WithoutCancel(o.Ctx), o.FS)
	}
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// noData returns the usual marker of a blocked cell, or a lower one if a field holds that.
func (s *sheet) noData() int64 {
	marker := int64(-9999)
	for slices.Contains(s.numbers, float64(marker)) {
		marker -= 10000
	}
	return marker
}

// appendCell appends a label or a weight as text, or the word for a blocked weight.
func (s *sheet) appendCell(dst []byte, i int, blocked string) []byte {
	switch {
	case s.numbers != nil && finite(s.numbers[i]):
		return strconv.AppendFloat(dst, s.numbers[i], 'f', -1, 64)
	case s.numbers != nil:
		return append(dst, blocked...)
	case s.labels != nil && s.labels[i] < 10:
		return append(dst, '0'+byte(s.labels[i]))
	case s.labels != nil:
		return strconv.AppendInt(dst, int64(s.labels[i]), 10)
	case s.grid.Weights()[i] == grid.Blocked:
		return append(dst, blocked...)
	default:
		return s.grid.Scale().Append(dst, s.grid.Weights()[i])
	}
}

// writeRows writes what put appends for each cell, with at most one byte between
// cells, and the given text between rows and at the end.
func writeRows(w io.Writer, g *grid.Grid, betweenCells, betweenRows, end string, put func(dst []byte, i int) []byte) error {
	buf := make([]byte, 0, source.BufferSize)
	for i, col := 0, 0; i < g.Len(); i, col = i+1, col+1 {
		if col == g.Cols() {
			buf, col = append(buf, betweenRows...), 0
		} else if col > 0 && betweenCells != "" {
			buf = append(buf, betweenCells[0]) // appending a string would cost a call
		}
		if buf = put(buf, i); len(buf) > source.BufferSize/2 {
			if _, err := w.Write(buf); err != nil {
				return err
			}
			buf = buf[:0]
		}
	}
	_, err := w.Write(append(buf, end...))
	return err
}

// writeLabels writes rows of labels as text. They come in long runs, so each run's text
// is made once and then doubled.
func writeLabels(w io.Writer, s sheet, sep byte, blocked string) error {
	const longestRun = 256
	weights, cols := s.grid.Weights(), s.grid.Cols()
	buf := make([]byte, 0, 2*source.BufferSize)
	for i := 0; i < len(s.labels); {
		rowEnd := i + cols - i%cols
		label, start := s.labels[i], len(buf)
		n := runLength(s.labels[i:min(rowEnd, i+longestRun)])
		// Only a cell that has no part can be blocked.
		isBlocked := label == 0 && weights[i] == grid.Blocked
		for j := 1; label == 0 && j < n; j++ {
			if (weights[i+j] == grid.Blocked) != isBlocked {
				n = j
			}
		}
		if isBlocked {
			buf = append(append(buf, blocked...), sep)
		} else {
			buf = append(strconv.AppendInt(buf, int64(label), 10), sep)
		}
		for end := start + n*(len(buf)-start); len(buf) < end; {
			buf = append(buf, buf[start:min(len(buf), start+end-len(buf))]...)
		}
		if i += n; i == rowEnd {
			buf[len(buf)-1] = '\n'
		}
		if len(buf) >= source.BufferSize || i == len(s.labels) {
			if _, err := w.Write(buf); err != nil {
				return err
			}
			buf = buf[:0]
		}
	}
	return nil
}

func runLength(labels []int32) int {
	first, n := labels[0], 1
	for ; n+4 <= len(labels); n += 4 {
		if four := labels[n : n+4]; (four[0]^first)|(four[1]^first)|(four[2]^first)|(four[3]^first) != 0 {
			break
		}
	}
	for n < len(labels) && labels[n] == first {
		n++
	}
	return n
}
