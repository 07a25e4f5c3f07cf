package sweep

import (
	"strings"
	"testing"
)

// slurm is the environment of one task, given as "ID COUNT MIN MAX STEP".
func slurm(values string) func(string) string {
	env := map[string]string{}
	for i, value := range strings.Fields(values) {
		env["SLURM_ARRAY_TASK_"+[]string{"ID", "COUNT", "MIN", "MAX", "STEP"}[i]] = value
	}
	return func(name string) string { return env[name] }
}

func TestParseShard(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ text, env, want string }{
		{"1/1", "", "1/1"},
		{"3/8", "5 9 1 9 1", "3/8"},
		{"0/8", "", "shards count from 1 to 8"},
		{"9/8", "", "shards count from 1 to 8"},
		{"1/0", "", "at least one shard"},
		{"3", "", "is not a shard"},
		{"-1/3", "", "is not a shard"},
		{"1/2/3", "", "is not a shard"},
		{"1/99999999999", "", "is not a shard"},
		{"auto", "", "SLURM_ARRAY_TASK_ID is not set"},
		{"auto", "2 3 1 3 1", "2/3"},
		{"auto", "2 3 1 3", "2/3"},
		{"auto", "0 32 0 31 1", "1/32"},
		{"auto", "31 32 0 31 1", "32/32"},
		{"auto", "5 4 1 7 2", "3/4"},
		{"auto", "12 4 0 12 4", "4/4"},
		{"auto", "7 1 7 7 1", "1/1"},
		{"auto", "3 4 1 7 1", "one range"}, // --array=1,3,5,7, which looks the same as 1,2,3,7
		{"auto", "4 4 1 7 2", "one range"},
		{"auto", "9 4 1 7 2", "one range"},
		{"auto", "1 1 1 1 0", "one range"},
		{"auto", "1 0 1 1 1", "one range"},
		{"auto", "1", `SLURM_ARRAY_TASK_COUNT, got ""`},
	} {
		shard, err := ParseShard(c.text, slurm(c.env))
		if err == nil && shard.String() != c.want || err != nil && (!strings.Contains(err.Error(), c.want) || strings.Contains(c.want, "/")) {
			t.Errorf("%q with %q: got %v, %v; want %s", c.text, c.env, shard, err, c.want)
		}
	}
}

func TestOverlapsAgreesWithHas(t *testing.T) {
	t.Parallel()
	shards := []Shard{{}}
	for count := 1; count <= 6; count++ {
		for index := 1; index <= count; index++ {
			shards = append(shards, Shard{index, count})
		}
	}
	for _, a := range shards {
		for _, b := range shards {
			want := false
			for i := range 36 {
				want = want || a.Has(i) && b.Has(i)
			}
			if a.overlaps(b) != want {
				t.Errorf("%v and %v: want %v", a, b, want)
			}
		}
	}
}
