package gridfile

import (
	"bytes"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// A pivot is a table with coordinates along its top and down its side.
type pivot struct {
	// side names the axis that runs down the side, if the file says.
	side axisName
	// across and down are the coordinates, as far as they are numbers.
	across, down []float64
}

// findPivot looks for the headers that pandas and spreadsheets give a pivot table:
//
//	,pop,pop    a level that names the values, if there is one
//	x,10,20     the coordinates, with an axis's name or nothing in the corner
//	y,,         the name of the other axis, if it has a line of its own
func (l *layout) findPivot(sample []row) (found bool, err error) {
	if isUnset(l.opts.Header) || isUnset(l.opts.Index) {
		return false, nil
	}
	for i := 0; i+1 < min(len(sample), maxTitles); i++ {
		head, body := sample[i], sample[i+1:]
		lead := min(head.lead, body[0].lead)
		texts := l.across(head, lead).texts
		if len(texts) < 3 || l.kindOf(texts[0]) == numberField {
			if head.firstKind == numberField && head.n == l.usual.n {
				break
			}
			continue
		}
		corner, top := texts[0], texts[1:]
		level := i > 0 && sample[i-1].numbers == 0 && sample[i-1].n == head.n && sample[i-1].end > lead+1 && sample[i-1].lead > lead
		var sideName *row
		if body[0].lone() && body[0].lead == lead && len(body) > 1 {
			sideName, body = &body[0], body[1:]
		}
		side := l.down(slices.DeleteFunc(slices.Clone(body), func(r row) bool { return r.n < head.end }), lead).texts
		p := &pivot{across: coordinates(top), down: coordinates(side)}
		if len(side) == 0 || head.end < body[0].end {
			continue
		}
		inOrder := ordered(top, 2) && ordered(side, 1)
		switch named := l.kindOf(corner) == wordField && isRowName(corner); {
		case named && !l.named && delimited.IsTotal(top[len(top)-1]) && ordered(top[:len(top)-1], 2):
			return false, source.ErrorAt(head.line, head.end, "the pivot table has totals (%s); save it without them", source.Quote(top[len(top)-1]))
		case l.named:
			// Rows with names could be any table's, so only a level of one name marks a pivot.
			if !level || !oneName(l.across(sample[i-1], lead+1).texts) || !(sideName != nil && (len(p.across) == 0 || ordered(top, 2)) || years(top) || counts(top, 3)) {
				continue
			}
		case len(p.down) < len(side) && !(named && ordered(top, 3) && (sideName != nil || nameAxis(cornerSide(corner)).onMap())):
			continue
		case level && len(p.across) == len(top) && len(distinct(p.across)) < len(top) && (sideName != nil || named):
			return false, source.ErrorAt(sample[i-1].line, 0, "the pivot table has several kinds of value (%s); keep the columns of one", show(l.across(sample[i-1], lead+1).texts))
		case sideName != nil && (named || level):
			p.side = nameAxis(sideName.first)
		case level && inOrder && named:
			p.side = nameAxis(corner).other()
		case named && len(p.across) == len(top) && len(top)+len(side) > 3 && (ordered(top, 2) || evenlySpaced(p.across)) && nameAxis(cornerSide(corner)).role != noAxis:
			p.side = nameAxis(cornerSide(corner))
		case inOrder && named && len(top) > 2 && len(side) > 2:
		case inOrder && len(corner) == 0 && len(top) > 2 && len(side) > 2 && evenlySpaced(p.across) && evenlySpaced(p.down) && likeMapCoordinates(p.across):
		default:
			continue
		}
		l.titles, l.head, l.units, l.body = sample[:i], &sample[i], sideName, body
		if level {
			l.titles, l.skipped = sample[:i-1], append(l.skipped, "the header's upper level")
		}
		// Options ask for the table as it stands.
		if p.side.onMap() && l.opts.Header == nil && l.opts.Index == nil && !(counts(top, 2) && counts(side, 1)) {
			p.across, p.down = nil, nil
			f := delimited.Split(head.text, l.sep)
			for f.Skip(lead + 1); f.Column < head.end && f.Next(); {
				p.across = append(p.across, coordinates([][]byte{f.Text})...)
			}
			l.pivot = p
		}
		return true, nil
	}
	return false, nil
}

// oneName reports whether a name is repeated, or spans its columns as a merged cell.
func oneName(texts [][]byte) bool {
	return !slices.ContainsFunc(texts, func(text []byte) bool { return !bytes.Equal(text, texts[0]) })
}

// cornerSide returns the first of two names, such as lat\lon.
func cornerSide(corner []byte) []byte {
	if i := bytes.IndexAny(corner, `\/`); i > 0 {
		return corner[:i]
	}
	return corner
}

func (a axisName) other() axisName {
	a.role = [...]axisRole{eastward: northward, northward: eastward, rowNumber: colNumber, colNumber: rowNumber}[a.role]
	return a
}

// coordinates returns those of the texts that are numbers.
func coordinates(texts [][]byte) (values []float64) {
	for _, text := range texts {
		if v, ok := coordinate(text); ok {
			values = append(values, v)
		}
	}
	return values
}

func evenlySpaced(values []float64) bool {
	a, _, ok := fitLattice(distinct(values))
	return ok && a.n == len(values)
}

// orient puts the north at the top and the west at the left, and places the grid. A row or
// a column that the pivot lacks, since it had no values, is blocked.
func (t *table) orient(g *grid.Grid) (*grid.Grid, error) {
	p := t.pivot
	xs, ys, xStride, yStride := p.across, p.down, 1, g.Cols()
	if p.side.role == eastward {
		xs, ys, xStride, yStride = ys, xs, yStride, xStride
	}
	x, xAt := lineUp(xs)
	y, yAt := lineUp(ys)
	if len(p.across) != g.Cols() || len(p.down) != g.Rows() || xAt == nil || yAt == nil {
		t.note("read the pivot table as it stands, with no place on a map, since its coordinates are not all there and evenly spaced")
		return g, nil
	}
	squareUp(&x, &y)
	moved := x.n*y.n != g.Len()
	g, err := t.rearrange(g, y.n, x.n, func(i int) int {
		col, row := xAt[i%x.n], yAt[y.n-1-i/x.n]
		if col < 0 || row < 0 {
			return -1
		}
		moved = moved || col*xStride+row*yStride != i
		return col*xStride + row*yStride
	})
	if err != nil {
		return nil, err
	}
	if moved {
		t.note("arranged the pivot table as %d×%d cells, north at the top; to read it as it stands, pass %s", y.n, x.n, t.Option("header", "true"))
	}
	return centredOn(g, x, y, p.side.family), nil
}

// lineUp returns the lattice of some coordinates, and which of them lies at each of its
// places, or -1. It returns nil unless they differ and fill a fair share of a lattice.
func lineUp(values []float64) (a lattice, at []int) {
	const sparsest = 4
	if len(values) == 0 {
		return a, nil
	}
	a, _, ok := fitLattice(distinct(values))
	if !ok || a.n > sparsest*len(values) {
		return a, nil
	}
	at = slices.Repeat([]int{-1}, a.n)
	for i, v := range values {
		place := 0
		if a.n > 1 {
			place = a.index(v)
		}
		if at[place] >= 0 {
			return a, nil
		}
		at[place] = i
	}
	return a, at
}
