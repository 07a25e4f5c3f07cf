// Package chart describes a plot as plain data, so that only a program that asks
// for a [Renderer] links a plotting library.
package chart

import "io"

// A Renderer draws charts.
type Renderer interface {
	// Render writes c in a format that is one of "svg", "png" and "pdf".
	Render(w io.Writer, format string, c *Chart) error
}

// Kind is the way a chart shows its data.
type Kind string

const (
	Line      Kind = "line"
	Scatter   Kind = "scatter"
	Box       Kind = "box"
	Histogram Kind = "histogram"
)

// A Chart is a finished description: nothing is left to compute but the layout.
// Its numbers are finite. On a logarithmic axis they are positive, except that an error
// bar or the lower half of a box may run off the plot.
type Chart struct {
	Kind          Kind
	Title         string
	X, Y          Axis
	Series        []Series // a legend lists those that have names
	Rules         []Rule
	Width, Height float64 // inches
}

// A Rule is an upright line with a name, at a number on the x axis.
type Rule struct {
	Name string
	X    float64
}

// An Axis is a scale of numbers, or of categories that stand at 0, 1, 2 and so on.
type Axis struct {
	Label      string
	Log        bool
	Categories []string
}

// A Series is the data drawn in one colour. It fills the field that suits the chart's kind.
type Series struct {
	Name   string
	Points []Point // of a line, from left to right, or of a scatter plot
	Boxes  []Quartiles
	Bins   []Bin
}

// A Point has an error bar from Low to High if they differ.
type Point struct{ X, Y, Low, High float64 }

// Quartiles is one box of a box plot, with whiskers to Low and High.
type Quartiles struct {
	X                         float64
	Low, Q1, Median, Q3, High float64
	Outliers                  []float64
}

// A Bin is one bar of a histogram.
type Bin struct {
	From, To float64
	Count    int
}
