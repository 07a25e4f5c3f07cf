package grid

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
)

// A Partition divides the free cells of a grid, or the nodes of a graph, into
// connected parts numbered from 1. Its balance is the weight of the lightest.
type Partition struct {
	grid      *Grid
	graph     *Graph
	labels    []int32
	weights   []int64
	cut       int
	bound     int64
	algorithm string
	method    Method
	terms     Terms
	moved     int64
	splits    int
}

// NewPartition records an algorithm's answer: a label from 1 to parts for each
// cell, 0 for a blocked one, and a bound that no partition's balance exceeds.
// It keeps the slice and takes the caller's word for all of it; use [Score] for
// labels that may be wrong.
func NewPartition(g *Grid, labels []int32, parts int, bound int64, algorithm string) *Partition {
	p := &Partition{grid: g, labels: labels, bound: bound, algorithm: algorithm}
	sums := make([]int64, parts+1)
	for start := 0; start < len(labels); start += g.cols {
		row, weights := labels[start:][:g.cols], g.weights[start:][:g.cols]
		above := row
		if start > 0 {
			above = labels[start-g.cols:][:g.cols]
		}
		for c := 0; c < len(row); {
			label := row[c]
			for _, other := range [...]int32{row[max(c-1, 0)], above[c]} {
				if other != label && other != 0 && label != 0 {
					p.cut++
				}
			}
			end := c + 1 + dense.RunLength(row[c+1:], above[c+1:], label)
			sums[label] += dense.Sum(weights[c:end])
			c = end
		}
	}
	p.weights = sums[1:]
	return p
}

// NewGraphPartition is [NewPartition] for a graph.
func NewGraphPartition(g *Graph, labels []int32, parts int, bound int64, algorithm string) *Partition {
	p := &Partition{graph: g, labels: labels, weights: make([]int64, parts), bound: bound, algorithm: algorithm}
	for v, label := range labels {
		p.weights[label-1] += g.Weights()[v]
		for i, u := range g.Neighbours(v) {
			if int(u) < v && labels[u] != label {
				p.cut += int(g.Cost(v, i))
			}
		}
	}
	return p
}

// Score checks labels from any source and returns them as a partition, with the
// bound of [Grid.Bound]. The error names the first fault, such as a part in pieces.
// The partition keeps the slice, which must not change afterwards.
func Score(g *Grid, labels []int32, algorithm string) (*Partition, error) {
	if len(labels) != g.Len() {
		return nil, fmt.Errorf("a %d×%d grid needs %d labels, not %d", g.rows, g.cols, g.Len(), len(labels))
	}
	parts, err := countParts(gridView(g), labels, "cells")
	if err != nil {
		return nil, err
	}
	return NewPartition(g, labels, parts, g.Bound(parts), algorithm), nil
}

// ScoreGraph is [Score] for a graph.
func ScoreGraph(g *Graph, labels []int32, algorithm string) (*Partition, error) {
	if len(labels) != g.Len() {
		return nil, fmt.Errorf("a graph of %d nodes needs as many labels, not %d", g.Len(), len(labels))
	}
	parts, err := countParts(graphView(g), labels, "nodes")
	if err != nil {
		return nil, err
	}
	return NewGraphPartition(g, labels, parts, g.Bound(parts), algorithm), nil
}

// countParts checks one label for each of the cells or nodes, and returns the number of parts.
func countParts(v view, labels []int32, noun string) (int, error) {
	parts := int(slices.Max(labels))
	if parts > len(labels) {
		return 0, fmt.Errorf("%s: part %d is more than the %d %s allow; number the parts from 1 with no gaps",
			v.name(slices.Index(labels, int32(parts))), parts, len(labels), noun)
	}
	if _, _, err := v.measure(labels, parts); err != nil {
		return 0, err
	}
	if parts < 2 {
		return 0, errors.New("part 2 is empty: a partition needs at least two parts")
	}
	return parts, nil
}

// Grid returns the grid that was divided, or nil if it was a graph.
func (p *Partition) Grid() *Grid { return p.grid }

// Graph returns the graph that was divided, or nil if it was a grid.
func (p *Partition) Graph() *Graph { return p.graph }

// Scale returns the scale of its grid or graph, which its weights share.
func (p *Partition) Scale() Scale { return p.Map().Scale() }

// Labels returns each cell's part, row by row, with 0 for a blocked cell.
// Do not change the slice.
func (p *Partition) Labels() []int32 { return p.labels }

// Parts returns the number of parts.
func (p *Partition) Parts() int { return len(p.weights) }

// Weights returns the weight of each part; part 1 comes first.
func (p *Partition) Weights() []int64 { return slices.Clone(p.weights) }

// Balance returns the weight of the lightest part.
func (p *Partition) Balance() int64 { return slices.Min(p.weights) }

// Cut returns the number of edges between different parts, or the sum of their
// costs at [Partition.CutScale] if the graph has costs.
func (p *Partition) Cut() int { return p.cut }

// CutScale returns the scale of the cut, which is 0 unless a graph has decimal costs.
func (p *Partition) CutScale() Scale { return p.Map().CostScale() }

// Algorithm returns the name of the algorithm that found the partition.
func (p *Partition) Algorithm() string { return p.algorithm }
