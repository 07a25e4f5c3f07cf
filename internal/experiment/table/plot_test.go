package table

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/gridlua/gridlua/internal/render/chart"
)

func TestChart(t *testing.T) {
	t.Parallel()
	runs := parse(2, "kind n t error", "b 20 1", "b 20 3", "b 10 0", "a 10 4", "a 20 nan", "a 20 _", "a 30 _ boom")
	const skipped = "left out 1 failed row, 1 missing value, 1 infinite or NaN value"
	y, by := []string{"t"}, []string{"kind"}
	for _, c := range []struct {
		plot       Plot
		want, note string
	}{
		{Plot{X: "n", Y: y, By: by}, "[] [{b [{10 0 0 0} {20 2 -10.7 14.7}] [] []} {a [{10 4 4 4}] [] []}]", skipped},
		{Plot{X: "n", Y: y, Bars: "range"}, "[] [{ [{10 2 0 4} {20 2 1 3}] [] []}]", skipped},
		{Plot{X: "kind", Y: y, Bars: "sd"}, "[b a] [{ [{0 1.33 -0.194 2.86} {1 4 4 4}] [] []}]", skipped},
		// The zero still counts in its mean.
		{Plot{X: "n", Y: y, Bars: "none", LogY: true}, "[] [{ [{10 2 2 2} {20 2 2 2}] [] []}]", skipped},
		{Plot{Kind: chart.Scatter, X: "n", Y: y, LogY: true}, "[] [{ [{20 1 0 0} {20 3 0 0} {10 4 0 0}] [] []}]",
			skipped + ", 1 point at or below zero on a logarithmic axis"},
		{Plot{X: "t", Bins: 2}, "[] [{ [] [] [{0 2 2} {2 4 2}]}]", skipped},
	} {
		got, note, err := runs.Chart(c.plot)
		if err != nil {
			t.Fatal(err)
		}
		text := fmt.Sprint(got.X.Categories, " [")
		for i, s := range got.Series {
			if i > 0 {
				text += " "
			}
			text += fmt.Sprintf("{%s %.3v %v %v}", s.Name, s.Points, s.Boxes, s.Bins)
		}
		expect(t, text+"]", c.want)
		expect(t, note, c.note)
	}
}

func TestBoxFollowsTukey(t *testing.T) {
	t.Parallel()
	c, _, err := parse(0, "v", "1", "2", "3", "4", "5", "6", "7", "8", "9", "30").Chart(Plot{Kind: chart.Box, Y: []string{"v"}})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, fmt.Sprint(c.Series[0].Boxes), "[{0 1 3.25 5.5 7.75 9 [30]}]")
}

func TestHistogramCountsEveryValueOnce(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		number := rapid.OneOf(rapid.Float64(), rapid.Map(rapid.IntRange(-50, 50), func(n int) float64 { return float64(n) }))
		xs := rapid.SliceOfN(number, 1, 40).Draw(t, "xs")
		plot := Plot{X: "x", LogX: rapid.Bool().Draw(t, "log"), Bins: rapid.IntRange(0, 5).Draw(t, "bins")}
		var rows []Row
		for i := range xs {
			if plot.LogX {
				xs[i] = max(math.Abs(xs[i]), 1e-300)
			}
			rows = append(rows, Row{{"x", Number(xs[i])}})
		}
		c, _, err := New(Layout{}, rows).Chart(plot)
		if err != nil {
			t.Fatal(err)
		}
		total, bins := 0, c.Series[0].Bins
		for i, bin := range bins {
			inside := 0
			for _, x := range xs {
				if x >= bin.From && (x < bin.To || x == bin.To && i == len(bins)-1) {
					inside++
				}
			}
			if total += inside; inside != bin.Count || !(bin.From < bin.To) {
				t.Fatalf("the bin %v holds %d", bin, inside)
			}
		}
		if total != len(xs) {
			t.Fatalf("%v hold %d of %d", bins, total, len(xs))
		}
	})
}

func TestChartErrors(t *testing.T) {
	t.Parallel()
	runs := parse(2, "kind n t zero", "a 1 2 0")
	y := []string{"t"}
	for want, plot := range map[string]Plot{
		"x must name a column":       {Y: y},
		"y must name a column":       {Kind: chart.Scatter, X: "n"},
		"takes no y":                 {Kind: chart.Histogram, X: "n", Y: y},
		"bins applies only":          {X: "n", Y: y, Bins: 3},
		"bars applies only":          {Kind: chart.Box, Y: y, Bars: "sd"},
		"must hold numbers":          {X: "n", Y: []string{"kind"}},
		"cannot be logarithmic":      {X: "kind", Y: y, LogX: true},
		`(did you mean "kind"?)`:     {X: "n", Y: y, By: []string{"kinds"}},
		"nothing to draw: left out ": {X: "n", Y: []string{"zero"}, LogY: true},
	} {
		_, _, err := runs.Chart(plot)
		expectError(t, err, want)
	}
}
