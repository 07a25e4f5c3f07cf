package picture

import "strings"

// backgrounds holds the nearest of a terminal's 256 colours to each part's hue.
var backgrounds = [partHues]string{
	blue: "117", orange: "215", green: "79", purple: "183", yellow: "229", red: "167",
	pink: "211", lime: "113", cyan: "51", brown: "137", indigo: "105", slate: "109",
}

// style returns the escape sequence that colours a block, if any. It sets both
// text and background, so that it reads on a light terminal and on a dark one.
func (t *terminal) style(b block) string {
	if !t.colour || b.blocked() || t.hues[b.region] < 0 || int(t.hues[b.region]) >= partHues {
		return ""
	}
	return "\x1b[38;5;16;48;5;" + backgrounds[t.hues[b.region]] + "m"
}

// A styledLine is text that changes colour only where it must.
type styledLine struct {
	text  strings.Builder
	style string
}

func (l *styledLine) add(style, text string) {
	switch {
	case style == l.style:
	case style == "":
		l.text.WriteString("\x1b[0m")
	default:
		l.text.WriteString(style)
	}
	l.style = style
	l.text.WriteString(text)
}

func (l *styledLine) String() string {
	l.add("", "")
	return strings.TrimRight(l.text.String(), " ")
}
