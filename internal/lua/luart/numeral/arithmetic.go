package numeral

import "math"

// Mod is Lua 5.1's %. The conversion keeps Go from fusing the product into the difference.
func Mod(x, y float64) float64 { return x - float64(math.Floor(x/y)*y) }

// Go's powers and logarithms are often a unit or more off in the last place, so that
// 10^308 ~= 1e308 and floor(log10(1e15)) == 14. These carry some 30 more bits and
// round once, as C libraries do in all but rare cases.

// Pow returns x to the power y.
func Pow(x, y float64) float64 {
	switch {
	case y == 2:
		return x * x
	case y == 0.5 && x > 0:
		return math.Sqrt(x)
	}
	rough := math.Pow(x, y)
	if !ordinary(math.Abs(rough)) || !ordinary(math.Abs(x)) || !ordinary(math.Abs(y)) {
		return rough
	}
	if fraction, _ := math.Frexp(x); y == math.Trunc(y) {
		if math.Abs(fraction) == 0.5 {
			return rough // a power of two is exact
		}
		if 0 <= y && y <= 64 {
			return whole(x, int(y)).high
		}
	}
	return math.Copysign(exp(log(math.Abs(x)).times(wide{y, 0})).high, rough)
}

// Exp returns e to the power x.
func Exp(x float64) float64 {
	if !(math.Abs(x) < 708) {
		return math.Exp(x)
	}
	return exp(wide{x, 0}).high
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	if !ordinary(x) {
		return math.Log(x)
	}
	return log(x).high
}

// Log10 returns the decimal logarithm of x, by the method of Sun's fdlibm, which the GNU C
// library shares. It is exact at powers of ten. Elsewhere it can miss the nearest number
// by one place, and it is used because Lua 5.1 then misses it alike.
func Log10(x float64) float64 {
	if !(0 < x && x <= math.MaxFloat64) {
		return math.Log10(x)
	}
	// The high part of log10(2) is short enough for its products to be exact.
	const high, low = 0x1.34413509f6p-2, math.Ln2/math.Ln10 - 0x1.34413509f6p-2
	fraction, power := math.Frexp(x)
	if power > 0 {
		fraction, power = 2*fraction, power-1
	}
	n := float64(power)
	return float64(n*low) + float64(math.Log10E*Log(fraction)) + float64(n*high)
}

// ordinary numbers are positive, finite and not subnormal.
func ordinary(x float64) bool { return 0x1p-1022 <= x && x <= math.MaxFloat64 }

// wide is the exact sum of a number and a much smaller one (Dekker, 1971).
type wide struct{ high, low float64 }

func normal(high, low float64) wide {
	sum := high + low
	return wide{sum, low - (sum - high)}
}

func (a wide) plus(b wide) wide {
	sum := a.high + b.high
	part := sum - a.high
	return normal(sum, (a.high-(sum-part))+(b.high-part)+a.low+b.low)
}

func (a wide) times(b wide) wide {
	product := float64(a.high * b.high)
	return normal(product, math.FMA(a.high, b.low, math.FMA(a.low, b.high, math.FMA(a.high, b.high, -product))))
}

func (a wide) scaled(power int) wide {
	return wide{math.Ldexp(a.high, power), math.Ldexp(a.low, power)}
}

func whole(x float64, n int) wide {
	fraction, power := math.Frexp(x)
	result, square := wide{1, 0}, wide{fraction, 0}
	for rest := n; rest > 0; rest >>= 1 {
		if rest&1 == 1 {
			result = result.times(square)
		}
		square = square.times(square)
	}
	return result.scaled(power * n)
}

var ln2 = wide{math.Ln2, math.Ln2 - 0x1.62e42fefa39efp-1}

func exp(x wide) wide {
	power := math.Round(x.high / math.Ln2)
	return expm1(x.plus(ln2.times(wide{-power, 0}))).plus(wide{1, 0}).scaled(int(power))
}

// expm1 is e^x - 1 for |x| < 1: a short series for x/256, then eight doublings.
func expm1(x wide) wide {
	x = x.times(wide{1.0 / 256, 0})
	h := x.high
	tail := math.FMA(h, math.FMA(h, math.FMA(h, math.FMA(h, 1.0/5040, 1.0/720), 1.0/120), 1.0/24), 1.0/6)
	y := x.plus(x.times(x).times(wide{0.5, 0}.plus(x.times(wide{tail, 0}))))
	for range 8 {
		y = y.times(y.plus(wide{2, 0}))
	}
	return y
}

// log refines Go's logarithm by one step of Newton's method.
func log(x float64) wide {
	fraction, power := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, power = 2*fraction, power-1
	}
	guess := math.Log(fraction)
	step := expm1(wide{-guess, 0}).times(wide{fraction, 0}).plus(wide{fraction - 1, 0})
	return wide{guess, 0}.plus(step).plus(ln2.times(wide{float64(power), 0}))
}
