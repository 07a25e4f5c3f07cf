//go:build !unix && !windows

package luart

import "time"

var started = time.Now()

// cpuTime is the time since the process began, on a system that counts no other.
func cpuTime() time.Duration { return time.Since(started) }
