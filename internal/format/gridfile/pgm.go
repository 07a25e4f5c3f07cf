package gridfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// pgmText reads the header of a PGM image, and the cells of a plain one.
type pgmText struct {
	r *bufio.Reader
	// line and column place the current word, and ahead is the line after it.
	line, column, ahead int
	word                []byte
}

// readPGM reads Netpbm's grey maps, raw (P5) or plain (P2). The weights are the
// stored levels, from 0 to the header's maximum.
func readPGM(l *loader) (*grid.Grid, error) {
	p := &pgmText{r: l.src.Text(), ahead: 1}
	if err := p.next(); err != nil && err != io.EOF {
		return nil, err
	}
	raw := string(p.word) == "P5"
	if !raw && string(p.word) != "P2" {
		return nil, fmt.Errorf("a PGM image starts with P2 or P5, not %s; %s", source.Quote(p.word), format.ViaImage)
	}
	var header [3]int
	for i, what := range [...]string{"the width", "the height", "the largest grey level"} {
		var err error
		if header[i], err = p.whole(what); err != nil {
			return nil, err
		}
	}
	cols, rows, maxval := header[0], header[1], header[2]
	if maxval < 1 || maxval > 65535 {
		return nil, source.ErrorAt(p.line, p.column, "the largest grey level must be from 1 to 65535, not %d", maxval)
	}
	if err := l.reserve(rows, cols, 1); err != nil {
		return nil, err
	}
	l.white = int64(maxval)
	if err := l.describeBand(rows, cols, 1, bandMeaning{}); err != nil {
		return nil, err
	}
	add := func(level uint64) error {
		if level > uint64(maxval) {
			return fmt.Errorf("the grey level %d is above the header's largest, %d", level, maxval)
		}
		return l.cells.addInt(int64(level))
	}
	read := p.readPlain
	if raw {
		read = func(n int, add func(uint64) error) error {
			return p.readRaw(sampleType{kind: 'u', size: 1 + min(maxval>>8, 1), bigEndian: true}, n, cols, add)
		}
	}
	if err := read(rows*cols, add); err != nil {
		return nil, err
	}
	return l.build(rows, cols)
}

func (p *pgmText) readRaw(t sampleType, n, cols int, add func(uint64) error) error {
	shifted := p.peeks('\n')
	if err := readSamples(p.r, t, n, byRows(cols), add); err != nil {
		return err
	}
	rest, err := remainder(p.r)
	switch {
	case err != nil || len(rest) == 0:
		return err
	case shifted:
		return errors.New("the header ends in two line-end bytes where the format allows one, which would shift every cell; was the file copied as text?")
	case len(source.Trim(rest)) > 0:
		return fmt.Errorf("more data follows the header's %d cells; save one image to a file", n)
	}
	return nil
}

func (p *pgmText) readPlain(n int, add func(uint64) error) error {
	for range n {
		level, err := p.whole("a grey level")
		if err != nil {
			return err
		}
		if err := add(uint64(level)); err != nil {
			return &source.Error{Line: p.line, Column: p.column, Err: err}
		}
	}
	if err := p.next(); err == nil {
		return source.ErrorAt(p.line, p.column, "there are more values than the header's %d cells", n)
	} else if err != io.EOF {
		return err
	}
	return nil
}

func (p *pgmText) whole(what string) (int, error) {
	if err := p.next(); err == io.EOF {
		return 0, source.ErrorAt(p.line, p.column+1, "%w: it ends where %s should be", source.ErrCutShort, what)
	} else if err != nil {
		return 0, err
	}
	if delimited.LeadingDigits(p.word) != len(p.word) || len(p.word) > 18 {
		return 0, source.ErrorAt(p.line, p.column, "%s must be a whole number, not %s", what, source.Quote(p.word))
	}
	n := 0
	for _, c := range p.word {
		n = n*10 + int(c-'0')
	}
	return n, nil
}

// next reads a word and the one space after it. A comment runs to the line's end.
func (p *pgmText) next() error {
	p.word = p.word[:0]
	for comment := false; ; {
		c, err := p.r.ReadByte()
		if err != nil {
			if err == io.EOF && len(p.word) > 0 {
				return nil
			}
			return err
		}
		if c == '\r' || c == '\n' {
			if comment = false; c == '\n' || !p.peeks('\n') {
				p.ahead++
			}
		}
		switch comment = comment || c == '#'; {
		case comment:
		case c > ' ' || c < '\t':
			if len(p.word) == 0 {
				if p.line != p.ahead {
					p.line, p.column = p.ahead, 0
				}
				p.column++
			}
			if p.word = append(p.word, c); len(p.word) > 64 {
				return nil
			}
		case len(p.word) > 0:
			return nil
		}
	}
}

func (p *pgmText) peeks(c byte) bool {
	ahead, _ := p.r.Peek(1) // a fault shows again at the next read
	return len(ahead) == 1 && ahead[0] == c
}
