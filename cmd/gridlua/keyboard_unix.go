//go:build unix

package main

import (
	"time"

	"golang.org/x/sys/unix"
)

// awaitInput reports whether a read of standard input would return at once, or
// will within the time given. macOS cannot poll a terminal, hence select.
func awaitInput(within time.Duration) bool {
	var stdin unix.FdSet
	stdin.Set(0)
	timeout := unix.NsecToTimeval(within.Nanoseconds())
	ready, err := unix.Select(1, &stdin, nil, nil, &timeout)
	return ready > 0 || err != nil && err != unix.EINTR
}
