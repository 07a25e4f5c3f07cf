package approx

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestWholeColumnsGiveTheSameSplit(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	for tried := 0; tried < 3000; {
		g := gridtest.Hostile(t, rng, 2+rng.IntN(7), 2+rng.IntN(7))
		s, end := g.Cell(rng.IntN(g.Len())), g.Cell(rng.IntN(g.Len()))
		w := newSweep(g, s, end)
		if s == end || w.across == 1 {
			continue
		}
		tried++
		j := job{g: g, meter: effort.New(t.Context())}
		want, err := j.finish(j.bestPrefix(w.segments(0), 0))
		if err != nil {
			t.Fatal(err)
		}
		got, err := j.finish(j.stnByColumn(w))
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(got.Labels(), want.Labels()) || got.Bound() != want.Bound() {
			t.Fatalf("from %v to %v: labels %v, want %v%s", s, end, got.Labels(), want.Labels(), gridtest.Text(g))
		}
	}
}
