package sweep

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A Shard is one of Count shares of a sweep's cases. Index counts from 1. The
// zero Shard is the whole sweep.
type Shard struct{ Index, Count int }

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// Has reports whether case i, from 0, falls to the shard. Cases are dealt in turn, so
// that each shard gets a like mix of large and small.
func (s Shard) Has(i int) bool { return s.Count == 0 || i%s.Count == s.Index-1 }

// overlaps reports whether some case, in a sweep that is long enough, falls to both shards.
func (s Shard) overlaps(other Shard) bool {
	if s.Count == 0 || other.Count == 0 {
		return true
	}
	gcd, rest := s.Count, other.Count
	for rest > 0 {
		gcd, rest = rest, gcd%rest
	}
	return (s.Index-other.Index)%gcd == 0
}

// ParseShard reads "i/n", or "auto" for the running task of a Slurm job array.
func ParseShard(text string, getenv func(string) string) (Shard, error) {
	if text == "auto" {
		return slurmShard(getenv)
	}
	left, right, _ := strings.Cut(text, "/")
	index, okIndex := natural(left)
	count, okCount := natural(right)
	switch {
	case !okIndex || !okCount:
		return Shard{}, fmt.Errorf("%q is not a shard; write i/n, as in 2/8, or auto in a Slurm job array", text)
	case count == 0:
		return Shard{}, fmt.Errorf("shard %s is out of range: there must be at least one shard", text)
	case index == 0 || index > count:
		return Shard{}, fmt.Errorf("shard %s is out of range: shards count from 1 to %d", text, count)
	}
	return Shard{index, count}, nil
}

// slurmShard ranks a task in its array. Slurm describes an array only by its ends,
// size and step, so a rank exists just when those describe one whole range.
func slurmShard(getenv func(string) string) (Shard, error) {
	const prefix = "SLURM_ARRAY_TASK_"
	if getenv(prefix+"ID") == "" {
		return Shard{}, errors.New("shard auto needs a Slurm job array, but " + prefix + "ID is not set; " +
			"submit with sbatch --array=1-8, or give the shard as i/n")
	}
	var id, count, first, last, step int
	for _, v := range []struct {
		name string
		into *int
	}{{"ID", &id}, {"COUNT", &count}, {"MIN", &first}, {"MAX", &last}, {"STEP", &step}} {
		text := getenv(prefix + v.name)
		if text == "" && v.name == "STEP" {
			text = "1"
		}
		var ok bool
		if *v.into, ok = natural(text); !ok {
			return Shard{}, fmt.Errorf("shard auto needs a whole number in %s%s, got %q; give the shard as i/n", prefix, v.name, text)
		}
	}
	if step == 0 || id < first || id > last || (id-first)%step != 0 || (last-first)%step != 0 || (last-first)/step != count-1 {
		return Shard{}, fmt.Errorf("shard auto needs an array that is one range, such as 1-8 or 0-15:4, but this is task %d of %d "+
			"from %d to %d in steps of %d; for a list of tasks give the shard as $%sID/n", id, count, first, last, step, prefix)
	}
	return Shard{(id-first)/step + 1, count}, nil
}

func natural(text string) (int, bool) {
	n, err := strconv.ParseUint(text, 10, 31)
	return int(n), err == nil
}
