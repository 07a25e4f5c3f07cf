//go:build unix

package sweep

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

func lock(f *os.File) error {
	switch err := unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB); err {
	case unix.EWOULDBLOCK, unix.EINTR:
		return errBusy
	case unix.ENOLCK: // NFS without its lock service
		return errors.ErrUnsupported
	default:
		return err
	}
}
