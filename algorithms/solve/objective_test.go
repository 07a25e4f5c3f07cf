package solve

import (
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestNoBorderIsPaidForANegligibleGain(t *testing.T) {
	p := problem.New(problem.FromGrid(gridtest.Draw(t, "1000000 1000000")), 2, grid.MaxMin)
	score := func(lighter, cut int64) problem.Score { return p.Score([]int64{0, lighter, p.Total - lighter}, cut, 0) }
	bound, short := score(1e6, 0), score(999_990, 10)
	for lighter, longWins := range map[int64]bool{999_995: false, 1e6: true} {
		if order := maxMin.compare(score(lighter, 11), short, bound); (order < 0) != longWins {
			t.Errorf("a lighter part of %d: order %d", lighter, order)
		}
	}
	if maxMin.compare(short, score(999_970, 9), bound) >= 0 {
		t.Error("a gain of 0.002% was taken as negligible")
	}
}
