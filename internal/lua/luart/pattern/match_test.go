package pattern

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// The runtime's tests compare matches with Lua 5.1's, on subjects too short to need the
// memory of failures. These check that the memory changes nothing.

func allMatches(p *Pattern, subject string, remember bool) string {
	steps := 0
	m := p.Matcher(subject, func() {
		if steps++; steps > 20 {
			panic(errSlow)
		}
	})
	if remember {
		m.tried = make([]uint64, len(p.items)*(len(subject)+1)/64+1)
	}
	var b strings.Builder
	for from := 0; ; {
		start, end, found := m.Find(from)
		if !found {
			return b.String()
		}
		fmt.Fprintln(&b, start, end, m.spans)
		from = max(end, start+1)
	}
}

const errSlow = "too slow to compare"

func compareMemory(t *testing.T, text, subject string) {
	defer func() {
		if p := recover(); p != nil && p != errSlow {
			panic(p)
		}
	}()
	p, err := Compile(text, true)
	if err != nil {
		return
	}
	want := allMatches(p, subject, false)
	if got := allMatches(p, subject, !p.refersBack); got != want {
		t.Errorf("%q in %q: got\n%swant\n%s", text, subject, got, want)
	}
}

func TestMemoryChangesNoMatch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	join := func(most int, parts ...string) (s string) {
		for range random.IntN(most + 1) {
			s += parts[random.IntN(len(parts))]
		}
		return s
	}
	for range 20000 {
		text := join(5, "a", "b", "a*", "a-", "a+", "b?", ".-", ".*", "(a*)", "(.-)", "()", "%bab", "%f[a]", "[ab]+")
		compareMemory(t, text+join(1, "$"), join(14, "a", "a", "b", "c"))
	}
}

func FuzzMatch(f *testing.F) {
	f.Add("^(%a-)[^%d-]*%b()%f[%w]()%1$", "ab(c)d")
	f.Fuzz(func(t *testing.T, text, subject string) { compareMemory(t, text, subject) })
}
