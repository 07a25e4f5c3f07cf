//go:build !linux

package frontier

import (
	"errors"
	"runtime"
)

func allocateLarge(words int64) (memory []uint64, release func(), err error) {
	if words > 1<<44 {
		return nil, nil, errors.New("past the address space")
	}
	runtime.GC() // the last call's block may still be waiting for the collector
	return make([]uint64, words), func() {}, nil
}
