package compile

import (
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// This file holds all that the solver's driver does differently for grids and graphs.

// The memory that one thread's search may need, in bytes. An easy question takes far less.
const (
	bytesPerCell = 40
	bytesPerNode = 160
	bytesPerEdge = 96
	bytesPerPart = 200
	// A further weight takes bytesPerWeight for each node.
	bytesPerWeight = 32
)

// Bytes returns the memory that one thread's search of a map may need.
func Bytes(m grid.Map) float64 {
	if g, ok := m.(*grid.Graph); ok {
		return float64(g.Len())*bytesPerNode + float64(g.Edges())*bytesPerEdge
	}
	return float64(m.Len()) * bytesPerCell
}

// positions returns where the nodes lie in space, or nil if that is not known.
func positions(m grid.Map) func(node int) [3]float64 {
	if g, ok := m.(*grid.Grid); ok {
		if crs := g.CRS(); crs.OnGlobe() {
			return func(node int) [3]float64 { return crs.Cartesian(g.Position(node)) }
		}
		return func(node int) [3]float64 { return [3]float64{float64(node % g.Cols()), float64(node / g.Cols())} }
	}
	if g := m.(*grid.Graph); g.Positions() != nil {
		return func(node int) [3]float64 { return g.CRS().Cartesian(g.Positions()[node]) }
	}
	return nil
}

// checkStart reports whether a partition is of a map of the same kind and shape.
func checkStart(m grid.Map, start *grid.Partition) error {
	if was, is := wordsFor(start.Map()).kind, wordsFor(m).kind; was != is {
		return fmt.Errorf("the start is a partition of a %s, but this is a %s", was, is)
	}
	if g, ok := m.(*grid.Grid); ok && (start.Grid().Rows() != g.Rows() || start.Grid().Cols() != g.Cols()) {
		return fmt.Errorf("the start has the shape %d×%d, but the grid is %d×%d", start.Grid().Rows(), start.Grid().Cols(), g.Rows(), g.Cols())
	}
	return nil
}

// Partition returns labels as a partition of a map. It keeps them, and checks nothing.
func Partition(m grid.Map, labels []int32, parts int, algorithm string) *grid.Partition {
	if g, ok := m.(*grid.Graph); ok {
		return grid.NewGraphPartition(g, labels, parts, 0, algorithm)
	}
	return grid.NewPartition(m.(*grid.Grid), labels, parts, 0, algorithm)
}

type words struct{ kind, nodes, freeNodes, beforeNode string }

func wordsFor(m grid.Map) words {
	if _, ok := m.(*grid.Graph); ok {
		return words{"graph", "nodes", "nodes", ""}
	}
	return words{"grid", "cells", "free cells", "the cell at "}
}

// Node names a node as the subject of a sentence.
func (q *Question) Node(v int32) string { return wordsFor(q.Map).beforeNode + q.Map.Describe(int(v)) }

// Weight writes a weight in the user's units.
func (q *Question) Weight(weight int64) string { return q.Map.Scale().Format(weight) }
