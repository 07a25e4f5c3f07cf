package ensemblefile

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// saved is a file of version 1, for the map of [islands].
const saved = `state,step,cut,deviation,about,r1c1,r1c2,r1c4,r2c1,r2c2,r2c4
1,7,1,0.5,"{""format"":""gridlua-ensemble"",""version"":1,""method"":""recom"",""count"":3,""every"":2,""burn_in"":5,""parts"":2,""total"":6,""decimals"":0,""min"":[1,1],""max"":[5,5],""shares"":[2,1],""pins"":[[1],[]],""bridges"":[[2,4]]}",1,1,1,1,1,2
2,9,0,0,{},1,1,2,1,1,2
3,11,0,0,{},1,1,2,1,1,2
`

func islands(t testing.TB) *grid.Grid {
	return gridtest.New(t, 2, 4, []int64{1, 1, grid.Blocked, 1, 1, 1, grid.Blocked, 1})
}

func parse(t testing.TB, text string) (*sample.Ensemble, error) {
	return read(source.InMemory(t.Context(), files.None{}, "e.csv", []byte(text)), 1<<20, func() (grid.Map, error) { return islands(t), nil })
}

func TestVersion1Opens(t *testing.T) {
	t.Parallel()
	for _, text := range []string{saved, "\ufeff" + strings.ReplaceAll(saved, "\n", "\r\n") + ",,,\r\n"} {
		e, err := parse(t, text)
		if err != nil {
			t.Fatal(err)
		}
		if last := e.Get(2); e.Len() != 3 || e.Changes() != 1 || e.Schedule().Step(2) != 11 || last.Deviation() != 0 || !slices.Equal(last.Labels(), []int32{1, 1, 0, 2, 1, 1, 0, 2}) {
			t.Errorf("%d states, of which the last is %v", e.Len(), last.Labels())
		}
	}
}

func TestFaultsAreNamed(t *testing.T) {
	t.Parallel()
	const second, last = "2,9,0,0,{},1,1,2,1,1,2", "3,11,0,0,{},1,1,2,1,1,2\n"
	for _, c := range [][3]string{
		{"state,", "plan,", "no ensemble"},
		{`version"":1`, `version"":2`, "upgrade gridlua"},
		{`total"":6`, `total"":7`, "other weights"},
		{`[[2,4]]`, `[[2,3]]`, "node 3, which is blocked"},
		{`[[2,4]]`, `[]`, "line 2: part 1 is in pieces"},
		{`[5,5]`, `[4,5]`, "above its max"},
		{`[5,5]`, `[5]`, "an entry for every part"},
		{"r2c4", "r2c3", "column 11: the ensemble is of another map"},
		{last, "", "2 of its 3 states"},
		{last, last[:len(last)-3], "has 10 values"},
		{last, last + "4" + last[1:], "more states"},
		{second + "\n", "", "state 2 should come here"},
		{second, "2,9,0,0,{},1,1,2,1,1,3", "cannot be in part 3"},
		{second, "2,9,0,0,{},1,1,2,1,,2", "column 10"},
		{second, "2,9,0,0,{},2,2,1,2,2,1", "its pin"},
		{second, "2,9,0,0,{},1,2,2,1,1,2", "the cut is 2"},
	} {
		if _, err := parse(t, strings.Replace(saved, c[0], c[1], 1)); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %q for %q: got %v, want %q", c[1], c[0], err, c[2])
		}
	}
}

func TestRoundTrip(t *testing.T) {
	t.Parallel()
	ring, err := grid.NewGraph([]int64{1, 2, 1, 2}, [][2]int{{0, 1}, {1, 2}, {2, 3}, {0, 3}})
	if err == nil {
		ring, err = ring.WithNames([]string{"=1+1", "a,\"b\"\n", "cut", "007\\;"})
	}
	if err != nil {
		t.Fatal(err)
	}
	for file, m := range map[string]grid.Map{"ring.csv": ring, "islands.csv.gz": islands(t)} {
		opts := solve.Options{Tolerance: new(0.7), Targets: []float64{3, 2}, PinnedNodes: [][]int{{0}, {}}, Islands: solve.BridgeIslands}
		e, err := sample.Run(t.Context(), m, sample.Options{Options: opts, Method: sample.Reversible, Count: 200, MaxBalanced: 1})
		if err != nil {
			t.Fatal(err)
		}
		name := filepath.Join(t.TempDir(), file)
		if err := Save(t.Context(), files.OS{}, name, e); err != nil {
			t.Fatal(err)
		}
		for _, given := range []grid.Map{nil, m} {
			back, err := Load(t.Context(), files.OS{}, name, given, format.Options{})
			if err != nil || !reflect.DeepEqual(describe(back), describe(e)) || back.Changes() != e.Changes() {
				t.Fatal(file, err)
			}
			for i := range e.Len() {
				if !slices.Equal(back.Get(i).Labels(), e.Get(i).Labels()) {
					t.Fatalf("%s: state %d differs", file, i)
				}
			}
			os.Remove(MapName(name))
		}
		if _, err := Load(t.Context(), files.OS{}, name, nil, format.Options{}); err == nil || !strings.Contains(err.Error(), "give the map") {
			t.Errorf("with no map: %v", err)
		}
		if text, _ := os.ReadFile(name); m == ring {
			if rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll(); err != nil || len(rows) != 201 || rows[0][5] != "'=1+1" {
				t.Errorf("as plain CSV: %v", err)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(saved)
	f.Fuzz(func(t *testing.T, text string) {
		e, err := parse(t, text)
		if err != nil {
			return
		}
		var again strings.Builder
		if err := write(&again, e); err != nil {
			t.Fatal(err)
		}
		if back, err := parse(t, again.String()); err != nil || back.Len() != e.Len() || back.Get(e.Len()-1).Verify() != nil {
			t.Fatal(err)
		}
	})
}
