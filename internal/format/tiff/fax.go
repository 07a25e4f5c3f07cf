package tiff

import (
	"errors"
	"io"
	"strings"
	"sync"
)

// The codes of ITU-T T.4 for runs of 0 to 63 pixels, and then for 64, 128 and so on.
const (
	whiteCodes = `00110101 000111 0111 1000 1011 1100 1110 1111 10011 10100 00111 01000 001000 000011 110100 110101
		101010 101011 0100111 0001100 0001000 0010111 0000011 0000100 0101000 0101011 0010011 0100100 0011000 00000010 00000011 00011010
		00011011 00010010 00010011 00010100 00010101 00010110 00010111 00101000 00101001 00101010 00101011 00101100 00101101 00000100 00000101 00001010
		00001011 01010010 01010011 01010100 01010101 00100100 00100101 01011000 01011001 01011010 01011011 01001010 01001011 00110010 00110011 00110100
		11011 10010 010111 0110111 00110110 00110111 01100100 01100101 01101000 01100111 011001100 011001101 011010010 011010011
		011010100 011010101 011010110 011010111 011011000 011011001 011011010 011011011 010011000 010011001 010011010 011000 010011011 `
	blackCodes = `0000110111 010 11 10 011 0011 0010 00011 000101 000100 0000100 0000101 0000111 00000100 00000111 000011000
		0000010111 0000011000 0000001000 00001100111 00001101000 00001101100 00000110111 00000101000
		00000010111 00000011000 000011001010 000011001011 000011001100 000011001101 000001101000 000001101001
		000001101010 000001101011 000011010010 000011010011 000011010100 000011010101 000011010110 000011010111
		000001101100 000001101101 000011011010 000011011011 000001010100 000001010101 000001010110 000001010111
		000001100100 000001100101 000001010010 000001010011 000000100100 000000110111 000000111000 000000100111
		000000101000 000001011000 000001011001 000000101011 000000101100 000001011010 000001100110 000001100111
		0000001111 000011001000 000011001001 000001011011 000000110011 000000110100 000000110101 0000001101100 0000001101101
		0000001001010 0000001001011 0000001001100 0000001001101 0000001110010 0000001110011 0000001110100 0000001110101 0000001110110
		0000001110111 0000001010010 0000001010011 0000001010100 0000001010101 0000001011010 0000001011011 0000001100100 0000001100101 `
	longCodes = `00000001000 00000001100 00000001101 000000010010 000000010011 000000010100 000000010101
		000000010110 000000010111 000000011100 000000011101 000000011110 000000011111`
	// The modes of two-dimensional coding: the vertical ones from 3 left to 3 right, pass and horizontal.
	modeCodes = `0000010 000010 010 1 011 000011 0000011 0001 001`
)

const (
	verticalZero   = 3
	passMode       = 7
	horizontalMode = 8
	longestCode    = 13
)

// A codeTable maps a code, written after a leading 1, to its place in the list plus one.
type codeTable [2 << longestCode]uint8

// faxTables returns the tables for white, for black and for the modes.
var faxTables = sync.OnceValue(func() *[3]codeTable {
	var tables [3]codeTable
	for t, codes := range []string{whiteCodes + longCodes, blackCodes + longCodes, modeCodes} {
		for i, code := range strings.Fields(codes) {
			key := 1
			for _, c := range code {
				key = key<<1 | int(c-'0')
			}
			tables[t][key] = uint8(i + 1)
		}
	}
	return &tables
})

var errFax = errors.New("its CCITT codes are invalid")

// A fax undoes the three CCITT codings of TIFF. "White" runs are 0 bits, whatever they
// look like. golang.org/x/image/ccitt lacks the first of them, and Group 3's options.
type fax struct {
	r              io.ByteReader
	width, scheme  int
	twoDimensional bool

	// current holds unread more bits.
	current byte
	unread  int
	err     error
	// changes lists the columns where the colour changes, and above those of the line before.
	changes, above []int
}

// Read fills line, which must be one line long.
func (f *fax) Read(line []byte) (int, error) {
	f.above, f.changes = f.changes, f.above[:0]
	relative := f.scheme == packedGroup4
	switch f.scheme {
	case packedHuffman:
		f.unread = 0
	case packedGroup3:
		f.endOfLine()
		relative = f.twoDimensional && f.bit() == 0
	}
	if relative {
		f.readRelative()
	} else {
		for at := 0; at < f.width && f.err == nil; {
			at = f.change(at + f.run())
		}
	}
	if f.err != nil {
		return 0, f.err
	}
	clear(line)
	for i := 0; i < len(f.changes); i += 2 {
		end := f.width
		if i+1 < len(f.changes) {
			end = f.changes[i+1]
		}
		for col := f.changes[i]; col < end; col++ {
			line[col/8] |= 0x80 >> (col % 8)
		}
	}
	return len(line), nil
}

// readRelative reads a line that is coded against the one above, in the names of T.4:
// a0 is the last place coded, and b1 the next change above to the other colour.
func (f *fax) readRelative() {
	changeAbove := func(i int) int {
		if i < len(f.above) {
			return f.above[i]
		}
		return f.width
	}
	for a0, next := -1, 0; a0 < f.width && f.err == nil; {
		for changeAbove(next) <= a0 {
			next++
		}
		b1 := next + (next+len(f.changes))%2
		switch mode := f.code(&faxTables()[2]); mode {
		case passMode:
			a0 = changeAbove(b1 + 1)
		case horizontalMode:
			a0 = f.change(max(a0, 0) + f.run())
			a0 = f.change(a0 + f.run())
		default:
			a1 := changeAbove(b1) + mode - verticalZero
			if a1 < max(a0, 0) {
				f.fail(errFax)
			}
			a0 = f.change(a1)
		}
	}
}

func (f *fax) change(col int) int {
	if col > f.width || len(f.changes) > f.width+2 {
		f.fail(errFax)
	}
	f.changes = append(f.changes, col)
	return col
}

// run reads the length of a run in the current colour.
func (f *fax) run() (length int) {
	for length <= f.width {
		i := f.code(&faxTables()[len(f.changes)%2])
		if i < 64 {
			return length + i
		}
		length += (i - 63) * 64
	}
	return length
}

// endOfLine passes eleven zeros or more, and a one.
func (f *fax) endOfLine() {
	zeros := 0
	for f.bit() == 0 && f.err == nil {
		zeros++
	}
	if zeros < 11 {
		f.fail(errFax)
	}
}

func (f *fax) code(table *codeTable) int {
	for key := 1; key < 1<<longestCode; {
		if key = key<<1 | f.bit(); table[key] != 0 {
			return int(table[key]) - 1
		}
	}
	f.fail(errFax)
	return 0
}

func (f *fax) bit() int {
	if f.unread == 0 {
		var err error
		f.current, err = f.r.ReadByte()
		f.fail(err)
		f.unread = 8
	}
	f.unread--
	return int(f.current>>f.unread) & 1
}

// fail keeps the first fault.
func (f *fax) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}
