package luart

import (
	"math"
	"math/bits"
	"math/rand/v2"

	lua "github.com/yuin/gopher-lua"
)

// The library draws from Go's global generator, which all states share and which
// ignores seeds. Here each state, and each worker's case, has its own.
// https://github.com/golang/go/issues/67273

func newRandom(seed uint64) *rand.PCG {
	// Scrambled, so that neighbouring seeds give unrelated streams.
	mixer := rand.NewPCG(seed, 0x9e3779b97f4a7c15)
	return rand.NewPCG(mixer.Uint64(), mixer.Uint64())
}

// dice is the stream that scripts use outside any case.
type dice struct{ source *rand.PCG }

func (d dice) stream(L *lua.LState) *rand.PCG {
	if t := find(L); t != nil && t.scope.random != nil {
		return t.scope.random
	}
	return d.source
}

func (d dice) random(L *lua.LState) int {
	low, high := 1, 0
	switch L.GetTop() {
	case 0:
		return push(L, lua.LNumber(float64(d.stream(L).Uint64()>>11)/(1<<53)))
	case 1:
		high = checkInt(L, 1)
	case 2:
		low, high = checkInt(L, 1), checkInt(L, 2)
	default:
		fail(L, "wrong number of arguments")
	}
	if low > high {
		argError(L, L.GetTop(), "interval is empty")
	}
	return push(L, lua.LNumber(low+int(below(d.stream(L), uint64(high-low)+1))))
}

// below draws uniformly from [0, n), in a way that no Go release can change.
func below(source *rand.PCG, n uint64) uint64 {
	for {
		if high, low := bits.Mul64(source.Uint64(), n); low >= -n%n {
			return high
		}
	}
}

func (d dice) randomseed(L *lua.LState) int {
	x := checkNumber(L, 1)
	seed := math.Float64bits(x)
	if x == math.Trunc(x) && math.Abs(x) < 1<<63 {
		seed = uint64(int64(x))
	}
	*d.stream(L) = *newRandom(seed)
	return 0
}

// borrowRandom makes a program's own state draw from the cases' streams until
// restore is called. The functions change in place, as scripts may hold them in locals.
func borrowRandom(L *lua.LState) (restore func()) {
	d := dice{newRandom(0)}
	saved := map[*lua.LFunction]lua.LGFunction{}
	if library, ok := L.G.Global.RawGetString("math").(*lua.LTable); ok {
		for name, ours := range map[string]lua.LGFunction{"random": d.random, "randomseed": d.randomseed} {
			if fn, ok := library.RawGetString(name).(*lua.LFunction); ok && fn.IsG && saved[fn] == nil {
				saved[fn], fn.GFunction = fn.GFunction, ours
			}
		}
	}
	return func() {
		for fn, theirs := range saved {
			fn.GFunction = theirs
		}
	}
}
