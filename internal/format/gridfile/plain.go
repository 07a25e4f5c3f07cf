package gridfile

import (
	"encoding/binary"
	"math/bits"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// addPlain is the fast lane: it adds fields up to column last for as long as they
// are bare whole numbers, and leaves any other for the caller.
func (c *cells) addPlain(f *delimited.Fields, last int) {
	if f.Done || c.mask != nil || c.scaling != nil {
		return
	}
	line, sep, column, start := f.Rest, f.Sep, f.Column, 0
	// Blocks are tried only after two plain fields, so that rows of decimals pay nothing for them.
	for run := 0; column < last; run++ {
		if run%blockSize == 2 {
			n, length := c.addBlocks(line[start:], sep, last-column)
			if column, start = column+n, start+length; column == last {
				break
			}
		}
		i := start
		for i < len(line) && line[i] == ' ' {
			i++
		}
		first, w := i, int64(0)
		for ; i < len(line) && source.IsDigit(line[i]); i++ {
			w = w*10 + int64(line[i]-'0')
		}
		if n := i - first; n == 0 || n >= exactDigits || line[first] == '0' && n > 1 || i < len(line) && line[i] != sep {
			break
		}
		if len(c.nodata.wholes) > 0 && c.nodata.matchWhole(w) {
			w = grid.Blocked
		}
		c.Add(w)
		column++
		if i == len(line) {
			start, f.Done = i, true
			break
		}
		start = i + 1
	}
	f.Rest, f.Column = line[start:], column
}

// addBlocks adds at most so many of the short numbers that start a line, and returns how
// many it added and how many bytes they took.
func (c *cells) addBlocks(line []byte, sep byte, most int) (added, length int) {
	var values [blockSize / 2]int64
	for most-added >= len(values) && len(line)-length >= blockSize+8 {
		n, bytes := parseBlock((*[blockSize + 8]byte)(line[length:]), sep, &values)
		if n == 0 {
			break
		}
		for i := 0; len(c.nodata.wholes) > 0 && i < n; i++ {
			if c.nodata.matchWhole(values[i]) {
				values[i] = grid.Blocked
			}
		}
		for _, w := range values[:n] {
			c.Add(w)
		}
		added, length = added+n, length+bytes
	}
	return added, length
}

// blockSize is the number of bytes whose separators one word can mark.
const blockSize = 64

// parseBlock reads the numbers that end within a block, and returns how many there are
// and how many bytes they take. It reads none unless the block is bare numbers of up to
// eight digits between single separators. It finds all their ends first, and then converts
// each as one word, so that no branch depends on a number's length.
func parseBlock(text *[blockSize + 8]byte, sep byte, values *[blockSize / 2]int64) (n, length int) {
	const ones, low, high = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f, 0x8080808080808080
	// gather moves the high bits of eight bytes into the top byte.
	const gather = 0x0002040810204081
	// Bit i of ends marks text[i] as no digit, and bit i of nonzero as not '0'.
	var ends, nonzero, stray uint64
	seps := uint64(sep^'0') * ones
	for at := 0; at < blockSize; at += 8 {
		word := binary.LittleEndian.Uint64(text[at:]) ^ '0'*ones
		aboveNine := (word&low + (0x80-10)*ones | word) & high
		stray |= (word ^ seps) & (aboveNine >> 7 * 0xff)
		ends = ends>>8 | aboveNine*gather&(0xff<<56)
		nonzero = nonzero>>8 | (word+low)&high*gather&(0xff<<56)
	}
	starts, digits := ends<<1|1, ^ends
	four := digits & (digits << 1)
	four &= four << 2
	five, nine := four&(four<<1), four&(four<<4)&(digits<<8)
	if empty, padded := starts&ends, starts&^nonzero&(digits>>1); stray|empty|padded|nine != 0 {
		return 0, 0
	}
	n = bits.OnesCount64(ends)
	if five == 0 {
		for i := range values[:n] {
			end := bits.TrailingZeros64(ends)
			w := binary.LittleEndian.Uint32(text[length&(blockSize-1):]) << (uint(length-end) * 8 % 32) & 0x0f0f0f0f
			w = w * (10<<8 + 1) >> 8 & 0x00ff00ff
			values[i], ends, length = int64(w*(100<<16+1)>>16), ends&(ends-1), end+1
		}
		return n, length
	}
	for i := range values[:n] {
		end := bits.TrailingZeros64(ends)
		w := binary.LittleEndian.Uint64(text[length&(blockSize-1):]) << (uint(length-end) * 8 % 64) & (0x0f * ones)
		w = w * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
		w = w * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
		values[i], ends, length = int64(w*(10000<<32+1)>>32), ends&(ends-1), end+1
	}
	return n, length
}
