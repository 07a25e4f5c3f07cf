package machine

import (
	"math"
	"strconv"
	"strings"
)

// ParseSize reads a positive number of bytes, such as "2GiB", "500 MB" or "4096".
// A bare K, M, G or T is a power of 1024, as it is to Slurm and Docker.
func ParseSize(text string) (bytes int64, ok bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	digits := strings.TrimRight(text, "kmgtib")
	n, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if unit := text[len(digits):]; unit != "" && unit != "b" {
		power := strings.IndexByte("kmgt", unit[0]) + 1
		base := map[string]float64{"": 1024, "ib": 1024, "b": 1000}[unit[1:]]
		if power == 0 {
			return 0, false
		}
		n *= math.Pow(base, float64(power))
	}
	if err != nil || !(n >= 1 && n < math.MaxInt64) {
		return 0, false
	}
	return int64(n), true
}
