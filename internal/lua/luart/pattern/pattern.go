// Package pattern matches Lua 5.1 patterns.
//
// The library's matcher lacks %f, cannot be interrupted, copies the subject for
// each match and gives up on a megabyte. This one finds what Lua 5.1's does, by
// backtracking, but remembers the positions that failed. So a search takes time in
// proportion to the subject's length times the pattern's, unless the pattern has a
// back-reference or %b.
// https://github.com/yuin/gopher-lua/issues/521
package pattern

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

const (
	maxCaptures = 32
	maxItems    = 10000 // bounds the matcher's recursion
)

type kind uint8

const (
	one      kind = iota // a byte of the set
	optional             // ?
	greedy               // *
	lazy                 // -
	open                 // (
	shut                 // )
	position             // ()
	repeated             // %1
	balanced             // %b
	frontier             // %f
	end                  // $
)

type item struct {
	kind        kind
	left, right byte // of %b
	capture     int
	set         set
}

// Pattern is a compiled pattern. It does not change.
type Pattern struct {
	items      []item
	isPosition []bool // for each capture
	anchored   bool
	refersBack bool
}

// Compile parses a pattern. If anchors is false, a leading ^ stands for itself, as in gmatch.
func Compile(text string, anchors bool) (*Pattern, error) {
	c := compiler{text: text}
	if anchors {
		c.text, c.anchored = strings.CutPrefix(text, "^")
	}
	for c.text != "" {
		if err := c.item(); err != nil {
			return nil, err
		}
		if len(c.items) > maxItems {
			return nil, fmt.Errorf("pattern has more than %d items", maxItems)
		}
	}
	if len(c.unfinished) > 0 {
		return nil, errors.New("unfinished capture")
	}
	return &c.Pattern, nil
}

// Anchored reports whether the pattern can match only where the search starts.
func (p *Pattern) Anchored() bool { return p.anchored }

// Captures returns the number of captures.
func (p *Pattern) Captures() int { return len(p.isPosition) }

type compiler struct {
	Pattern
	text       string // what remains
	unfinished []int
}

func (c *compiler) take(prefix string) (found bool) {
	c.text, found = strings.CutPrefix(c.text, prefix)
	return found
}

func (c *compiler) add(it item) error {
	c.items = append(c.items, it)
	return nil
}

func (c *compiler) item() error {
	switch {
	case c.take("()"):
		return c.capture(position)
	case c.take("("):
		c.unfinished = append(c.unfinished, c.Captures())
		return c.capture(open)
	case c.take(")"):
		last := len(c.unfinished) - 1
		if last < 0 {
			return errors.New("invalid pattern capture")
		}
		it := item{kind: shut, capture: c.unfinished[last]}
		c.unfinished = c.unfinished[:last]
		return c.add(it)
	case c.text == "$":
		c.text = ""
		return c.add(item{kind: end})
	case c.take("%b"):
		if len(c.text) < 2 {
			return errors.New("unbalanced pattern")
		}
		it := item{kind: balanced, left: c.text[0], right: c.text[1]}
		c.text = c.text[2:]
		return c.add(it)
	case c.take("%f"):
		if !strings.HasPrefix(c.text, "[") {
			return errors.New("missing '[' after '%f' in pattern")
		}
		s, err := c.class()
		c.add(item{kind: frontier, set: s})
		return err
	case len(c.text) > 1 && c.text[0] == '%' && isDigit(c.text[1]):
		return c.backReference()
	}
	return c.quantified()
}

func (c *compiler) capture(k kind) error {
	if c.Captures() == maxCaptures {
		return errors.New("too many captures")
	}
	c.isPosition = append(c.isPosition, k == position)
	return c.add(item{kind: k, capture: c.Captures() - 1})
}

func (c *compiler) backReference() error {
	n := int(c.text[1]) - '1'
	c.text, c.refersBack = c.text[2:], true
	if n < 0 || n >= c.Captures() || slices.Contains(c.unfinished, n) {
		return errors.New("invalid capture index")
	}
	return c.add(item{kind: repeated, capture: n})
}

func (c *compiler) quantified() error {
	s, err := c.class()
	it := item{kind: one, set: s}
	switch {
	case c.take("+"):
		c.add(it)
		it.kind = greedy
	case c.take("*"):
		it.kind = greedy
	case c.take("-"):
		it.kind = lazy
	case c.take("?"):
		it.kind = optional
	}
	c.add(it)
	return err
}

// class reads something that matches one byte.
func (c *compiler) class() (s set, err error) {
	switch {
	case c.take("."):
		return s.inverse(), nil
	case c.take("["):
		return c.brackets()
	case c.take("%"):
		if c.text == "" {
			return s, errors.New("malformed pattern (ends with '%')")
		}
		s.addEscape(c.text[0])
	default:
		s.add(c.text[0])
	}
	c.text = c.text[1:]
	return s, nil
}

func (c *compiler) brackets() (s set, err error) {
	negated := c.take("^")
	n := 0
	for ; n < len(c.text) && (n == 0 || c.text[n] != ']'); n++ {
		if c.text[n] == '%' {
			n++
		}
	}
	if n >= len(c.text) {
		return s, errors.New("malformed pattern (missing ']')")
	}
	for i := 0; i < n; i++ {
		switch b := c.text[i]; {
		case b == '%':
			i++
			s.addEscape(c.text[i])
		case i+2 < n && c.text[i+1] == '-':
			i += 2
			s.addRange(b, c.text[i])
		default:
			s.add(b)
		}
	}
	if c.text = c.text[n+1:]; negated {
		s = s.inverse()
	}
	return s, nil
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
