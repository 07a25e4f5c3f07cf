package app

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// ScoreTable returns a row for each part. codes, if it is not nil, holds what the plan calls each.
func ScoreTable(card *grid.Scorecard, codes []string) *table.Table {
	rows := make([]table.Row, len(card.Parts))
	layout := table.Layout{Columns: []string{"part"}, Keys: 1}
	names := format.WeightColumns(card.Also)
	for i, p := range card.Parts {
		add := func(name string, v table.Value) { rows[i] = append(rows[i], table.Field{Name: name, Value: v}) }
		add("part", table.Number(float64(p.Part)))
		if i < len(codes) {
			add("code", table.String(codes[i]))
		}
		add("weight", table.Number(card.Map.Scale().Float(p.Weight)))
		add("deviation", table.Number(p.Deviation))
		for j, w := range card.Also {
			add(names[j], table.Number(w.Scale.Float(w.Totals[i])))
			add(names[j]+"_deviation", table.Number(w.Deviations[i]))
		}
		add("pieces", table.Number(float64(p.Pieces)))
		add("border", table.Number(card.Map.CostScale().Float(p.Border)))
		if !math.IsNaN(p.Compactness) {
			add("compactness", table.Number(p.Compactness))
		}
		if card.Centred && p.Centre >= 0 {
			add("centre", table.String(centreText(card.Map, p.Centre)))
			add("distance", table.Number(p.Distance))
		}
		if card.Grouped {
			add("groups", table.Number(float64(p.Groups)))
			add("split_groups", table.Number(float64(p.SplitGroups)))
		}
		if card.Limited {
			add("within", table.Bool(p.Within))
		}
	}
	return table.New(layout, rows)
}

// ScoreSummary describes a plan in one line, which says what is wrong with it.
func ScoreSummary(card *grid.Scorecard) string {
	var deviation float64
	var empty, split, outside int
	for _, p := range card.Parts {
		deviation = max(deviation, math.Abs(p.Deviation))
		if p.Pieces == 0 {
			empty++
		} else if p.Pieces > 1 {
			split++
		}
		if !p.Within {
			outside++
		}
	}
	facts := []string{plural.Count(len(card.Parts), "part"), "cut " + card.Map.CostScale().Format(card.Cut), "deviation " + picture.Percent(deviation)}
	if card.Centred {
		facts = append(facts, "distance "+picture.Significant(card.Distance()))
	}
	if card.Grouped {
		facts = append(facts, fmt.Sprint("splits ", card.Splits))
	}
	facts = append(facts, picture.FurtherWeights(card.Also)...)
	for _, fault := range []struct {
		parts int
		what  string
	}{{empty, "empty"}, {split, "in pieces"}, {outside, "outside the limits"}} {
		if fault.parts > 0 {
			facts = append(facts, fmt.Sprint(fault.parts, " ", fault.what))
		}
	}
	if card.Unassigned > 0 {
		facts = append(facts, Unassigned(card))
	}
	return strings.Join(facts, ", ")
}

// Unassigned says how much of the map a plan leaves out.
func Unassigned(card *grid.Scorecard) string {
	return fmt.Sprintf("no part holds %s, of weight %s", plural.Count(card.Unassigned, nodeNoun(card.Map)), card.Map.Scale().Format(card.UnassignedWeight))
}

func nodeNoun(m grid.Map) string {
	if _, ok := m.(*grid.Grid); ok {
		return "free cell"
	}
	return "node"
}

// ScoreText lays out the parts for people, with a newline after each. codes is as for [ScoreTable].
func ScoreText(card *grid.Scorecard, codes []string) string { return partText(card, codes, true) }

