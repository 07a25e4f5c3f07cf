package gridfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/words/suggest"
)

// Options settle what a file leaves open. A nil or empty field is detected.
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
	// Column names the column of weights in a list of points.
	Column string
	// Band picks a band of a TIFF image, counted from 1.
	Band int
	// Sheet names a sheet of a workbook, and Array an array of a NumPy archive.
	Sheet, Array string
	// Negative is "zero" or "block": what becomes of a negative weight, in place of an error.
	Negative string

	// Spelling is how messages write these options.
	Spelling Spelling
	// CheckSize, if it is set, may refuse a grid before its memory is taken.
	CheckSize func(rows, cols int) error
}

// The values of [Options.Negative].
const (
	negativeZero  = "zero"
	negativeBlock = "block"
)

// A Spelling is a way to write an option in a message.
type Spelling int

const (
	// AsFields writes skip = 3.
	AsFields Spelling = iota
	// AsFlags writes --skip=3.
	AsFlags
)

// option writes an option with a value, which is in quotes if it is text.
func (s Spelling) option(name, value string) string {
	if s == AsFlags {
		return "--" + name + "=" + value
	}
	return name + " = " + value
}

// either writes the choice between true and false.
func (s Spelling) either(name string) string {
	return s.option(name, "true") + " or " + s.option(name, "false")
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
		return fmt.Errorf("%s means tabs, but sep is %q; use %s", o.Spelling.option("format", `"tsv"`), o.Sep, o.Spelling.option("format", `"csv"`))
	case o.Band < 0:
		return fmt.Errorf("bands count from 1, so band cannot be %d", o.Band)
	case o.Negative != "" && o.Negative != negativeZero && o.Negative != negativeBlock:
		return fmt.Errorf("negative must be %q or %q, not %q", negativeZero, negativeBlock, o.Negative)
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

// checkFor refuses an option that is set and does not suit a format.
func (o Options) checkFor(f *format) error {
	const tables = "delimited text"
	for _, option := range []struct {
		name, suits string
		set, fits   bool
	}{
		{"header", tables, o.Header != nil, f.table},
		{"index", tables, o.Index != nil, f.table},
		{"sep", tables, o.Sep != "", f.table && f.name != "xlsx"},
		{"decimal", tables, o.Decimal != "", f.table},
		{"skip", tables, o.Skip != nil, f.table},
		{"column", tables, o.Column != "", f.table},
		{"band", "TIFF images", o.Band > 1, f.name == "tiff"},
		{"sheet", "workbooks", o.Sheet != "", f.name == "xlsx"},
		{"array", "NumPy archives", o.Array != "", f.name == "npz"},
	} {
		if option.set && !option.fits {
			return fmt.Errorf("the option %s is for %s, and this is %s", option.name, option.suits, f.title)
		}
	}
	return nil
}
