package plots

import (
	"image/color"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

const (
	titleSize vg.Length = 11
	labelSize vg.Length = 10
	smallSize vg.Length = 9
)

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func textStyle(size vg.Length) text.Style {
	return text.Style{Color: color.Black, Font: sans(size), Handler: plot.DefaultTextHandler}
}

// fit makes a user's text one printable line, cut short if it is wider than room.
func fit(s string, size, room vg.Length) string {
	const longest = 400 // more characters than fit on any plot
	runes := []rune(mapRunes(strings.Join(strings.Fields(s), " "), unicode.IsGraphic))
	n := min(len(runes), longest)
	s = string(runes[:n])
	for style := textStyle(size); n > 0 && style.Width(s) > room; s = string(runes[:n]) + "…" {
		n--
	}
	return s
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

// powers sets the labels of numeric ticks, raising whatever follows a caret.
type powers struct{ text.Handler }

const exponentScale = 0.75

func (h powers) Box(label string, f font.Font) (width, height, depth vg.Length) {
	base, exponent, _ := strings.Cut(label, "^")
	width, height, depth = h.Handler.Box(base, f)
	raised, _, _ := h.Handler.Box(exponent, font.From(f, f.Size*exponentScale))
	return width + raised, height, depth
}

func (h powers) Draw(c vg.Canvas, label string, style text.Style, p vg.Point) {
	base, exponent, _ := strings.Cut(label, "^")
	p.X += vg.Length(style.XAlign) * style.Width(label)
	style.XAlign = text.XLeft
	if style.YAlign == text.YTop {
		p.Y -= 2 // clear of the ticks above
	}
	h.Handler.Draw(c, base, style, p)
	if exponent == "" {
		return
	}
	face := h.Cache().Lookup(style.Font, style.Font.Size*exponentScale)
	baseline := p.Y + vg.Length(style.YAlign)*style.Height(base) - style.FontExtents().Ascent + style.Font.Size
	c.FillString(face, vg.Point{X: p.X + style.Width(base), Y: baseline + 0.4*style.Font.Size}, exponent)
}

// upright sets turned tick labels, which gonum would push up into their ticks.
type upright struct{ text.Handler }

func (h upright) Draw(c vg.Canvas, label string, style text.Style, p vg.Point) {
	h.Handler.Draw(c, label, style, p.Sub(vg.Point{X: 1, Y: style.FontExtents().Descent + 2}))
}
