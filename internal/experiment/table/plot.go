package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/render/chart"
)

// A Plot says what to draw from a table.
type Plot struct {
	Kind       chart.Kind // by default a line, or a histogram if there is no Y
	X          string
	Y          []string // each is a series
	By         []string // each group of rows is a series
	LogX, LogY bool
	Bars       string // of a line: "ci" (the default), "sd", "range" or "none"
	Bins       int    // of a histogram; 0 chooses
}

// maxSeries is as many as can be told apart.
const maxSeries = 35

// Chart computes a plot. The note says what had to be left out, if anything.
func (t *Table) Chart(p Plot) (c *chart.Chart, note string, err error) {
	if p.Kind == "" && len(p.Y) == 0 {
		p.Kind = chart.Histogram
	}
	p.Kind = cmp.Or(p.Kind, chart.Line)
	if err := t.checkPlot(p); err != nil {
		return nil, "", err
	}
	b := plotter{Plot: p}
	c = &chart.Chart{Kind: p.Kind, X: chart.Axis{Label: p.X, Log: p.LogX}, Y: chart.Axis{Label: strings.Join(p.Y, ", "), Log: p.LogY}}
	rows := slices.DeleteFunc(slices.Clone(t.Rows), Row.Failed)
	b.failed = len(t.Rows) - len(rows)
	if p.Kind == chart.Histogram {
		b.Y, b.X, c.Y.Label = []string{p.X}, "", "count"
	} else if p.Kind == chart.Box || t.has(p.X, KindString) >= 0 || t.has(p.X, KindBool) >= 0 {
		if p.LogX {
			return nil, "", errors.New(`the x axis holds categories, so it cannot be logarithmic; use log = "y"`)
		}
		c.X.Categories = b.categorise(t.Rows)
	}
	samples := b.collect(rows)
	if len(samples) > maxSeries {
		return nil, "", fmt.Errorf("by makes %d series, and at most %d can be told apart; choose a column with fewer values", len(samples), maxSeries)
	}
	c.Series = b.series(samples)
	if len(c.Series) == 0 {
		return nil, "", errors.New("there is nothing to draw: " + cmp.Or(b.note(), "the table has no rows"))
	}
	return c, b.note(), nil
}

func (t *Table) checkPlot(p Plot) error {
	switch histogram := p.Kind == chart.Histogram; {
	case histogram && len(p.Y) > 0:
		return errors.New("a histogram counts the values of x, and takes no y")
	case p.X == "" && p.Kind != chart.Box:
		return errors.New(`x must name a column, as in x = "size"`)
	case !histogram && len(p.Y) == 0:
		return errors.New(`y must name a column, as in y = "seconds"`)
	case p.Bins != 0 && !histogram:
		return errors.New("bins applies only to a histogram")
	case p.Bars != "" && p.Kind != chart.Line:
		return errors.New("bars applies only to a line")
	}
	var errX error
	if p.Kind == chart.Histogram {
		errX = t.checkNumbers("x", p.X)
	} else if p.X != "" {
		errX = t.check("x", p.X)
	}
	return cmp.Or(errX, t.checkNumbers("y", p.Y...), t.check("by", p.By...))
}

// A plotter turns rows into series, and counts what it cannot draw.
type plotter struct {
	Plot
	places                                  map[Value]float64 // of categories
	failed, missing, notFinite, notPositive int
}

// A sample is the finite points of one series.
type sample struct {
	name   string
	points []chart.Point
}

func (b *plotter) categorise(rows []Row) (names []string) {
	b.places = map[Value]float64{}
	for _, g := range groups(rows, []string{b.X}) {
		if v := g.key[0].Value; v.kind != KindNone || b.X == "" {
			b.places[v], names = float64(len(names)), append(names, label(v))
		}
	}
	return names
}

func (b *plotter) collect(rows []Row) (samples []sample) {
	for _, g := range groups(rows, b.By) {
		for _, column := range b.Y {
			var name []string
			if len(b.Y) > 1 {
				name = append(name, column)
			}
			for _, f := range g.key {
				if f.Value.kind == KindString && f.Value.text != "" { // a word explains itself
					name = append(name, f.Value.text)
				} else {
					name = append(name, f.Name+" = "+cmp.Or(label(f.Value), "none"))
				}
			}
			samples = append(samples, sample{strings.Join(name, ", "), b.points(g.rows, column)})
		}
	}
	return samples
}

func label(v Value) string {
	if text := v.String(); v.kind != KindNumber || len(text) <= 10 || !strings.Contains(text, ".") {
		return text
	}
	return fmt.Sprintf("%.6g", v.Float())
}

func (b *plotter) points(rows []Row, column string) (points []chart.Point) {
	for _, row := range rows {
		x, y := row.Get(b.X), row.Get(column)
		p := chart.Point{X: x.Float(), Y: y.Float()}
		if b.places != nil {
			p.X = b.places[x.Canonical()]
		}
		switch {
		case y.kind == KindNone || x.kind == KindNone && b.X != "":
			b.missing++
		case !finite(p.X) || !finite(p.Y):
			b.notFinite++
		default:
			points = append(points, p)
		}
	}
	return points
}

func (b *plotter) note() string {
	var parts []string
	add := func(n int, noun, why string) {
		if n > 1 {
			noun += "s"
		}
		if n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s%s", n, noun, why))
		}
	}
	add(b.failed, "failed row", "")
	add(b.missing, "missing value", "")
	add(b.notFinite, "infinite or NaN value", "")
	add(b.notPositive, "point", " at or below zero on a logarithmic axis")
	if len(parts) == 0 {
		return ""
	}
	return "left out " + strings.Join(parts, ", ")
}
