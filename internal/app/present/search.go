package present

import (
	"strconv"
	"time"

	"github.com/gridlua/gridlua/algorithms/solve"
)

// Status says how a search stands, as in "best 33, bound 30, 4s so far".
func Status(s solve.Status) string {
	best := "nothing within the limits yet"
	if s.Found {
		best = "best " + rounded(s.Value)
	}
	return best + ", bound " + rounded(s.Bound) + ", " + s.Elapsed.Round(time.Second).String() + " so far"
}

func rounded(x float64) string { return strconv.FormatFloat(x, 'g', 10, 64) }
