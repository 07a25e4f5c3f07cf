//go:build unix

package luart

import (
	"syscall"
	"time"
)

// cpuTime is what the process has used. The library's os.clock gives wall time.
func cpuTime() time.Duration {
	var usage syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // cannot fail with these arguments
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
