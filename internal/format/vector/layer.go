// Package vector reads layers of polygons or points as graphs, and writes results as layers.
//
// Each reader adds a file's features to a [Builder], which then finds the edges. Each
// writer takes the [Layer] that newLayer makes of whatever is being saved.
package vector

import (
	"fmt"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/source"
)

// A Layer is a table of features, each with a shape or else a point.
type Layer struct {
	Attributes []grid.Attribute
	Shapes     []grid.Shape
	Points     [][2]float64
	CRS        grid.CRS
}

// Len returns the number of features.
func (l *Layer) Len() int { return len(l.Shapes) + len(l.Points) }

// A Geometry is what a file gives for one feature.
type Geometry struct {
	Shape  grid.Shape
	Points [][2]float64
	// Lines says that it has some, which are not read, and Measured that it has a Z or an M.
	Lines, Measured bool
}

// A Builder collects the features of a file.
type Builder struct {
	// Columns takes the attributes, by the features' numbers from 0.
	Columns *column.Set

	file *source.File
	opts format.Options
	// layer has a shape and a point for each feature, as far as the last that has one.
	layer           Layer
	features, lines int
	measured        bool
	spent, afforded int64
}

// NewBuilder returns a builder that keeps within the options' budget of memory.
func NewBuilder(f *source.File, o format.Options) *Builder {
	b := &Builder{file: f, opts: o}
	b.Columns = column.NewSet(f, o, b.spend)
	return b
}

// The most bytes that each thing takes, while the edges are found too.
const featureBytes, ringBytes, vertexBytes, edgeBytes, valueBytes = 200, 50, 60, 100, 40

func (b *Builder) spend(bytes int) error {
	if b.spent += int64(bytes); b.opts.Memory > 0 && b.spent > b.opts.Memory {
		return fmt.Errorf("%w: the layer needs more memory than the budget of %d MiB", grid.ErrTooLarge, b.opts.Memory>>20)
	}
	if b.spent <= b.afforded {
		return nil
	}
	b.afforded = b.spent + b.spent/4
	return source.Afford(b.spent/2, "the rest of the layer") // of which half is not yet taken
}

// Len returns the number of features added.
func (b *Builder) Len() int { return b.features }

var noPoint = [2]float64{math.NaN(), math.NaN()}

// Add adds the next feature. It closes open rings, and drops those that enclose nothing.
func (b *Builder) Add(g Geometry) error { return b.set(b.features, g) }

func (b *Builder) set(v int, g Geometry) error {
	if v >= grid.MaxCells {
		return fmt.Errorf("%w: the layer is past the limit of 10^8 features", grid.ErrTooLarge)
	}
	b.features, b.measured = max(b.features, v+1), b.measured || g.Measured
	bytes, shape := featureBytes, g.Shape[:0]
	for _, polygon := range g.Shape {
		for i, ring := range polygon {
			if slices.ContainsFunc(ring, notFinite) {
				return fmt.Errorf("feature %d has a coordinate that is not a number, or is too large", v+1)
			}
			polygon[i], bytes = closed(ring), bytes+ringBytes+len(ring)*vertexBytes
		}
		if len(polygon) > 0 && !isDegenerate(polygon[0]) {
			shape = append(shape, slices.DeleteFunc(polygon, isDegenerate))
		}
	}
	switch points := slices.DeleteFunc(g.Points, notFinite); {
	case len(shape) > 0:
		b.layer.Shapes = column.Padded(b.layer.Shapes, v+1, nil)
		b.layer.Shapes[v] = shape
	case len(points) > 0:
		b.layer.Points = column.Padded(b.layer.Points, v+1, noPoint)
		b.layer.Points[v] = mean(points)
	case g.Lines:
		b.lines++
	}
	return b.spend(bytes)
}

// notFinite leaves room to square a coordinate twice.
func notFinite(p [2]float64) bool { return !(math.Abs(p[0]) < 1e30 && math.Abs(p[1]) < 1e30) }

func closed(ring grid.Ring) grid.Ring {
	if len(ring) > 0 && ring[0] != ring[len(ring)-1] {
		return append(slices.Clip(ring), ring[0])
	}
	return ring
}

func isDegenerate(ring grid.Ring) bool { return len(ring) < 4 }

func mean(points [][2]float64) (sum [2]float64) {
	for _, p := range points {
		sum = [2]float64{sum[0] + p[0], sum[1] + p[1]}
	}
	return [2]float64{sum[0] / float64(len(points)), sum[1] / float64(len(points))}
}
