package sweep

import (
	"os"

	"golang.org/x/sys/windows"
)

func lock(f *os.File, mode lockMode) error {
	flags := uint32(windows.LOCKFILE_FAIL_IMMEDIATELY)
	if mode == exclusive {
		flags |= windows.LOCKFILE_EXCLUSIVE_LOCK
	}
	// A lock also bars readers, so it covers one byte far past any real end.
	place := &windows.Overlapped{OffsetHigh: 1 << 30}
	err := windows.LockFileEx(windows.Handle(f.Fd()), flags, 0, 1, 0, place)
	if err == windows.ERROR_LOCK_VIOLATION {
		return errBusy
	}
	return err
}
