// Package xlsx turns a sheet of an Office Open XML workbook (ECMA-376) into delimited
// text. It reads values alone and streams them, so it is light enough for every program
// that loads grids, which a library for whole workbooks is not.
package xlsx

import (
	"encoding/xml"
	"fmt"
	"io"
	"path"
	"strings"
)

// WorkbookPart is the member by which a zip archive is known for a workbook.
const WorkbookPart = "xl/workbook.xml"

// A Workbook is the parts of a file that all its sheets share.
type Workbook struct {
	// Sheets lists the worksheets, in the order of their tabs.
	Sheets []Sheet

	open    func(part string) (io.Reader, error)
	strings []string
	// dated says which styles show a number as a date or a time.
	dated []bool
}

// A Sheet is one tab.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

// Open reads a workbook whose members open returns.
func Open(open func(part string) (io.Reader, error)) (*Workbook, error) {
	w := &Workbook{open: open}
	sheetParts := map[string]string{}
	var stringsPart, stylesPart string
	err := w.scan("xl/_rels/workbook.xml.rels", func(_ *xml.Decoder, e xml.StartElement) error {
		target, rooted := strings.CutPrefix(attribute(e, "Target"), "/")
		if !rooted {
			target = path.Join("xl", target)
		}
		switch path.Base(attribute(e, "Type")) {
		case "worksheet":
			sheetParts[attribute(e, "Id")] = target
		case "sharedStrings":
			stringsPart = target
		case "styles":
			stylesPart = target
		}
		return nil
	})
	if err == nil {
		err = w.scan(WorkbookPart, func(_ *xml.Decoder, e xml.StartElement) error {
			if part, ok := sheetParts[attribute(e, "id")]; ok && e.Name.Local == "sheet" {
				state := attribute(e, "state")
				w.Sheets = append(w.Sheets, Sheet{attribute(e, "name"), state != "" && state != "visible", part})
			}
			return nil
		})
	}
	if err == nil && stringsPart != "" {
		err = w.scan(stringsPart, func(d *xml.Decoder, e xml.StartElement) error {
			if e.Name.Local != "si" {
				return nil
			}
			c, err := readContent(d)
			w.strings = append(w.strings, c.text)
			return err
		})
	}
	if err == nil && stylesPart != "" {
		err = w.readStyles(stylesPart)
	}
	return w, err
}

func (w *Workbook) readStyles(part string) error {
	codes, inCellStyles := map[string]string{}, false
	return w.scan(part, func(_ *xml.Decoder, e xml.StartElement) error {
		switch id := attribute(e, "numFmtId"); e.Name.Local {
		case "numFmt":
			codes[id] = attribute(e, "formatCode")
		case "cellXfs", "cellStyleXfs":
			inCellStyles = e.Name.Local == "cellXfs"
		case "xf":
			if code, custom := codes[id]; inCellStyles && custom {
				w.dated = append(w.dated, showsDate(code))
			} else if inCellStyles {
				// These are the built-in formats of dates and times, East Asia's among them.
				w.dated = append(w.dated, len(id) == 2 && (id >= "14" && id <= "22" || id >= "27" && id <= "36" || id >= "45" && id <= "47" || id >= "50" && id <= "58"))
			}
		}
		return nil
	})
}

// showsDate looks for the letters of dates and times, outside a number format's literal text.
func showsDate(code string) bool {
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '\\', '_', '*':
			i++
		case '"':
			i += 1 + strings.IndexByte(code[i+1:]+`"`, '"')
		case '[':
			i += strings.IndexByte(code[i:]+"]", ']')
		case '0', '#', '?':
			return false
		case 'd', 'm', 'y', 'h', 's', 'D', 'M', 'Y', 'H', 'S':
			return true
		}
	}
	return false
}

// scan passes the start of each element in a part to visit, which may read on to its end.
func (w *Workbook) scan(part string, visit func(*xml.Decoder, xml.StartElement) error) error {
	r, err := w.open(part)
	if err != nil {
		return err
	}
	// Raw tokens keep no stack, so no depth of nesting takes memory. The archive's checksum
	// shows a part that is cut short.
	for d := xml.NewDecoder(r); ; {
		token, err := d.RawToken()
		if start, ok := token.(xml.StartElement); ok {
			err = visit(d, start)
		}
		if err == io.EOF {
			return nil
		}
		if _, ok := err.(*xml.SyntaxError); ok {
			return fmt.Errorf("the workbook is damaged: %s: %w", part, err)
		} else if err != nil {
			return err
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
