package grid

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
)

// A Distribution names a way to draw weights.
type Distribution string

// The distributions of [Random].
const (
	// Uniform makes every weight equally likely.
	Uniform Distribution = "uniform"
	// LogUniform makes every order of magnitude equally likely.
	LogUniform Distribution = "loguniform"
	// Pareto has a heavy tail: most cells are light, and a few are huge.
	Pareto Distribution = "pareto"
	// Clusters sets a few smooth hills on light ground, like towns on a map.
	Clusters Distribution = "clusters"
)

// RandomSpec describes a generated grid.
type RandomSpec struct {
	Rows, Cols int
	Seed       uint64
	// Dist is [Uniform] if empty.
	Dist Distribution
	// Min and Max bound the whole weights drawn. Both are included.
	Min, Max int64
	// Alpha is the shape of [Pareto]; 0 means 1.16, the 80/20 rule.
	Alpha float64
	// Heavy, from 1 to 4, replaces so many cells with weights such that they, and
	// no others, are above a fifth of the total. Max does not apply to them.
	Heavy int
}

// Random generates a grid. The same spec gives the same grid on any machine.
func Random(ctx context.Context, spec RandomSpec) (*Grid, error) {
	if err := spec.check(); err != nil {
		return nil, err
	}
	src := source{rand.NewPCG(spec.Seed, 0x677269646c7561)}
	draw, err := spec.sampler(src)
	if err != nil {
		return nil, err
	}
	weights := make([]int64, spec.Rows*spec.Cols)
	for i := range weights {
		if i%(1<<14) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		weights[i] = min(max(draw(i), spec.Min), spec.Max)
	}
	if spec.Heavy > 0 {
		if err := plantHeavy(weights, spec.Heavy, src); err != nil {
			return nil, err
		}
	}
	return New(spec.Rows, spec.Cols, weights)
}

func (s RandomSpec) check() error {
	switch err := CheckSize(s.Rows, s.Cols); {
	case err != nil:
		return err
	case s.Min < 0 || s.Min > s.Max:
		return fmt.Errorf("min and max must satisfy 0 ≤ min ≤ max, but are %d and %d", s.Min, s.Max)
	case s.Max > MaxTotal:
		return errTotal
	case s.Alpha != 0 && !(s.Alpha >= 0.01 && s.Alpha <= 100):
		return fmt.Errorf("alpha must be from 0.01 to 100, not %v", s.Alpha)
	case s.Heavy < 0 || s.Heavy > 4:
		return fmt.Errorf("heavy must be from 0 to 4, not %d: no more cells can each pass a fifth of the total", s.Heavy)
	case s.Heavy > s.Rows*s.Cols:
		return fmt.Errorf("a %d×%d grid has no room for %d heavy cells", s.Rows, s.Cols, s.Heavy)
	}
	return nil
}

// sampler returns the function that draws the weight of each cell in turn.
func (s RandomSpec) sampler(src source) (func(index int) int64, error) {
	// The two power laws cannot start at 0, so they draw one more and take it off.
	shift := max(1-s.Min, 0)
	low := float64(s.Min + shift)
	span := log2(float64(s.Max+shift+1) / low)
	switch cmp.Or(s.Dist, Uniform) {
	case Uniform:
		return func(int) int64 { return s.Min + src.below(s.Max-s.Min+1) }, nil
	case LogUniform:
		return func(int) int64 { return int64(low*exp2(float64(span*src.unit()))) - shift }, nil
	case Pareto:
		alpha := cmp.Or(s.Alpha, 1.16)
		mass := 1 - exp2(float64(-alpha*span))
		return func(int) int64 {
			return int64(low*exp2(-log2(1-float64(mass*src.unit()))/alpha)) - shift
		}, nil
	case Clusters:
		return s.hills(src), nil
	}
	return nil, fmt.Errorf("unknown distribution %q", s.Dist)
}

func (s RandomSpec) hills(src source) func(index int) int64 {
	type hill struct{ y, x, radius, height float64 }
	hills := make([]hill, 3+src.below(4))
	for i := range hills {
		hills[i] = hill{src.unit(), src.unit(), src.between(0.05, 0.2), src.between(0.5, 1)}
	}
	return func(index int) int64 {
		y := (float64(index/s.Cols) + 0.5) / float64(s.Rows)
		x := (float64(index%s.Cols) + 0.5) / float64(s.Cols)
		level := 0.04
		for _, h := range hills {
			dy, dx := (y-h.y)/h.radius, (x-h.x)/h.radius
			d := 1 + float64(dy*dy) + float64(dx*dx)
			level += h.height / (d * d)
		}
		return s.Min + int64(min(level, 1)*src.between(0.7, 1)*float64(s.Max-s.Min+1))
	}
}

// plantHeavy overwrites k cells so that they alone are heavy.
func plantHeavy(weights []int64, k int, src source) error {
	var places []int64
	for len(places) < k {
		if i := src.below(int64(len(weights))); !slices.Contains(places, i) {
			places = append(places, i)
			weights[i] = 0
		}
	}
	rest, err := New(1, len(weights), weights)
	if err != nil {
		return err
	}
	// Shares of the total, in thousandths: above 200 each, and below 1000 together.
	ceiling := [...]int64{1: 450, 2: 400, 3: 320, 4: 245}[k]
	shares, left := make([]int64, k), int64(1000)
	for i := range shares {
		shares[i] = 205 + src.below(ceiling-205)
		left -= shares[i]
	}
	// On a tiny grid a drawn cell can be heavy too, until the planted ones outgrow it.
	for base := max(rest.total, 1); ; base *= 2 {
		total, lightest := rest.total, int64(MaxTotal)
		for i, place := range places {
			weights[place] = base/left*shares[i] + base%left*shares[i]/left + 1
			total, lightest = total+weights[place], min(lightest, weights[place])
		}
		if total > MaxTotal {
			return errTotal
		}
		if 5*lightest > total && 5*rest.max <= total {
			return nil
		}
	}
}
