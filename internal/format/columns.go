package format

import (
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// WeightColumns names a column for each further weight in a table of parts. A name that
// the table has already, in any case, gets "also_" before it.
func WeightColumns(weights []grid.WeightingScore) (names []string) {
	taken := strings.Fields("part code weight target deviation pieces border compactness within groups split_groups distance centre nodes cells area valid fid geom")
	for _, w := range weights {
		name := w.Name
		for slices.Contains(taken, strings.ToLower(name)) || slices.Contains(taken, strings.ToLower(name)+"_deviation") {
			name = "also_" + name
		}
		names, taken = append(names, name), append(taken, strings.ToLower(name), strings.ToLower(name)+"_deviation")
	}
	return names
}
