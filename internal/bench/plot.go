package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/render/chart"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/luabind/plots"
)

func plotFormat(name string) (string, error) {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))
	if !slices.Contains([]string{"svg", "png", "pdf"}, format) {
		return "", fmt.Errorf("cannot draw in %s; use .svg, .png or .pdf", name)
	}
	return format, nil
}

// draw plots border against time, with a line through the settings of each tool.
func (b *bench) draw(field []*entrant) error {
	if b.plot == "" {
		return nil
	}
	c := &chart.Chart{
		Kind: chart.Line, Width: 6, Height: 3.6,
		X: chart.Axis{Label: fmt.Sprintf("Seconds for all %d cases", len(b.maps)), Log: true},
		Y: chart.Axis{Label: "Border, against gridlua's default"},
	}
	for _, e := range field {
		i := slices.IndexFunc(c.Series, func(s chart.Series) bool { return s.Name == e.tool })
		if i < 0 {
			i, c.Series = len(c.Series), append(c.Series, chart.Series{Name: e.tool})
		}
		y, _, _ := e.against(field[0].cut)
		x := max(e.time, time.Millisecond).Seconds() // the clock of METIS is no finer
		points := append(c.Series[i].Points, chart.Point{X: x, Y: y, Low: y, High: y})
		slices.SortFunc(points, func(p, q chart.Point) int { return cmp.Compare(p.X, q.X) })
		c.Series[i].Points = points
	}
	format, err := plotFormat(b.plot)
	if err != nil {
		return err
	}
	return source.WriteFile(b.ctx, files.OS{}, b.plot, func(w io.Writer) error { return plots.New().Render(w, format, c) })
}
