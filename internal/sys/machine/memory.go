// Package machine finds out how much memory this process may use.
package machine

import (
	"cmp"
	"sync"
)

// assumedMemory stands in where the system does not say.
const assumedMemory = 8 << 30

// leastBudget lets small problems through where the address space looks all but spent.
const leastBudget = 16 << 20

// Budget returns the default working memory of an algorithm, in bytes: half of
// what the machine, the process's control group and its ulimit allow.
var Budget = sync.OnceValue(func() int64 {
	room := cmp.Or(allowedMemory(), assumedMemory)
	if left, limited := addressSpace(); limited {
		room = min(room, left)
	}
	return max(room/2, leastBudget)
})
