//go:build !unix

package main

import "time"

// awaitInput need not wait on Windows, where Ctrl-C ends a read of the console.
func awaitInput(time.Duration) bool { return true }
