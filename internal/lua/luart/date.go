package luart

import (
	"fmt"
	"math"
	"strings"
	"time"

	lua "github.com/yuin/gopher-lua"
)

// The library's os.date gets %a, %c, %x and yday wrong and lacks %j, and its os.time
// takes a missing field for -1.

// layouts are strftime's conversions in the C locale, as Go spells them.
var layouts = map[byte]string{
	'a': "Mon", 'A': "Monday", 'b': "Jan", 'B': "January", 'c': time.ANSIC, 'd': "02", 'D': "01/02/06",
	'e': "_2", 'F': time.DateOnly, 'h': "Jan", 'H': "15", 'I': "03", 'j': "002", 'm': "01", 'M': "04",
	'n': "\n", 'p': "PM", 'r': "03:04:05 PM", 'R': "15:04", 'S': "05", 't': "\t", 'T': time.TimeOnly,
	'x': "01/02/06", 'X': time.TimeOnly, 'y': "06", 'Y': "2006", 'z': "-0700", 'Z': "MST", '%': "%",
}

func strftime(t time.Time, verb byte) string {
	if layout, ok := layouts[verb]; ok {
		return t.Format(layout)
	}
	sinceSunday, sinceMonday := int(t.Weekday()), (int(t.Weekday())+6)%7
	year, week := t.ISOWeek()
	if n, ok := map[byte]int{'G': year, 's': int(t.Unix()), 'u': sinceMonday + 1, 'w': sinceSunday}[verb]; ok {
		return fmt.Sprint(n)
	}
	if n, ok := map[byte]int{
		'C': t.Year() / 100, 'g': year % 100, 'V': week,
		'U': (t.YearDay() + 6 - sinceSunday) / 7, 'W': (t.YearDay() + 6 - sinceMonday) / 7,
	}[verb]; ok {
		return fmt.Sprintf("%02d", n)
	}
	return string([]byte{'%', verb})
}

func (r *Runtime) osDate(L *lua.LState) int {
	t := time.Unix(int64(optInt(L, 2, int(time.Now().Unix()))), 0)
	format, universal := strings.CutPrefix(optString(L, 1, "%c"), "!")
	if universal {
		t = t.In(time.FixedZone("GMT", 0))
	}
	if format == "*t" {
		fields := L.CreateTable(0, 9)
		values := []int{t.Year(), int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second(), int(t.Weekday()) + 1, t.YearDay()}
		for i, name := range []string{"year", "month", "day", "hour", "min", "sec", "wday", "yday"} {
			fields.RawSetString(name, lua.LNumber(values[i]))
		}
		fields.RawSetString("isdst", lua.LBool(t.IsDST()))
		return push(L, fields)
	}
	out := r.newText(L)
	for i := 0; i < len(format); i++ {
		if Poll(L); format[i] == '%' && i+1 < len(format) {
			i++
			out.add(strftime(t, format[i]))
		} else {
			out.add(format[i : i+1])
		}
	}
	return push(L, out.value())
}

func osTime(L *lua.LState) int {
	if L.Get(1) == lua.LNil {
		return push(L, lua.LNumber(time.Now().Unix()))
	}
	fields := checkTable(L, 1)
	const required = -1
	get := func(name string, otherwise int) int {
		if x, ok := asNumber(L.GetField(fields, name)); ok && math.Abs(x) < 1<<31 {
			return int(x)
		} else if ok {
			fail(L, "field '%s' is out of range in date table", name)
		} else if otherwise == required {
			fail(L, "field '%s' missing in date table", name)
		}
		return otherwise
	}
	day, month, year := get("day", required), get("month", required), get("year", required)
	t := time.Date(year, time.Month(month), day, get("hour", 12), get("min", 0), get("sec", 0), 0, time.Local)
	return push(L, lua.LNumber(t.Unix()))
}

func osDifftime(L *lua.LState) int { return push(L, lua.LNumber(checkInt(L, 1)-optInt(L, 2, 0))) }
