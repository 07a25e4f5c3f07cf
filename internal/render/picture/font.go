package picture

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
)

// typeface has the widths of Helvetica and Arial, which an SVG asks for.
var typeface = sync.OnceValue(func() *opentype.Font {
	f, err := opentype.Parse(liberationsansregular.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	return f
})

// faces holds the typeface at each size in pixels that one drawing uses.
type faces map[int]font.Face

func (f faces) at(size int) font.Face {
	if f[size] == nil {
		face, err := opentype.NewFace(typeface(), &opentype.FaceOptions{Size: float64(size), DPI: 72})
		if err != nil {
			panic(err) // it accepts every size
		}
		f[size] = face
	}
	return f[size]
}

// room returns the width to leave for text. An SVG viewer chooses the font
// itself, so this allows for a wider one, and for characters that ours lacks.
func (f faces) room(text string, size int) int {
	face, width := f.at(size), 0
	for _, r := range text {
		if advance, ok := face.GlyphAdvance(r); ok {
			width += int(advance) * 8 / 7
		} else {
			width += size * 64
		}
	}
	return ceilDiv(width, 64)
}

// plain turns control characters into spaces, and drops what XML cannot hold.
func plain(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r):
			return ' '
		case r == 0xfffe || r == 0xffff:
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// wrap breaks text into at most limit lines that fit, at spaces where it can.
// An ellipsis stands for what is left over.
func wrap(text string, limit int, fits func(line string) bool) (lines []string) {
	for left := []rune(strings.TrimSpace(text)); len(left) > 0 && len(lines) < limit; {
		end := 1
		for end < len(left) && fits(string(left[:end+1])) {
			end++
		}
		if end < len(left) && len(lines) == limit-1 {
			return append(lines, string(left[:end-1])+"…")
		}
		for space := end; end < len(left) && space > 0; space-- {
			if left[space] == ' ' {
				end = space
				break
			}
		}
		lines = append(lines, strings.TrimSpace(string(left[:end])))
		for left = left[end:]; len(left) > 0 && left[0] == ' '; {
			left = left[1:]
		}
	}
	return lines
}
