package gridfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/format"
)

// Options are those of every format.
type Options = format.Options

// The values of [Options.Negative].
const (
	negativeZero  = "zero"
	negativeBlock = "block"
)

// separator returns Sep as a byte, or 0 if it is to be detected.
func separator(o Options) (byte, error) {
	if o.Format == "tsv" && !slices.Contains([]string{"", "tab", "\t", `\t`}, o.Sep) {
		return 0, fmt.Errorf("%s means tabs, but sep is %q; use %s", o.Spelling.Text("format", "tsv"), o.Sep, o.Spelling.Text("format", "csv"))
	}
	switch o.Sep {
	case "":
		if o.Format == "tsv" {
			return '\t', nil
		}
		return 0, nil
	case "comma":
		return ',', nil
	case "semicolon":
		return ';', nil
	case "tab", "\t", `\t`:
		return '\t', nil
	case "space":
		return ' ', nil
	}
	if len(o.Sep) != 1 || !strings.Contains(" ,;|:!$%&*/=?@^_~", o.Sep) {
		return 0, fmt.Errorf(`sep must be a character that is no part of a number, such as ",", ";", "\t" or " ", not %q`, o.Sep)
	}
	return o.Sep[0], nil
}
