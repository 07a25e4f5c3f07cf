package app

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/sys/machine"
)

// This file has the kinds of option that state a user's own aims.

type (
	// A Field has a value for each node, and the name of its attribute or file, if it has one.
	Field struct {
		Name   string
		Values *grid.Field
	}
	// Weightings are the further weights to balance.
	Weightings []solve.Weighting
)

var (
	weightings = kind[Weightings]{tag: `type:"(Weighting|string|Field|Grid)[]"`, word: "weight", repeats: true, empty: true, parse: parseWeighting, load: (*Question).loadWeighting}
	field      = kind[Field]{tag: `type:"Values"`, word: "attribute", load: (*Question).loadField}
	amount     = kind[float64]{tag: `min:"0"`, word: "weight", parse: parseWeightOrShare, load: (*Question).loadAmount}
	someParts  = kind[[]int]{tag: `min:"1"`, word: "parts", repeats: true, empty: true, load: (*Question).loadParts}
)

// loadField reads an attribute of a graph, or for a grid a file of the same shape.
func (q *Question) loadField(name string) (Field, error) {
	if _, isGrid := q.Map.(*grid.Grid); !isGrid {
		values, err := grid.AttributeField(q.Map, name)
		return Field{name, values}, err
	}
	from, err := formats.All.Load(q.ctx, q.fsys, name, format.Grid, format.Options{Memory: machine.Budget()}, q.note)
	if err != nil {
		return Field{}, err
	}
	values, err := grid.WeightField(from).Carry(from, q.Map)
	if err != nil {
		return Field{}, fmt.Errorf("%s: %w", name, err)
	}
	stem, _, _ := strings.Cut(filepath.Base(name), ".")
	return Field{stem, values}, nil
}

// parseWeighting reads NAME, NAME:5% or NAME:MIN..MAX, as a list of one.
func parseWeighting(text string) (_ Weightings, err error) {
	w, colon := solve.Weighting{Name: text}, strings.LastIndexByte(text, ':')
	limits := text[colon+1:]
	if colon < 0 || strings.IndexAny(limits, "0123456789.-") != 0 { // the colon of a path or a name
		return Weightings{w}, nil
	}
	w.Name = text[:colon]
	least, most, isRange := strings.Cut(limits, "..")
	if !isRange {
		w.Tolerance = new(0.0)
		*w.Tolerance, err = parseFraction(limits)
	}
	if isRange && least != "" {
		w.Min, err = limit.parse(least)
	}
	if isRange && err == nil && (most != "" || least == "") {
		w.Max, err = limit.parse(most)
	}
	if err != nil {
		return nil, errors.New("write a name and its limit, as in sales:5%, sales:800..1200 or sales:..1200")
	}
	return Weightings{w}, nil
}

func (q *Question) loadWeighting(text string) (Weightings, error) {
	list, _ := parseWeighting(text) // it was checked with the flags
	f, err := q.loadField(list[0].Name)
	if err != nil {
		return nil, fmt.Errorf("--also: %w", err)
	}
	list[0].Name, list[0].Weights = f.Name, f.Values
	return list, nil
}

// metisTolerance is what METIS allows each weight by default.
const metisTolerance = 0.03

// BalanceAll adds the further weights that a file comes with, under the question's tolerance or else METIS's.
func (q *Question) BalanceAll(names []string) error {
	tolerance := cmp.Or(q.Tolerance, new(metisTolerance))
	for _, name := range names {
		f, err := q.loadField(name)
		if err != nil {
			return err
		}
		q.Also = append(q.Also, solve.Weighting{Name: name, Weights: f.Values, Tolerance: tolerance})
	}
	q.note(fmt.Sprintf("the nodes have %d weights, so each part must also be within %s in %.200s; to balance one alone, pass --weight weight1",
		len(names)+1, picture.Percent(*tolerance), strings.Join(names, ", ")))
	return nil
}

func parseWeightOrShare(text string) (float64, error) {
	x, err := parseFraction(text)
	if err != nil {
		return 0, errors.New("write a weight from 0, or a share of the total such as 5%")
	}
	return x, nil
}

func (q *Question) loadAmount(text string) (float64, error) {
	x, err := parseWeightOrShare(text)
	if strings.HasSuffix(text, "%") {
		// The product is rounded, so that 29% of 100 is not just under 29.
		return strconv.ParseFloat(strconv.FormatFloat(x*q.Map.Scale().Float(q.Map.Total()), 'g', 15, 64), 64)
	}
	return x, err
}

// loadParts reads parts of the start, by its own codes if it has any.
func (q *Question) loadParts(text string) ([]int, error) {
	if q.Codes == nil {
		parts, err := parseList(text, ParseCount, "the numbers of parts, such as 2,5")
		if err != nil {
			return nil, fmt.Errorf("--locked %s: %w", text, err)
		}
		return parts, nil
	}
	codes := []string{text}
	if !slices.Contains(q.Codes, text) {
		codes = strings.Split(text, ",")
	}
	var parts []int
	for _, code := range codes {
		if !slices.Contains(q.Codes, code) {
			return nil, fmt.Errorf("--locked: the start has no part %q; its parts are %.300s", code, strings.Join(q.Codes, ", "))
		}
		parts = append(parts, 1+slices.Index(q.Codes, code))
	}
	return parts, nil
}
