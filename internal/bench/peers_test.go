package main

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestReadSplit(t *testing.T) {
	g, b := draw(t, "1 2 #\n3 4 5"), newBench(t)
	for _, c := range []struct {
		read       func([]int32) []int32
		file, want string
	}{
		{metisLabels, "0\n0\n0\n1\n1\n", "6 20% 2 yes"},
		{metisLabels, "0\n1\n1\n0\n0\n", "5 33.3% 4 no"},
		{metisLabels, "0\n0\n0\n0\n0\n", "0 100% 0 no"},
		{metisLabels, "0\n0\n1\n1\n", "it labels 4 nodes, not 5"},
		{metisLabels, "0\n0\n1\n1\n2\n", "has the label 3, with 2 parts"},
		{scotchLabels, "5\n1\t1\n2\t1\n3\t1\n4\t0\n5\t0\n", "6 20% 2 yes"},
		{scotchLabels, "5\n1\t1\n3\t1\n2\t1\n4\t0\n5\t0\n", "it labels 1 nodes, not 5"},
	} {
		if err := os.WriteFile(b.path("answer"), []byte(c.file), 0o600); err != nil {
			t.Fatal(err)
		}
		var got string
		if s, err := readSplit(b.path("answer"), c.read, g, 2); err != nil {
			got = err.Error()
		} else {
			got = strings.Join(s.cells(), " ")
		}
		if !strings.HasSuffix(got, c.want) {
			t.Errorf("%q gives %q, not %q", c.file, got, c.want)
		}
	}
}

func TestPeerGraphs(t *testing.T) {
	metis, scotch := peerGraphs(draw(t, "7 #\n0 5"))
	if string(metis) != "3 2 010\n7 2\n0 1 3\n5 2\n" || string(scotch) != "0\n3 4\n1 001\n7 1 2\n0 2 1 3\n5 1 2\n" {
		t.Errorf("got %q and %q", metis, scotch)
	}
	if metis, _ = peerGraphs(draw(t, "2147483647 14")); string(metis) != "2 1 010\n214748365 2\n1 1\n" {
		t.Errorf("weights that would overflow in a peer give %q", metis)
	}
}

func TestReadSolution(t *testing.T) {
	g := draw(t, "2 1 0\n1 2 0")
	r, err := readSolution(g, `Optimal - objective value 3.00000000
      0 level     3   1
      1 x_1_1_1   1   0
      2 x_2_1_1   0.9999999   0
      3 x_1_2_2   1   0
      4 x_1_2_1   1e-09   0
**    5 x_2_2_2   1   0
      6 x_1_3_2   1   0
      7 x_2_3_2   1   0
      8 seen_2_3_1   1   0
`)
	if want := []int64{3, 3}; err != nil || !r.claimed || !r.connected || r.cut != 2 || !slices.Equal(r.weights, want) {
		t.Errorf("got %+v and %v, want weights %v", r, err, want)
	}
	r, err = readSolution(g, "Stopped on time (no integer solution - continuous used) - objective value 3\n 7 x_1_1_1 0.6 0\n")
	if err != nil || r.claimed || r.weights != nil {
		t.Errorf("a fractional solution gives %+v and %v", r, err)
	}
	if _, err = readSolution(g, "Optimal\nnonsense\n"); err == nil {
		t.Error("nonsense is accepted")
	}
}

func TestFlowModelMatchesEnumeration(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs cbc")
	}
	t.Parallel()
	b := newBench(t)
	if b.peers = findPeers(); b.peers[cbc] == "" {
		t.Skip("cbc is not installed")
	}
	rng := rand.New(rand.NewPCG(3, 3))
	for range gridtest.Pick(1, 1, 3) {
		weights := make([]int64, 6)
		for i := range weights {
			weights[i] = 1 + rng.Int64N(1<<rng.IntN(9))
		}
		g := gridtest.New(t, 2, 3, weights)
		r, err := b.runCBC(gridInput("", g))
		if err != nil || !r.claimed || !r.connected || r.balance() != gridtest.Optimum(g, 2) {
			t.Fatalf("got %+v and %v for%s", r, err, gridtest.Text(g))
		}
	}
}
