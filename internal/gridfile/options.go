package gridfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/suggest"
)

// Options settle what a file leaves open. A nil or empty field is detected.
// All but Format and NoData are for delimited text alone.
type Options struct {
	// Header says whether the first row names the columns, and Index whether the
	// first column names the rows.
	Header, Index *bool
	// Sep is one character, or "comma", "semicolon", "tab" or "space". A space
	// stands for any run of spaces and tabs.
	Sep string
	// Decimal is "." or ",". The other mark may then group thousands.
	Decimal string
	// Format is one of [Formats].
	Format string
	// NoData lists more numbers and words that mark a blocked cell. The empty
	// string makes rows and columns of empty cells part of the grid.
	NoData []string
	// Skip is the number of lines above the table.
	Skip *int
}

func (o Options) check() error {
	sep, err := o.separator()
	switch {
	case err != nil:
		return err
	case o.Decimal != "" && o.Decimal != "." && o.Decimal != ",":
		return fmt.Errorf(`decimal must be "." or ",", not %q`, o.Decimal)
	case o.Skip != nil && *o.Skip < 0:
		return fmt.Errorf("skip is a number of lines, so it cannot be %d", *o.Skip)
	case o.Format != "" && !slices.Contains(Formats(), o.Format):
		return fmt.Errorf("unknown format %q%s; the formats are %s",
			o.Format, suggest.Hint(o.Format, Formats()), strings.Join(Formats(), ", "))
	case o.Format == "tsv" && sep != 0 && sep != '\t':
		return fmt.Errorf(`format = "tsv" means tabs, but sep is %q; use format = "csv"`, o.Sep)
	}
	return nil
}

// separator returns Sep as a byte, or 0 if it is to be detected.
func (o Options) separator() (byte, error) {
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

// tableOption names an option that is set and suits delimited text alone.
func (o Options) tableOption() string {
	switch {
	case o.Header != nil:
		return "header"
	case o.Index != nil:
		return "index"
	case o.Sep != "":
		return "sep"
	case o.Decimal != "":
		return "decimal"
	case o.Skip != nil:
		return "skip"
	}
	return ""
}
