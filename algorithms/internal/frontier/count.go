package frontier

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// Count returns the number of connected bipartitions of a grid with m rows and
// n ≥ m columns, which is the number of the automaton's paths.
func Count(ctx context.Context, m, n int, l grid.Limits) (*big.Int, error) {
	ctx, cancel := run.Begin(ctx, l)
	defer cancel()
	switch err := run.Err(ctx); {
	case err != nil:
		return nil, err
	case m == 1:
		return big.NewInt(int64(n - 1)), nil
	case m == 2: // any two of the 2n boundary edges
		return big.NewInt(int64(n) * int64(2*n-1)), nil
	}
	// Each cell at most doubles the paths, so k bits hold any count after k cells.
	cells := m * n
	widthAt := func(k int) int { return k/bits.UintSize + 1 }
	if err := Reserve(l, m, automatonBytes(m)+2*States(m)*float64(widthAt(cells)*bits.UintSize/8)); err != nil {
		return nil, err
	}
	a, err := compile(ctx, m, run.Threads(l))
	if err != nil {
		return nil, err
	}
	size := a.steps[0].states * widthAt(cells)
	src, dst := counts{widthAt(m), make([]big.Word, size)}, counts{0, make([]big.Word, size)}
	for _, s := range a.starts {
		src.of(s.state)[0] = 1
	}
	progress := meter{report: l.Progress, total: float64(cells) * float64(cells+2*bits.UintSize) / 2}
	for k := m; k < cells; k++ {
		dst.width = widthAt(k + 1)
		if err := dst.advance(ctx, run.Threads(l), src, &a.steps[k%m]); err != nil {
			return nil, err
		}
		src, dst = dst, src
		progress.add(float64(k + bits.UintSize))
	}
	total := new(big.Int)
	for _, state := range a.finals {
		total.Add(total, new(big.Int).SetBits(src.of(state)))
	}
	progress.finish()
	return total, nil
}

// counts holds a number of so many words for each state.
type counts struct {
	width int
	words []big.Word
}

func (c counts) of(state uint32) []big.Word { return c.words[int(state)*c.width:][:c.width] }

func (c counts) advance(ctx context.Context, threads int, src counts, st *step) error {
	height := max(tileWords/c.width, 1)
	return share(ctx, threads, (st.states+height-1)/height, func(tile int) {
		first, last := tile*height, min((tile+1)*height, st.states)
		clear(c.words[first*c.width : last*c.width])
		for _, edges := range &st.edges {
			for _, e := range into(edges, first, last) {
				sum, carry := c.of(e.to), uint(0)
				for i, word := range src.of(e.from) {
					var low uint
					low, carry = bits.Add(uint(sum[i]), uint(word), carry)
					sum[i] = big.Word(low)
				}
				sum[c.width-1] += big.Word(carry) // only if c is the wider
			}
		}
	})
}
