package gridfile

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/crs"
)

// An axisName is what a column's name says that its numbers locate.
type axisName struct {
	role axisRole
	// family is the same for two names that make a pair, such as POINT_X and POINT_Y.
	family string
}

type axisRole int

const (
	noAxis axisRole = iota
	eastward
	northward
	rowNumber
	colNumber
)

const degrees = "degrees"

func (a axisName) onMap() bool { return a.role == eastward || a.role == northward }

var axisWords = []struct {
	axisName
	words string
}{
	{axisName{eastward, "xy"}, "x"}, {axisName{northward, "xy"}, "y"},
	{axisName{eastward, degrees}, "lon long lng longitude"}, {axisName{northward, degrees}, "lat latitude"},
	{axisName{eastward, "compass"}, "east easting eastings rechtswert"}, {axisName{northward, "compass"}, "north northing northings hochwert"},
	{axisName{rowNumber, "cells"}, "row rows line i var1"}, {axisName{colNumber, "cells"}, "col cols column j var2"},
}

// axisQualifiers may stand beside an axis's word. Others, as in "Plot X", make a name like any other.
const axisQualifiers = "coord coords coordinate coordinates koord cor point pt pos position loc location center centre centroid cent mid mp " +
	"cell grid pixel px map geo proj utm wgs laea dec decimal dd deg degree degrees m km ft metres meters index idx id no nr num number"

func hasWord(words, word string) bool {
	for w := range strings.FieldsSeq(words) {
		if w == word {
			return true
		}
	}
	return false
}

// nameAxis knows x, X_COORD, xcoord, "Easting (m)", decimalLatitude, row_index and their like.
func nameAxis(name []byte) (found axisName) {
	const longest = 40
	if len(name) > longest {
		return found
	}
	text := strings.ToLower(string(name))
	if i := strings.IndexAny(text, "(["); i > 0 {
		text = text[:i]
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for _, word := range words {
		var axis axisName
		for _, a := range axisWords {
			for own := range strings.FieldsSeq(a.words) {
				after, starts := strings.CutPrefix(word, own)
				before, ends := strings.CutSuffix(word, own)
				if word == own || starts && len(after) > 1 && hasWord(axisQualifiers, after) || ends && len(before) > 1 && hasWord(axisQualifiers, before) {
					axis = a.axisName
				}
			}
		}
		// A number may qualify too, as in x_3035 or x_mp_100m, but x_1 is one of a series.
		switch letters := strings.Trim(word, "0123456789"); {
		case axis.role != noAxis && found.role == noAxis:
			found = axis
		case !hasWord(axisQualifiers, letters) && (letters != "" || len(word) < 4):
			return axisName{}
		}
	}
	return found
}

// coordinate reads a number that is never grouped, with either decimal mark.
func coordinate(text []byte) (float64, bool) {
	mark := byte('.')
	if bytes.IndexByte(text, ',') >= 0 {
		mark = ','
	}
	n, _, ok := parseNumber(text, mark)
	return n.float(), ok && !math.IsInf(n.float(), 0)
}

// A lattice is n evenly spaced coordinates, from first upwards.
type lattice struct {
	first, step float64
	n           int
}

func (a lattice) index(v float64) int { return int(math.Round((v - a.first) / a.step)) }

// distinct returns the different values, in rising order.
func distinct(values []float64) []float64 {
	seen := map[float64]bool{}
	var sorted []float64
	for i, v := range values {
		if (i == 0 || v != values[i-1]) && !seen[v] {
			seen[v], sorted = true, append(sorted, v)
		}
	}
	slices.Sort(sorted)
	return sorted
}

// fitLattice returns the lattice whose step is the smallest gap between distinct values,
// or else the first value that lies off it. A single value has the step 0.
func fitLattice(sorted []float64) (a lattice, stray float64, ok bool) {
	// Coordinates are often rounded, as 1/120 of a degree is to three places.
	const tolerance = 0.08
	a = lattice{first: sorted[0], n: 1}
	noise := 1e-11 * max(math.Abs(a.first), math.Abs(sorted[len(sorted)-1]))
	for i := 1; i < len(sorted); i++ {
		if gap := sorted[i] - sorted[i-1]; gap > noise && (a.step == 0 || gap < a.step) {
			a.step = gap
		}
	}
	if a.step == 0 {
		return a, 0, true
	}
	// Each farther value measures the step more closely.
	for _, v := range sorted {
		steps := math.Round((v - a.first) / a.step)
		if !(steps < grid.MaxCells) || math.Abs(v-a.first-steps*a.step) > 4*tolerance*a.step {
			return a, v, false
		}
		if steps > 0 {
			a.step, a.n = (v-a.first)/steps, int(steps)+1
		}
	}
	for _, v := range sorted {
		if math.Abs((v-a.first)/a.step-float64(a.index(v))) > tolerance {
			return a, v, false
		}
	}
	// The subtraction leaves the error of the coordinates' last binary place in the step.
	for digits := 1; digits < 16; digits++ {
		if short := roundDigits(a.step, digits); math.Abs(short-a.step)*float64(a.n-1) <= noise/1e3 {
			a.step = short
			break
		}
	}
	return a, 0, true
}

// squareUp gives a lattice of one value the other's step.
func squareUp(x, y *lattice) { x.step, y.step = cmp.Or(x.step, y.step, 1), cmp.Or(y.step, x.step, 1) }

// centredOn places a grid whose cells' centres lie on two lattices.
func centredOn(g *grid.Grid, x, y lattice, family string) *grid.Grid {
	ref := grid.Georef{X: roundDigits(x.first-x.step/2, 15), Y: roundDigits(y.first-y.step/2, 15), CellWidth: x.step, CellHeight: y.step}
	if !validGeoref(ref) {
		return g
	}
	if last := func(a lattice) float64 { return a.first + a.step*float64(a.n-1) }; family == degrees && x.first >= -180 && last(x) <= 360 && y.first >= -90 && last(y) <= 90 {
		ref.Projection = crs.FromCode(crs.WGS84)
	}
	return g.WithGeoref(ref)
}

// likeMapCoordinates tells numbers that small counts and weights seldom are.
func likeMapCoordinates(values []float64) bool {
	return slices.ContainsFunc(values, func(v float64) bool { return v < 0 || v >= 1e4 || v != math.Trunc(v) })
}
