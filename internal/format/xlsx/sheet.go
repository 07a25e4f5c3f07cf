package xlsx

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
)

// The size of a sheet.
const (
	maxRows = 1 << 20
	maxCols = 1 << 14
)

// A Table is the values of a sheet.
type Table struct {
	// Rows and Cols reach from A1 to the last value.
	Rows, Cols int
	// text holds the rows, each up to its last value. Row r has widths[r] fields and ends at ends[r].
	text         []byte
	ends, widths []int
}

// CSV returns the table with commas between its fields, and a line for each row of the sheet.
func (t *Table) CSV() []byte {
	csv, start := make([]byte, 0, len(t.text)+t.Rows*(t.Cols+1)), 0
	commas := bytes.Repeat([]byte(","), t.Cols)
	for r, end := range t.ends {
		csv = append(append(append(csv, t.text[start:end]...), commas[max(t.widths[r], 1):]...), '\n')
		start = end
	}
	return csv
}

func (t *Table) add(row, col int, field string) error {
	for ; t.Rows <= row; t.Rows++ {
		t.ends, t.widths = append(t.ends, len(t.text)), append(t.widths, 0)
	}
	if row < t.Rows-1 || col < t.widths[row] {
		return errors.New("the workbook is damaged: its cells are out of order")
	}
	for range col - max(t.widths[row]-1, 0) {
		t.text = append(t.text, ',')
	}
	t.text = append(t.text, field...)
	t.ends[row], t.widths[row], t.Cols = len(t.text), col+1, max(t.Cols, col+1)
	return nil
}

// Read returns a sheet's values. It gives up with the error of check, which is told how
// far the sheet reaches and how many bytes it has taken.
func (w *Workbook) Read(s Sheet, check func(rows, cols, bytes int) error) (*Table, error) {
	t := &Table{}
	return t, w.cells(s, func(row, col int, field string) error {
		if err := check(row+1, max(t.Cols, col+1), len(t.text)); err != nil {
			return err
		}
		return t.add(row, col, field)
	})
}

// HasNumbers reports whether a sheet holds more than words.
func (w *Workbook) HasNumbers(s Sheet) (found bool, err error) {
	err = w.cells(s, func(_, _ int, field string) error {
		_, notNumber := strconv.ParseFloat(strings.Replace(strings.Trim(field, `"`), ",", ".", 1), 64)
		if found = notNumber == nil || field == "TRUE" || field == "FALSE"; found {
			return io.EOF
		}
		return nil
	})
	return found, err
}

// cells visits the cells that are not empty, counted from 0.
func (w *Workbook) cells(s Sheet, visit func(row, col int, field string) error) error {
	row, col := -1, -1
	return w.scan(s.part, func(d *xml.Decoder, e xml.StartElement) error {
		// A row or a cell that does not say where it is follows the one before.
		place := attribute(e, "r")
		switch e.Name.Local {
		case "row":
			if row, col = row+1, -1; place != "" {
				row, _ = strconv.Atoi(place)
				row--
			}
			return nil
		case "c":
			if col++; place != "" {
				col = column(place)
			}
		default:
			return nil
		}
		if row < 0 || row >= maxRows || col < 0 || col >= maxCols {
			return fmt.Errorf("the workbook is damaged: the cell %.20q lies outside a sheet", place)
		}
		c, err := readContent(d)
		if err != nil {
			return err
		}
		field, err := w.field(c, attribute(e, "t"), attribute(e, "s"))
		if err != nil {
			return fmt.Errorf("row %d, column %d: %w", row+1, col+1, err)
		}
		if field == "" {
			return nil
		}
		return visit(row, col, field)
	})
}

// column reads the letters of a reference such as AB12.
func column(place string) int {
	n := 0
	for i := 0; i < len(place) && place[i] >= 'A' && place[i] <= 'Z' && n <= maxCols; i++ {
		n = n*26 + int(place[i]-'A') + 1
	}
	return n - 1
}

// field writes a cell as a spreadsheet would in a CSV file, but numbers in full.
func (w *Workbook) field(c content, kind, style string) (string, error) {
	text := c.text
	switch {
	case c.formula && text == "" && kind != "str":
		return "", errors.New("the formula was never calculated; open the workbook in a spreadsheet and save it")
	case text == "":
		return "", nil
	case kind == "b" && text == "0":
		return "FALSE", nil
	case kind == "b":
		return "TRUE", nil
	case kind == "s":
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(w.strings) {
			return "", errors.New("the workbook is damaged: the cell's text is missing")
		}
		text = w.strings[i]
	case kind == "" || kind == "n":
		// A date is stored as a number of days, which must not pass for a weight.
		if i, _ := strconv.Atoi(style); i >= 0 && i < len(w.dated) && w.dated[i] {
			days, _ := strconv.ParseFloat(text, 64)
			return time.Date(1899, 12, 30+int(days), 0, 0, 0, 0, time.UTC).Format(time.DateOnly), nil
		}
	}
	if text = strings.TrimSpace(text); strings.ContainsAny(text, ",\"\r\n") {
		text = `"` + quoted.Replace(text) + `"`
	}
	return text, nil
}

var quoted = strings.NewReplacer(`"`, `""`, "\r", " ", "\n", " ", `\`, "/")

// content is what a cell or a shared string holds.
type content struct {
	text    string
	formula bool
}

// readContent reads to the end of the current element. It joins the runs of rich text,
// and leaves out the phonetic guides.
func readContent(d *xml.Decoder) (c content, err error) {
	var text []byte
	for depth, keep, phonetic := 1, false, false; depth > 0; {
		token, err := d.RawToken()
		if err == io.EOF {
			return c, errors.New("the workbook is damaged: a cell has no end")
		} else if err != nil {
			return c, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			name := t.Name.Local
			depth, keep = depth+1, name == "v" || name == "t" && !phonetic
			c.formula, phonetic = c.formula || name == "f", phonetic || name == "rPh"
		case xml.EndElement:
			depth, keep, phonetic = depth-1, false, phonetic && t.Name.Local != "rPh"
		case xml.CharData:
			if keep {
				text = append(text, t...)
			}
		}
	}
	c.text = string(text)
	return c, nil
}
