package gridfile

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A pointList reads a table in long form, which has a row for each cell: its
// coordinates, or its row and column, and its weight.
type pointList struct {
	*table
	// names has an entry for each column. x, y and value are three of those, from 0.
	names       [][]byte
	x, y, value int
	axis        axisName
	xs, ys      []float64
}

// maxTitles is how far down a header is looked for.
const maxTitles = 20

// findPoints returns nil unless the sample is of a list of points.
func (t *table) findPoints(sample []row) (*pointList, error) {
	forced := t.format.name == "xyz" || t.opts.Column != ""
	if !forced && t.opts.Header != nil || len(sample) == 0 {
		return nil, nil
	}
	p := &pointList{table: t, x: 0, y: 1, value: 2, axis: axisName{role: eastward}}
	for i, r := range sample[:min(len(sample)-1, maxTitles)] {
		if r.numbers == 0 && p.findAxes(r, sample[i+1:]) {
			return p, p.start(sample[:i], &r, sample[i+1:])
		}
	}
	top := slices.IndexFunc(sample, func(r row) bool { return r.numbers >= 2 && r.firstKind != wordField })
	if top < 0 {
		return nil, nil
	}
	// NumPy writes its header as a comment.
	if r := t.summarize(t.comment, 0); top == 0 && r.n == sample[top].n && p.findAxes(r, sample[top:]) {
		return p, p.start(sample[:top], nil, sample[top:])
	}
	p.x, p.y, p.names = 0, 1, nil
	if !forced && !p.looksLikePoints(sample[top:]) {
		return nil, nil
	}
	if top > 0 && sample[top-1].numbers == 0 && sample[top-1].end == sample[top].end {
		p.names = t.across(sample[top-1], 0).texts
		return p, p.start(sample[:top-1], &sample[top-1], sample[top:])
	}
	return p, p.start(sample[:top], nil, sample[top:])
}

// findAxes looks in a header for the names of two axes, with numbers under them.
func (p *pointList) findAxes(head row, body []row) bool {
	names := p.across(head, 0).texts
	first := slices.IndexFunc(body, func(r row) bool { return r.numbers >= 2 })
	if first < 0 || head.n > sampleFields || lettered(names) ||
		slices.ContainsFunc(body[min(first, 1):first], func(r row) bool { return r.numbers == 0 && r.words > 1 }) { // a later header
		return false
	}
	if head.n == body[first].n-1 && head.end < body[first].end { // R leaves out the corner
		names = slices.Insert(names, 0, nil)
	}
	axes := make([]axisName, len(names))
	for i, name := range names {
		if axis := nameAxis(name); axis.role != noAxis && p.anyIs(numberField, p.down(body, i).texts) {
			axes[i] = axis
		}
	}
	// Of several pairs, a raster's own is likelier to be x and y than degrees worked out from them.
	for _, family := range []string{"xy", "compass", degrees, "cells"} {
		x := slices.IndexFunc(axes, func(a axisName) bool { return a.family == family && (a.role == eastward || a.role == colNumber) })
		y := slices.IndexFunc(axes, func(a axisName) bool { return a.family == family && (a.role == northward || a.role == rowNumber) })
		if x < 0 || y < 0 {
			continue
		}
		// A table of weights may well have columns named for the compass.
		eastings := coordinates(p.down(body, x).texts)
		if !source.OneOf(names[x], "east") || likeMapCoordinates(eastings) && len(distinct(eastings)) < len(eastings) {
			p.names, p.x, p.y, p.axis = names, x, y, axes[x]
			return true
		}
	}
	return false
}

// lettered reports whether x and y are just two of the letters that name a table's columns.
func lettered(names [][]byte) bool {
	letters := slices.DeleteFunc(slices.Clone(names), func(name []byte) bool { return len(name) != 1 })
	return len(letters) > 4 || len(letters) == 4 && series(letters)
}

