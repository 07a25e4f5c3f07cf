package view

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/app/present"
)

// A report holds the figures of some parts, in the user's units.
type report struct {
	Parts []partReport `json:"parts"`
	Cut   float64      `json:"cut"`
	// Objective, Value and Moved are those of an answer. Parts that were only scored have no Objective.
	Objective grid.Objective `json:"objective"`
	Value     float64        `json:"value"`
	Moved     *float64       `json:"moved"`
	Optimal   bool           `json:"optimal"`
	// Verdict says what is proved, or what is wrong.
	Verdict string   `json:"verdict"`
	Sound   bool     `json:"sound"`
	Bridges [][2]int `json:"bridges"`
}

type partReport struct {
	amount
	Target    float64 `json:"target"`
	Deviation float64 `json:"deviation"`
	Pieces    int     `json:"pieces"`
	Within    bool    `json:"within"`
	// Also holds the further weights.
	Also []amount `json:"also"`
}

// An amount is what a part has of one weight, with any limits.
type amount struct {
	Name   string   `json:"name,omitempty"`
	Weight float64  `json:"weight"`
	Min    *float64 `json:"min"`
	Max    *float64 `json:"max"`
}

func newAmount(name string, weight int64, scale grid.Scale, least, most []int64, part int) amount {
	a := amount{Name: name, Weight: scale.Float(weight)}
	if least != nil && least[part] > 0 {
		a.Min = new(scale.Float(least[part]))
	}
	if most != nil && most[part] < grid.MaxTotal {
		a.Max = new(scale.Float(most[part]))
	}
	return a
}

// finite makes a number fit for JSON.
func finite(x float64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0
	}
	return x
}

// reportAnswer takes the parts to be whole, since measuring that takes longer than a small change does to solve.
func reportAnswer(p *grid.Partition) *report {
	t, targets, deviations := p.Terms(), p.Targets(), p.Deviations()
	r := &report{
		Cut: p.CutScale().Float(int64(p.Cut())), Objective: p.Objective(), Value: finite(p.Value()), Optimal: p.Optimal(),
		Verdict: present.Proof(p), Sound: p.Valid(), Bridges: t.Bridges,
	}
	if moved, ok := p.Moved(); ok {
		r.Moved = new(p.Scale().Float(moved))
	}
	for i, weight := range p.Weights() {
		r.Parts = append(r.Parts, partReport{newAmount("", weight, p.Scale(), t.Min, t.Max, i), targets[i], finite(deviations[i]), 1, true, nil})
	}
	for _, w := range t.Also {
		for i, sum := range w.Sums(p.Labels(), p.Parts()) {
			r.Parts[i].Also = append(r.Parts[i].Also, newAmount(w.Name, sum, w.Scale, w.Min, w.Max, i))
		}
	}
	if !p.Valid() {
		r.Verdict = "No answer was found within the limits. This is the nearest."
		for _, miss := range p.Misses() {
			if miss.Part > 0 {
				r.Parts[miss.Part-1].Within = false
			}
		}
	}
	return r
}

func reportScores(card *grid.Scorecard) *report {
	r := &report{Cut: card.Map.CostScale().Float(card.Cut), Verdict: faultsOf(card)}
	if r.Sound = r.Verdict == ""; r.Sound {
		r.Verdict = "Every part is whole and keeps its limits. No bound is known, since no search gave these parts for this question."
	}
	for i, p := range card.Parts {
		part := partReport{newAmount("", p.Weight, card.Map.Scale(), card.Min, card.Max, i), p.Target, finite(p.Deviation), p.Pieces, p.Within, nil}
		for _, w := range card.Also {
			part.Also = append(part.Also, newAmount(w.Name, w.Totals[i], w.Scale, w.Min, w.Max, i))
		}
		r.Parts = append(r.Parts, part)
	}
	return r
}

// faultsOf says what keeps some parts from being an answer.
func faultsOf(card *grid.Scorecard) string {
	var sentences []string
	say := func(what string, has func(grid.PartScore) bool) {
		if parts := slices.DeleteFunc(slices.Clone(card.Parts), func(p grid.PartScore) bool { return !has(p) }); len(parts) == 1 {
			sentences = append(sentences, fmt.Sprintf("Part %d is %s.", parts[0].Part, what))
		} else if len(parts) > 1 {
			sentences = append(sentences, fmt.Sprintf("%d parts are %s.", len(parts), what))
		}
	}
	say("empty", func(p grid.PartScore) bool { return p.Pieces == 0 })
	say("in pieces", func(p grid.PartScore) bool { return p.Pieces > 1 })
	say("outside the limits", func(p grid.PartScore) bool { return !p.Within })
	if card.Unassigned > 0 {
		sentences = append(sentences, "For now, "+app.Unassigned(card)+".")
	}
	return strings.Join(sentences, " ")
}
