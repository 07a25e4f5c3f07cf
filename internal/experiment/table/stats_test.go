package table

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestStudentAgainstTables(t *testing.T) {
	t.Parallel()
	// The 0.975 column of the t table, as statistics handbooks print it.
	for freedom, want := range map[int]float64{
		1: 12.706, 2: 4.303, 3: 3.182, 4: 2.776, 5: 2.571, 9: 2.262, 10: 2.228, 19: 2.093,
		29: 2.045, 30: 2.042, 60: 2.000, 100: 1.984, 999_999: 1.960,
	} {
		if got := student95(freedom); math.Abs(got-want) > 0.0005 {
			t.Errorf("%d degrees of freedom: got %v, want %v", freedom, got, want)
		}
	}
	// The first two have closed forms.
	for freedom, want := range map[int]float64{1: math.Tan(0.475 * math.Pi), 2: 0.95 * math.Sqrt(2/(1-0.95*0.95))} {
		if got := student95(freedom); math.Abs(got-want) > 1e-9 {
			t.Errorf("%d degrees of freedom: got %v, want %v", freedom, got, want)
		}
	}
}

func TestDescribeStudentsSleepData(t *testing.T) {
	t.Parallel()
	// Student (1908), the gain of the second drug over the first. R's t.test gives this interval.
	s := describe([]float64{1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4})
	got := []float64{s.mean, s.sd, s.min, s.median, s.max, s.low, s.high}
	want := []float64{1.58, 1.2299955, 0, 1.3, 4.6, 0.7001142, 2.4598858}
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-7 }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestMomentsAgainstExactArithmetic(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		offset := rapid.SampledFrom([]float64{0, 1, 1e9, 1 << 52}).Draw(t, "offset")
		scale := rapid.SampledFrom([]float64{1, -1, 1e-200, 1e200}).Draw(t, "scale")
		var xs []float64
		for _, k := range rapid.SliceOfN(rapid.IntRange(0, 1000), 2, 50).Draw(t, "sample") {
			xs = append(xs, (offset+float64(k))*scale)
		}
		exact := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(500) }
		mean, squares := exact(0), exact(0)
		for _, x := range xs {
			mean.Add(mean, exact(x))
		}
		mean.Quo(mean, exact(float64(len(xs))))
		for _, x := range xs {
			d := exact(0).Sub(exact(x), mean)
			squares.Add(squares, d.Mul(d, d))
		}
		wantMean, _ := mean.Float64()
		wantSD, _ := squares.Sqrt(squares.Quo(squares, exact(float64(len(xs)-1)))).Float64()
		s := describe(xs)
		if math.Abs(s.mean-wantMean) > 1e-15*math.Abs(wantMean) || math.Abs(s.sd-wantSD) > 1e-13*wantSD {
			t.Fatalf("got %v ± %v, want %v ± %v", s.mean, s.sd, wantMean, wantSD)
		}
		if s.mean < s.min || s.mean > s.max {
			t.Fatalf("the mean %v lies outside [%v, %v]", s.mean, s.min, s.max)
		}
	})
}

func TestDescribeOddSamples(t *testing.T) {
	t.Parallel()
	inf := math.Inf(1)
	for _, c := range []struct {
		xs   []float64
		want string // mean, sd, min, median, max
	}{
		{[]float64{0.1, 0.1, 0.1}, "0.1 0 0.1 0.1 0.1"},
		{[]float64{1, 2, inf}, "inf nan 1 2 inf"},
		{[]float64{inf, inf}, "inf nan inf inf inf"},
		{[]float64{-inf, 0, inf}, "nan nan -inf 0 inf"},
		{[]float64{1, math.NaN(), 3}, "nan nan nan nan nan"},
	} {
		s := describe(c.xs)
		if got := exact(s.mean) + " " + exact(s.sd) + " " + exact(s.min) + " " + exact(s.median) + " " + exact(s.max); got != c.want {
			t.Errorf("%v: got %s, want %s", c.xs, got, c.want)
		}
	}
}
