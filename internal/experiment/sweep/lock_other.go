//go:build !unix && !windows

package sweep

import (
	"errors"
	"os"
)

func lock(*os.File, lockMode) error { return errors.ErrUnsupported }