// looksLikePoints judges three columns that have no known names. Weights in the first two
// would not lie on a lattice, never as the same pair, and in the range of a map's coordinates.
func (p *pointList) looksLikePoints(body []row) bool {
	var columns [2][]float64
	pairs := map[[2]float64]bool{}
	for _, r := range body {
		texts := p.across(r, 0).texts
		if r.numbers == 0 {
			continue
		} else if r.n != 3 || len(texts) < 2 {
			return false
		}
		x, okX := coordinate(texts[0])
		y, okY := coordinate(texts[1])
		if !okX || !okY || pairs[[2]float64{x, y}] {
			return false
		}
		columns[0], columns[1], pairs[[2]float64{x, y}] = append(columns[0], x), append(columns[1], y), true
	}
	if len(pairs) < 2*minSampleRows || !likeMapCoordinates(columns[0]) || !likeMapCoordinates(columns[1]) {
		return false
	}
	x, _, okX := fitLattice(distinct(columns[0]))
	y, _, okY := fitLattice(distinct(columns[1]))
	return okX && okY && x.n*y.n <= 2*len(pairs)
}

// start picks the column of weights, and sets the first line to read.
func (p *pointList) start(titles []row, head *row, body []row) error {
	l := &layout{table: p.table, titles: titles, head: head}
	if len(body) > 1 && head != nil && body[0].numbers == 0 && body[0].words > 1 {
		l.units, body = &body[0], body[1:]
	}
	l.finish()
	p.width = max(body[0].n, len(p.names))
	p.end = p.width
	if p.names == nil && (body[0].n != 3 && (body[0].end != 3 || body[0].n != 4) || p.opts.Column != "") {
		return source.ErrorAt(body[0].line, 0, "a list of points with no header has three columns, x, y and the weight; add a header that names these %d", body[0].n)
	} else if p.names == nil {
		return nil
	}
	var names []string
	var candidates, dates, plain []int
	for i, name := range p.names {
		column := p.down(body, i).texts
		numeric, wordy := p.anyIs(numberField, column), p.anyIs(wordField, column)
		names = append(names, string(source.FromCodePage(name)))
		switch {
		case i == p.x || i == p.y:
		case p.opts.Column != "" && source.OneOf([]byte(names[i]), p.opts.Column):
			p.value = i
			return nil
		case wordy && !numeric, len(name) == 0, isIndexName(name), len(p.names) > 3 && nameAxis(name).role != noAxis,
			source.OneOf(name, "fid", "oid", "oid_", "objectid", "pointid", "cell", "cell_id", "cellid", "grid_id", "spatial_ref"):
		case isLayerName(name):
			dates = append(dates, i)
		default:
			if candidates = append(candidates, i); source.OneOf(name, "value", "weight", "z") {
				plain = append(plain, i)
			}
		}
	}
	if len(candidates) == 0 {
		candidates = dates
	}
	switch {
	case p.opts.Column != "":
		return source.ErrorAt(body[0].line-1, 0, "there is no column of weights named %q; the columns are %s", p.opts.Column, source.QuoteAll(names))
	case len(candidates) == 1:
		p.value = candidates[0]
	case len(plain) == 1:
		p.value = plain[0]
	case len(candidates) == 0:
		return source.ErrorAt(body[0].line-1, 0, "the columns %s make a list of points with no weights; add a column of them, or pass %s to read the columns as weights",
			source.QuoteAll(names), p.Option("header", "true"))
	default:
		return source.ErrorAt(body[0].line-1, 0, "the columns %s make a list of points; name the one with the weights, as with %s, or pass %s to read all the columns as weights",
			source.QuoteAll(names), p.Option("column", source.Quote(p.names[candidates[0]])), p.Option("header", "true"))
	}
	return nil
}

func (t *table) anyIs(kind fieldKind, texts [][]byte) bool {
	return slices.ContainsFunc(texts, func(text []byte) bool { return t.kindOf(text) == kind })
}

// isLayerName reports whether a column tells one raster of a series from another.
func isLayerName(name []byte) bool {
	last := name[bytes.LastIndexAny(name, " _.")+1:]
	return source.OneOf(last, "year", "month", "day", "date", "time", "band", "layer") && !bytes.Contains(bytes.ToLower(name), []byte("per"))
}

func (p *pointList) name(column int) string {
	if column < len(p.names) && len(p.names[column]) > 0 {
		return source.Quote(p.names[column])
	}
	return fmt.Sprint("column ", column+1)
}

