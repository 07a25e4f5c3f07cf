package graphfile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// nextWord cuts the first word from text, where spaces and control characters part words.
func nextWord(text []byte) (word, rest []byte) {
	start := 0
	for start < len(text) && text[start] <= ' ' {
		start++
	}
	end := start
	for end < len(text) && text[end] > ' ' {
		end++
	}
	return text[start:end], text[end:]
}

// firstWords fills words from the start of a line, and returns those that there were.
func firstWords(words [][]byte, line []byte) [][]byte {
	for i := range words {
		if words[i], line = nextWord(line); len(words[i]) == 0 {
			return words[:i]
		}
	}
	return words
}

// before returns what precedes a comment's mark.
func before(line []byte, mark byte) []byte {
	if i := bytes.IndexByte(line, mark); i >= 0 {
		return line[:i]
	}
	return line
}

// parseNumber reads a decimal, or Python's NaN and Infinity.
func parseNumber(text []byte) (float64, bool) {
	if n, ok := parseWhole(text); ok {
		return float64(n), true
	}
	if slices.ContainsFunc(text, func(c byte) bool { return c == 'x' || c == 'X' || c == '_' }) {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return value, err == nil || errors.Is(err, strconv.ErrRange)
}

// parseWhole reads up to 18 digits.
func parseWhole(text []byte) (n int64, ok bool) {
	for _, c := range text {
		if c-'0' > 9 {
			return 0, false
		}
		n = 10*n + int64(c-'0')
	}
	return n, len(text) > 0 && len(text) <= 18
}

// parseWholes returns nil unless every word is a whole number.
func parseWholes(words [][]byte) (numbers []int64) {
	for _, word := range words {
		n, ok := parseWhole(word)
		if !ok {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

// nodeAt reads a node's number from 1, in a format that has stated how many there are.
func (d *draft) nodeAt(word []byte) (int32, error) {
	n, ok := parseWhole(word)
	if !ok || n < 1 || n > int64(d.nodes) {
		return 0, fmt.Errorf("%s is no node; the nodes are 1 to %d", quote(string(word)), d.nodes)
	}
	return int32(n - 1), nil
}
