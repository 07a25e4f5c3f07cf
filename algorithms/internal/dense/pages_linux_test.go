package dense

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unsafe"
)

func TestMakeLeavesNoAdviceOnTheHeap(t *testing.T) {
	s := Make[int64](hugePage)
	middle := uintptr(unsafe.Pointer(&s[len(s)/2]))
	maps, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Skip(err)
	}
	// Only the slice's own mapping counts, since the runtime and the race detector advise on theirs.
	holds, checked := false, false
	for line := range strings.Lines(string(maps)) {
		var from, to uintptr
		if _, err := fmt.Sscanf(line, "%x-%x", &from, &to); err == nil {
			holds = from <= middle && middle < to
		} else if flags, ok := strings.CutPrefix(line, "VmFlags:"); ok && holds {
			if checked = true; slices.Contains(strings.Fields(flags), "hg") {
				t.Errorf("the heap is left with advice on huge pages:%s", flags)
			}
		}
	}
	if !checked {
		t.Skip("the system does not list the flags of the heap")
	}
	runtime.KeepAlive(s)
}