// eachPoint visits the rows that hold points, and counts the others.
func (p *pointList) eachPoint(visit func(*delimited.Records) error) (pass tally, err error) {
	in := p.records()
	for in.Next() {
		switch {
		case in.Line < p.from:
		case p.isEmpty(in.Text):
			pass.empty++
		case !source.IsDigit(in.Text[0]) && p.isText(in):
			if pass.footers++; pass.footers == 1 {
				pass.footer, pass.footerLine = source.Quote(p.summarize(in.Text, in.Line).first), in.Line
			}
		case pass.footers > 0:
			return pass, source.ErrorAt(pass.footerLine, 1, "%s stands among the points; a file may hold one table, with text only above and below it", pass.footer)
		default:
			if err := visit(in); err != nil {
				return pass, err
			}
		}
	}
	pass.blanks, pass.comments = in.Blanks, in.Comments
	return pass, in.Err()
}

func (p *pointList) isText(in *delimited.Records) bool {
	if f := delimited.Split(in.Text, p.sep); f.Skip(p.x+1) && p.kindOf(f.Text) == numberField && p.x == 0 {
		return false
	}
	r := p.summarize(in.Text, in.Line)
	return r.firstKind == wordField && isRowName(r.first) && r.numbers < 2
}

func (p *pointList) read() (*grid.Grid, error) {
	// A point takes its two coordinates beside its weight, and its cell takes their place.
	const pointBytes = 16 + bytesPerCell
	points := 0
	pass, err := p.eachPoint(func(*delimited.Records) error {
		if points++; points > grid.MaxCells {
			return fmt.Errorf("%w: the points are past the limit of 10^8 cells", grid.ErrTooLarge)
		} else if points%checkEvery == 0 {
			return source.Afford(int64(points)*pointBytes, "the first "+plural.Count(points, "point"))
		}
		return nil
	})
	if err = cmp.Or(err, source.Afford(int64(points)*pointBytes, plural.Count(points, "point"))); err != nil {
		return nil, err
	} else if points == 0 {
		return nil, errNoCells
	}
	p.cells.Grow(points)
	p.xs, p.ys = make([]float64, 0, points), make([]float64, 0, points)
	if _, err := p.eachPoint(p.readPoint); err != nil {
		return nil, err
	}
	for i := range p.names {
		if i != p.x && i != p.y && i != p.value {
			p.skipped = append(p.skipped, "the column "+p.name(i))
		}
	}
	p.noteSkipped(pass)
	weights, err := p.build(1, p.cells.Len())
	if err != nil {
		return nil, err
	}
	return p.arrange(weights)
}

func (p *pointList) readPoint(in *delimited.Records) error {
	f := delimited.Split(in.Text, p.sep)
	for f.Next() {
		var err error
		switch f.Column - 1 {
		case p.x:
			p.xs, err = p.appendCoordinate(p.xs, f, in.Line)
		case p.y:
			p.ys, err = p.appendCoordinate(p.ys, f, in.Line)
		case p.value:
			err = p.addField(f, in.Line)
		default:
			// Among spaces, a remark at the end is any number of fields.
			if f.Column > p.width && len(f.Text) > 0 && (p.sep != ' ' || p.kindOf(f.Text) != wordField) {
				return p.ragged(in, p.summarize(in.Text, in.Line).n, f.Column)
			}
		}
		if e, placed := err.(*source.Error); placed {
			return e
		} else if err != nil {
			return &source.Error{Line: in.Line, Column: f.Column, Err: err}
		}
	}
	if f.Column <= max(p.x, p.y, p.value) {
		return p.ragged(in, f.Column, f.Column+1)
	}
	return nil
}

func (p *pointList) appendCoordinate(to []float64, f delimited.Fields, line int) ([]float64, error) {
	if p.mark == 0 && bytes.ContainsAny(f.Text, ".,") {
		if _, ok := coordinate(f.Text); ok && p.axis.family == degrees { // which have no thousands
			p.setMark(bytes.IndexByte(f.Text, '.') >= 0, line)
		} else if err := p.settleMark(f, line); err != nil {
			return nil, err
		}
	}
	n, _, _, ok := parseGrouped(f.Text, p.decimalMark())
	v := n.float()
	switch {
	case !ok || math.IsInf(v, 0):
		return nil, fmt.Errorf("%s is no coordinate", source.Quote(f.Text))
	case !p.axis.onMap() && (v < 0 || v != math.Trunc(v) || v > grid.MaxCells):
		return nil, fmt.Errorf("%s is no number of a row or a column; to read the columns as weights, pass %s", source.Quote(f.Text), p.Option("header", "true"))
	}
	return append(to, v), nil
}

