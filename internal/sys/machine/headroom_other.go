//go:build !linux

package machine

func addressSpace() (left int64, limited bool) { return 0, false }
