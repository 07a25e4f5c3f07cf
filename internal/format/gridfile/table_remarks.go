package gridfile

import (
	"bytes"
	"math"
	"slices"

	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// remarks are columns of names or notes at the right of a table. They are cut from each
// row before anything else looks at it.
type remarks struct {
	sep byte
	// Rows from line on keep so many fields.
	line, keep int
	// named says that the header calls them remarks, so that a number among them is one too.
	named bool
	// padded says that most rows have a field for a remark, so that one without has lost a cell.
	padded bool
	// underNumbers says that the first row, though it starts with numbers, gives them a name.
	underNumbers bool
}

func isRemarkName(name []byte) bool {
	return source.OneOf(name, "name", "names", "label", "labels", "remark", "remarks", "note", "notes", "comment", "comments",
		"description", "bemerkung", "bemerkungen", "kommentar", "remarque", "remarques")
}

// findRemarks returns the sample without its remarks, if it has any.
func (t *table) findRemarks(sample []row) []row {
	startsWithName := func(r row) bool { return r.firstKind == wordField }
	data := slices.DeleteFunc(slices.Clone(sample), func(r row) bool { return r.numbers == 0 })
	if plain := slices.DeleteFunc(slices.Clone(data), startsWithName); 2*len(plain) > len(data) {
		data = plain // the others are titles with a number in them
	}
	if len(data) < 2 {
		return sample
	}
	m := &remarks{sep: t.sep, line: data[0].line, keep: math.MaxInt32}
	for _, r := range data {
		if at := t.firstRemark(r); at > 0 {
			m.keep = min(m.keep, at)
		}
	}
	title := ""
	if i := slices.IndexFunc(sample, func(r row) bool { return r.line == m.line }); i > 0 && sample[i-1].numbers == 0 && sample[i-1].words > 1 {
		head := sample[i-1]
		// A header with a title's spaces in its names has more fields than the rows.
		if last := t.down([]row{head}, head.end-1).texts[0]; isRemarkName(last) && head.end > 2 && (t.sep != ' ' || m.keep == head.end-1) {
			m.keep, m.named = min(m.keep, head.end-1), m.keep >= head.end-1
		}
		if names := t.down([]row{head}, m.keep).texts; len(names) == 1 {
			m.line, title = head.line, " ("+source.Quote(names[0])+")"
		}
	}
	var names, others, numbers, later, long int
	for _, r := range data {
		f := delimited.Split(r.text, t.sep)
		if r.n <= m.keep || !f.Skip(m.keep+1) {
			continue
		}
		long++
		switch kind := t.kindOf(f.Text); {
		case kind == numberField:
			numbers++
		case kind == wordField && isRowName(f.Text):
			names++
		case kind == wordField:
			others++
		}
		if t.summarize(f.Rest, 0).numbers > 0 {
			later++
		}
	}
	// Texts such as 5kg are spoilt numbers, and numbers farther right are more of the table.
	if m.named && (numbers > names+others) || !m.named && (numbers > 0 || names <= others) || 2*later > len(data) {
		return sample
	}
	// Unless a header vouches for it, one such row among spaces, or in one column, may be a sentence.
	if title == "" && names < 2 && (t.sep == ' ' || m.keep < 2) {
		return sample
	}
	if t.sep != ' ' { // among spaces, to cut a title could make it look like a row
		m.line = 0
	}
	first := t.down(data[:1], m.keep).texts
	m.padded = 2*long > len(data)
	m.underNumbers = len(first) == 1 && isRemarkName(first[0])
	t.remarks, t.skipped = m, append(t.skipped, "the text at the right"+title)
	for i, r := range sample {
		sample[i] = t.summarize(m.cut(r.text, r.line), r.line)
	}
	return slices.DeleteFunc(sample, func(r row) bool { return r.end == 0 })
}

// firstRemark returns the number of fields before the first word that follows a number, or 0.
func (t *table) firstRemark(r row) int {
	if r.dataLike() {
		return 0
	}
	for f, cells := delimited.Split(r.text, t.sep), 0; f.Next(); {
		if kind := t.kindOf(f.Text); kind == numberField || kind == missingField {
			cells++
		} else if kind == wordField && cells > 0 {
			return f.Column - 1
		}
	}
	return 0
}

// cut returns a row without its remarks. A row of the wrong length stays so, and is refused.
func (m *remarks) cut(text []byte, line int) []byte {
	f := delimited.Split(text, m.sep)
	if line < m.line || !f.Skip(m.keep) {
		return text
	}
	if f.Done {
		if m.padded && len(f.Text) == 0 && source.IsDigit(text[0]) {
			return text[:max(bytes.LastIndexByte(text, m.sep), 1)]
		}
		return text
	}
	kept := text[:len(text)-len(f.Rest)-1]
	if f.Next() && !m.named {
		if point, comma := marksOf(f.Text); point || comma {
			return text
		}
	}
	if len(kept) == 0 {
		return text[:1]
	}
	return kept
}