// lattices returns those of the columns and of the rows.
func (p *pointList) lattices() (x, y lattice, err error) {
	xs, ys := distinct(p.xs), distinct(p.ys)
	if !p.axis.onMap() {
		first := min(xs[0], ys[0], 1)
		return lattice{first, 1, int(xs[len(xs)-1]-first) + 1}, lattice{first, 1, int(ys[len(ys)-1]-first) + 1}, nil
	}
	advice := "read them as a graph, naming its " + p.Spelling.Name("weight") + ", or make a raster of them with gdal_rasterize or gdal_grid, or pass " + p.Option("header", "true") + " to read the columns as weights"
	if p.format.name == "xyz" {
		advice = "make a raster of them with gdal_grid, or pass " + p.Option("format", `"csv"`) + " to read the columns as weights"
	}
	x, strayX, okX := fitLattice(xs)
	y, strayY, okY := fitLattice(ys)
	column, stray := p.x, strayX
	if okX {
		column, stray = p.y, strayY
	}
	if !okX || !okY {
		return x, y, fmt.Errorf("the points lie on no regular grid: the values of %s are unevenly spaced, as at %s; %s", p.name(column), strconv.FormatFloat(stray, 'f', -1, 64), advice)
	}
	// Scattered points lie on a lattice too, that of their last digit, but few share a line of it.
	if n, cells := len(p.xs), x.n*y.n; cells > 1000*n || cells > 20*n && 2*min(len(xs), len(ys)) > n {
		return x, y, fmt.Errorf("the %s are scattered, and would fill few of %d×%d cells; %s", plural.Count(n, "point"), y.n, x.n, advice)
	}
	squareUp(&x, &y)
	return x, y, nil
}

// arrange puts each weight in its cell, with the north at the top.
func (p *pointList) arrange(weights *grid.Grid) (*grid.Grid, error) {
	x, y, err := p.lattices()
	if err == nil {
		err = p.admit(y.n, x.n, 4*int64(y.n)*int64(x.n))
	}
	if err != nil {
		return nil, err
	}
	pointAt := make([]int32, y.n*x.n) // from 1
	for i := range p.xs {
		row := y.index(p.ys[i])
		if p.axis.onMap() {
			row = y.n - 1 - row
		}
		cell := &pointAt[row*x.n+x.index(p.xs[i])]
		if *cell != 0 {
			return nil, p.errTwice(int(*cell)-1, i)
		}
		*cell = int32(i + 1)
	}
	g, err := p.rearrange(weights, y.n, x.n, func(i int) int { return int(pointAt[i]) - 1 })
	if err != nil {
		return nil, err
	}
	where := fmt.Sprintf("rows in %s and columns in %s, counted from %v", p.name(p.y), p.name(p.x), x.first)
	if p.axis.onMap() {
		g, where = centredOn(g, x, y, p.axis.family), fmt.Sprintf("centres in %s and %s, north at the top", p.name(p.x), p.name(p.y))
	}
	p.note("read %s as %d×%d cells, with weights in %s and %s", plural.Count(len(p.xs), "point"), y.n, x.n, p.name(p.value), where)
	if missing := g.Len() - len(p.xs); missing > 0 {
		p.note("%s with no point, blocked", plural.Count(missing, "cell"))
	}
	return g, nil
}

// errTwice reports two points in one cell, and the column that tells them apart.
func (p *pointList) errTwice(first, second int) error {
	var pair []row
	i := 0
	_, err := p.eachPoint(func(in *delimited.Records) error {
		if i == first || i == second {
			pair = append(pair, p.summarize(bytes.Clone(in.Text), in.Line))
		}
		i++
		return nil
	})
	if len(pair) < 2 {
		return cmp.Or(err, source.ErrCutShort)
	}
	advice := "keep one row for each cell, or add them up first"
	for column, name := range p.names {
		texts := p.down(pair, column).texts
		if column != p.x && column != p.y && column != p.value && len(name) > 0 && !isIndexName(name) && len(texts) == 2 && !bytes.Equal(texts[0], texts[1]) {
			advice = fmt.Sprintf("they differ in %s (%s and %s), so keep the rows of one", source.Quote(name), source.Quote(texts[0]), source.Quote(texts[1]))
		}
	}
	return source.ErrorAt(pair[1].line, 0, "this point is in the same cell as that of line %d; %s", pair[0].line, advice)
}
