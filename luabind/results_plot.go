package luabind

import (
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/render/chart"
)

type plotOptions struct {
	File   string             `gluamapper:"file" required:"true" doc:"Where to write: a name that ends in .svg, .png or .pdf."`
	Kind   string             `gluamapper:"kind" oneof:"line scatter box histogram" doc:"By default a line, or a histogram if there is no y."`
	X      string             `gluamapper:"x" doc:"The column along the bottom. A histogram counts its values."`
	Y      columnNames        `gluamapper:"y" type:"string|string[]" doc:"The column up the side. Several make a series each."`
	By     columnNames        `gluamapper:"by" type:"string|string[]" doc:"The columns whose values make the series."`
	Log    string             `gluamapper:"log" oneof:"x y xy" doc:"The axes that are logarithmic."`
	Bars   string             `gluamapper:"bars" oneof:"ci sd range none" doc:"A line's error bars: the mean's 95% interval (the default), one deviation, least to greatest, or none."`
	Bins   int                `gluamapper:"bins" min:"1" max:"1000" doc:"The number of bars in a histogram. By default it suits the data."`
	Rules  map[string]float64 `gluamapper:"rules" type:"table<string, number>" doc:"Upright lines at some values of x, by their names in the legend."`
	Title  string             `gluamapper:"title" doc:"Text above the plot."`
	XLabel *string            `gluamapper:"xlabel" doc:"Text along the bottom; by default the column's name."`
	YLabel *string            `gluamapper:"ylabel" doc:"Text up the side; by default the column's name."`
	Width  float64            `gluamapper:"width" min:"1" max:"20" doc:"In inches. Default 5."`
	Height float64            `gluamapper:"height" min:"1" max:"20" doc:"In inches. By default two thirds of the width."`
}

func (m *module) plotMethod() bind.Function {
	return bind.Function{
		Name: "plot",
		Doc: "Draws lines with error bars, a scatter plot, box plots or a histogram. A line joins the means of the rows that " +
			"share an x. A warning counts whatever could not be drawn.",
		Options: bind.Options[plotOptions](),
		Example: exampleResults + `results:plot{ x = "n", y = "t", bars = "range", file = "times.svg" }`,
		Run:     m.plotResults,
	}
}

func (m *module) plotResults(c *bind.Call) int {
	o := plotOptions{Width: 5}
	c.Options(&o)
	if m.options.Plotter == nil {
		c.Failf("this host cannot draw plots; its Go program must set the Plotter option to plots.New()")
	}
	format := formatOfPath(c, o.File, []string{"svg", "png", "pdf"})
	figure, note, err := m.selfTable(c).Chart(table.Plot{
		Kind: chart.Kind(o.Kind), X: o.X, Y: o.Y, By: o.By, Bars: o.Bars, Bins: o.Bins,
		LogX: strings.Contains(o.Log, "x"), LogY: strings.Contains(o.Log, "y"),
	})
	c.Check(err)
	for _, name := range slices.Sorted(maps.Keys(o.Rules)) {
		x := o.Rules[name]
		if figure.X.Categories != nil || math.IsNaN(x) || math.IsInf(x, 0) || figure.X.Log && x <= 0 {
			c.Failf("the rule %q cannot be drawn, since %v has no place on this x axis", name, x)
		}
		figure.Rules = append(figure.Rules, chart.Rule{Name: name, X: x})
	}
	figure.Title, figure.Width, figure.Height = o.Title, o.Width, o.Height
	if o.Height == 0 {
		figure.Height = o.Width * 2 / 3
	}
	if o.XLabel != nil {
		figure.X.Label = *o.XLabel
	}
	if o.YLabel != nil {
		figure.Y.Label = *o.YLabel
	}
	m.saveBesideJournals(c, o.File, func(w io.Writer) error { return m.options.Plotter.Render(w, format, figure) })
	if note != "" {
		m.reports.warn("plot: " + o.File + " " + note)
	}
	return 0
}
