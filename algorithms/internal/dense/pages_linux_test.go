package dense

import (
	"os"
	"regexp"
	"runtime"
	"testing"
)

func TestMakeLeavesNoAdviceOnTheHeap(t *testing.T) {
	advised := func() int {
		maps, err := os.ReadFile("/proc/self/smaps")
		if err != nil {
			t.Skip(err)
		}
		return len(regexp.MustCompile(`VmFlags:.* (hg|nh)\b`).FindAll(maps, -1))
	}
	before := advised()
	s := Make[int64](hugePage)
	if after := advised(); after != before {
		t.Errorf("%d mappings carry advice on huge pages, and %d did before", after, before)
	}
	runtime.KeepAlive(s)
}
