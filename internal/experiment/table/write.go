package table

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

// Formats lists the formats that [Table.Write] knows, each named by its file extension.
func Formats() []string { return []string{"csv", "jsonl", "md", "tex", "txt"} }

// DefaultDigits is the precision of the formats that people read.
const DefaultDigits = 6

// Write writes the table. CSV and JSON Lines hold numbers exactly; the other
// formats round them to about the given number of significant digits.
func (t *Table) Write(w io.Writer, format string, digits int) error {
	var text string
	switch format {
	case "csv":
		return t.writeCSV(w)
	case "jsonl":
		return t.writeJSONLines(w)
	case "md":
		text = t.markdown(digits)
	case "tex":
		text = t.latex(digits)
	case "txt":
		text = strings.Join(t.lines(digits), "\n") + "\n"
	default:
		return fmt.Errorf("unknown format %q; use one of %s", format, strings.Join(Formats(), ", "))
	}
	_, err := io.WriteString(w, text)
	return err
}

func (t *Table) writeCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	record := make([]string, len(t.Columns))
	for i, name := range t.Columns {
		record[i] = Defuse(name)
	}
	err := out.Write(record)
	for _, row := range t.Rows {
		if err != nil {
			return err
		}
		for i, name := range t.Columns {
			v := row.Get(name)
			if record[i] = v.String(); v.kind == KindString {
				record[i] = Defuse(v.text)
			}
		}
		if len(record) == 1 && record[0] == "" { // readers skip a blank line
			out.Flush()
			_, err = io.WriteString(w, "\"\"\n")
		} else {
			err = out.Write(record)
		}
	}
	if out.Flush(); err != nil {
		return err
	}
	return out.Error()
}

// Defuse puts an apostrophe before text that a spreadsheet would run as a formula.
func Defuse(s string) string {
	if rest := strings.TrimLeft(s, " \n"); rest != "" && strings.ContainsRune("=+-@\t\r", rune(rest[0])) {
		return "'" + s
	}
	return s
}

func (t *Table) writeJSONLines(w io.Writer) error {
	var line []byte
	row := make(Row, 0, len(t.Columns))
	for _, r := range t.Rows {
		row = row[:0]
		for _, name := range t.Columns {
			if v := r.Get(name); v.kind != KindNone {
				row = append(row, Field{name, v})
			}
		}
		line = append(row.AppendJSON(line[:0], Value.AppendJSON), '\n')
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}

// AppendJSON appends the row as an object with its fields in order.
func (r Row) AppendJSON(b []byte, appendValue func(Value, []byte) []byte) []byte {
	b = append(b, '{')
	for i, f := range r {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendValue(f.Value, append(String(f.Name).AppendJSON(b), ':'))
	}
	return append(b, '}')
}

// AppendJSON appends a value that is not empty. What JSON cannot hold is changed: a
// number that is not finite becomes a string, and a byte that is not UTF-8 becomes U+FFFD.
func (v Value) AppendJSON(b []byte) []byte {
	if v.kind != KindString && finite(v.Float()) {
		return append(b, v.String()...)
	}
	out := bytes.NewBuffer(b)
	enc := json.NewEncoder(out)
	enc.SetEscapeHTML(false)
	enc.Encode(v.String()) // a string always encodes
	return out.Bytes()[:out.Len()-1]
}
