//go:build unix

package sweep

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

func lock(f *os.File, mode lockMode) error {
	how := unix.LOCK_SH
	if mode == exclusive {
		how = unix.LOCK_EX
	}
	switch err := unix.Flock(int(f.Fd()), how|unix.LOCK_NB); err {
	case unix.EWOULDBLOCK, unix.EINTR:
		return errBusy
	case unix.ENOLCK: // NFS without its lock service
		return errors.ErrUnsupported
	default:
		return err
	}
}
