package picture

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestText(t *testing.T) {
	for _, c := range []struct {
		p             *Picture
		width, height int
		want          string
	}{
		{Partition(scored(t, gridtest.Draw(t, "1 2 #\n40 5 6"), 1, 1, 0, 2, 1, 1)), 44, 0, `
┌───────────┬───┐
│   a:1   2 │ # │
├───────┐   └───┤
│ b:*40 │ 5   6 │
└───────┴───────┘
a part 1: 14   b part 2: 40
* heavy: 40 at row 2, column 1, in part 2
# blocked: 1 cell`},
		{Connector(walk(gridtest.Draw(t, "1 1 1\n1 1 1\n1 1 1"), cell(0, 1), "dl", true)), 0, 5, `
x s ·
t o ·
· · ·
o connector: 3 cells   x cut off: 1 cell   s row 1, column 2   t row 2, column 1`},
		{Grid(decimals(t, 2, 0.5, 0.75, 1, 1.25, 1.5, 1.5, 1.5, 1.5)), 16, 0, `
··░░▒▒▓▓
████████
·░▒▓█ 0.5 to 1.5`},
	} {
		if got := "\n" + c.p.Text(c.width, c.height, false); got != c.want {
			t.Errorf("got%s\nwant%s", got, c.want)
		}
	}
}

func TestTextReadsBackAsLabels(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for _, parts := range []int{2, 9, 26} {
		g := holed(t, rng, 20, 70)
		p := grown(t, rng, g, parts)
		lines := strings.Split(Partition(p).Text(0, 0, false), "\n")
		for i, label := range p.Labels() {
			if c := g.Cell(i); lines[c.Row][c.Col] != "#abcdefghijklmnopqrstuvwxyz"[label] {
				t.Fatalf("%v is in part %d and drawn %c", c, label, lines[c.Row][c.Col])
			}
		}
	}
}

func TestTextFitsAndNeedsNoColour(t *testing.T) {
	escapes, trailing := regexp.MustCompile("\x1b\\[[0-9;]*m"), regexp.MustCompile("(?m) +$")
	for _, p := range awkward(t) {
		for _, room := range [][2]int{{1, 1}, {3, 2}, {20, 6}, {80, 40}, {200, 3}, {7, 100}} {
			text := p.Text(room[0], room[1], false)
			lines := strings.Split(text, "\n")
			for _, line := range lines {
				if len(lines) > room[1] || utf8.RuneCountInString(line) > room[0] || strings.Contains(line, "\x1b") {
					t.Fatalf("%s does not fit %v:\n%s", p.summary(), room, text)
				}
			}
			if bare := trailing.ReplaceAllString(escapes.ReplaceAllString(p.Text(room[0], room[1], true), ""), ""); bare != text {
				t.Fatalf("%s differs in colour:\n%s\n%s", p.summary(), bare, text)
			}
		}
		if text := p.Text(0, 0, false); p.Small() == strings.Contains(text, "reduced") {
			t.Errorf("%s: Small is %v for\n%s", p.summary(), p.Small(), text)
		}
	}
}
