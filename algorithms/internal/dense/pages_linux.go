package dense

import (
	"os"
	"syscall"
	"unsafe"
)

// madvCollapse, of Linux 6.1, makes huge pages once. MADV_HUGEPAGE would instead mark the
// host's heap for good, since no advice takes that mark back.
const madvCollapse = 25

// faultInHuge backs zeroed memory with huge pages where it has no pages yet. Those that it
// has would have to be copied, which costs more than it saves.
func faultInHuge(memory []byte) {
	memory = memory[-uintptr(unsafe.Pointer(&memory[0]))%hugePage:]
	for ; len(memory) >= hugePage; memory = memory[hugePage:] {
		if resident(&memory[hugePage/2]) {
			continue
		}
		memory[0] = 0 // the kernel collapses only a range that has a page
		if syscall.Madvise(memory[:hugePage], madvCollapse) != nil {
			return // small pages will do
		}
	}
}

func resident(page *byte) bool {
	var state byte
	_, _, errno := syscall.Syscall(syscall.SYS_MINCORE, uintptr(unsafe.Pointer(page)), uintptr(os.Getpagesize()), uintptr(unsafe.Pointer(&state)))
	return errno != 0 || state&1 == 1
}