// PartText is [ScoreText] for an answer, whose parts are whole. If it is valid, this
// measures their borders only where they have shapes, since a large grid is solved in less time than that takes.
func PartText(p *grid.Partition, codes []string) string {
	if layer, ok := p.Map().(grid.Layer); ok && layer.Shapes() != nil || p.Objective() == grid.MinDistance || !p.Valid() {
		return partText(p.Scorecard(), codes, !p.Valid())
	}
	card := &grid.Scorecard{Map: p.Map(), Also: p.Also()}
	targets, deviations := p.Targets(), p.Deviations()
	for i, weight := range p.Weights() {
		card.Parts = append(card.Parts, grid.PartScore{Part: i + 1, Weight: weight, Target: targets[i], Deviation: deviations[i]})
	}
	return partText(card, codes, false)
}

func partText(card *grid.Scorecard, codes []string, faults bool) string {
	scale := card.Map.Scale()
	all := []column{
		{"part", true, func(i int) string { return strconv.Itoa(card.Parts[i].Part) }},
		{"code", codes != nil, func(i int) string {
			if i >= len(codes) {
				return ""
			}
			return table.Printable(codes[i])
		}},
		{"weight", true, func(i int) string { return scale.Format(card.Parts[i].Weight) }},
		{"target", true, func(i int) string {
			// Two more places than the weights have tell a target from the weights beside it, unless they have many.
			target := strconv.FormatFloat(card.Parts[i].Target, 'f', max(int(scale), min(int(scale)+2, 6)), 64)
			return strings.TrimSuffix(strings.TrimRight(target, "0"), ".")
		}},
		{"deviation", true, func(i int) string { return picture.SignedPercent(card.Parts[i].Deviation) }},
	}
	for j, name := range format.WeightColumns(card.Also) {
		w := card.Also[j]
		all = append(all, column{table.Printable(name), true, func(i int) string { return w.Scale.Format(w.Totals[i]) }},
			column{"deviation", true, func(i int) string { return picture.SignedPercent(w.Deviations[i]) }})
	}
	return columns(len(card.Parts), append(all, []column{
		{"pieces", faults, func(i int) string { return strconv.Itoa(card.Parts[i].Pieces) }},
		{"border" + borderUnit(card.Map), faults || card.Shaped, func(i int) string { return card.Map.CostScale().Format(card.Parts[i].Border) }},
		{"compactness", card.Shaped, func(i int) string {
			return strings.Replace(strconv.FormatFloat(card.Parts[i].Compactness, 'f', 3, 64), "NaN", "", 1)
		}},
		{"centre", card.Centred, func(i int) string { return table.Printable(centreText(card.Map, card.Parts[i].Centre)) }},
		{"distance", card.Centred, func(i int) string { return picture.Significant(card.Parts[i].Distance) }},
		{"groups", card.Grouped, func(i int) string { return strconv.Itoa(card.Parts[i].Groups) }},
		{"split_groups", card.Grouped, func(i int) string { return strconv.Itoa(card.Parts[i].SplitGroups) }},
		{"within", faults && card.Limited, func(i int) string {
			if card.Parts[i].Within {
				return "yes"
			}
			return "no"
		}},
	}...))
}

// borderUnit returns " (m)" if a map's costs are the lengths of its borders in metres, and else "".
func borderUnit(m grid.Map) string {
	g, ok := m.(*grid.Graph)
	if !ok || !g.CRS().InMetres() || !g.HasCosts() || g.Borders() == nil {
		return ""
	}
	_, _, costs := g.Adjacency()
	longest := slices.Index(g.Borders(), slices.Max(append([]float64{0}, g.Borders()...)))
	if longest < 0 || math.Abs(g.CostScale().Float(costs[longest])/g.Borders()[longest]-1) > 0.01 {
		return "" // the edges are only counted
	}
	return " (m)"
}

type column struct {
	name  string
	shown bool
	cell  func(row int) string
}

// columns aligns a table to the right, under its header.
func columns(rows int, all []column) string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
	for row := -1; row < rows; row++ {
		for _, c := range all {
			if cell := c.name; c.shown {
				if row >= 0 {
					cell = c.cell(row)
				}
				io.WriteString(w, cell+"\t")
			}
		}
		io.WriteString(w, "\n")
	}
	w.Flush() // a Builder takes all
	return text.String()
}
