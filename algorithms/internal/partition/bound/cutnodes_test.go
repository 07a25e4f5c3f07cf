package bound

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/cuttest"
	"github.com/gridlua/gridlua/internal/gridtest"
)

type plainWords struct{}

func (plainWords) Weight(w int64) string { return fmt.Sprint(w) }
func (plainWords) Part(part int32) int32 { return part }
func (plainWords) Node(v int32) string   { return fmt.Sprint("node ", v) }

func refutedByCutNodes(t *testing.T, p *problem.Problem) Reason {
	m := effort.New(t.Context())
	islands, _ := p.Pieces(nil, m)
	w, tight := NewWeights(p, islands, m), p.Tightened()
	w.FindCutNodes(m)
	return w.refuteCutNodes(slices.Min(tight.Min[1:]), slices.Max(tight.Max[1:]))
}

func TestCutNodesRefuteOnlyWhatHasNoAnswer(t *testing.T) {
	rng, refuted, problems := rand.New(rand.NewPCG(2, 1)), 0, gridtest.Pick(500, 2000, 40000)
	for i := range problems {
		p := cuttest.Small(rng, 2+i%4)
		if p.Free < p.Parts {
			continue
		}
		if reason := refutedByCutNodes(t, p); reason != nil {
			if refuted++; cuttest.Optimum(p) != problem.NoCut {
				t.Fatalf("%s, yet there is an answer: %s", reason(plainWords{}), cuttest.Describe(p))
			}
		}
	}
	if refuted < problems/20 {
		t.Errorf("only %d of %d were refuted", refuted, problems)
	}
}

func TestCutNodesNameTheHub(t *testing.T) {
	const hub = 7
	var edges [][2]int32
	for v := range int32(201) {
		if v != hub {
			edges = append(edges, [2]int32{hub, v})
		}
	}
	star := cuttest.FromEdges(slices.Repeat([]int64{1}, 201), edges, func() int64 { return 1 })
	for _, c := range []struct {
		parts       int
		least, most int64
		want        string
	}{
		{2, 0, 200, ""},
		{2, 0, 199, "node 7 and the pieces that hang from it weigh 201, and no part can weigh more than 199"},
		{52, 0, 150, ""},
		{51, 0, 150, "the part that holds node 7 must weigh at least 151, and no part can weigh more than 150"},
		{4, 2, 201, "node 7 and the pieces that hang from it weigh 201, and no part can weigh more than 195"},
	} {
		p, got := problem.New(star, c.parts, grid.MinCut), ""
		for part := 1; part <= c.parts; part++ {
			p.Min[part], p.Max[part] = c.least, c.most
		}
		if reason := refutedByCutNodes(t, p); reason != nil {
			got = reason(plainWords{})
		}
		if !strings.HasPrefix(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
