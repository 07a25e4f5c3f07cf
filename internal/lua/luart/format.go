package luart

import (
	"math"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/internal/lua/luart/numeral"
	lua "github.com/yuin/gopher-lua"
)

// stringFormat follows C's printf. The library's is Go's Sprintf, which has other
// verbs and defaults, and prints its complaints into the result.
func (r *Runtime) stringFormat(L *lua.LState) int {
	format, out := checkString(L, 1), r.newText(L)
	for n := 1; ; {
		plain, rest, found := strings.Cut(format, "%")
		if out.add(plain); !found {
			return push(L, out.value())
		}
		if format, found = strings.CutPrefix(rest, "%"); found {
			out.add("%")
			continue
		}
		if n++; n > L.GetTop() {
			argError(L, n, "no value")
		}
		var c conversion
		c, format = parseConversion(L, rest)
		out.add(c.apply(L, n))
	}
}

// conversion is what follows a %.
type conversion struct {
	flags     string
	width     int
	precision int // -1 if none is given
	verb      byte
}

func parseConversion(L *lua.LState, format string) (c conversion, rest string) {
	span := func(set string) string {
		after := strings.TrimLeft(format, set)
		taken := format[:len(format)-len(after)]
		format = after
		return taken
	}
	number := func() int {
		digits := span("0123456789")
		if len(digits) > 2 {
			fail(L, "invalid format (width or precision too long)")
		}
		n, _ := strconv.Atoi("0" + digits)
		return n
	}
	if c.flags = span("-+ #0"); len(c.flags) > 5 {
		fail(L, "invalid format (repeated flags)")
	}
	c.width, c.precision = number(), -1
	if strings.HasPrefix(format, ".") {
		format = format[1:]
		c.precision = number()
	}
	if format == "" {
		fail(L, "invalid option '%%' to 'format'")
	}
	c.verb = format[0]
	return c, format[1:]
}

func (c conversion) has(flag byte) bool { return strings.IndexByte(c.flags, flag) >= 0 }

// apply converts argument n.
func (c conversion) apply(L *lua.LState, n int) string {
	switch c.verb {
	case 'c':
		return c.pad("", string([]byte{byte(checkInt(L, n))}), false)
	case 'd', 'i', 'o', 'u', 'x', 'X':
		x := math.Trunc(checkNumber(L, n))
		if !(-1<<63 <= x && x < 1<<64) {
			argError(L, n, "number has no integer representation")
		}
		return c.integer(x)
	case 'e', 'E', 'f', 'g', 'G':
		return c.float(checkNumber(L, n))
	case 'q':
		return `"` + quoted.Replace(checkString(L, n)) + `"`
	case 's':
		s, ok := asString(L.Get(n))
		if !ok {
			argError(L, n, "string expected, got "+L.Get(n).Type().String()+"; in Lua 5.1 use tostring")
		}
		if c.precision >= 0 {
			s = s[:min(len(s), c.precision)]
		}
		return c.pad("", s, false)
	}
	fail(L, "invalid option '%%%c' to 'format'", c.verb)
	return ""
}

var quoted = strings.NewReplacer(`"`, `\"`, `\`, `\\`, "\n", "\\\n", "\r", `\r`, "\x00", `\000`)

func (c conversion) pad(prefix, body string, zeros bool) string {
	missing := max(c.width-len(prefix)-len(body), 0)
	switch {
	case c.has('-'):
		return prefix + body + strings.Repeat(" ", missing)
	case zeros && c.has('0'):
		return prefix + strings.Repeat("0", missing) + body
	}
	return strings.Repeat(" ", missing) + prefix + body
}

func (c conversion) sign(x float64) string {
	switch {
	case x < 0:
		return "-"
	case c.has('+'):
		return "+"
	case c.has(' '):
		return " "
	}
	return ""
}

func (c conversion) integer(x float64) string {
	prefix, base, magnitude := "", 10, uint64(math.Abs(x))
	if c.verb == 'd' || c.verb == 'i' {
		prefix = c.sign(x)
	} else if x < 0 {
		magnitude = -magnitude
	}
	if c.verb == 'o' {
		base = 8
	} else if c.verb == 'x' || c.verb == 'X' {
		base = 16
	}
	digits := strconv.FormatUint(magnitude, base)
	if c.precision == 0 && x == 0 {
		digits = ""
	}
	digits = strings.Repeat("0", max(c.precision-len(digits), 0)) + digits
	if c.has('#') && base == 8 && !strings.HasPrefix(digits, "0") {
		digits = "0" + digits
	} else if c.has('#') && base == 16 && x != 0 {
		prefix = "0x"
	}
	return c.withCase(c.pad(prefix, digits, c.precision < 0))
}

func (c conversion) float(x float64) string {
	sign, size := c.sign(x), math.Abs(x)
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return c.withCase(c.pad(sign, numeral.Format(size), false))
	}
	verb, precision := c.verb|0x20, c.precision
	if precision < 0 {
		precision = 6
	}
	general := verb == 'g'
	if general {
		verb, precision = 'e', max(precision, 1)-1
		_, power, _ := strings.Cut(strconv.FormatFloat(size, verb, precision, 64), "e")
		if n, _ := strconv.Atoi(power); -4 <= n && n <= precision {
			verb, precision = 'f', precision-n
		}
	}
	digits, power, scientific := strings.Cut(strconv.FormatFloat(size, verb, precision, 64), "e")
	if c.has('#') && precision == 0 {
		digits += "."
	} else if general && !c.has('#') && precision > 0 {
		digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
	}
	if scientific {
		digits += "e" + power
	}
	return c.withCase(c.pad(sign, digits, true))
}

func (c conversion) withCase(s string) string {
	if c.verb < 'a' {
		return strings.ToUpper(s)
	}
	return s
}
