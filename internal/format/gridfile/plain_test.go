package gridfile

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// checkPlain holds the fast lane to the text that it passed over, and returns how many fields that was.
func checkPlain(t *testing.T, line string) int {
	const last = 200
	var c cells
	in := delimited.Split([]byte(line), ',')
	c.addPlain(&in, last)
	n, texts := c.Len(), strings.Split(line, ",")
	if n > last || in.Column != n || string(in.Rest) != strings.Join(texts[n:], ",") {
		t.Fatalf("read %d fields of %q, and left %q", n, line, in.Rest)
	}
	if g, _, err := c.Build(1, n); err == nil { // or else there are none, or their total is too large
		for i, w := range g.Weights() {
			if fmt.Sprint(w) != strings.TrimLeft(texts[i], " ") {
				t.Fatalf("read %q as %d in %q", texts[i], w, line)
			}
		}
	}
	return n
}

func TestFastLaneStopsAtTheFirstOtherField(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(5, 6))
	others := []string{"", "07", "00", "1.5", "-1", "5 ", "1;2", ":", "/", "\xb5", "1\xb01"}
	for range gridtest.Pick(300, 1000, 3000) {
		texts, longest := make([]string, 250), 1+rng.IntN(10)
		for i := range texts {
			texts[i] = fmt.Sprint(rng.Int64N(int64(math.Pow10(1 + rng.IntN(longest)))))
		}
		at := rng.IntN(len(texts))
		texts[at] = others[rng.IntN(len(others))]
		if n := checkPlain(t, strings.Join(texts, ",")); n != min(at, 200) {
			t.Fatalf("stopped after %d fields, but %q is at %d", n, texts[at], at)
		}
	}
}

func FuzzPlainNumbers(f *testing.F) {
	f.Add(strings.Repeat("5,17,0,300,12345678,", 20) + "123456789,07,," + strings.Repeat("1,", 99))
	f.Fuzz(func(t *testing.T, line string) { checkPlain(t, line) })
}
