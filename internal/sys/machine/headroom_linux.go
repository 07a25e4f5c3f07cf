package machine

import (
	"math"
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// addressSpace returns the bytes that ulimit -v and ulimit -d leave to be mapped.
func addressSpace() (left int64, limited bool) {
	// The heap maps its arenas whole, so the last one may not fit.
	const arena = 64 << 20
	left = math.MaxInt64
	for resource, column := range map[int]int{unix.RLIMIT_AS: 0, unix.RLIMIT_DATA: 5} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || limit.Cur >= math.MaxInt64 {
			continue
		}
		var pages int64
		text, _ := os.ReadFile("/proc/self/statm") // without it, the limit alone must do
		if fields := strings.Fields(string(text)); column < len(fields) {
			pages, _ = strconv.ParseInt(fields[column], 10, 64)
		}
		left, limited = min(left, max(int64(limit.Cur)-pages*int64(os.Getpagesize())-arena, 0)), true
	}
	return left, limited
}
