// Package machine finds out how much memory this process may use.
package machine

import (
	"cmp"
	"sync"
)

// assumedMemory stands in where the system does not say.
const assumedMemory = 8 << 30

// Budget returns the default working memory of an algorithm, in bytes: half of
// what the machine, or the process's control group, allows.
var Budget = sync.OnceValue(func() int64 { return cmp.Or(allowedMemory(), assumedMemory) / 2 })
