package gridtest

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// Reference returns the path of a file in the folder of reference data that
// GRIDLUA_REFERENCE names. The data is not ours to distribute, so the test is
// skipped where the variable is unset.
func Reference(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("GRIDLUA_REFERENCE")
	if dir == "" {
		t.Skip("GRIDLUA_REFERENCE is not set")
	}
	return filepath.Join(dir, filepath.FromSlash(name))
}

// A Case is a grid with a known answer: Optimum for two parts, or the Weight of
// the connector of S and T and, if it is lower, what the Published method finds.
type Case struct {
	Family                     string
	Grid                       *grid.Grid
	S, T                       grid.Cell
	Optimum, Weight, Published int64
}

// Cases reads a file of the reference data, such as "cases/hard.jsonl".
func Cases(t testing.TB, name string) []Case {
	t.Helper()
	f, err := os.Open(Reference(t, name))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	var cases []Case
	for dec := json.NewDecoder(f); dec.More(); {
		var line struct {
			Family                     string
			Grid                       [][]int64
			S, T                       [2]int
			Optimum, Weight, Published int64
		}
		if err := dec.Decode(&line); err != nil {
			t.Fatal(err)
		}
		cases = append(cases, Case{
			Family:  line.Family,
			Grid:    New(t, len(line.Grid), len(line.Grid[0]), slices.Concat(line.Grid...)),
			S:       grid.Cell{Row: line.S[0] - 1, Col: line.S[1] - 1},
			T:       grid.Cell{Row: line.T[0] - 1, Col: line.T[1] - 1},
			Optimum: line.Optimum, Weight: line.Weight, Published: line.Published,
		})
	}
	if len(cases) == 0 {
		t.Fatalf("%s holds no cases", name)
	}
	return cases
}
