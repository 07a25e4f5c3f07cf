package vector

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A dbfField is a column of a dBASE table, which takes some bytes of each row.
type dbfField struct {
	kind     byte
	from, to int
	column   *column.Column
}

// readDBF reads a row for each feature, and returns which are marked as deleted.
func (b *Builder) readDBF(f *source.File, codePage string) (deleted []bool, err error) {
	const entry, endOfFields, languageAt = 32, '\r', 29
	in, order := f.Bytes(), binary.LittleEndian
	head := make([]byte, entry)
	if err := readFull(in, head); err != nil {
		return nil, err
	}
	rows, headBytes, row := int64(order.Uint32(head[4:])), int(order.Uint16(head[8:])), make([]byte, order.Uint16(head[10:]))
	if headBytes < entry || len(row) == 0 {
		return nil, errNotDBF
	} else if rows != int64(b.features) {
		return nil, fmt.Errorf("the table has %s, but the .shp has %s; they do not belong together", plural.Count(int(rows), "row"), plural.Count(b.features, "feature"))
	}
	decode := b.decoder(codePage, head[languageAt])
	entries := make([]byte, headBytes-entry)
	if err := readFull(in, entries); err != nil {
		return nil, err
	}
	var fields []dbfField
	for at := 1; len(entries) >= entry && entries[0] != endOfFields; entries = entries[entry:] {
		name, _, _ := bytes.Cut(entries[:11], []byte{0})
		field, places := dbfField{kind: entries[11], from: at, to: at + int(entries[16])}, entries[17]
		if at = field.to; at > len(row) {
			return nil, errNotDBF
		}
		if kind := field.attributeType(places); kind == "" {
			b.file.Note("left out the attribute %s, whose dBASE type %q is not read", source.Quote(name), field.kind)
		} else {
			field.column = b.Columns.Declare(decode(bytes.TrimSpace(name)), kind)
			fields = append(fields, field)
		}
	}
	deleted = make([]bool, rows)
	for v := range deleted {
		if err := readFull(in, row); err != nil {
			return nil, fmt.Errorf("row %d: %w", v+1, err)
		}
		if deleted[v] = row[0] == '*'; deleted[v] {
			continue
		}
		for _, field := range fields {
			if err := field.set(v, row[field.from:field.to], decode); err != nil {
				return nil, err
			}
		}
	}
	return deleted, drain(in)
}

var errNotDBF = errors.New("the table's header is damaged")

func (f dbfField) attributeType(places byte) grid.AttributeType {
	switch width := f.to - f.from; {
	case f.kind == 'C':
		return grid.TextType
	case f.kind == 'N' && places == 0, f.kind == 'I' && width == 4:
		return grid.IntegerType
	case f.kind == 'N', f.kind == 'F', f.kind == 'B' && width == 8:
		return grid.RealType
	case f.kind == 'L':
		return grid.BooleanType
	case f.kind == 'D':
		return grid.DateType
	}
	return ""
}

func (f dbfField) set(v int, raw []byte, decode func([]byte) string) error {
	switch f.kind {
	case 'I':
		return f.column.SetNumber(v, float64(int32(binary.LittleEndian.Uint32(raw))))
	case 'B':
		return f.column.SetNumber(v, math.Float64frombits(binary.LittleEndian.Uint64(raw)))
	}
	text, _, _ := bytes.Cut(raw, []byte{0})
	switch text = bytes.Trim(text, " "); {
	case len(text) == 0:
		return nil
	case f.kind == 'C':
		return f.column.SetText(v, decode(text))
	case f.kind == 'L' && strings.IndexByte("TtYy", text[0]) >= 0:
		return f.column.SetLiteral(v, []byte("true"))
	case f.kind == 'L' && strings.IndexByte("FfNn", text[0]) >= 0:
		return f.column.SetLiteral(v, []byte("false"))
	case f.kind == 'L', text[0] == '*', f.kind == 'D' && string(text) == "00000000": // the marks of no value
		return nil
	case f.kind == 'D' && len(text) == len("YYYYMMDD"):
		return f.column.SetText(v, decode(slices.Concat(text[:4], []byte{'-'}, text[4:6], []byte{'-'}, text[6:])))
	case f.kind == 'D' || !utf8.Valid(text):
		return f.column.SetText(v, decode(text))
	}
	if comma := bytes.IndexByte(text, ','); comma >= 0 { // as some locales write
		text[comma] = '.'
	}
	return f.column.SetLiteral(v, text)
}

// languages gives the code page of each of dBASE's language drivers, other than Windows-1252.
var languages = map[int]string{
	437: "\x01\x09\x0b\x0d\x0f\x11\x15\x18\x19\x1b", 850: "\x02\x0a\x0e\x10\x12\x14\x16\x1a\x1d\x25\x37", 852: "\x1f\x22\x23\x40\x64\x87",
	860: "\x24", 863: "\x1c\x6c", 865: "\x08\x17\x66", 866: "\x26\x65", 874: "\x50\x7c",
	932: "\x13\x7b", 936: "\x4d\x7a", 949: "\x4e\x79", 950: "\x4f\x78",
	1250: "\xc8", 1251: "\xc9", 1253: "\xcb", 1254: "\xca", 1255: "\x7d", 1256: "\x7e", 1257: "\xcc",
}

// decoder returns the function that makes UTF-8 of the table's text. The .cpg outranks the table's
// own language byte. With neither, text is UTF-8 if it can be, and else Windows-1252.
func (b *Builder) decoder(codePage string, language byte) func([]byte) string {
	for page, drivers := range languages {
		if codePage == "" && strings.IndexByte(drivers, language) >= 0 {
			codePage = strconv.Itoa(page)
		}
	}
	name := strings.NewReplacer("ANSI", "", "OEM", "", "WINDOWS", "", "CP", "", "ISO", "", " ", "", "-", "", "_", "").Replace(strings.ToUpper(codePage))
	if name == "UTF8" || name == "65001" {
		return func(text []byte) string {
			// A field's width may have cut its last letter in two.
			for cut := 0; cut < utf8.UTFMax && cut < len(text); cut++ {
				if whole := text[:len(text)-cut]; utf8.Valid(whole) && (cut == 0 || utf8.RuneCount(whole) < len(whole) && !utf8.FullRune(text[len(whole):])) {
					return string(whole)
				}
			}
			return string(source.FromCodePage(text))
		}
	}
	page := findEncoding(codePage, name)
	if page == nil {
		if name != "" {
			b.file.Note("the code page %s is not known, so text is read as UTF-8 or Windows-1252", source.Quote([]byte(codePage)))
		}
		return func(text []byte) string { return string(source.FromCodePage(text)) }
	}
	decoder := page.NewDecoder()
	return func(text []byte) string {
		if slices.ContainsFunc(text, func(c byte) bool { return c >= utf8.RuneSelf }) {
			text, _ = decoder.Bytes(text) // which replaces what it cannot map
		}
		return string(text)
	}
}

// findEncoding knows a code page by its IANA name, or by its number alone as ArcGIS writes it.
func findEncoding(given, bare string) encoding.Encoding {
	aliases := map[string]string{"932": "Shift_JIS", "SJIS": "Shift_JIS", "936": "GBK", "GB2312": "GBK", "949": "EUC-KR", "950": "Big5"}
	for _, name := range []string{aliases[bare], "windows-" + bare, "IBM" + bare, "ISO-8859-" + strings.TrimPrefix(bare, "8859"), given} {
		if page, _ := ianaindex.IANA.Encoding(name); page != nil {
			return page
		}
	}
	return nil
}
