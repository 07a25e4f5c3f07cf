package gridfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// ErrExtension marks a file name whose extension is not one of the data formats.
var ErrExtension = errors.New("unknown file extension")

// A sheet is what gets saved: a grid's weights, or else one label for each cell.
type sheet struct {
	grid   *grid.Grid
	labels []int32
	// At most one of these is set: the result that the labels stand for.
	partition *grid.Partition
	connector *grid.Connector
}

// SaveGrid writes a grid as .csv, .tsv, .npy, .json, .asc, .tif or .graph, gzipped if the
// name ends in .gz. A failed or cancelled save leaves the old file whole. What a
// format cannot hold of the georeferencing goes in a small file beside it.
func SaveGrid(ctx context.Context, fsys files.FS, name string, g *grid.Grid) error {
	return save(ctx, fsys, name, sheet{grid: g})
}

// SaveLabels writes each cell's part as [SaveGrid] writes weights, except as .graph,
// or the parts' outlines as .geojson. A blocked cell is 0, or NODATA in .asc and .tif.
func SaveLabels(ctx context.Context, fsys files.FS, name string, p *grid.Partition) error {
	if p.Grid() == nil {
		return fmt.Errorf("cannot write %s: the partition is of a graph, which has no rows and columns", name)
	}
	return save(ctx, fsys, name, sheet{grid: p.Grid(), labels: p.Labels(), partition: p})
}

// SaveConnector writes 1 for each cell of a connector and 0 for the others, in the
// formats of [SaveLabels].
func SaveConnector(ctx context.Context, fsys files.FS, name string, c *grid.Connector) error {
	mask := make([]int32, c.Grid().Len())
	for _, i := range c.Indices() {
		mask[i] = 1
	}
	return save(ctx, fsys, name, sheet{grid: c.Grid(), labels: mask, connector: c})
}

// CheckSave reports what about a grid would stop its partitions from being saved under a
// name, so that no search is made in vain.
func CheckSave(name string, g *grid.Grid) (err error) {
	switch ref, _ := g.Georef(); Extension(name) {
	case ".geojson":
		_, err = geoJSONHead(g)
	case ".tif", ".tiff":
		_, err = geoKeys(ref)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", name, err)
	}
	return nil
}

func save(ctx context.Context, fsys files.FS, name string, s sheet) error {
	ext := Extension(name)
	var write func(io.Writer, sheet) error
	switch {
	case ext == ".csv":
		write = func(w io.Writer, s sheet) error { return writeTable(w, s, ",") }
	case ext == ".tsv":
		write = func(w io.Writer, s sheet) error { return writeTable(w, s, "\t") }
	case ext == ".npy":
		write = writeNPY
	case ext == ".json":
		write = writeJSON
	case ext == ".asc":
		write = writeASC
	case ext == ".tif" || ext == ".tiff":
		write = func(w io.Writer, s sheet) error { return writeTIFF(ctx, w, s) }
	case ext == ".geojson" && s.labels != nil:
		write = func(w io.Writer, s sheet) error { return writeGeoJSON(ctx, w, s) }
	case ext == ".graph" && s.labels == nil:
		write = func(w io.Writer, s sheet) error { return WriteMETIS(w, s.grid) }
	case s.labels == nil:
		return fmt.Errorf("cannot write %s: %w; data is saved as .csv, .tsv, .npy, .json, .asc, .tif or .graph", name, ErrExtension)
	default:
		return fmt.Errorf("cannot write %s: %w; data is saved as .csv, .tsv, .npy, .json, .asc, .tif or .geojson", name, ErrExtension)
	}
	plan, err := planSidecars(ctx, fsys, name, s.grid)
	if err != nil {
		return err
	}
	if err := WriteFile(ctx, fsys, name, func(w io.Writer) error { return write(w, s) }); err != nil {
		return err
	}
	// The new file is in place, so its companions must follow even if time is up.
	return plan.carryOut(context.WithoutCancel(ctx), fsys)
}

// appendCell appends a label or a weight as text, or the word for a blocked weight.
func (s *sheet) appendCell(dst []byte, i int, blocked string) []byte {
	switch {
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
	buf := make([]byte, 0, bufferSize)
	for i, col := 0, 0; i < g.Len(); i, col = i+1, col+1 {
		if col == g.Cols() {
			buf, col = append(buf, betweenRows...), 0
		} else if col > 0 && betweenCells != "" {
			buf = append(buf, betweenCells[0]) // appending a string would cost a call
		}
		if buf = put(buf, i); len(buf) > bufferSize/2 {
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
	buf := make([]byte, 0, 2*bufferSize)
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
		if len(buf) >= bufferSize || i == len(s.labels) {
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
