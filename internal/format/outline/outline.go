// Package outline traces the regions of a raster as polygons that are valid under the
// OGC's Simple Features: no ring touches itself, and each interior is connected.
package outline

import (
	"context"
	"slices"
)

// A Corner is the top-left corner of a cell, which may lie just past the last row or column.
type Corner struct{ Row, Col int32 }

// A Ring lists the corners where a boundary turns, without repeating the first. With
// row 0 at the top, an outer ring runs anticlockwise and a hole clockwise.
type Ring []Corner

// A Polygon is one piece of a region: its outer ring, and then its holes.
type Polygon []Ring

// The headings, each a left turn from the one before.
const (
	east = iota
	north
	west
	south
)

var (
	steps = [4]Corner{east: {0, 1}, north: {-1, 0}, west: {0, -1}, south: {1, 0}}
	// leftCell leads from a corner to the cell that lies left of the edge ahead.
	leftCell = [4]Corner{east: {-1, 0}, north: {-1, -1}, west: {0, -1}, south: {0, 0}}
)

type tracer struct {
	rows, cols int32
	// piece numbers the connected pieces from 1.
	piece []int32
	// traced marks the cells whose top edge is on a ring.
	traced []bool
}

// Trace returns the pieces of each region. Labels run from 1 to regions, row by row, and
// 0 is no region's. Cells are joined across their sides alone.
func Trace(ctx context.Context, labels []int32, cols, regions int) ([][]Polygon, error) {
	t := &tracer{rows: int32(len(labels) / cols), cols: int32(cols), piece: make([]int32, len(labels)), traced: make([]bool, len(labels))}
	var pieces []Polygon
	var owners []int32
	for i, label := range labels {
		if i%(1<<16) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if label == 0 {
			continue
		}
		if t.piece[i] == 0 {
			pieces, owners = append(pieces, nil), append(owners, label)
			t.fill(labels, int32(i), int32(len(pieces)))
		}
		// Every ring has a top edge, and a piece's first in reading order is on its outer ring.
		if id := t.piece[i]; !t.traced[i] && (i < cols || t.piece[i-cols] != id) {
			pieces[id-1] = append(pieces[id-1], t.ring(Corner{int32(i / cols), int32(i%cols) + 1}, id))
		}
	}
	polygons := make([][]Polygon, regions)
	for i, piece := range pieces {
		polygons[owners[i]-1] = append(polygons[owners[i]-1], piece)
	}
	return polygons, nil
}

func (t *tracer) fill(labels []int32, start, id int32) {
	t.piece[start] = id
	for front, next := []int32{start}, []int32(nil); len(front) > 0; front, next = next, front[:0] {
		for _, i := range front {
			row, col := i/t.cols, i%t.cols
			for _, step := range steps {
				if j, ok := t.index(row+step.Row, col+step.Col); ok && t.piece[j] == 0 && labels[j] == labels[start] {
					t.piece[j] = id
					next = append(next, j)
				}
			}
		}
	}
}

func (t *tracer) index(row, col int32) (int32, bool) {
	return row*t.cols + col, row >= 0 && row < t.rows && col >= 0 && col < t.cols
}

// ring walks west from start with the piece on its left. Where the piece meets itself
// at a corner, the walk turns right and so keeps to the same outside region. That never
// comes back to the corner, for the piece is connected and parts the two regions there.
func (t *tracer) ring(start Corner, id int32) Ring {
	onLeft := func(at Corner, heading int) bool {
		i, ok := t.index(at.Row+leftCell[heading].Row, at.Col+leftCell[heading].Col)
		return ok && t.piece[i] == id
	}
	var ring Ring
	for at, heading := start, west; ; {
		if heading == west {
			t.traced[at.Row*t.cols+at.Col-1] = true
		}
		at = Corner{at.Row + steps[heading].Row, at.Col + steps[heading].Col}
		next := (heading + 3) % 4
		for !onLeft(at, next) {
			next = (next + 1) % 4
		}
		if next != heading {
			ring = append(ring, at)
		}
		if heading = next; at == start && heading == west {
			return slices.Clip(ring)
		}
	}
}
