package gridfile

import (
	"bytes"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// The layout of a table is judged from a sample of its first rows and fields.
const (
	sampleRows    = 200
	sampleBytes   = 64 << 10
	minSampleRows = 6
	sampleFields  = 64
)

type fieldKind int

const (
	emptyField fieldKind = iota
	missingField
	numberField
	wordField
)

func (t *table) kindOf(text []byte) fieldKind {
	if len(text) == 0 {
		return emptyField
	}
	if point, comma := marksOf(text); point || comma {
		return numberField
	}
	if t.cells.nodata.hasWord(text) {
		return missingField
	}
	if _, ok := boolean(text); ok && t.booleans {
		return numberField
	}
	if unsigned, _ := delimited.CutSign(text); source.OneOf(unsigned, "inf", "infinity") {
		return numberField
	}
	return wordField
}

// A row is a line of a table with a summary of its fields.
type row struct {
	text []byte
	line int
	// Of its n fields, those that are not empty lie from lead up to end.
	n, lead, end   int
	numbers, words int
	// first is the field at lead.
	first     []byte
	firstKind fieldKind
}

func (t *table) summarize(text []byte, line int) row {
	r := row{text: text, line: line}
	for f := delimited.Split(text, t.sep); f.Next(); {
		r.n++
		kind := t.kindOf(f.Text)
		switch kind {
		case emptyField:
			continue
		case numberField:
			r.numbers++
		case wordField:
			r.words++
		}
		if r.end == 0 {
			r.lead, r.first, r.firstKind = r.n-1, f.Text, kind
		}
		r.end = r.n
	}
	return r
}

// dataLike reports whether the row holds no word but perhaps a name at its start.
func (r row) dataLike() bool { return r.words == 0 || r.words == 1 && r.firstKind == wordField }

// lone reports whether the row holds one word and nothing else.
func (r row) lone() bool { return r.end-r.lead == 1 && r.words == 1 }

// A line is a run of fields that may be names: part of a row, or of a column.
type line struct {
	texts  [][]byte
	quoted int
}

func (l *line) add(f delimited.Fields) {
	l.texts = append(l.texts, f.Text)
	if f.Quoted {
		l.quoted++
	}
}

func (l line) allQuoted() bool { return len(l.texts) > 0 && l.quoted == len(l.texts) }

// across returns a row's first fields from column from on, without empty ones at the end.
func (t *table) across(r row, from int) (l line) {
	f := delimited.Split(r.text, t.sep)
	for f.Skip(from); len(l.texts) < sampleFields && f.Column < r.end && f.Next(); {
		l.add(f)
	}
	return l
}

// down returns one column of rows.
func (t *table) down(rows []row, column int) (l line) {
	for _, r := range rows {
		if f := delimited.Split(r.text, t.sep); f.Skip(column + 1) {
			l.add(f)
		}
	}
	return l
}

// sample reads the first rows that are not empty, and settles the separator.
func (t *table) sample() ([]row, error) {
	var rows []row
	in := t.records()
	for size := 0; len(rows) < sampleRows && (size < sampleBytes || len(rows) < minSampleRows) && in.Next(); {
		if declared, ok := bytes.CutPrefix(bytes.Trim(source.Trim(in.Text), `"`), []byte("sep=")); ok && len(rows) == 0 && len(declared) <= 1 {
			if t.skip = in.Line; t.sep == 0 { // Excel's way to name the separator
				t.sep = append(declared, '\t')[0]
			}
		} else if len(bytes.TrimLeft(in.Text, delimited.Separators+`"`)) > 0 {
			rows = append(rows, row{text: bytes.Clone(in.Text), line: in.Line})
			size += len(in.Text)
		}
	}
	if err := in.Err(); err != nil {
		return nil, err
	}
	t.comment, t.booleans = in.Comment, mostlyBooleans(rows)
	if t.sep == 0 {
		if err := t.detectSeparator(rows); err != nil {
			return nil, err
		}
	}
	for i, r := range rows {
		rows[i] = t.summarize(r.text, r.line)
	}
	return slices.DeleteFunc(rows, func(r row) bool { return r.end == 0 }), nil
}

// mostlyBooleans tells a table of True and False from one of numbers in which they name a
// row or a column, or are flags at the side.
func mostlyBooleans(rows []row) bool {
	booleans, numbers := 0, 0
	for i, r := range rows {
		if i == 0 && len(rows) > 1 {
			continue
		}
		words := bytes.FieldsFunc(r.text[:min(len(r.text), 256)], func(r rune) bool { return strings.ContainsRune(delimited.Separators+`"`, r) })
		for _, word := range words[min(1, max(len(words)-1, 0)):] {
			if _, ok := boolean(word); ok {
				booleans++
			} else if source.IsDigit(word[0]) {
				numbers++
			}
		}
	}
	return booleans > numbers
}

// detectSeparator picks the one that makes the most rows into numbers.
func (t *table) detectSeparator(rows []row) error {
	best, bareBySpace, bestWithRemarks, sepWithRemarks := 0, 0, 1, byte(0)
	for _, sep := range []byte(delimited.Separators) {
		score, bare, remarked := 0, 0, 0
		for _, r := range rows {
			if sep == ',' && t.opts.Decimal == "," && bytes.IndexByte(r.text, '"') < 0 {
				continue
			}
			switch t.splitBy(r.text, sep) {
			case bareCells:
				score, bare = score+1, bare+1
			case namedCells:
				score++
			case remarkedCells:
				remarked++
			}
		}
		if bareBySpace = bare; score > best {
			t.sep, best = sep, score
		}
		if score+remarked > bestWithRemarks {
			sepWithRemarks, bestWithRemarks = sep, score+remarked
		}
	}
	// A title may start with numbers too, so rows with remarks count only where they are most rows.
	if sepWithRemarks != 0 && bestWithRemarks > 2*best && 2*bestWithRemarks >= len(rows) {
		t.sep, best = sepWithRemarks, bestWithRemarks
	}
	if t.sep == ',' && bareBySpace == best {
		return source.ErrorAt(rows[len(rows)-1].line, 0, `either commas or spaces could part the numbers in %s; pass %s or %s`,
			source.Quote(rows[len(rows)-1].text), t.Option("sep", `","`), t.Option("sep", `" "`))
	}
	t.guessedSep = true
	if t.sep != 0 {
		return nil
	}
	// This is one column, or rows whose faults are best shown under their likely separator.
	candidates := delimited.Separators
	if t.sep = ','; t.opts.Decimal == "," {
		t.sep, candidates = ';', strings.Replace(delimited.Separators, ",", "", 1)
	}
	if len(rows) > 0 {
		last := source.Trim(rows[len(rows)-1].text)
		if i := strings.IndexFunc(candidates, func(sep rune) bool { return bytes.ContainsRune(last, sep) }); i >= 0 {
			t.sep = candidates[i]
		}
	}
	return nil
}

// A split is what a separator makes of a row.
type split int

const (
	noCells split = iota
	bareCells
	namedCells
	remarkedCells
)

func (t *table) splitBy(text []byte, sep byte) split {
	if bytes.IndexByte(text, sep) < 0 && (sep != ' ' || bytes.IndexByte(text, '\t') < 0) {
		return noCells
	}
	f, cells, found := delimited.Split(text, sep), 0, bareCells
	for (f.Column < sampleFields || cells == 0) && f.Next() {
		switch t.kindOf(f.Text) {
		case numberField, missingField:
			cells++
		case wordField:
			if cells > 1 && !t.glued(f) {
				return remarkedCells
			}
			if found == namedCells || cells > 0 || t.glued(f) {
				return noCells
			}
			found = namedCells
		}
	}
	if cells == 0 || f.Column == 1 {
		return noCells
	}
	return found
}

// glued reports whether a word is really cells that another separator would split.
func (t *table) glued(f delimited.Fields) bool {
	parts := bytes.FieldsFunc(f.Text[:min(len(f.Text), 256)], func(r rune) bool { return strings.ContainsRune(delimited.Separators, r) })
	return !f.Quoted && len(parts) > 0 && len(parts[0]) < len(f.Text) && t.kindOf(parts[0]) != wordField &&
		(len(parts) == 1 || t.kindOf(parts[1]) != wordField)
}
