package frontier

import (
	"fmt"
	"syscall"
	"unsafe"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// allocate returns so many words, and the function that gives them back.
//
// A large block is mapped, not taken from Go's heap. Then a refusal is an error
// and not a crash, the next call never finds the last one's block still waiting
// for the collector, and huge pages spare most page faults.
func allocate(words int64) (memory []uint64, release func(), err error) {
	if words < 1<<18 {
		return make([]uint64, words), func() {}, nil
	}
	block, err := syscall.Mmap(-1, 0, int(8*words), syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil {
		return nil, nil, fmt.Errorf("%w: it would need about %s of memory, which the system refuses (%v)",
			grid.ErrTooLarge, run.Size(8*float64(words)), err)
	}
	_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // only a hint
	return unsafe.Slice((*uint64)(unsafe.Pointer(&block[0])), words), func() { _ = syscall.Munmap(block) }, nil
}
