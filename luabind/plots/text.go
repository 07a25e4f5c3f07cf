package plots

import (
	"image/color"
	"math"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

const (
	titleSize vg.Length = 11
	labelSize vg.Length = 10
	smallSize vg.Length = 9

	// Shares of a font's size.
	capHeight, exponentSize, exponentRise = 0.7, 0.75, 0.4
)

var sansFont = sync.OnceValue(func() *opentype.Font {
	f, _ := opentype.Parse(liberationsansregular.TTF) // compiled in, and read by every test
	return f
})

func sans(size vg.Length) *font.Face {
	return &font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Face: sansFont()}
}

// A label is one line of text, which may end in an exponent.
type label struct {
	text, exponent string
	size           vg.Length
}

// fit makes a user's text one printable line, cut short if it is wider than room.
func fit(s string, size, room vg.Length) label {
	const longest = 400 // more characters than fit on any plot
	runes := []rune(mapRunes(strings.Join(strings.Fields(s), " "), unicode.IsGraphic))
	n := min(len(runes), longest)
	l := label{text: string(runes[:n]), size: size}
	for ; n > 0 && l.width() > room; l.text = string(runes[:n]) + "…" {
		n--
	}
	return l
}

// mapRunes puts a question mark in place of each character that is not allowed.
func mapRunes(s string, allowed func(rune) bool) string {
	return strings.Map(func(r rune) rune {
		if r == unicode.ReplacementChar || !allowed(r) {
			return '?'
		}
		return r
	}, s)
}

func (l label) width() vg.Length {
	return sans(l.size).Width(l.text) + sans(exponentSize*l.size).Width(l.exponent)
}

// height is the room that the label needs as a line, which is none if it is empty.
func (l label) height() vg.Length {
	if l.text == "" {
		return 0
	}
	return 1.4 * l.size
}

// An anchor is the share of a label's width that lies before the point it is drawn at.
type anchor vg.Length

const atStart, atMiddle, atEnd anchor = 0, 0.5, 1

// draw centres the label's capitals on the height of at.
func (l label) draw(c vg.Canvas, at vg.Point, a anchor) {
	if l.text == "" {
		return
	}
	at = at.Sub(vg.Point{X: vg.Length(a) * l.width(), Y: capHeight * l.size / 2})
	c.SetColor(color.Black)
	c.FillString(*sans(l.size), at, l.text)
	if l.exponent != "" {
		c.FillString(*sans(exponentSize * l.size), at.Add(vg.Point{X: sans(l.size).Width(l.text), Y: exponentRise * l.size}), l.exponent)
	}
}

// drawUpright is draw for a label that reads upwards.
func (l label) drawUpright(c vg.Canvas, at vg.Point, a anchor) {
	c.Push()
	defer c.Pop()
	c.Translate(at)
	c.Rotate(math.Pi / 2)
	l.draw(c, vg.Point{}, a)
}
