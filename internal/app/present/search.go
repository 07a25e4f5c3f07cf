package present

import (
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/render/picture"
)

// Status says how a search stands, as in "best 33, bound 30, 4s so far".
func Status(s solve.Status) string {
	best := "nothing within the limits yet"
	if s.Found {
		best = "best " + rounded(s.Value)
	}
	return best + ", bound " + rounded(s.Bound) + ", " + s.Elapsed.Round(time.Second).String() + " so far"
}

// PartTable lists each part's weight, target and deviation, with a newline after each.
func PartTable(p *grid.Partition) string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
	row := func(cells ...string) { w.Write([]byte(strings.Join(cells, "\t") + "\t\n")) }
	row("part", "weight", "target", "deviation")
	targets, deviations := p.Targets(), p.Deviations()
	for i, weight := range p.Weights() {
		// Two more places than the weights have tell a target from the weights beside it.
		target := strconv.FormatFloat(targets[i], 'f', int(p.Scale())+2, 64)
		target = strings.TrimSuffix(strings.TrimRight(target, "0"), ".")
		row(strconv.Itoa(i+1), p.Scale().Format(weight), target, picture.SignedPercent(deviations[i]))
	}
	w.Flush() // a Builder takes all
	return text.String()
}

func rounded(x float64) string { return strconv.FormatFloat(x, 'g', 10, 64) }
