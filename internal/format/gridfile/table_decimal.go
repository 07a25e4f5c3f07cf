package gridfile

import (
	"bytes"
	"fmt"

	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// One file has one decimal mark. 1.234 and 1,234 are numbers under either, so they
// take their meaning from a number elsewhere in the file that allows only one.

func markName(mark byte) string {
	if mark == ',' {
		return "comma"
	}
	return "point"
}

func (t *table) decimalMark() byte {
	if t.mark == 0 {
		return '.'
	}
	return t.mark
}

func (t *table) addField(f delimited.Fields, line int) error {
	text := f.Text
	if len(text) == 0 {
		t.sawEmpty = true
		return t.cells.addWord(text)
	}
	if t.watchZeros && text[0] == '0' && isZeroPadded(text) && !f.Quoted && f.Column > t.left+1 && (t.sep == ',' || delimited.LeadingDigits(text) == 3) {
		return fmt.Errorf(`%s starts with a zero, so the %q before it may lie within a number; pass %s if it parts two cells, or %s if not`,
			source.Quote(text), string(t.sep), t.Option("sep", source.Quote([]byte{t.sep})), t.Option("sep", `";"`))
	}
	if t.mark == 0 && bytes.ContainsAny(text, ".,") {
		if err := t.settleMark(f, line); err != nil {
			return err
		}
	}
	n, long, grouped, ok := parseGrouped(text, t.decimalMark())
	if ok {
		t.grouped = t.grouped || grouped
		return t.cells.addNumber(n, long, text)
	}
	if value, ok := boolean(text); ok && t.booleans && !t.cells.nodata.hasWord(text) {
		return t.cells.addInt(value)
	}
	if point, comma := marksOf(text); (point || comma) && !t.cells.nodata.hasWord(text) {
		if t.markLine == 0 {
			return fmt.Errorf("%s is not a number with %s", source.Quote(text), t.Option("decimal", `"`+t.opts.Decimal+`"`))
		}
		return fmt.Errorf("%s is not a number with the decimal %s of line %d; use one decimal mark throughout", source.Quote(text), markName(t.mark), t.markLine)
	}
	return t.cells.addWord(text)
}

// settleMark sets the decimal mark at the first number that holds a point or a comma.
func (t *table) settleMark(f delimited.Fields, line int) error {
	point, comma := marksOf(f.Text)
	pointed := bytes.IndexByte(f.Text, '.') >= 0
	switch {
	case !point && !comma:
		return nil
	case point != comma, pointed && t.sep == ',' && !f.Quoted:
		t.setMark(point, line)
		return nil
	}
	in, plain := t.records(), false
	for in.Next() {
		other := delimited.Split(in.Text, t.sep)
		if in.Line < t.from || !other.Skip(t.end-t.cols()) {
			continue
		}
		for other.Column < t.end && other.Next() {
			point, comma := marksOf(other.Text)
			if point != comma {
				t.setMark(point, in.Line)
				return nil
			}
			plain = plain || point && delimited.LeadingDigits(other.Text) == len(other.Text)
		}
	}
	if err := in.Err(); err != nil {
		return err
	}
	// Spreadsheets that group with points write semicolons or tabs, and leave small numbers bare.
	if pointed && t.sep != ';' && (t.sep != '\t' || !plain) {
		t.setMark(true, line)
		return nil
	}
	mark, other := `","`, `"."`
	if pointed {
		mark, other = other, mark
	}
	return fmt.Errorf("%s could be a decimal or thousands, and no other number tells which; pass %s for a decimal or %s for thousands",
		source.Quote(f.Text), t.Option("decimal", mark), t.Option("decimal", other))
}

func (t *table) setMark(point bool, line int) {
	if t.mark, t.markLine = ',', line; point {
		t.mark = '.'
	}
}
