package gridfile

import (
	"github.com/gridlua/gridlua/internal/format"
)

// Options are those of every format.
type Options = format.Options

// The values of [Options.Negative].
const (
	negativeZero  = "zero"
	negativeBlock = "block"
)
