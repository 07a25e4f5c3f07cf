package sweep

import (
	"errors"
	"os"
	"syscall"
	"testing"
)

func TestFullDisk(t *testing.T) {
	t.Parallel()
	full, err := os.OpenFile("/dev/full", os.O_RDWR, 0)
	if err != nil {
		t.Skip(err)
	}
	defer full.Close()
	b := newBench(t)
	j, err := b.try(JournalOptions{})
	b.must(err)
	b.must(j.Append(b.cases[0], result(0)))

	disk := j.file
	j.file = full
	err = j.Append(b.cases[1], result(1))
	expectError(t, err, "cannot write the journal runs.jsonl: no space left on device")

	// Space may come back, but a record must never follow a torn one.
	j.file = disk
	if !errors.Is(j.Append(b.cases[2], result(2)), syscall.ENOSPC) || !errors.Is(j.Close(), syscall.ENOSPC) {
		t.Error("the failure was forgotten")
	}
	b.expect(b.run(JournalOptions{}), 0)
}
