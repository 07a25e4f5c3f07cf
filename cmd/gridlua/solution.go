package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/present"
)

// A solution is the output of solve --json. Weights are exact decimals.
type solution struct {
	Format    string        `json:"format"`
	Version   int           `json:"version"`
	File      string        `json:"file"`
	Rows      int           `json:"rows"`
	Cols      int           `json:"cols"`
	Total     json.Number   `json:"total"`
	Parts     int           `json:"parts"`
	Weights   []json.Number `json:"weights"`
	Balance   json.Number   `json:"balance"`
	Bound     json.Number   `json:"bound"`
	Optimal   bool          `json:"optimal"`
	Ratio     *float64      `json:"ratio"` // null where it is infinite
	Cut       int           `json:"cut"`
	Algorithm string        `json:"algorithm"`
	Seconds   float64       `json:"seconds"`
}

func (p *process) printSolution(job *solveJob, result *grid.Partition, elapsed time.Duration) error {
	out, g := p.screen.outWriter(), result.Grid()
	if !job.json {
		text := present.Partition(result).String()
		if p.screen.outTerminal {
			width, height := p.pictureSize()
			text = present.Partition(result).Show(width, height, p.colour())
		}
		_, err := fmt.Fprintf(out, "%s\n%s\n", present.Grid(g).Summary(), text)
		return err
	}
	number := func(w int64) json.Number { return json.Number(g.Scale().Format(w)) }
	s := solution{
		Format: "gridlua-solve", Version: 1, File: job.file, Rows: g.Rows(), Cols: g.Cols(), Total: number(g.Total()),
		Parts: result.Parts(), Balance: number(result.Balance()), Bound: number(result.Bound()), Optimal: result.Optimal(),
		Cut: result.Cut(), Algorithm: result.Algorithm(), Seconds: elapsed.Seconds(),
	}
	for _, w := range result.Weights() {
		s.Weights = append(s.Weights, number(w))
	}
	if ratio := result.Ratio(); !math.IsInf(ratio, 1) {
		s.Ratio = &ratio
	}
	return json.NewEncoder(out).Encode(s)
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
