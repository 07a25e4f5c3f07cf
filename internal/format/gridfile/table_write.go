package gridfile

import (
	"io"

	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// writeTable writes bare rows. Where a reader could take them two ways, one number
// gets a zero that changes no value and settles it: 0.0 is never a column's name,
// and 1.2340 is never thousands.
func writeTable(w io.Writer, s sheet, sep string) error {
	doubtful := s.edgeLooksLikeNames()
	if s.labels != nil && !doubtful {
		return writeLabels(w, s, sep[0], "0")
	}
	markKnown := sep != "\t" || s.grid.Scale() == 0 && s.numbers == nil
	return writeRows(w, s.grid, sep, "\n", "\n", func(dst []byte, i int) []byte {
		start := len(dst)
		dst = s.appendCell(dst, i, "NaN")
		if i == 0 && doubtful {
			dst = append(dst, ".0"...)
		} else if text := dst[start:]; !markKnown && source.IsDigit(text[0]) && delimited.LeadingDigits(text) < len(text) {
			if _, comma := marksOf(text); comma {
				dst = append(dst, '0')
			}
			markKnown = true
		}
		return dst
	})
}

// edgeLooksLikeNames covers every case in which the reader would doubt the first
// row or column of a table without words.
func (s sheet) edgeLooksLikeNames() bool {
	texts := func(n, step int) (texts [][]byte) {
		for i := range n {
			texts = append(texts, s.appendCell(nil, i*step, "NaN"))
		}
		return texts
	}
	rows, cols := s.grid.Rows(), s.grid.Cols()
	top, side := texts(min(cols, sampleFields), 1), texts(min(rows, minSampleRows), cols)
	return rows > 1 && (countsFrom("0", top, 1) || countsFrom("1", top, minNotedRun) || years(top)) ||
		cols > 1 && (countsFrom("0", side, minIndexRun) || countsFrom("1", side, minNotedRun))
}
