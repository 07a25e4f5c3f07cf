//go:build !unix && !windows

package sweep

import (
	"errors"
	"os"
)

func lock(*os.File) error { return errors.ErrUnsupported }
