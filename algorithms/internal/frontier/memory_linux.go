package frontier

import (
	"syscall"
	"unsafe"
)

// allocateLarge maps its block, and does not take it from Go's heap. Then a refusal
// is an error and not a crash, the next call never finds this one's block still
// waiting for the collector, and huge pages spare most page faults.
func allocateLarge(words int64) (memory []uint64, release func(), err error) {
	block, err := syscall.Mmap(-1, 0, int(8*words), syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil {
		return nil, nil, err
	}
	_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // only a hint
	return unsafe.Slice((*uint64)(unsafe.Pointer(&block[0])), words), func() { _ = syscall.Munmap(block) }, nil
}
