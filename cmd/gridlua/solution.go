package main

import (
	"encoding/json"
	"fmt"
	"math"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/app/present"
	"github.com/gridlua/gridlua/internal/format/gridfile"
)

// A solution is the output of solve --json. Weights are exact decimals.
type solution struct {
	Format    string        `json:"format"`
	Version   int           `json:"version"`
	File      string        `json:"file"`
	Rows      int           `json:"rows,omitempty"`
	Cols      int           `json:"cols,omitempty"`
	Nodes     int           `json:"nodes,omitempty"`
	Edges     *int          `json:"edges,omitempty"`
	Total     json.Number   `json:"total"`
	Parts     int           `json:"parts"`
	Weights   []json.Number `json:"weights"`
	Balance   json.Number   `json:"balance"`
	Bound     json.Number   `json:"bound"`
	Optimal   bool          `json:"optimal"`
	Ratio     *float64      `json:"ratio"` // null where it is infinite
	Cut       json.Number   `json:"cut"`
	Algorithm string        `json:"algorithm"`
	Seconds   float64       `json:"seconds"`
	gridfile.Aims
}

func (p *process) printSolution(job *solveJob, result *grid.Partition, codes []string, elapsed time.Duration) error {
	out := p.screen.outWriter()
	if !job.json {
		text := present.Partition(result).String()
		if p.screen.outTerminal {
			width, height := p.pictureSize()
			height -= min(result.Parts()+4, height/3) // for the table of parts
			text = present.Partition(result).Show(width, height, p.colour())
		}
		_, err := fmt.Fprintf(out, "%s\n%s\n%s\n\n%s", present.Map(result.Map()).Summary(), text, present.Proof(result), app.PartText(result, codes))
		return err
	}
	o := gridfile.NewOutcome(result)
	s := solution{
		Format: "gridlua-solve", Version: 1, File: job.file, Parts: result.Parts(), Weights: o.Weights, Balance: o.Balance,
		Bound: o.Bound, Optimal: o.Optimal, Cut: o.Cut, Algorithm: o.Algorithm, Seconds: elapsed.Seconds(), Aims: o.Aims,
	}
	if gridfile.UsesAims(result) {
		s.Version = 2
	}
	s.Total = json.Number(result.Scale().Format(result.Map().Total()))
	switch g := result.Map().(type) {
	case *grid.Grid:
		s.Rows, s.Cols = g.Rows(), g.Cols()
	case *grid.Graph:
		s.Nodes, s.Edges = g.Len(), new(g.Edges())
	}
	if ratio := result.Ratio(); !math.IsInf(ratio, 1) {
		s.Ratio = &ratio
	}
	return json.NewEncoder(out).Encode(s)
}
